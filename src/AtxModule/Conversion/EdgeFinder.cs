using System.Collections;
using AtxCore.Graphs;

namespace AtxModule.Conversion;

/// <summary>Finds the edges of a graph that a user means: by edge object, by index, by row, or by ends and color.</summary>
internal sealed class EdgeFinder(ColoredGraph graph, CancellationToken cancellation)
{
    /// <summary>Stands for a row that several different edges have, so that it does not tell which is meant.</summary>
    private const int Several = -1;

    private readonly EdgeReader _reader = new();
    private readonly object? _firstRow = graph.EdgeCount > 0 ? graph.EdgeData?.Invoke(0) : null;
    private Dictionary<(string Source, string Target, string Color), int>? _byNames;
    private Dictionary<string, int>? _byRow;

    /// <summary>One sentence for each edge that the graph lacks.</summary>
    public List<string> Problems { get; } = [];

    private string[] Columns => field ??= FormatOptions.IsRow(_firstRow) ? [.. Properties.Names(_firstRow!)] : [];

    public int[] Find(object? edges)
    {
        List<int> indexes = [];
        int place = 0;
        foreach (object? item in edges is null ? [] : ItemsOf(edges))
        {
            cancellation.ThrowIfCancellationRequested();
            int? index = Properties.Unwrap(item) switch
            {
                Edge edge when edge.Graph == graph => edge.Index,
                _ when Properties.IsPlain(item) => Arguments.ToInt32(item, $"Edge[{place}]"),
                _ => FindByRow(item, place),
            };
            if (index is not null)
            {
                indexes.Add(index.Value);
            }

            place++;
        }

        return [.. indexes];
    }

    /// <summary>
    /// A list of numbers holds indexes. One with a word in it is a lone (source, target, color), or several of the graph's
    /// own arrays, which PowerShell joins in $result.Edges.Data.
    /// </summary>
    private IEnumerable<object?> ItemsOf(object edges)
    {
        object?[] items = [.. Arguments.Items(edges)];
        if (!items.Any(item => Properties.Unwrap(item) is string text && !text.All(char.IsAsciiDigit)))
        {
            return items;
        }

        return _firstRow is IList { Count: 2 or 3 } names && items.Length % names.Count == 0 ? items.Chunk(names.Count) : [edges];
    }

    // Rows are compared by their cells, since a graph from a file makes them anew each time.
    private int? FindByRow(object? item, int place)
    {
        if (Columns.Length == 0 || !Columns.All(column => Properties.TryGet(item, column, out _)))
        {
            return FindByNames(item, place);
        }

        _byRow ??= IndexByRow();
        bool isKnown = _byRow.TryGetValue(CellsOf(item), out int index);
        if (isKnown ? index == Several : _reader.HasNames(item))
        {
            return FindByNames(item, place);
        }

        if (!isKnown)
        {
            Problems.Add($"Edge[{place}] is not the row of any edge of the graph.");
        }

        return isKnown ? index : null;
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

    private string CellsOf(object? row) =>
        string.Join('\0', Columns.Select(column => Arguments.ToText(Properties.Find(row, column))));

    private Dictionary<string, int> IndexByRow()
    {
        Dictionary<string, int> byRow = [];
        for (int index = 0; index < graph.EdgeCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            string cells = CellsOf(graph.EdgeData!(index));
            if (!byRow.TryAdd(cells, index) && byRow[cells] != Several && NamesOf(byRow[cells]) != NamesOf(index))
            {
                byRow[cells] = Several;
            }
        }

        return byRow;
    }

    private Dictionary<(string, string, string), int> IndexByNames()
    {
        Dictionary<(string, string, string), int> byNames = [];
        for (int index = 0; index < graph.EdgeCount; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            byNames.TryAdd(NamesOf(index), index);
        }

        return byNames;
    }

    private (string Source, string Target, string Color) NamesOf(int index)
    {
        var edge = new Edge(graph, index);
        return (edge.Source, edge.Target, edge.Color);
    }
}
