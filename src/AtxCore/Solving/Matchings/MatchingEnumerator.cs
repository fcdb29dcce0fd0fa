using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>Lists the solutions of color-counted matching instances.</summary>
public static class MatchingEnumerator
{
    /// <summary>
    /// Streams each solution once, checked. With none there is one result, which says why. If the time limit strikes
    /// the last result is Unknown; time that the consumer spends is not counted.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">What is wanted; by default the graph's own counts.</param>
    /// <param name="options">The solver's settings.</param>
    public static IEnumerable<MatchingResult> All(ColoredGraph graph, MatchingGoal? goal = null, SolverOptions? options = null)
    {
        Enumeration.DemandExhaustive(options ??= new SolverOptions(), "list");
        return All(new MatchingInstance(graph, goal), () => new SolveContext(options));
    }

    /// <summary>The same, with a clock that starts when the listing does.</summary>
    internal static IEnumerable<MatchingResult> All(MatchingInstance instance, Func<SolveContext> start) => ResultStream.Of(
        start, context => List(instance, context), verdict => new MatchingResult(verdict, instance.Graph, instance.Goal, []));

    private static IEnumerable<MatchingResult> List(MatchingInstance instance, SolveContext context)
    {
        MatchingResult first = MatchingSolver.Solve(instance, context);

        // The time limit has struck before the largest size was known.
        if (first.IsOptimal == false)
        {
            throw new TimeLimitException();
        }

        yield return first;
        Problem problem = instance.Problem.WithSize(first.EdgeIndexes.Length);
        foreach (int[] edges in Enumeration.Solutions(problem, first.EdgeIndexes, context).Skip(1))
        {
            context.Checkpoint();
            MatchingResult result = MatchingSolver.Present(instance, Outcome.Found(context.Technique, edges), context);
            yield return instance.Goal.Maximum ? result.With(isOptimal: true) : result;
        }
    }
}
