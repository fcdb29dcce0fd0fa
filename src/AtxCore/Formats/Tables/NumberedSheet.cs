using System.Globalization;
using AtxCore.Graphs;
using Newtonsoft.Json;
using static AtxCore.Formats.Tables.NumberedDraft;

namespace AtxCore.Formats.Tables;

/// <summary>A graph laid out for DIMACS or Matrix Market: the counterpart of <see cref="NumberedDraft"/>.</summary>
/// <param name="text">Where it is written.</param>
/// <param name="sheet">The graph.</param>
/// <param name="comment">What starts a comment.</param>
/// <param name="hasValues">Whether each edge's line ends with a number. If not, colors go into comments.</param>
internal sealed class NumberedSheet(TextWriter text, GraphSheet sheet, string comment, bool hasValues)
{
    private readonly ColoredGraph _graph = sheet.Graph;

    /// <summary>Colors that are whole numbers are written as themselves, since other programs take them for weights.</summary>
    private readonly bool _areColorsValues = hasValues && sheet.Graph.Colors.All(color =>
        int.TryParse(color, CultureInfo.InvariantCulture, out int number) && Cell.Of(number).Text == color);

    public static bool HasColors(ColoredGraph graph) => graph.Colors is not ([] or [GraphBuilder.DefaultColor]);

    /// <summary>Writes the comments, and warns of the data that is lost.</summary>
    public void WriteNotes()
    {
        foreach ((string key, string json) in sheet.Attributes(withData: false))
        {
            Note(key, json);
        }

        if (_areColorsValues)
        {
            Note(Values, JsonConvert.ToString(Color));
        }

        for (int color = 0; !_areColorsValues && (hasValues || HasColors(_graph)) && color < _graph.Colors.Count; color++)
        {
            Note(Color, $"{color + 1} {JsonConvert.ToString(_graph.Colors[color])}");
        }

        bool hasNames = _graph.IsBipartite || sheet.Vertices.Any(vertex => _graph.Vertices[vertex] != Spell(vertex));
        foreach (int vertex in hasNames ? sheet.Vertices : [])
        {
            string kind = _graph.IsTargetSide?[vertex] == true ? TargetVertex : Vertex;
            Note(kind, $"{vertex + 1} {JsonConvert.ToString(_graph.Vertices[vertex])}");
        }

        if (sheet.Data.Count > 0)
        {
            sheet.Warn($"This format holds no data of edges, so {ColumnRoles.List(sheet.Data.Select(field => field.Name))} "
                + $"{(sheet.Data.Count == 1 ? "is" : "are")} left out. JSON, GraphML, GML and DOT hold everything.");
        }
    }

    public void WriteEdges(string prefix)
    {
        bool notesColors = !hasValues && HasColors(_graph);
        foreach (int edge in sheet.Edges)
        {
            int color = _graph.EdgeColor[edge];
            if (notesColors && (edge == 0 || color != _graph.EdgeColor[edge - 1]))
            {
                Note(EdgeColor, Spell(color));
            }

            text.Write($"{prefix}{_graph.EdgeSource[edge] + 1} {_graph.EdgeTarget[edge] + 1}");
            text.WriteLine(hasValues ? $" {(_areColorsValues ? _graph.Colors[color] : Spell(color))}" : "");
        }
    }

    // GLPK refuses control characters even in a comment, and JSON leaves this one as it is.
    private void Note(string kind, string json) =>
        text.WriteLine($"{comment} {Mark} {kind} {json.Replace("\u007F", "\\u007F", StringComparison.Ordinal)}");
}
