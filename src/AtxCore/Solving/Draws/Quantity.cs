using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>How many solutions are wanted: any one, all of them, or so many at random.</summary>
internal sealed record Quantity(bool All = false, int? Samples = null)
{
    public static Quantity One { get; } = new();

    /// <summary>The solutions, or the one result that says why there are none.</summary>
    public IEnumerable<MatchingResult> Solve(ColoredGraph graph, MatchingGoal? goal, SolverOptions? options) => this switch
    {
        { Samples: int samples } => MatchingSampler.Draw(graph, goal, samples, options),
        { All: true } => MatchingEnumerator.All(graph, goal, options),
        _ => [MatchingSolver.Solve(graph, goal, options)],
    };
}
