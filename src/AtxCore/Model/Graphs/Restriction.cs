namespace AtxCore.Graphs;

/// <summary>Subgraphs that keep every vertex, so that numbers on vertices carry over.</summary>
internal static class Restriction
{
    /// <summary>The graph with only these edges, which must ascend. With all of them it is the graph itself.</summary>
    public static DenseGraph Restrict(this DenseGraph graph, ReadOnlySpan<int> edges)
    {
        if (edges.Length == graph.EdgeCount)
        {
            return graph;
        }

        Workspace space = graph.Workspace;
        (int[] source, int[] target) = (space.Pick(graph.Source, edges), space.Pick(graph.Target, edges));
        return new DenseGraph(graph.VertexCount, source, target, space.Pick(graph.Color, edges)) { Workspace = space };
    }
}
