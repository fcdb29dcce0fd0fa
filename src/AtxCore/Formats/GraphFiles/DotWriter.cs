using System.Globalization;
using System.Text.RegularExpressions;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.GraphFiles;

/// <summary>Writes the DOT language, with every name in quotes.</summary>
internal static partial class DotWriter
{
    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        var sheet = new GraphSheet(graph, options);
        string[] ids = sheet.MakeIds();
        text.WriteLine("graph {");

        // The comment tells this file from those of the first release; see FirstReleaseDot.
        text.WriteLine("  // Written by AtxModule. A backslash stands for itself.");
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

    // The numerals of DOT have no exponent, so a number that has one is written out if that takes few digits.
    private static string Spell(Cell value) => value switch
    {
        { Kind: not CellKind.Number } => Quote(value.Text),
        _ when !value.Text.AsSpan().ContainsAny('e', 'E') => value.Text,
        _ when decimal.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            && Cell.OfNumber(number.ToString("0.0###########################", CultureInfo.InvariantCulture)) is var plain
            && Equals(plain.Value, value.Value) => plain.Text,
        _ => Quote(value.Text),
    };

    /// <summary>
    /// A backslash has no escape. Where it would swallow a quote or a line's end, it is joined in as an HTML string.
    /// </summary>
    private static string Quote(string name)
    {
        string escaped = QuoteOrBackslash().Replace(GraphSheet.WithoutZeros(name), found => found.Value switch
        {
            "\"" => "\\\"",
            "\\" => "\" + <\\> + \"",
            string harmless => harmless,
        });
        return $"\"{escaped}\"";
    }

    [GeneratedRegex("""\\[^"\r\n]?|["]""")]
    private static partial Regex QuoteOrBackslash();
}
