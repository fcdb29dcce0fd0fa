namespace AtxCore.Graphs;

/// <summary>Subgraphs that keep every vertex, so that numbers on vertices carry over.</summary>
internal static class Restriction
{
    /// <summary>The graph with only these edges, which must ascend. With all of them it is the graph itself.</summary>
    public static DenseGraph Restrict(this DenseGraph graph, int[] edges) => edges.Length == graph.EdgeCount
        ? graph
        : new DenseGraph(graph.VertexCount, Pick(graph.Source, edges), Pick(graph.Target, edges), Pick(graph.Color, edges));

    private static int[] Pick(int[] values, int[] edges)
    {
        var picked = new int[edges.Length];
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = values[edges[i]];
        }

        return picked;
    }
}
