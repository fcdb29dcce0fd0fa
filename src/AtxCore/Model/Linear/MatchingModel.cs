using AtxCore.Graphs;

namespace AtxCore.Linear;

/// <summary>
/// A matching problem as a <see cref="LinearModel"/>. The variables are the edges. The groups are the vertices, then the
/// colors, and last one that holds every edge and fixes the size. A loop has the limit 0.
/// </summary>
internal static class MatchingModel
{
    public static LinearModel Of(Problem problem)
    {
        DenseGraph graph = problem.Graph;
        (int vertices, int groups) = (graph.VertexCount, graph.VertexCount + problem.ColorCount + 1);
        (int[] start, List<int> index) = (new int[graph.EdgeCount + 1], new List<int>(4 * graph.EdgeCount));
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            index.AddRange(
                graph.IsLoop(edge) ? [] : [graph.Source[edge], graph.Target[edge], vertices + graph.Color[edge], groups - 1]);
            start[edge + 1] = index.Count;
        }

        (long[] lower, long[] upper) = (new long[groups], new long[groups]);
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            (lower[vertex], upper[vertex]) = (problem.IsPerfect || problem.KnownCovered?[vertex] == true ? 1 : 0, 1);
        }

        for (int color = 0; color < problem.ColorCount; color++)
        {
            lower[vertices + color] = problem.Lower[color];
            upper[vertices + color] = problem.Upper[color] < problem.Size ? problem.Upper[color] : LinearModel.Unbounded;
        }

        (lower[^1], upper[^1]) = (problem.Size, problem.Size);
        return new LinearModel(new SparseMatrix(groups, start, [.. index]).Transposed, lower, upper)
        {
            Cost = graph.Cost,
            Limit = graph.Edges.Any(graph.IsLoop) ? Array.ConvertAll(graph.Edges, edge => graph.IsLoop(edge) ? 0L : 1) : null,
        };
    }
}
