using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// The delimiter of a table, the names of its columns and the line on which it starts, as found from the start of the
/// file. A header is known by its names; failing that, the delimiter is the one that makes most rows equally wide.
/// </summary>
/// <param name="Delimiter">What separates cells.</param>
/// <param name="Line">The line of the header, or else of the first row.</param>
/// <param name="Header">The record that names the columns, if there is one.</param>
/// <param name="Names">The names of the columns; some may be empty or repeated.</param>
internal sealed record DelimitedLayout(char Delimiter, int Line, DelimitedRecord? Header, string[] Names)
{
    private const int SampleSize = 200;

    private static readonly char[] Delimiters = ['\t', ';', ',', '|', DelimitedRecords.WhiteSpace];

    /// <summary>The layout; null if the file has no rows.</summary>
    public static DelimitedLayout? Detect(Input input, char? delimiter)
    {
        // Excel reads and writes a first line such as "sep=;".
        string first = input.Head.Split(['\r', '\n'], 2)[0].Trim(' ', '"');
        bool hasHint = first.Length >= 5 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
        delimiter ??= hasHint ? first[4] : null;
        char[] candidates = delimiter is { } given ? [Validate(given)] : Delimiters;
        List<Sample> samples = [.. candidates.Select(each => Sample.Take(input, each, hasHint))];
        input.Line = 0;
        if (input.Options.Header is null && FindEarliestHeader(samples, input.Options) is ({ } named, Sample chosen))
        {
            return named.WarnOfTitle(chosen, input);
        }

        Sample best = samples.MaxBy(sample => sample.Regularity)!;
        if (best.Regularity > 0)
        {
            return WithoutKnownHeader(best, input).WarnOfTitle(best, input);
        }

        Sample? broken = samples.Find(sample => sample.Fault is not null);
        input.Line = broken?.FaultLine ?? best.Rows.FirstOrDefault()?.Line ?? 0;
        if (input.Line == 0 && input.IsShort)
        {
            return null;
        }

        throw broken?.Fault ?? new AtxException(
            ErrorId.UnsupportedFormat,
            "The text is in no known format, and no table of two or more columns. Give -Format or -Delimiter.");
    }

    public static char Validate(char delimiter) => delimiter is '\t' or (>= ' ' and <= '~' and not ('"' or '#' or '\''))
        ? delimiter
        : throw new AtxException(
            ErrorId.InvalidInput,
            $"The delimiter is U+{(int)delimiter:X4}. Use a tab, a space, or ASCII punctuation other than quotes and #.");

    private static (DelimitedLayout? Layout, Sample Sample) FindEarliestHeader(List<Sample> samples, ImportOptions options) =>
        samples.Select(sample => FindHeader(sample, options)).MinBy(found => found.Layout?.Line ?? int.MaxValue);

    private static (DelimitedLayout? Layout, Sample Sample) FindHeader(Sample sample, ImportOptions options)
    {
        foreach (DelimitedRecord record in sample.Records.Take(SampleSize / 4))
        {
            string[] names = record.Cells[..record.Width];
            if (record.IsMarked)
            {
                names[0] = names[0].TrimStart('#', '%', ' ', '\t');
                names = names[0].Length == 0 && sample.Delimiter == DelimitedRecords.WhiteSpace ? names[1..] : names;
            }

            bool hasKnownNames = names.Length >= 2 && (ColumnRoles.IsHeader(names, options) || TransversalRows.IsHeader(names));
            if (hasKnownNames && CanHead(sample, record, names))
            {
                return (new DelimitedLayout(sample.Delimiter, record.Line, record, names), sample);
            }
        }

        return (null, sample);
    }

    // A title may hold the words "from" and "to", and an edge may join u and v.
    private static bool CanHead(Sample sample, DelimitedRecord record, string[] names)
    {
        DelimitedRecord[] below = [.. sample.Rows.Where(row => row.Line > record.Line)];
        bool mayBeProse = record.IsMarked || sample.Delimiter == DelimitedRecords.WhiteSpace;
        if (mayBeProse && below.Length > 0 && below.All(row => row.Width != names.Length))
        {
            return false;
        }

        bool followsData = sample.Rows.Any(
            row => row.Line < record.Line && row.Width == names.Length && !row.Cells.Take(2).Contains(""));
        return (ColumnRoles.HasOwnEnds(names) && !Recurs(names, below))
            || (!IsLikeData(names, below) && !followsData)
            || names is ["Source" or "source", "Target" or "target", ..];
    }

