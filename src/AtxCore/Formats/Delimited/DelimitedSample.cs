using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;

namespace AtxCore.Formats.Delimited;

/// <summary>The first records of a file, as one delimiter would make them.</summary>
/// <param name="Delimiter">What separates cells.</param>
/// <param name="Records">The records, comments included.</param>
/// <param name="IsWhole">Whether the file has no others.</param>
/// <param name="Fault">What ended the sample early, if anything did.</param>
/// <param name="FaultLine">The line of that.</param>
internal sealed record DelimitedSample(
    char Delimiter, List<DelimitedRecord> Records, bool IsWhole, AtxException? Fault = null, int FaultLine = 0)
{
    public const int Size = 200;

    public DelimitedRecord[] Rows { get; } = [.. Records.Where(record => !record.IsPlainComment)];

    public bool IsSpaced => Delimiter == DelimitedRecords.WhiteSpace;

    /// <summary>The most common number of cells, of two or more; or 0.</summary>
    public int Width => Rows.Select(row => row.Cells.Length).Where(width => width >= 2).GroupBy(width => width)
        .OrderBy(same => same.Count()).ThenBy(same => same.First() == Rows[^1].Cells.Length).LastOrDefault()?.Key ?? 0;

    /// <summary>The number of rows of that width. Spaces also occur inside names, so they must do clearly better.</summary>
    public double Regularity => Width is int width && Rows.Any(row => row.Width >= 2)
        ? Rows.Count(row => row.Cells.Length == width) * (IsSpaced ? 0.6 : 1)
        : 0;

    public static DelimitedSample Take(Input input, char delimiter, bool skipsFirstLine)
    {
        string head = input.Head;
        head = !input.IsShort && head.AsSpan().LastIndexOfAny('\n', '\r') is > 0 and int end ? head[..end] : head;
        using var text = new LineReader(new StringReader(head), head.Length + 1, CancellationToken.None);
        if (skipsFirstLine)
        {
            text.SkipLine();
        }

        List<DelimitedRecord> records = [];
        try
        {
            bool hasQuotes = DelimitedRecords.HasQuotes(new StringReader(head), delimiter);
            foreach (DelimitedRecord record in DelimitedRecords.Read(text, delimiter, hasQuotes, input).Take(Size))
            {
                records.Add(record);
            }

            return new DelimitedSample(delimiter, records, IsWhole: input.IsShort && records.Count < Size);
        }
        catch (AtxException fault)
        {
            // The delimiter is wrong, or the sample ends inside a cell. A true fault recurs when the file is read.
            return new DelimitedSample(delimiter, records, IsWhole: false, fault, input.Line);
        }
    }

    public DelimitedRecord[] Below(DelimitedRecord record) => [.. Rows.Where(row => row.Line > record.Line)];

    /// <summary>The cells of the table that starts with this record.</summary>
    public string[][] TableFrom(DelimitedRecord first) => [.. Below(first).Prepend(first).Select(row => row.Cells[..row.Width])];

    public TableShape ShapeFrom(DelimitedRecord first) => TableShapes.Of(TableFrom(first), IsWhole);
}
