using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using static AtxCore.Formats.Delimited.EdgeLikeness;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// The delimiter of a table, the names of its columns and the line on which it starts, as found from the start of the
/// file. A header is known by its names; failing that, the delimiter is the one that makes most rows equally wide.
/// </summary>
/// <param name="Delimiter">What separates cells.</param>
/// <param name="Line">The first line of the table, which is normally that of the header.</param>
/// <param name="Header">The record that names the columns, if there is one.</param>
/// <param name="Names">The names of the columns; some may be empty or repeated.</param>
internal sealed record DelimitedLayout(char Delimiter, int Line, DelimitedRecord? Header, string[] Names)
{
    /// <summary>A header lies among so many first records, if anywhere.</summary>
    private const int HeaderSearch = 50;

    private static readonly char[] Delimiters = ['\t', ';', ',', '|', DelimitedRecords.WhiteSpace];

    /// <summary>The first rows, if the table is a matrix rather than a list.</summary>
    public string[][]? Matrix { get; private init; }

    /// <summary>The layout; null if the file has no rows.</summary>
    public static DelimitedLayout? Detect(Input input, char? delimiter)
    {
        // Excel reads and writes a first line such as "sep=;".
        string first = input.Head.Split(['\r', '\n'], 2)[0].Trim(' ', '"');
        bool hasHint = first.Length >= 5 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
        delimiter ??= hasHint ? first[4] : null;
        char[] candidates = delimiter is { } given ? [Validate(given)] : Delimiters;
        if (delimiter is null or DelimitedRecords.WhiteSpace or '|' && PrintedTable.Fits(input.Head))
        {
            candidates = [DelimitedRecords.Printed];
        }


        List<DelimitedSample> samples = [.. candidates.Select(each => DelimitedSample.Take(input, each, hasHint))];
        input.Line = 0;
        DelimitedSample best = samples.MaxBy(sample => sample.Regularity)!;
        if (MatrixFinder.Find(samples, best, input) is (DelimitedSample square, DelimitedRecord top))
        {
            var matrix = new DelimitedLayout(square.Delimiter, top.Line, null, top.Cells) { Matrix = square.TableFrom(top) };
            return matrix.WarnOfTitle(square, input);
        }

        if (input.Options.Header is null && FindEarliestHeader(samples, input.Options) is ({ } named, DelimitedSample chosen))
        {
            return named.WithEdgesAbove(chosen, input).WarnOfTitle(chosen, input);
        }


        if (best.Regularity > 0)
        {
            return WithoutKnownHeader(best, input).WarnOfTitle(best, input);
        }

        DelimitedSample? broken = samples.Find(sample => sample.Fault is not null);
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

    private static (DelimitedLayout? Layout, DelimitedSample Sample) FindEarliestHeader(
        List<DelimitedSample> samples, ImportOptions options) =>
        samples.Select(sample => FindHeader(sample, options)).MinBy(found => found.Layout?.Line ?? int.MaxValue);

    private static (DelimitedLayout? Layout, DelimitedSample Sample) FindHeader(DelimitedSample sample, ImportOptions options)
    {
        foreach (DelimitedRecord record in sample.Records.Take(HeaderSearch))
        {
            string[] names = record.Cells[..record.Width];
            if (record.IsMarked)
            {
                names[0] = names[0].TrimStart('#', '%', ' ', '\t');
                names = names[0].Length == 0 && sample.IsSpaced ? names[1..] : names;
            }

            bool hasKnownNames = names.Length >= 2 && (ColumnRoles.IsHeader(names, options) || TransversalRows.IsHeader(names));
            if (hasKnownNames && CanHead(sample, record, names, options))
            {
                return (new DelimitedLayout(sample.Delimiter, record.Line, record, names), sample);
            }
        }

        return (null, sample);
    }

    // A title may hold the words "from" and "to", and an edge may join u and v.
    private static bool CanHead(DelimitedSample sample, DelimitedRecord record, string[] names, ImportOptions options)
    {
        DelimitedRecord[] below = sample.Below(record);
        bool mayBeProse = record.IsMarked || sample.IsSpaced;
        if (mayBeProse && below.Length > 0 && below.All(row => names.Length < row.Width || names.Length > row.Cells.Length))
        {
            return false;
        }

        bool followsData = sample.Rows.Any(
            row => row.Line < record.Line && row.Width == names.Length && !row.Cells.Take(2).Contains(""));
        bool isNamed = options is { SourceProperty: { } source, TargetProperty: { } target }
            && ColumnRoles.IndexOf(names, source) >= 0
            && ColumnRoles.IndexOf(names, target) >= 0;
        return (ColumnRoles.HasOwnEnds(names) && !Recurs(names, below))
            || ((isNamed || record.IsUnderlined || !IsLikeData(names, below)) && !followsData)
            || names is ["Source" or "source", "Target" or "target", ..];
    }

    private static DelimitedLayout WithoutKnownHeader(DelimitedSample sample, Input input)
    {
        int usual = sample.Width;
        DelimitedRecord first = sample.Rows.First(row => sample.IsSpaced
            ? row.Cells.Length == usual || CouldBeEdge(row, Math.Max(usual, TableShapes.EdgeWidth), sample.Below(row))
            : row.Width >= 2);
        ImportOptions options = input.Options;
        input.Line = first.Line;
        if (options.Header is { } given)
        {
            bool isRepeated = first.Cells.Take(given.Count).SequenceEqual(given, StringComparer.OrdinalIgnoreCase);
            if (!isRepeated && (first.IsUnderlined || ColumnRoles.IsHeader(first.Cells, new ImportOptions())))
            {
                input.Warn($"Line {first.Line} looks like a header, but was read as an edge, since -Header was given.");
            }

            IEnumerable<string> unnamed = Enumerable.Repeat("", Math.Max(0, sample.Width - given.Count));
            return new(sample.Delimiter, first.Line, isRepeated ? first : null, [.. given, .. unnamed]);
        }

        string[] cells = first.Cells[..first.Width];
        bool isData = cells.Length >= 2 && !first.IsUnderlined && IsLikeData(cells, sample.Below(first));
        bool hasProperties = (options.SourceProperty ?? options.TargetProperty ?? options.ColorProperty) is not null;
        if (hasProperties && !isData)
        {
            return new(sample.Delimiter, first.Line, first, cells);
        }

        int width = sample.Rows.Where(row => row.Line >= first.Line).Max(row => row.Width);
        TableShape shape = sample.ShapeFrom(first);
        bool hasOtherShape = shape is TableShape.BareMatrix or TableShape.Arrows or TableShape.Bracketed
            || (shape == TableShape.AdjacencyList && (cells[0].EndsWith(':') || sample.Below(first).Any(row => row.Width == 1)));
        if (!isData || width > TableShapes.EdgeWidth || hasProperties || hasOtherShape)
        {
            throw Unclear(cells, shape);
        }

        if (width == TableShapes.EdgeWidth || !StartsWithNumbers(cells))
        {
            input.Warn($"Line {first.Line} does not look like a header, so it was read as an edge, and the columns as "
                + $"{ColumnRoles.List(ColumnRoles.Names[..width])}. -Header can name them."
                + (shape == TableShape.AdjacencyList ? TableShapes.Advice(shape) : ""));
        }

        return new(sample.Delimiter, first.Line, null, ColumnRoles.Names[..width]);
    }

    private static AtxException Unclear(string[] cells, TableShape shape) => new(
        ErrorId.AmbiguousFile,
        $"It is not clear which columns hold the ends of an edge. The first row is {ColumnRoles.List(cells)}. "
        + "If that is a header, name its columns with -SourceProperty, -TargetProperty and -ColorProperty; "
        + $"if not, give one, as in -Header Source,Target,Color.{TableShapes.Advice(shape)}");

    /// <summary>A header may have been sorted among its rows, and a comment that names the columns may stand anywhere.</summary>
    private DelimitedLayout WithEdgesAbove(DelimitedSample sample, Input input)
    {
        if (sample.Rows.TakeWhile(row => row.Line < Line).FirstOrDefault(IsEdge) is not { } first)
        {
            return this;
        }

        input.Warn($"The header is on line {Line}, but the rows from line {first.Line} on look like data, and were read so.");
        return this with { Line = first.Line };

        bool IsEdge(DelimitedRecord row)
        {
            DelimitedRecord[] others = [.. sample.Below(row).Where(other => other != Header)];
            return !row.IsMarked && row.Width >= 2 && row.Width <= Names.Length && !row.Cells.Take(2).Contains("")
                && (Header!.IsMarked
                    ? CouldBeEdge(row, Names.Length, others)
                    : IsLikeData(row.Cells, others) || others.Any(other => other.Cells.Zip(row.Cells).Any(IsSameValue)));
        }

        static bool IsSameValue((string One, string Other) pair) => pair.One.Length > 0 && pair.One == pair.Other;
    }

    private DelimitedLayout WarnOfTitle(DelimitedSample sample, Input input)
    {
        if (sample.Records.Where(record => record.Line < Line && !record.IsMarked).ToArray() is [var title, ..] titles)
        {
            input.Warn(
                $"The table starts on line {Line}. {Wording.Count(titles.Length, "line")} above it, "
                + $"starting with {Input.Quote(title.Cells[0])}, {(titles.Length == 1 ? "was" : "were")} taken for a title.");
        }

        return this;
    }
}