    private static DelimitedLayout WithoutKnownHeader(Sample sample, Input input)
    {
        bool isSpaced = sample.Delimiter == DelimitedRecords.WhiteSpace;
        DelimitedRecord first = sample.Rows.First(row => isSpaced ? row.Cells.Length == sample.Width : row.Width >= 2);
        ImportOptions options = input.Options;
        input.Line = first.Line;
        if (options.Header is { } given)
        {
            bool isRepeated = first.Cells.Take(given.Count).SequenceEqual(given, StringComparer.OrdinalIgnoreCase);
            if (!isRepeated && ColumnRoles.IsHeader(first.Cells, new ImportOptions()))
            {
                input.Warn($"Line {first.Line} looks like a header, but was read as an edge, since -Header was given.");
            }

            IEnumerable<string> unnamed = Enumerable.Repeat("", Math.Max(0, sample.Width - given.Count));
            return new(sample.Delimiter, first.Line, isRepeated ? first : null, [.. given, .. unnamed]);
        }

        string[] cells = first.Cells[..first.Width];
        bool isData = IsLikeData(cells, [.. sample.Rows.Where(row => row.Line > first.Line)]);
        bool hasProperties = (options.SourceProperty ?? options.TargetProperty ?? options.ColorProperty) is not null;
        if (hasProperties && !isData)
        {
            return new(sample.Delimiter, first.Line, first, cells);
        }

        int width = sample.Rows.Where(row => row.Line >= first.Line).Max(row => row.Width);
        if (!isData || width > 3 || hasProperties)
        {
            throw new AtxException(
                ErrorId.AmbiguousFile,
                $"It is not clear which columns hold the ends of an edge. The first row is {ColumnRoles.List(cells)}. "
                + "If that is a header, name its columns with -SourceProperty, -TargetProperty and -ColorProperty; "
                + "if not, give one, as in -Header Source,Target,Color.");
        }

        if (width == 3 || !StartsWithNumbers(cells))
        {
            input.Warn($"Line {first.Line} does not look like a header, so it was read as an edge, and the columns as "
                + $"{ColumnRoles.List(ColumnRoles.Names[..width])}. -Header can name them.");
        }

        return new(sample.Delimiter, first.Line, null, ColumnRoles.Names[..width]);
    }

    /// <summary>Whether the first two cells are numbers, recur below, or are spelled like those of the next row.</summary>
    private static bool IsLikeData(string[] cells, DelimitedRecord[] below) =>
        StartsWithNumbers(cells)
        || Recurs(cells, below)
        || (below is [{ Width: >= 2 } next, ..]
            && Shape(cells[0]) == Shape(next.Cells[0])
            && Shape(cells[1]) == Shape(next.Cells[1])
            && !next.Cells.Take(cells.Length).SequenceEqual(cells));

    private static bool StartsWithNumbers(string[] cells) =>
        cells.Take(2).All(cell => cell.Length > 0 && cell.All(char.IsAsciiDigit));

    private static bool Recurs(string[] cells, DelimitedRecord[] below) => below.Any(row =>
        !row.Cells.Take(cells.Length).SequenceEqual(cells)
        && row.Cells.Take(2).Intersect(cells.Take(2)).Any(cell => cell.Length > 0));

    private static string Shape(string cell) =>
        cell is [char only] && char.IsLetter(only) ? "a letter" : string.Concat(cell.Where(c => !char.IsAsciiDigit(c)));

    private DelimitedLayout WarnOfTitle(Sample sample, Input input)
    {
        if (sample.Records.Where(record => record.Line < Line && !record.IsMarked).ToArray() is [var title, ..] titles)
        {
            input.Warn(
                $"The table starts on line {Line}. {Wording.Count(titles.Length, "line")} above it, "
                + $"starting with {Input.Quote(title.Cells[0])}, {(titles.Length == 1 ? "was" : "were")} taken for a title.");
        }

        return this;
    }

    /// <summary>The first records, as one delimiter would make them.</summary>
    private sealed record Sample(char Delimiter, List<DelimitedRecord> Records, AtxException? Fault, int FaultLine)
    {
        public DelimitedRecord[] Rows { get; } = [.. Records.Where(record => !record.IsPlainComment)];

        /// <summary>The most common number of cells, of two or more; or 0.</summary>
        public int Width => Rows.Select(row => row.Cells.Length).Where(width => width >= 2).GroupBy(width => width)
            .OrderBy(same => same.Count()).ThenBy(same => same.First() == Rows[^1].Cells.Length).LastOrDefault()?.Key ?? 0;

        /// <summary>The number of rows of that width. Spaces also occur inside names, so they must do clearly better.</summary>
        public double Regularity => Width is int width && Rows.Any(row => row.Width >= 2)
            ? Rows.Count(row => row.Cells.Length == width) * (Delimiter == DelimitedRecords.WhiteSpace ? 0.6 : 1)
            : 0;

        public static Sample Take(Input input, char delimiter, bool skipsFirstLine)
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
                foreach (DelimitedRecord record in DelimitedRecords.Read(text, delimiter, hasQuotes, input).Take(SampleSize))
                {
                    records.Add(record);
                }

                return new Sample(delimiter, records, null, 0);
            }
            catch (AtxException fault)
            {
                // The delimiter is wrong, or the sample ends inside a cell. A true fault recurs when the file is read.
                return new Sample(delimiter, records, fault, input.Line);
            }
        }
    }
}
