using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Counting;

namespace AtxCore.Counting;

/// <summary>Counts the solutions of color-counted matching instances.</summary>
public static class MatchingCounter
{
    /// <summary>The exact number of matchings that meet the goal. With none, the result says why.</summary>
    /// <param name="graph">The graph. Parallel edges make different matchings.</param>
    /// <param name="goal">What is wanted; by default the graph's own counts.</param>
    /// <param name="options">The solver's settings.</param>
    public static CountResult Count(ColoredGraph graph, MatchingGoal? goal = null, SolverOptions? options = null)
    {
        var context = new SolveContext(options);
        return Count(new MatchingInstance(graph, goal), context);
    }

    internal static CountResult Count(MatchingInstance instance, SolveContext context)
    {
        Enumeration.DemandExhaustive(context.Options, "count");
        MatchingResult first = MatchingSolver.Solve(instance, context);
        if (first.Status != Status.Found)
        {
            return new CountResult(first);
        }

        try
        {
            // The time limit has struck before the largest size was known.
            if (first.IsOptimal == false)
            {
                throw new TimeLimitException();
            }

            BigInteger count = SolutionCounter.Count(instance.Problem.WithSize(first.EdgeIndexes.Length), context);
            return new CountResult(context.Conclude(Status.Found, context.Technique), count);
        }
        catch (TimeLimitException)
        {
            return new CountResult(context.ConcludeOutOfTime(), null);
        }
    }
}
