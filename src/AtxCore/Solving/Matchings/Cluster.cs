using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>Edges that share no vertex and no color with any others, as a problem with its own numbers for both.</summary>
internal sealed class Cluster
{
    private readonly Subproblem _part;

    private Cluster(DenseGraph parent, int[] edges, int[] caps, int[] colorOf)
    {
        Colors = [.. edges.Select(edge => parent.Color[edge]).Distinct().Order()];
        for (int place = 0; place < Colors.Length; place++)
        {
            colorOf[Colors[place]] = place;
        }

        int[] upper = Array.ConvertAll(Colors, color => caps[color]);
        _part = Subproblem.Of(parent, edges, new int[upper.Length], upper, size: 0, colorOf: colorOf);
    }

    public DenseGraph Graph => _part.Problem.Graph;

    /// <summary>The parent's numbers of the colors, ascending.</summary>
    public int[] Colors { get; }

    public int[] Caps => _part.Problem.Upper;

    public static IEnumerable<Cluster> Split(DenseGraph graph, int[] edges, int[] caps)
    {
        // Each color becomes a vertex, joined to both ends of its edges.
        int[] colors = Array.ConvertAll(edges, edge => graph.VertexCount + graph.Color[edge]);
        int[] ends = [.. edges.Select(edge => graph.Source[edge]), .. edges.Select(edge => graph.Target[edge])];
        var joined = new DenseGraph(graph.VertexCount + caps.Length, ends, [.. colors, .. colors], new int[ends.Length]);
        int[] component = joined.FindComponents(out _);

        // No color is in two clusters, so one table holds the new numbers of all.
        var colorOf = new int[caps.Length];
        return edges.GroupBy(edge => component[graph.Source[edge]]).Select(part => new Cluster(graph, [.. part], caps, colorOf));
    }

    /// <summary>The clusters that some of the edges form, with this one as their parent.</summary>
    public IEnumerable<Cluster> Split(Predicate<int> isKept) => Split(Graph, Array.FindAll(Graph.Edges, isKept), Caps);

    /// <summary>So many edges, with no color above its cap.</summary>
    public Problem OfSize(int size) => _part.Problem.WithSize(size);

    /// <summary>The same edges, numbered as in the parent.</summary>
    public int[] Lift(int[] edges) => _part.Lift(edges);
}
