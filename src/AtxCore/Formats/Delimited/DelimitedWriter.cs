using System.Text;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using AtxCore.Transversals;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// Writes delimited text that both spreadsheets and <see cref="DelimitedReader"/> read rightly. What a spreadsheet
/// would run as a formula gets an apostrophe in front, which the reader takes off again.
/// </summary>
internal sealed class DelimitedWriter(TextWriter text, char delimiter)
{
    private bool _hasApostrophes;

    public void Write(TransversalInstance instance, bool withHeader, ExportOptions options)
    {
        IEnumerable<string[]> rows = TransversalRows.ToRows(instance, options);
        foreach (string[] row in withHeader ? rows.Prepend(TransversalRows.Names) : rows)
        {
            WriteRow(row);
        }
    }

    /// <param name="graph">The graph.</param>
    /// <param name="options">The options.</param>
    /// <param name="isEdgeList">Makes the header a comment, since programs for graphs would take it for an edge.</param>
    public void Write(ColoredGraph graph, ExportOptions options, bool isEdgeList)
    {
        var sheet = new GraphSheet(graph, options, toKey: name => name.Length == 0 ? "_" : name, hasEdgeKeys: false);
        if (sheet.Vertices.Any(vertex => graph.Vertices[vertex].Length == 0) || graph.Colors.Contains(""))
        {
            throw new AtxException(ErrorId.UnsupportedFormat, "Delimited text cannot hold an empty name. Use JSON.");
        }

        WarnOfLosses(sheet);
        string[] row = [.. ColumnRoles.Names, .. sheet.Data.Select(field => field.Name)];

        // Without a byte-order mark, Excel reads UTF-8 in the local code page.
        IEnumerable<string> texts = [.. row, .. graph.Colors];
        if (delimiter != DelimitedRecords.WhiteSpace && !texts
            .Concat(sheet.Vertices.Select(vertex => graph.Vertices[vertex]))
            .Concat(sheet.Data.SelectMany(field => sheet.Edges.Select(edge => field.At(edge).Text)))
            .All(cell => Ascii.IsValid(cell)))
        {
            text.Write('\uFEFF');
        }

        if (isEdgeList)
        {
            text.Write("# ");
            WarnOfSplitNames(sheet);
        }

        WriteRow(row);
        foreach (int edge in sheet.Edges)
        {
            row[0] = graph.Vertices[graph.EdgeSource[edge]];
            row[1] = graph.Vertices[graph.EdgeTarget[edge]];
            row[2] = sheet.ColorOf(edge);
            for (int place = 0; place < sheet.Data.Count; place++)
            {
                row[3 + place] = sheet.Data[place].At(edge).Text;
            }

            WriteRow(row, quotesFirst: (!isEdgeList && row[0] == ColumnRoles.Names[0]) || RowKinds.IsRule(row));
        }

        if (_hasApostrophes)
        {
            sheet.Warn(
                "Values that a spreadsheet would run as formulas got an apostrophe in front. "
                + "Import-AtxInstance takes it off again.");
        }
    }

    private static void WarnOfLosses(GraphSheet sheet)
    {
        ColoredGraph graph = sheet.Graph;
        var hasEdge = new bool[graph.VertexCount];
        foreach (int edge in sheet.Edges)
        {
            hasEdge[graph.EdgeSource[edge]] = hasEdge[graph.EdgeTarget[edge]] = true;
        }

        int isolated = hasEdge.Count(has => !has);
        string?[] losses =
        [
            graph.Counts.Count > 0 ? "its Counts" : null,
            graph.Goal is null ? null : "its Goal",
            graph.TargetWeight is null ? null : "its TargetWeight",
            isolated > 0 ? Wording.Count(isolated, "isolated vertex", "isolated vertices") : null,
            graph.IsBipartite ? "its two sides (import it with -Bipartite)" : null,
        ];
        foreach (string loss in losses.OfType<string>())
        {
            sheet.Warn(
                $"Delimited text holds only edges, so the graph loses {loss}. JSON, GraphML, GML and DOT hold everything.");
        }
    }

    private void WarnOfSplitNames(GraphSheet sheet)
    {
        IEnumerable<string> names = sheet.Vertices.Select(vertex => sheet.Graph.Vertices[vertex]).Concat(sheet.Graph.Colors);
        if (names.FirstOrDefault(name => NeedsQuotes(name) || name.Contains('#')) is { } name)
        {
            sheet.Warn(
                $"Import-AtxInstance reads a name such as {Input.Quote(name)} from an edge list, but other programs may not. "
                + "Use GraphML for them.");
        }
    }

    private void WriteRow(string[] cells, bool quotesFirst = false)
    {
        for (int place = 0; place < cells.Length; place++)
        {
            string cell = GraphSheet.WithoutZeros(cells[place]);
            if (delimiter != DelimitedRecords.WhiteSpace && DelimitedRecords.NeedsApostrophe(cell))
            {
                (cell, _hasApostrophes) = ($"'{cell}", true);
            }

            bool isQuoted = NeedsQuotes(cell) || (quotesFirst && place == 0);
            text.Write(isQuoted ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell);
            text.Write(place == cells.Length - 1 ? '\n' : delimiter);
        }
    }

    // Every usual delimiter is quoted, since a spreadsheet may split at another one than ours and so bare a formula.
    private bool NeedsQuotes(string cell) => cell.Length == 0
        ? delimiter == DelimitedRecords.WhiteSpace
        : cell[0] is '#' or '%'
            || cell.AsSpan().Trim().Length < cell.Length
            || cell.Any(c => c is '"' or ',' or ';' or < ' ' || c == delimiter);
}
