using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Search;

/// <summary>Refutes a problem by two maximum matchings: one that ignores the colors, and one of each color alone.</summary>
internal static class MatchingBound
{
    public static bool Refutes(Problem problem, SolveContext context)
    {
        if (Largest(problem.Graph, context).Length < problem.Size)
        {
            return true;
        }

        int[] most = problem.CountColors(Largest(SeparateColors(problem), context));
        return most.Where((count, color) => count < problem.Lower[color]).Any()
            || most.Zip(problem.Upper, Math.Min).Sum() < problem.Size;
    }

    private static int[] Largest(DenseGraph graph, SolveContext context) =>
        MaximumMatching.Edges(graph, MaximumMatching.Find(graph, context));

    /// <summary>The same edges, with a copy of each vertex for each color that it meets.</summary>
    private static DenseGraph SeparateColors(Problem problem)
    {
        DenseGraph graph = problem.Graph;
        var source = new int[graph.EdgeCount];
        var target = new int[graph.EdgeCount];
        var copyOf = new int[problem.ColorCount];
        Array.Fill(copyOf, -1);
        int copies = 0;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            int firstCopy = copies;
            foreach (Arc arc in graph.Adjacency[vertex])
            {
                if (copyOf[arc.Color] < firstCopy)
                {
                    copyOf[arc.Color] = copies++;
                }

                (vertex < arc.To ? source : target)[arc.Edge] = copyOf[arc.Color];
            }
        }

        return new DenseGraph(copies, source, target, graph.Color);
    }
}
