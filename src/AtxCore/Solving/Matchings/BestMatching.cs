using AtxCore.Checking;
using AtxCore.Costs;
using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>
/// Solves an instance whose goal has a cost or a score. The conditions are met first, without regard to costs and at the
/// largest size if that is asked. Then the cheapest solution of that size is sought.
/// </summary>
internal static class BestMatching
{
    /// <summary>Reads the costs, and refuses those that the chosen algorithm would ignore.</summary>
    public static Objective ReadObjective(MatchingInstance instance, SolverOptions options)
    {
        CheapestMatching.DemandWeighing(options);
        return EdgeCosts.Read(instance.Graph, instance.Goal, options.DescribeRow, options.Warning, options.CancellationToken)!;
    }

    /// <summary>Improves on a result that took no account of the costs. One without a solution stays as it is.</summary>
    public static MatchingResult Improve(MatchingInstance instance, Objective objective, MatchingResult any, SolveContext context)
    {
        if (any.Status != Status.Found)
        {
            return any;
        }

        var first = Outcome.Found(any.Algorithm, any.EdgeIndexes);
        Problem priced = ProblemOf(instance, objective, any);
        Outcome best = CheapestMatching.Solve(priced, context, instance.HasAnySize, objective, first);
        return Conclude(instance, objective, any, best, context);
    }

    /// <summary>Checks a solution and the prices of its bound, and puts them into the user's words.</summary>
    public static MatchingResult Conclude(
        MatchingInstance instance, Objective objective, MatchingResult any, Outcome best, SolveContext context)
    {
        if (best.Bound!.Proof is { } prices)
        {
            Problem priced = ProblemOf(instance, objective, any);
            string? fault = OptimalityChecker.PriceFault(priced, instance.HasAnySize, prices, out long proven)
                ?? (proven > objective.CostOf(best.Edges) ? "They rule out the solution itself." : null);
            new CheckResult(fault is null ? [] : [fault]).Demand("prices");
        }

        return Present(instance, best, any.Optimality with { Objective = objective, CostBound = best.Bound }, any, context);
    }

    /// <summary>Every solution, the best first, given one that took no account of the costs.</summary>
    public static IEnumerable<MatchingResult> List(
        MatchingInstance instance, Objective objective, MatchingResult any, SolveContext context)
    {
        // The order is only right if each solution is the best of those left, however long that takes.
        MatchingResult best = Improve(instance, objective, any, context.With(context.Options with { Gap = 0 }));
        yield return best.IsOptimal == false ? throw new TimeLimitException() : best;
        Problem priced = ProblemOf(instance, objective, any);
        foreach (Outcome next in Ranking.After(priced, instance.HasAnySize, best.EdgeIndexes, context))
        {
            yield return Present(instance, next, best.Optimality, any, context);
        }
    }

    /// <summary>The problem with its costs, at the size of a solution that took no account of them.</summary>
    public static Problem ProblemOf(MatchingInstance instance, Objective objective, MatchingResult any) =>
        instance.WithCosts(objective.Cost, instance.HasAnySize ? 0 : any.EdgeIndexes.Length);

    /// <summary>Whether the size is the largest, and with what doubt, is taken over from the result without costs.</summary>
    private static MatchingResult Present(
        MatchingInstance instance, Outcome found, Optimality optimality, MatchingResult any, SolveContext context)
    {
        bool isOptimal = any.IsOptimal != false && optimality.Objective!.CostOf(found.Edges) == optimality.CostBound!.Value;
        return MatchingSolver.Present(instance, found with { Bound = null, ErrorBound = any.ErrorBound }, context)
            .With(isOptimal, optimality: optimality);
    }
}
