using AtxCore.Assignments;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using AtxCore.Transversals;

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
        (var transversal, var assignment) = (new TransversalJson(), new AssignmentJson());
        bool hasEdges = false;
        while (json.NextProperty() is { } name)
        {
            if (!transversal.TryReadProperty(json, name) && !assignment.TryReadProperty(json, name)
                && !NodeLinkJson.TryReadProperty(json, name, () => graph ??= new GraphDraft(input), ref hasEdges))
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
                // ConvertTo-Json writes a graph with these properties.
                graph!.IsBipartite = bool.TryParse(Find(cells, nameof(ColoredGraph.IsBipartite)), out bool hasSides) && hasSides;
                graph.Attributes.Set(GraphAttributes.Goal, Find(cells, nameof(ColoredGraph.Goal)) ?? "");
                NodeLinkJson.RefuseCytoscape([.. graph.Edges.Columns.Select(column => (column.Name, column[0]))], input);
                return graph.Build();
            }

            if (transversal.HasLists || Find(cells, "modulus") is not null)
            {
                return transversal.Build(name => Find(cells, name), cells.Select(cell => cell.Name), input);
            }

            NodeLinkJson.RefuseCytoscape(cells, input);

            if (assignment.IsOne && Find(cells, "source") is null)
            {
                return assignment.Build(name => Find(cells, name), cells.Select(cell => cell.Name), input);
            }

            if (graph is not null || cells.Count < 2 || looseEdges is null)
            {
                throw new AtxException(
                    ErrorId.MissingProperty,
                    "The object is no instance. "
                    + "A graph needs an array 'edges' or 'links'; a transversal needs 'a', 'b' and 'modulus'; "
                    + "a table needs 'rows' and 'quotas'.");
            }

            looseEdges.Edges.AddRow();
            cells.ForEach(cell => looseEdges.Edges.Set(cell.Name, cell.Value));
            return null;
        };
    }

    public static void Write(TextWriter text, object instance, ExportOptions options)
    {
        if (instance is ColoredGraph graph)
        {
            NodeLinkJson.Write(text, graph, options);
            return;
        }

        if (instance is AssignmentInstance table)
        {
            AssignmentJson.Write(text, table, options);
            return;
        }

        TransversalJson.Write(text, (TransversalInstance)instance, options);
    }

    private static string? Find(List<(string Name, Cell Value)> cells, string name) =>
        cells.FindAll(cell => cell.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) switch
        {
            [] => null,
            [var only] => only.Value.Text,
            _ => throw Input.Malformed($"'{name}' occurs twice. Keep one."),
        };
}
