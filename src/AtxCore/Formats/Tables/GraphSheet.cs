using System.Text;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Tables;

/// <summary>A graph laid out for writing: the counterpart of <see cref="GraphDraft"/>, shared by every writer.</summary>
internal sealed class GraphSheet
{
    private readonly ExportOptions _options;
    private readonly JObject _dataKeys = [];

    /// <param name="graph">The graph.</param>
    /// <param name="options">The options.</param>
    /// <param name="toKey">Spells a property's name as the format requires.</param>
    /// <param name="hasEdgeKeys">Whether other programs merge parallel edges with the same 'key' in this format.</param>
    public GraphSheet(ColoredGraph graph, ExportOptions options, Func<string, string>? toKey = null, bool hasEdgeKeys = true)
    {
        (Graph, _options) = (graph, options);
        RefuseBrokenNames();
        var keys = new HashSet<string>(ColumnRoles.Names, StringComparer.OrdinalIgnoreCase);
        foreach (Field field in EdgeRows.FieldsOf(graph, options))
        {
            int role = Enumerable.Range(0, ColumnRoles.Names.Length)
                .FirstOrDefault(role => ColumnRoles.IsNameOf(role, field.Name) && Repeats(field, role), -1);
            string wanted = toKey?.Invoke(field.Name) ?? field.Name;
            string key = role >= 0
                ? ColumnRoles.Names[role].ToLowerInvariant()
                : Unique(hasEdgeKeys && wanted == "key" ? "key_" : wanted, keys);
            _dataKeys[field.Name] = key;
            if (role < 0)
            {
                Data.Add(field with { Name = key });
            }
        }
    }

    public ColoredGraph Graph { get; }

    /// <summary>The properties of the edges' data, but for those that only repeat an end or the color.</summary>
    public List<Field> Data { get; } = [];

    /// <summary>The numbers of the edges. Enumerating them can be canceled.</summary>
    public IEnumerable<int> Edges => Range(Graph.EdgeCount);

    /// <summary>The numbers of the vertices. Enumerating them can be canceled.</summary>
    public IEnumerable<int> Vertices => Range(Graph.VertexCount);

    public string ColorOf(int edge) => Graph.Colors[Graph.EdgeColor[edge]];

    /// <summary>An ID for each vertex: its name, with a suffix where an earlier vertex has that name too.</summary>
    public string[] MakeIds()
    {
        string[] ids = [.. Vertices.Select(vertex => Graph.Vertices[vertex])];
        HashSet<string> taken = new(ids.Length);
        int[] repeats = [.. Vertices.Where(vertex => !taken.Add(ids[vertex]))];
        foreach (int repeat in Range(repeats.Length))
        {
            ids[repeats[repeat]] = Unique($"{ids[repeats[repeat]]}_{repeats[repeat]}", taken);
        }

        return ids;
    }

    /// <summary>The attributes that a node needs beside its ID.</summary>
    public IEnumerable<(string Key, Cell Value)> NodeAttributes(int vertex, string id)
    {
        string name = Graph.Vertices[vertex];
        if (name != id)
        {
            yield return (GraphDraft.NodeName, Cell.OfText(name));
        }

        if (Graph.IsTargetSide is { } isTargetSide)
        {
            yield return (GraphDraft.NodeSide, new Cell(CellKind.Number, isTargetSide[vertex] ? "1" : "0"));
        }
    }

    /// <summary>The color of an edge and the data that it has.</summary>
    public IEnumerable<(string Key, Cell Value)> EdgeAttributes(int edge)
    {
        yield return ("color", Cell.OfText(ColorOf(edge)));
        foreach (Field field in Data)
        {
            if (field.At(edge) is { IsMissing: false } cell)
            {
                yield return (field.Name, cell.IsLargeInteger ? Cell.OfText(cell.Text) : cell);
            }
        }
    }

    /// <summary>The graph's own attributes, as JSON text; see <see cref="GraphAttributes"/>.</summary>
    public IEnumerable<(string Key, string Json)> Attributes(bool withData = true)
    {
        if (Graph.Counts.Count > 0)
        {
            yield return (GraphAttributes.Counts, JsonText.Of(Graph.Counts));
        }

        if (Graph.Goal is { } goal)
        {
            yield return (GraphAttributes.Goal, GoalJson.Of(goal));
        }

        if (Graph.TargetWeight is { } weight)
        {
            yield return (GraphAttributes.TargetWeight, JsonText.Of(Cell.Of(weight)));
        }

        if (!Graph.EdgeColor.Distinct().SequenceEqual(Enumerable.Range(0, Graph.Colors.Count)))
        {
            yield return (GraphAttributes.Colors, new JArray(Graph.Colors).ToString(Formatting.None));
        }

        string[] written = ["source", "target", "color", .. Data.Select(field => field.Name)];
        bool keepsNames = _dataKeys.Properties()
            .Select(entry => (entry.Name, (string)entry.Value!))
            .SequenceEqual(written.Zip(written));
        if (withData && Graph.EdgeCount > 0 && !keepsNames)
        {
            yield return (GraphAttributes.DataKeys, _dataKeys.ToString(Formatting.None));
        }

        if (withData && Data.Where(HoldsLargeIntegers).Select(field => field.Name).ToArray() is [_, ..] integers)
        {
            yield return (GraphAttributes.IntegerKeys, new JArray(integers).ToString(Formatting.None));
        }
    }

    /// <summary>Passes a value on to a format that has no escape for U+0000, with which its file would not be text.</summary>
    public static string WithoutZeros(string value)
    {
        if (!value.Contains('\0', StringComparison.Ordinal))
        {
            return value;
        }

        string start = JsonConvert.ToString(value[..Math.Min(value.Length, 60)]);
        throw new AtxException(
            ErrorId.UnsupportedFormat, $"This format cannot hold the character U+0000, which is in {start}. Use JSON.");
    }

    public void Warn(string message) => _options.Warning?.Invoke(message);

    private static string Unique(string name, HashSet<string> taken)
    {
        string unique = name;
        for (int copy = 2; !taken.Add(unique); copy++)
        {
            unique = $"{name}_{copy}";
        }

        return unique;
    }

    // UTF-8 would turn every half of a surrogate pair into the same character, and so make two names one.
    private void RefuseBrokenNames()
    {
        if (Vertices.Select(vertex => Graph.Vertices[vertex]).Concat(Graph.Colors).FirstOrDefault(IsBroken) is { } name)
        {
            throw new AtxException(
                ErrorId.InvalidInput,
                $"The name {Input.Quote(name)} holds half of a surrogate pair, which no file can. Cut names between characters.");
        }

        static bool IsBroken(string name) =>
            name.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(name)) != name;
    }

    private bool HoldsLargeIntegers(Field field) =>
        Edges.Select(field.At).All(cell => cell.Kind != CellKind.Text) && Edges.Any(edge => field.At(edge).IsLargeInteger);

    private bool Repeats(Field field, int role) => Edges.All(edge => field.At(edge) is { IsMissing: false } cell
        && cell.Text == (role == 2 ? ColorOf(edge) : Graph.Vertices[(role == 0 ? Graph.EdgeSource : Graph.EdgeTarget)[edge]]));

    private IEnumerable<int> Range(int count)
    {
        for (int i = 0; i < count; i++)
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            yield return i;
        }
    }
}
