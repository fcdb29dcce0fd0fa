using AtxCore.Graphs;

namespace AtxCore.Benchmarks.Families;

/// <summary>A graph under construction, with the counts that will be asked of it.</summary>
internal sealed class GraphDraft(Random random)
{
    private readonly List<(int Source, int Target, int Color)> _edges = [];
    private readonly SortedDictionary<int, int> _counts = [];

    public void Add(int source, int target, int color)
    {
        _edges.Add((source, target, color));
        _counts.TryAdd(color, 0);
    }

    /// <summary>Adds an edge of the hidden solution, and so asks for one more of its color.</summary>
    public void Plant(int source, int target, int color)
    {
        Add(source, target, color);
        Ask(color, 1);
    }

    /// <summary>Asks for so many more edges of a color.</summary>
    public void Ask(int color, int more) => _counts[color] = _counts.GetValueOrDefault(color) + more;

    /// <summary>Puts vertices and edges in random order, so that no solver can profit from the order of construction.</summary>
    public GraphCase Finish(bool isSolvable)
    {
        (int Source, int Target, int Color)[] edges = [.. _edges];
        int[] vertices = [.. edges.SelectMany(edge => new[] { edge.Source, edge.Target }).Distinct()];
        random.Shuffle(edges);
        random.Shuffle(vertices);

        var builder = new GraphBuilder();
        var names = new Dictionary<int, string>();
        foreach (int vertex in vertices)
        {
            string name = $"{names.Count}";
            names.Add(vertex, name);
            builder.AddVertex(name);
        }

        foreach ((int source, int target, int color) in edges)
        {
            builder.AddEdge(names[source], names[target], $"c{color}");
        }

        return new GraphCase(builder.Build(_counts.ToDictionary(entry => $"c{entry.Key}", entry => entry.Value)), isSolvable);
    }
}
