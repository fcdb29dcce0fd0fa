using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>Draws random solutions of color-counted matching instances.</summary>
public static class MatchingSampler
{
    /// <summary>
    /// Streams independent draws, each checked; <see cref="Result.IsUniform"/> says whether every solution was exactly as
    /// likely. With none there is one result, which says why. If the time limit strikes the last result is Unknown.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">What is wanted; by default the graph's own counts.</param>
    /// <param name="samples">The number of draws.</param>
    /// <param name="options">The solver's settings. The seed is the first draw's; each result has the one that repeats it.</param>
    public static IEnumerable<MatchingResult> Draw(
        ColoredGraph graph, MatchingGoal? goal = null, int samples = 1, SolverOptions? options = null)
    {
        var instance = new MatchingInstance(graph, goal);
        return Draws.Of(
            samples,
            () => new SolveContext(options),
            context => Prepare(instance, context),
            verdict => new MatchingResult(verdict, instance.Graph, instance.Goal, []));
    }

    /// <summary>One solve tells whether there is anything to draw, and of what size.</summary>
    private static Func<SolveContext, MatchingResult> Prepare(MatchingInstance instance, SolveContext shared)
    {
        MatchingResult first = MatchingSolver.Solve(instance, shared);
        if (first.Status != Status.Found)
        {
            return _ => first;
        }

        var sampler = new Sampler(instance.Problem.WithSize(first.EdgeIndexes.Length), shared);
        return context =>
        {
            Outcome drawn = sampler.Draw(context);
            MatchingResult result = MatchingSolver.Present(instance, drawn with { ErrorBound = first.ErrorBound }, context);
            result = first.IsOptimal is { } isOptimal && result.Status == Status.Found ? result.With(isOptimal) : result;
            return result.AsDrawn(sampler.IsUniform && first.IsOptimal != false);
        };
    }
}
