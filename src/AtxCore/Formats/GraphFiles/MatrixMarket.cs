using System.Globalization;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.GraphFiles;

/// <summary>
/// The Matrix Market exchange format of NIST. Each entry is an edge from its row to its column, colored by its value.
/// Rows and columns are the same vertices if the matrix is square, and two sides otherwise or on request.
/// </summary>
internal sealed class MatrixMarket
{
    private readonly Input _input;
    private readonly LineReader _text;
    private readonly NumberedDraft _draft;

    private MatrixMarket(Input input, LineReader text) =>
        (_input, _text, _draft) = (input, text, new NumberedDraft(input, "row", "column", "value"));

    public static ColoredGraph Read(Input input)
    {
        using LineReader text = input.Open();
        return new MatrixMarket(input, text).ReadMatrix();
    }

    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        bool hasValues = NumberedSheet.HasColors(graph);
        var sheet = new NumberedSheet(text, new GraphSheet(graph, options, hasEdgeKeys: false), "%", hasValues);
        text.WriteLine($"%%MatrixMarket matrix coordinate {(hasValues ? "integer" : "pattern")} general");
        sheet.WriteNotes();
        text.WriteLine($"{graph.VertexCount} {graph.VertexCount} {graph.EdgeCount}");
        sheet.WriteEdges("");
        if (ParallelEdges.Exist(graph, isDirected: true, options.CancellationToken))
        {
            options.Warning?.Invoke(
                "Parallel edges are repeated entries of the matrix. "
                + "Import-AtxInstance keeps them apart, but other programs add them up.");
        }
    }

    private ColoredGraph ReadMatrix()
    {
        (bool isDense, int valueCount, string symmetry) = ReadBanner();
        string wanted = isDense ? "rows and columns" : "rows, columns and entries";
        string[] size = NextWords() is { } words && words.Length == (isDense ? 2 : 3)
            ? words
            : throw Input.Malformed($"The line of sizes must give the numbers of {wanted}. Correct it.");
        (int rows, int columns) = (NumberedDraft.ParseSize(size[0], "rows"), NumberedDraft.ParseSize(size[1], "columns"));
        bool isGeneral = symmetry == "general";
        if (!isGeneral && rows != columns)
        {
            throw Input.Malformed($"The matrix is {symmetry}, but not square. Correct the header.");
        }

        int claimed = NumberedDraft.ParseSize(isDense ? $"{DenseCount(rows, columns, symmetry)}" : size[2], "entries");
        bool hasSides = rows != columns || (_input.Options.Bipartite && !_draft.HasNames);
        int offset = hasSides ? rows : 0;
        int vertices = NumberedDraft.ParseSize($"{offset + columns}", "vertices");
        using IEnumerator<(int Row, int Column)> places = DensePlaces(rows, columns, symmetry).GetEnumerator();
        int width = valueCount + (isDense ? 0 : 2);
        (int entries, int zeros) = (0, 0);
        for (; NextWords() is { } entry; entries++)
        {
            if (entries == claimed)
            {
                throw Input.Malformed($"There are more entries than the {claimed} that the header claims. Correct it.");
            }

            if (entry.Length != width)
            {
                throw Input.Malformed(
                    $"The entry has {Wording.Count(entry.Length, "number")} instead of {width}. Correct it, or the header.");
            }

            (int row, int column) = isDense && places.MoveNext()
                ? places.Current
                : (NumberedDraft.ParseIndex(entry[0], rows, "row"), NumberedDraft.ParseIndex(entry[1], columns, "column"));
            string[] values = entry[^valueCount..];

            // Every value is looked at, even in a sparse matrix, so that one that is no number is an error.
            if (Array.FindAll(values, IsNotZero).Length == 0 && isDense && !_input.Options.KeepZeros)
            {
                zeros++;
            }
            else
            {
                _draft.AddEdge(row, offset + column, values);
                if (hasSides && !isGeneral && row != column)
                {
                    _draft.AddEdge(column, offset + row, Mirror(values, symmetry));
                }
            }
        }

        if (zeros > 0 && entries == claimed)
        {
            NumberedDraft.WarnOfZeros(zeros, _input);
        }

        return entries == claimed ? _draft.Build(vertices, hasSides ? columns : null) : throw Input.Malformed(
            $"The header claims {Wording.Count(claimed, "entry", "entries")}, but there are {entries}. "
            + "Correct it, or save the file again if it was cut short.");
    }

    private static bool IsNotZero(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number != 0
            : throw Input.Malformed($"The value {Input.Quote(value)} is no number. Correct it.");

    /// <summary>The values of the entry across the diagonal.</summary>
    private static string[] Mirror(string[] values, string symmetry) => [.. values.Select((value, place) =>
        symmetry == "skew-symmetric" || (symmetry == "hermitian" && place == 1) ? Negate(value) : value)];

    private static string Negate(string value) => value switch
    {
        _ when !IsNotZero(value) => value,
        ['-', .. string positive] => positive,
        _ => $"-{value.TrimStart('+')}",
    };

    private static long DenseCount(long rows, long columns, string symmetry) =>
        symmetry == "general" ? rows * columns : rows * (rows + (symmetry == "skew-symmetric" ? -1 : 1)) / 2;

    // A dense matrix is listed column by column, and only its lower triangle unless it is general.
    private static IEnumerable<(int Row, int Column)> DensePlaces(int rows, int columns, string symmetry) =>
        from column in Enumerable.Range(0, columns)
        let top = symmetry switch { "general" => 0, "skew-symmetric" => column + 1, _ => column }
        from row in Enumerable.Range(top, rows - top)
        select (row, column);

    private (bool IsDense, int ValueCount, string Symmetry) ReadBanner()
    {
        string? line;
        do
        {
            _input.Line = _text.Line;
            line = _text.ReadLine();
        }
        while (line is not null && string.IsNullOrWhiteSpace(line));
        string[] banner = NumberedDraft.Words(line?.TrimStart().TrimStart('%').ToLowerInvariant() ?? "");
        if (banner is ["matrixmarket", "matrix", string layout, string field, string symmetry]
            && layout is "coordinate" or "array"
            && field is "pattern" or "integer" or "unsigned-integer" or "real" or "double" or "complex"
            && symmetry is "general" or "symmetric" or "skew-symmetric" or "hermitian"
            && (layout, field) != ("array", "pattern"))
        {
            return (layout == "array", field switch { "pattern" => 0, "complex" => 2, _ => 1 }, symmetry);
        }

        throw Input.Malformed("The first line must be like '%%MatrixMarket matrix coordinate integer general'. Correct it.");
    }

    /// <summary>The words of the next line that is neither blank nor a comment; null at the end.</summary>
    private string[]? NextWords()
    {
        for (_input.Line = _text.Line; _text.ReadLine()?.TrimStart() is { } line; _input.Line = _text.Line)
        {
            if (line is ['%', .. string comment])
            {
                _draft.Note(comment);
            }
            else if (line.Length > 0)
            {
                return NumberedDraft.Words(line);
            }
        }

        return null;
    }
}
