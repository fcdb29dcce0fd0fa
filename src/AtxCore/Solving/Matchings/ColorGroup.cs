using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>Edges that share no vertex and no color with any others, as a graph with its own numbers.</summary>
internal sealed class ColorGroup
{
    private readonly int[] _edges;

    private ColorGroup(DenseGraph parent, int[] edges, int[] caps)
    {
        _edges = edges;
        Colors = [.. edges.Select(edge => parent.Color[edge]).Distinct().Order()];
        Caps = Array.ConvertAll(Colors, color => caps[color]);
        int[] vertices = [.. edges.SelectMany(edge => new[] { parent.Source[edge], parent.Target[edge] }).Distinct().Order()];
        Graph = new DenseGraph(
            vertices.Length,
            Renumber(parent.Source, vertices),
            Renumber(parent.Target, vertices),
            Renumber(parent.Color, Colors));

        int[] Renumber(int[] values, int[] kept) => Array.ConvertAll(edges, edge => Array.BinarySearch(kept, values[edge]));
    }

    public DenseGraph Graph { get; }

    /// <summary>The parent's numbers of the colors, ascending.</summary>
    public int[] Colors { get; }

    public int[] Caps { get; }

    public static IEnumerable<ColorGroup> Split(DenseGraph graph, int[] edges, int[] caps)
    {
        // Each color becomes a vertex, joined to both ends of its edges.
        int[] colors = Array.ConvertAll(edges, edge => graph.VertexCount + graph.Color[edge]);
        int[] ends = [.. edges.Select(edge => graph.Source[edge]), .. edges.Select(edge => graph.Target[edge])];
        var joined = new DenseGraph(graph.VertexCount + caps.Length, ends, [.. colors, .. colors], new int[ends.Length]);
        int[] component = joined.FindComponents(out _);
        return edges.GroupBy(edge => component[graph.Source[edge]]).Select(group => new ColorGroup(graph, [.. group], caps));
    }

    /// <summary>The groups that some of the edges form, with this one as their parent.</summary>
    public IEnumerable<ColorGroup> Split(Func<int, bool> isKept) =>
        Split(Graph, [.. Enumerable.Range(0, Graph.EdgeCount).Where(isKept)], Caps);

    /// <summary>So many edges, with no color above its cap.</summary>
    public Problem OfSize(int size) => new(Graph, new int[Caps.Length], Caps, size);

    /// <summary>The same edges, numbered as in the parent.</summary>
    public int[] Lift(int[] edges) => Array.ConvertAll(edges, edge => _edges[edge]);
}
