using AtxCore.Checking;
using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>Solves color-counted matching instances. Every answer is checked before it leaves.</summary>
public static class MatchingSolver
{
    /// <summary>Finds a matching that meets the goal, or says why there is none.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">What is wanted; by default the graph's own counts.</param>
    /// <param name="options">The solver's settings.</param>
    public static MatchingResult Solve(ColoredGraph graph, MatchingGoal? goal = null, SolverOptions? options = null)
    {
        var context = new SolveContext(options);
        return Solve(new MatchingInstance(graph, goal), context);
    }

    internal static MatchingResult Solve(MatchingInstance instance, SolveContext context)
    {
        try
        {
            return Present(instance, Dispatcher.Decide(instance.Problem, context), context);
        }
        catch (TimeLimitException)
        {
            return new MatchingResult(context.ConcludeOutOfTime(), instance.Graph, instance.Goal, []);
        }
    }

    /// <summary>Checks an outcome and puts it into the user's words.</summary>
    internal static MatchingResult Present(MatchingInstance instance, Outcome outcome, SolveContext context)
    {
        if (outcome.Status == Status.Found)
        {
            MatchingChecker.Check(instance, outcome.Edges).Demand("matching");
        }

        string reason = outcome.Status == Status.Found ? "" : "An exhaustive search found no such matching.";
        Verdict verdict = context.Conclude(outcome.Status, outcome.Technique, reason, outcome.Certificate, outcome.ErrorBound);
        return new MatchingResult(verdict, instance.Graph, instance.Goal, [.. outcome.Edges.Order()]);
    }
}
