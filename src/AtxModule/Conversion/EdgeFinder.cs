using AtxCore.Graphs;

namespace AtxModule.Conversion;

/// <summary>Finds the edges of a graph that a user means: by edge object, by index, or by their ends and color.</summary>
internal sealed class EdgeFinder(ColoredGraph graph, CancellationToken cancellation)
{
    private readonly EdgeReader _reader = new();
    private Dictionary<(string Source, string Target, string Color), int>? _byNames;

    /// <summary>One sentence for each edge that the graph lacks.</summary>
    public List<string> Problems { get; } = [];

    public int[] Find(object? edges)
    {
        // A list of numbers holds indexes; one with a word in it is a lone (source, target, color).
        bool isOneEdge = Arguments.Items(edges)
            .Any(item => Properties.Unwrap(item) is string text && !text.All(char.IsAsciiDigit));
        IEnumerable<object?> items = isOneEdge ? [edges] : Arguments.Items(edges);
        List<int> indexes = [];
        int place = 0;
        foreach (object? item in edges is null ? [] : items)
        {
            cancellation.ThrowIfCancellationRequested();
            int? index = Properties.Unwrap(item) switch
            {
                Edge edge when edge.Graph == graph => edge.Index,
                string or ValueType => Arguments.ToInt32(item, $"Edge[{place}]"),
                _ => FindByNames(item, place),
            };
            if (index is not null)
            {
                indexes.Add(index.Value);
            }

            place++;
        }

        return [.. indexes];
    }

    private int? FindByNames(object? item, int place)
    {
        (string source, string target, string? color) = _reader.Read(item, place);
        color ??= GraphBuilder.DefaultColor;
        _byNames ??= IndexByNames();
        if (_byNames.TryGetValue((source, target, color), out int index)
            || (!graph.IsBipartite && _byNames.TryGetValue((target, source, color), out index)))
        {
            return index;
        }

        Problems.Add($"The graph has no edge of color '{color}' from '{source}' to '{target}'.");
        return null;
    }

    private Dictionary<(string, string, string), int> IndexByNames()
    {
        Dictionary<(string, string, string), int> byNames = [];
        for (int index = 0; index < graph.EdgeCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var edge = new Edge(graph, index);
            byNames.TryAdd((edge.Source, edge.Target, edge.Color), index);
        }

        return byNames;
    }
}
