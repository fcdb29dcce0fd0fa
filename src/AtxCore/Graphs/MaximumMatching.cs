using AtxCore.Solving;

namespace AtxCore.Graphs;

/// <summary>Matchings of the largest size, colors aside. A matching is given as each vertex's edge, or -1.</summary>
internal static class MaximumMatching
{
    /// <summary>Grows a matching until it is maximum or has <paramref name="enough"/> edges.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="context">The solve's limits.</param>
    /// <param name="start">The matching to start from, which is left as it is.</param>
    /// <param name="enough">The size to stop at.</param>
    public static int[] Find(DenseGraph graph, SolveContext context, int[]? start = null, int enough = int.MaxValue)
    {
        int[] matched = start is null ? Empty(graph.VertexCount) : [.. start];
        int missing = Math.Min(enough, graph.VertexCount / 2) - ((matched.Length - matched.AsSpan().Count(-1)) / 2);
        missing -= ExtendGreedily(graph, matched, missing);
        if (missing <= 0)
        {
            return matched;
        }

        if (graph.Sides is bool[] sides)
        {
            new PushRelabel(graph, sides, matched, context).Augment(missing);
        }
        else
        {
            new BlossomForest(graph, matched, context).Augment(missing);
        }

        return matched;
    }

    public static int[] Empty(int vertexCount)
    {
        var matched = new int[vertexCount];
        Array.Fill(matched, -1);
        return matched;
    }

    /// <summary>The matching's edges, each once.</summary>
    public static int[] Edges(DenseGraph graph, int[] matched)
    {
        var edges = new List<int>(matched.Length / 2);
        for (int vertex = 0; vertex < matched.Length; vertex++)
        {
            if (matched[vertex] >= 0 && graph.Source[matched[vertex]] == vertex)
            {
                edges.Add(matched[vertex]);
            }
        }

        return [.. edges];
    }

    /// <summary>Gives each free vertex its free neighbor of least degree, which has the fewest other chances.</summary>
    private static int ExtendGreedily(DenseGraph graph, int[] matched, int missing)
    {
        Adjacency adjacency = graph.Adjacency;
        int added = 0;
        for (int vertex = 0; vertex < matched.Length && added < missing; vertex++)
        {
            if (matched[vertex] >= 0)
            {
                continue;
            }

            (Arc best, int least) = (default, int.MaxValue);
            foreach (Arc arc in adjacency[vertex])
            {
                if (matched[arc.To] < 0 && adjacency.Degree(arc.To) < least)
                {
                    (best, least) = (arc, adjacency.Degree(arc.To));
                }
            }

            if (least < int.MaxValue)
            {
                matched[vertex] = matched[best.To] = best.Edge;
                added++;
            }
        }

        return added;
    }
}
