namespace AtxCore.Graphs;

/// <summary>
/// The one question that every technique answers: is there a matching of exactly <see cref="Size"/> edges with
/// between Lower[c] and Upper[c] edges of each color c? A perfect matching is one whose size is half the vertices.
/// </summary>
/// <remarks>A color may have no edges, and the bounds need not be attainable.</remarks>
internal sealed class Problem(DenseGraph graph, int[] lower, int[] upper, int size)
{
    public DenseGraph Graph { get; } = graph;

    public int[] Lower { get; } = lower;

    public int[] Upper { get; } = upper;

    public int Size { get; } = size;

    /// <summary>
    /// Vertices that every solution is known to cover, or null. This is a consequence of the other conditions and no
    /// further one, so a technique is free to ignore it.
    /// </summary>
    public bool[]? KnownCovered { get; init; }

    public int ColorCount => Lower.Length;

    public bool IsPerfect => 2L * Size == Graph.VertexCount;

    /// <summary>Whether each color's count is prescribed, as in the paper.</summary>
    public bool HasExactCounts => Lower.AsSpan().SequenceEqual(Upper) && Sum(Lower) == Size;

    /// <summary>The upper bounds, which are the lower ones where those fill the size.</summary>
    public int[] ImpliedUpper => Sum(Lower) == Size ? Lower : Upper;

    /// <summary>The paper's problem: exactly so many edges of each color.</summary>
    public static Problem Exact(DenseGraph graph, int[] counts) => new(graph, counts, counts, checked((int)Sum(counts)));

    public static long Sum(int[] counts)
    {
        long sum = 0;
        foreach (int count in counts)
        {
            sum += count;
        }

        return sum;
    }

    public Problem WithSize(int size) => new(Graph, Lower, Upper, size);

    /// <summary>The edges that are no loops and whose color may be used, ascending.</summary>
    public int[] AllowedEdges()
    {
        (int[] upper, int[] edges, int count) = (ImpliedUpper, Graph.Workspace.Blank<int>(Graph.EdgeCount), 0);
        for (int edge = 0; edge < edges.Length; edge++)
        {
            edges[count] = edge;
            count += upper[Graph.Color[edge]] > 0 && !Graph.IsLoop(edge) ? 1 : 0;
        }

        return Graph.Workspace.Copy<int>(edges.AsSpan(0, count));
    }

    /// <summary>The fewest of these edges that would have to change color, or be added, for every bound to hold.</summary>
    public int DistanceOf(ReadOnlySpan<int> edges)
    {
        int[] counts = CountColors(edges);
        long excess = counts.Zip(Upper, (count, upper) => Math.Max(0L, count - upper)).Sum();
        long shortage = counts.Zip(Lower, (count, lower) => Math.Max(0L, lower - count)).Sum();
        return int.CreateSaturating(Math.Max(excess, shortage));
    }

    /// <summary>The number of the given edges that have each color.</summary>
    public int[] CountColors(ReadOnlySpan<int> edges)
    {
        var counts = new int[ColorCount];
        foreach (int edge in edges)
        {
            counts[Graph.Color[edge]]++;
        }

        return counts;
    }
}
