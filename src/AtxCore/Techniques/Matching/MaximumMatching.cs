using AtxCore.Graphs;

namespace AtxCore.Techniques.Matching;

/// <summary>Matchings of the largest size, colors aside. A matching is given as each vertex's edge, or -1.</summary>
internal static class MaximumMatching
{
    /// <summary>
    /// For no more paths than this, growing trees around the free vertices beats labeling a whole bipartite graph. Their
    /// paths are also short, so they disturb a walk's counts little.
    /// </summary>
    private const int FewMissing = 8;

    /// <summary>Grows a matching until it is maximum or has <paramref name="enough"/> edges.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="context">The solve's limits.</param>
    /// <param name="start">The matching to start from, which is grown in place.</param>
    /// <param name="enough">The size to stop at.</param>
    public static int[] Find(DenseGraph graph, SolveContext context, int[]? start = null, int enough = int.MaxValue)
    {
        int[] matched = start ?? graph.PerVertex(-1);
        int missing = Math.Min(enough, graph.VertexCount / 2) - SizeOf(matched);
        missing -= ExtendGreedily(graph, matched, missing);
        if (missing <= 0)
        {
            return matched;
        }

        if (missing > FewMissing && graph.Sides is bool[] sides)
        {
            new PushRelabel(graph, sides, matched, context).Augment(missing);
        }
        else
        {
            new BlossomForest(graph, matched, context).Augment(missing);
        }

        return matched;
    }

    /// <summary>The matching's edges, each once.</summary>
    public static int[] Edges(DenseGraph graph, int[] matched)
    {
        int[] edges = graph.Workspace.Blank<int>(SizeOf(matched));
        for (int vertex = 0, count = 0; count < edges.Length; vertex++)
        {
            edges[count] = matched[vertex];
            count += matched[vertex] >= 0 && graph.Source[matched[vertex]] == vertex ? 1 : 0;
        }

        return edges;
    }

    /// <summary>Each vertex's edge among these, or -1.</summary>
    public static int[] ByVertex(DenseGraph graph, ReadOnlySpan<int> edges)
    {
        int[] matched = graph.PerVertex(-1);
        foreach (int edge in edges)
        {
            matched[graph.Source[edge]] = matched[graph.Target[edge]] = edge;
        }

        return matched;
    }

    private static int SizeOf(int[] matched) => (matched.Length - matched.AsSpan().Count(-1)) / 2;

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
