using AtxCore.Costs;
using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>Draws random solutions of color-counted matching instances.</summary>
public static class MatchingSampler
{
    /// <summary>
    /// Streams independent draws, each checked; <see cref="Result.IsUniform"/> says whether every solution was exactly as
    /// likely. With a cost or score they are among the best.
    /// With none there is one result, which says why. If the time limit strikes the last result is Unknown.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">What is wanted; by default the graph's own counts.</param>
    /// <param name="samples">The number of draws.</param>
    /// <param name="options">The solver's settings. The seed is the first draw's; each result has its own.</param>
    public static IEnumerable<MatchingResult> Draw(
        ColoredGraph graph, MatchingGoal? goal = null, int samples = 1, SolverOptions? options = null)
    {
        var instance = new MatchingInstance(graph, goal, admitsAnySize: true);
        return Draws.Of(
            samples,
            () => new SolveContext(options),
            context => Prepare(instance, context),
            verdict => new MatchingResult(verdict, instance.Graph, instance.Goal, []));
    }

    /// <summary>One solve tells whether there is anything to draw, and of what size.</summary>
    private static Func<SolveContext, MatchingResult> Prepare(MatchingInstance instance, SolveContext shared)
    {
        Objective? objective = instance.Goal.HasObjective ? BestMatching.ReadObjective(instance, shared.Options) : null;
        MatchingResult any = MatchingSolver.Solve(instance, shared);
        if (any.Status != Status.Found)
        {
            return _ => any;
        }

        return objective is null ? AmongAll(instance, any, shared) : AmongTheBest(instance, objective, any, shared);
    }

    private static Func<SolveContext, MatchingResult> AmongAll(MatchingInstance instance, MatchingResult any, SolveContext shared)
    {
        var sampler = new Sampler(instance.Problem.WithSize(any.EdgeIndexes.Length), shared);
        return context =>
        {
            Outcome drawn = sampler.Draw(context);
            if (drawn.Status != Status.Found)
            {
                return MatchingSolver.Present(instance, drawn, context);
            }

            MatchingResult result = MatchingSolver.Present(instance, drawn with { ErrorBound = any.ErrorBound }, context);
            result = any.IsOptimal is { } isLargest ? result.With(isLargest, optimality: any.Optimality) : result;
            return result.AsDrawn(sampler.IsUniform && any.IsOptimal != false);
        };
    }

    private static Func<SolveContext, MatchingResult> AmongTheBest(
        MatchingInstance instance, Objective objective, MatchingResult any, SolveContext shared)
    {
        Problem priced = BestMatching.ProblemOf(instance, objective, any);
        var sampler = new Sampler(priced, shared, hasFixedSize: !instance.HasAnySize)
        {
            Solve = (relabeled, context) => CheapestMatching.Solve(relabeled, context, instance.HasAnySize, objective),
        };

        // Numbering the cheapest solutions shows their cost to be least, but leaves no prices that a checker could read.
        Bound? least = null;
        if (sampler.IsUniform && sampler.Draw(shared) is var cheapest)
        {
            Bound proved = CheapestMatching.Solve(priced, shared, first: cheapest).Bound!;
            least = proved with { Value = objective.CostOf(cheapest.Edges) };
        }

        return context =>
        {
            Outcome drawn = sampler.Draw(context);
            MatchingResult result = drawn.Status == Status.Found
                ? BestMatching.Conclude(instance, objective, any, drawn with { Bound = least ?? drawn.Bound }, context)
                : MatchingSolver.Present(instance, drawn, context);
            return result.AsDrawn(sampler.IsUniform && any.IsOptimal != false);
        };
    }
}
