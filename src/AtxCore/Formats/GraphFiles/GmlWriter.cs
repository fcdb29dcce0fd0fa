using System.Text;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using static System.FormattableString;

namespace AtxCore.Formats.GraphFiles;

/// <summary>Writes GML in plain ASCII, with numbers as IDs and names as labels.</summary>
internal static class GmlWriter
{
    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        var sheet = new GraphSheet(graph, options, ToKey);
        string[] labels = sheet.MakeIds();
        text.WriteLine("graph [\n  multigraph 1");
        foreach ((string key, string json) in sheet.Attributes())
        {
            text.WriteLine($"  {key} {Quote(json)}");
        }

        foreach (int vertex in sheet.Vertices)
        {
            text.Write(Invariant($"  node [ id {vertex} label {Quote(labels[vertex])}"));
            FinishList(text, sheet.NodeAttributes(vertex, labels[vertex]));
        }

        foreach (int edge in sheet.Edges)
        {
            text.Write(Invariant($"  edge [ source {graph.EdgeSource[edge]} target {graph.EdgeTarget[edge]}"));
            FinishList(text, sheet.EdgeAttributes(edge));
        }

        text.WriteLine("]");
    }

    private static void FinishList(TextWriter text, IEnumerable<(string Key, Cell Value)> attributes)
    {
        foreach ((string key, Cell value) in attributes)
        {
            text.Write($" {key} {Spell(value)}");
        }

        text.WriteLine(" ]");
    }

    private static string Spell(Cell value) => value switch
    {
        { IsInteger: true } => value.Text,
        { Kind: CellKind.Number } => WithPoint(value.Text),
        _ => Quote(value.Text),
    };

    // A real number of GML has a point, even before an exponent.
    private static string WithPoint(string real) =>
        real.Contains('.', StringComparison.Ordinal) ? real : real.Insert(real.AsSpan().IndexOfAny('e', 'E'), ".0");

    private static string ToKey(string name)
    {
        string key = string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        return key is [char first, ..] && char.IsAsciiLetter(first) ? key : "x" + key;
    }

    private static string Quote(string value) =>
        value.AsSpan().ContainsAnyExceptInRange(' ', '~') || value.AsSpan().ContainsAny('"', '&')
            ? $"\"{string.Concat(value.EnumerateRunes().Select(Escape))}\""
            : $"\"{value}\"";

    private static string Escape(Rune rune) => rune.Value is < ' ' or > '~' or '"' or '&' ? $"&#{rune.Value};" : rune.ToString();
}
