using AtxCore.Graphs;

namespace AtxCore.Formats.Tables;

/// <summary>Finds parallel edges, which some formats' own tools would merge.</summary>
internal static class ParallelEdges
{
    public static bool Exist(ColoredGraph graph, bool isDirected, CancellationToken cancellation)
    {
        HashSet<(int, int)> seen = [];
        return graph.EdgeSource.Zip(graph.EdgeTarget).Any(ends =>
        {
            cancellation.ThrowIfCancellationRequested();
            return !seen.Add(isDirected || ends.First < ends.Second ? ends : (ends.Second, ends.First));
        });
    }
}
