using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.GraphFiles;

/// <summary>Writes the DOT language, with every name in quotes.</summary>
internal static class DotWriter
{
    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        var sheet = new GraphSheet(graph, options);
        string[] ids = sheet.MakeIds();
        text.WriteLine("graph {");
        foreach ((string key, string json) in sheet.Attributes())
        {
            text.WriteLine($"  {key}={Quote(json)};");
        }

        foreach (int vertex in sheet.Vertices)
        {
            text.WriteLine($"  {Quote(ids[vertex])}{List(sheet.NodeAttributes(vertex, ids[vertex]))};");
        }

        foreach (int edge in sheet.Edges)
        {
            (string source, string target) = (ids[graph.EdgeSource[edge]], ids[graph.EdgeTarget[edge]]);
            text.WriteLine($"  {Quote(source)} -- {Quote(target)}{List(sheet.EdgeAttributes(edge))};");
        }

        text.WriteLine("}");
    }

    private static string List(IEnumerable<(string Key, Cell Value)> attributes)
    {
        string list = string.Join(", ", attributes.Select(attribute => $"{Key(attribute.Key)}={Spell(attribute.Value)}"));
        return list.Length > 0 ? $" [{list}]" : "";
    }

    private static string Key(string key) => key == "color" ? key : Quote(key);

    // The numerals of DOT have no exponent.
    private static string Spell(Cell value) =>
        value.Kind == CellKind.Number && !value.Text.AsSpan().ContainsAny('e', 'E') ? value.Text : Quote(value.Text);

    private static string Quote(string name)
    {
        string escaped = GraphSheet.WithoutZeros(name)
            .Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }
}
