using AtxCore.Graphs;

namespace AtxCore.Tests.Support;

/// <summary>The oracle for small problems: it lists matchings and shares nothing with the solver.</summary>
internal static class BruteForce
{
    public static bool IsSolvable(Problem problem) => Solutions(problem).Any();

    public static IEnumerable<int[]> Solutions(Problem problem) =>
        Matchings(problem.Graph).Where(edges => IsSolution(problem, edges));

    public static bool IsSolution(Problem problem, int[] edges)
    {
        DenseGraph graph = problem.Graph;
        return edges.Length == problem.Size
            && edges.SelectMany(edge => new[] { graph.Source[edge], graph.Target[edge] }).Distinct().Count() == 2 * edges.Length
            && Enumerable.Range(0, problem.ColorCount).All(color =>
                edges.Count(edge => graph.Color[edge] == color) is var count
                && count >= problem.Lower[color] && count <= problem.Upper[color]);
    }

    /// <summary>Every matching of a graph with at most 64 vertices, the empty one included, with its edges ascending.</summary>
    public static List<int[]> Matchings(DenseGraph graph)
    {
        List<int[]> all = [];
        Extend([], 0, 0);
        return all;

        void Extend(int[] edges, int next, ulong covered)
        {
            all.Add(edges);
            for (int edge = next; edge < graph.EdgeCount; edge++)
            {
                ulong ends = (1UL << graph.Source[edge]) | (1UL << graph.Target[edge]);
                if (graph.Source[edge] != graph.Target[edge] && (covered & ends) == 0)
                {
                    Extend([.. edges, edge], edge + 1, covered | ends);
                }
            }
        }
    }
}
