using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using AtxCore.Transversals;
using Newtonsoft.Json;

namespace AtxCore.Formats.Json;

/// <summary>
/// Instances in JSON and JSON Lines. An object is a graph, a transversal instance, or one of a list of edges, which
/// together make one graph.
/// </summary>
internal static class InstanceJson
{
    public static IEnumerable<object> Read(Input input, bool expectsLines)
    {
        var looseEdges = new GraphDraft(input);
        foreach (object instance in JsonSource.ReadObjects(input, expectsLines, json => Parse(json, looseEdges)))
        {
            yield return instance;
        }

        if (looseEdges.Edges.Count > 0)
        {
            input.Line = 0;
            yield return input.HasBadItems
                ? throw Input.Malformed(
                    "No graph was made of the edges, since it might lack those with errors. Correct them first.")
                : looseEdges.Build();
        }
    }

    /// <summary>Reads an object to its end. What it returns makes the instance, and may fail without losing the place.</summary>
    /// <param name="json">The cursor.</param>
    /// <param name="looseEdges">Where the object goes if it is an edge; null if it must not be one.</param>
    public static Func<object?> Parse(JsonSource json, GraphDraft? looseEdges)
    {
        (Input input, int line) = (json.Input, json.Input.Line);
        GraphDraft? graph = null;
        List<(string Name, Cell Value)> cells = [];
        Dictionary<string, Column> lists = new(StringComparer.OrdinalIgnoreCase);
        bool hasEdges = false;
        while (json.NextProperty() is { } name)
        {
            if (name is "a" or "A" or "b" or "B" && json.Token == JsonToken.StartArray)
            {
                lists[name] = !lists.ContainsKey(name)
                    ? json.ReadSpellings(name)
                    : throw Input.Malformed($"'{name}' occurs twice. Keep one.");
            }
            else if (!NodeLinkJson.TryReadProperty(json, name, () => graph ??= new GraphDraft(input), ref hasEdges))
            {
                if (cells.Count == FileLimits.Columns)
                {
                    throw FileLimits.Exceeded(FileLimits.Columns, "properties");
                }

                cells.Add((name, json.ReadCell()));
            }
        }

        return () =>
        {
            input.Line = line;
            if (Find(cells, "formatVersion") is not null && Find(cells, "kind") is not null)
            {
                throw new AtxException(
                    ErrorId.UnsupportedFormat, "This is a saved result, not an instance. Read it with Import-AtxResult.");
            }

            if (hasEdges)
            {
                // ConvertTo-Json writes a graph with this property.
                graph!.IsBipartite = bool.TryParse(Find(cells, nameof(ColoredGraph.IsBipartite)), out bool hasSides) && hasSides;
                return graph.Build();
            }

            if (lists.Count > 0 || Find(cells, "modulus") is not null)
            {
                return IntegerText.ToInstance(List("a"), List("b"), Demand("modulus"), input);
            }

            if (graph is not null || cells.Count < 2 || looseEdges is null)
            {
                throw new AtxException(
                    ErrorId.MissingProperty,
                    "The object is no instance. "
                    + "A graph needs an array 'edges' or 'links'; a transversal needs 'a', 'b' and 'modulus'.");
            }

            looseEdges.Edges.AddRow();
            cells.ForEach(cell => looseEdges.Edges.Set(cell.Name, cell.Value));
            return null;
        };

        Column List(string name) => lists.GetValueOrDefault(name) ?? IntegerText.Split(Demand(name), new Column(name));

        string Demand(string name) => Find(cells, name) ?? throw new AtxException(
            ErrorId.MissingProperty,
            $"The instance has no '{name}'; it has {ColumnRoles.List([.. lists.Keys, .. cells.Select(cell => cell.Name)])}. "
            + "Add it.");
    }

    public static void Write(TextWriter text, object instance, ExportOptions options)
    {
        if (instance is ColoredGraph graph)
        {
            NodeLinkJson.Write(text, graph, options);
            return;
        }

        var transversal = (TransversalInstance)instance;
        text.Write($"{{\"modulus\":{JsonText.Of(Cell.Of(transversal.Modulus))},\"a\":");
        WriteNumbers(text, transversal.A, options);
        text.Write(",\"b\":");
        WriteNumbers(text, transversal.B, options);
        text.Write('}');
    }

    public static void WriteNumbers(TextWriter text, Array numbers, ExportOptions options)
    {
        string separator = "";
        text.Write('[');
        foreach (Cell number in IntegerText.CellsOf(numbers, options))
        {
            text.Write(separator);
            text.Write(JsonText.Of(number));
            separator = ",";
        }

        text.Write(']');
    }

    private static string? Find(List<(string Name, Cell Value)> cells, string name) =>
        cells.FindAll(cell => cell.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) switch
        {
            [] => null,
            [var only] => only.Value.Text,
            _ => throw Input.Malformed($"'{name}' occurs twice. Keep one."),
        };
}
