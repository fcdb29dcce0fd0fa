using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>
/// Picks triples that share no element. The triple (x, y, z) is an edge from x to y with the color z, and the choice
/// is a rainbow matching. The number of colors grows with the input, and the problem is NP-hard (Karp, 1972).
/// </summary>
public static class ThreeDimensionalMatching
{
    private static readonly Vocabulary Words = new()
    {
        Graph = "input",
        Matching = "disjoint choice",
        PerfectMatching = "cover",
        Edge = "triple",
        Edges = "triples",
        Vertex = "element",
        Vertices = "elements",
        Color = "third element",
        Colors = "third elements",
    };

    /// <summary>Finds such triples, or says why there are none.</summary>
    /// <param name="triples">The triples to choose from.</param>
    /// <param name="size">How many to choose; by default they are to cover every element.</param>
    /// <param name="options">The solver's settings.</param>
    public static ThreeDimensionalMatchingResult Find(
        IEnumerable<Triple> triples, int? size = null, SolverOptions? options = null)
    {
        var builder = new GraphBuilder(bipartite: true);
        foreach (Triple triple in triples)
        {
            options?.CancellationToken.ThrowIfCancellationRequested();
            if (string.IsNullOrEmpty(triple.X) || string.IsNullOrEmpty(triple.Y) || string.IsNullOrEmpty(triple.Z))
            {
                throw new AtxException(
                    ErrorId.InvalidTriple, $"Triple[{builder.EdgeCount}] = {triple} has an empty element. Name all three.");
            }

            builder.AddEdge(triple.X, triple.Y, triple.Z, triple.Data);
        }

        if (builder.EdgeCount == 0)
        {
            throw new AtxException(ErrorId.EmptyInput, "There are no triples. Give some, such as 'a,1,x', 'b,2,y'.");
        }

        ColoredGraph graph = builder.Build();
        int[] setSizes = SetSizes(graph);

        // To cover the largest of the three sets is to cover all of them, or else impossible.
        graph = Application.WithRainbowGoal(graph, size ?? setSizes.Max());
        MatchingResult matching = MatchingSolver.Solve(graph, graph.Goal, options);
        matching = Application.Reword(matching, Words, _ => Explain(setSizes, size), options);
        return Application.Checked(new ThreeDimensionalMatchingResult(matching), options);
    }

    internal static ThreeDimensionalMatchingResult? Rebuild(MatchingResult matching)
    {
        var result = new ThreeDimensionalMatchingResult(matching);
        return result.Graph.IsBipartite && matching.Goal == Application.RainbowGoal(result.Graph, result.Size) ? result : null;
    }

    private static int[] SetSizes(ColoredGraph graph)
    {
        int targets = graph.IsTargetSide!.Count(isTarget => isTarget);
        return [graph.VertexCount - targets, targets, graph.Colors.Count];
    }

    private static string? Explain(int[] setSizes, int? size)
    {
        string sets = $"the three sets have {setSizes[0]}, {setSizes[1]} and {setSizes[2]} elements";
        if (size > setSizes.Min())
        {
            return $"No {size} triples are disjoint: {sets}, so at most {setSizes.Min()} can be.";
        }

        return size is null && setSizes.Min() < setSizes.Max()
            ? $"No choice of triples covers every element once: {sets}, but each triple takes one from each. "
                + "Use -Size to cover only some."
            : null;
    }
}
