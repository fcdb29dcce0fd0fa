using AtxCore.Assignments;
using AtxCore.Formats.Delimited;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;

namespace AtxCore.Formats.Assignments;

/// <summary>
/// Reads any table with a header from delimited text, as spreadsheets and people save it. The delimiter is the one that makes
/// most of the first lines equally wide, and lines above the header that fill few of its columns are a title.
/// </summary>
internal static class TableFile
{
    private const int SampleSize = 200;

    /// <summary>Among equals the first wins, since a comma may also be a decimal mark.</summary>
    private static readonly char[] Delimiters = ['\t', ';', ',', '|'];

    /// <summary>The rows, with trimmed text for values. None is given unless the whole file is sound.</summary>
    public static IEnumerable<object> Read(string path, ImportOptions options) => Input.ReadFile(path, options, Read);

    /// <summary>The names of the columns, from the start of the file alone.</summary>
    public static string[] Headings(string path, ImportOptions options) =>
        Input.ReadFile<string[]>(path, options, input => [FindHeader(input).Header.Cells]).First();

    internal static IEnumerable<object> Read(Input input)
    {
        (char delimiter, DelimitedRecord header) = FindHeader(input);
        var table = new Table(input, "rows");
        Column[] columns = AddColumns(table, header, input);
        bool hasQuotes = DelimitedRecords.HasQuotes(input.Open(), delimiter);
        using LineReader text = input.Open();
        while (text.Line < header.Line && text.Peek() >= 0)
        {
            text.SkipLine();
        }

        string? total = null;
        foreach (DelimitedRecord row in DelimitedRecords.Read(text, delimiter, hasQuotes, input).Skip(1))
        {
            RowKind kind = RowKinds.Of(row.Cells, header.Cells);
            if (kind is RowKind.Header or RowKind.Rule || (row is { IsPlainComment: true, Width: 1 } && columns.Length > 1))
            {
                continue;
            }

            if (row.Width > columns.Length)
            {
                throw Input.Malformed(
                    $"The row has {row.Width} cells, but the header has {columns.Length}. "
                    + "Put quotes around a value that holds the delimiter, or name every column.");
            }

            total = kind == RowKind.Total ? RowKinds.LabelOf(row.Cells) : null;
            table.AddRow();
            for (int place = 0; place < columns.Length; place++)
            {
                columns[place].Set(table.Count - 1, CellKind.Text, place < row.Cells.Length ? row.Cells[place] : "");
            }
        }

        input.Line = 0;
        if (total is not null)
        {
            input.Warn($"The last row starts with {Input.Quote(total)}, so it was left out. If it is data, move it up.");
        }

        RowTable rows = FileRows.Of(table, input.Options);
        return Enumerable.Range(0, rows.Count - (total is null ? 0 : 1)).Select(rows.MakeRow);
    }

    private static Column[] AddColumns(Table table, DelimitedRecord header, Input input) =>
    [
        .. header.Cells[..header.Width].Select((heading, place) =>
        {
            string name = heading.Length > 0 ? heading : FormattableString.Invariant($"H{place + 1}"), unique = name;
            for (int copy = 2; table.Find(unique) is not null; copy++)
            {
                unique = FormattableString.Invariant($"{name}_{copy}");
            }

            if (unique != name)
            {
                input.Warn($"Several columns are named {Input.Quote(name)}, so a later one was renamed {Input.Quote(unique)}.");
            }

            return table.AddColumn(unique);
        }),
    ];

    private static (char Delimiter, DelimitedRecord Header) FindHeader(Input input)
    {
        // Excel reads and writes a first line such as "sep=;".
        string first = input.Head.Split(['\r', '\n'], 2)[0].Trim(' ', '"');
        bool hasHint = first.Length >= 5 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
        char[] candidates = (input.Options.Delimiter ?? (hasHint ? first[4] : null)) is { } given
            ? [DelimitedLayout.Validate(given)]
            : Delimiters;
        (char delimiter, DelimitedRecord[] records) = candidates
            .Select(
                each => (Delimiter: each, Records: Sample(input, each).Where(record => !hasHint || record.Line > 1).ToArray()))
            .MaxBy(sample => EquallyWide(sample.Records));
        input.Line = 0;
        if (records.Length == 0)
        {
            throw new AtxException(
                ErrorId.EmptyInput, "The file holds no table. Check that it is the right one, and that its quotes are closed.");
        }

        int width = records.Select(record => record.Width).Order().ElementAt(records.Length * 3 / 4);
        int start = Array.FindIndex(
            records, record => record.Width >= width || record.Cells.Count(cell => cell.Length > 0) > Math.Max(1, width / 2));
        if (Array.FindAll(records[..start], record => !record.IsMarked) is [var title, ..] titles)
        {
            input.Warn(
                $"The table starts on line {records[start].Line}. {Wording.Count(titles.Length, "line")} above it, starting with "
                + $"{Input.Quote(RowKinds.LabelOf(title.Cells))}, {(titles.Length == 1 ? "was" : "were")} taken for a title.");
        }

        return (delimiter, records[start]);
    }

    private static int EquallyWide(DelimitedRecord[] records) => records.Where(record => record.Cells.Length > 1)
        .GroupBy(record => record.Cells.Length).Select(same => same.Count()).DefaultIfEmpty().Max();

    /// <summary>
    /// The first records, as one delimiter would make them, up to any fault. A true fault recurs when the file is read.
    /// </summary>
    private static List<DelimitedRecord> Sample(Input input, char delimiter)
    {
        string head = !input.IsShort && input.Head.AsSpan().LastIndexOfAny('\n', '\r') is > 0 and int end
            ? input.Head[..end]
            : input.Head;
        using var text = new LineReader(new StringReader(head), head.Length + 1, CancellationToken.None);
        List<DelimitedRecord> records = [];
        try
        {
            bool hasQuotes = DelimitedRecords.HasQuotes(new StringReader(head), delimiter);
            foreach (DelimitedRecord record in DelimitedRecords.Read(text, delimiter, hasQuotes, input).Take(SampleSize))
            {
                records.Add(record);
            }
        }
        catch (AtxException)
        {
            // The delimiter is wrong, or the sample ends inside a cell.
        }

        return records;
    }
}
