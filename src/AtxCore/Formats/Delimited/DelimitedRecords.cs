using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using nietras.SeparatedValues;

namespace AtxCore.Formats.Delimited;

/// <summary>A row of delimited text, with its cells trimmed and unquoted.</summary>
internal sealed record DelimitedRecord(int Line, string[] Cells, bool StartsQuoted)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>Whether a rule follows it in a printed table.</summary>
    public bool IsUnderlined { get; init; }

    /// <summary>Whether it is blank, a rule, or the fence that Markdown puts around text.</summary>
    public bool IsDecoration => Width == 0 || (!StartsQuoted && (RowKinds.IsRule(Cells) || Cells is [['`', '`', '`', ..]]));

    /// <summary>Whether it starts as a comment does.</summary>
    public bool IsMarked => !StartsQuoted && Cells is [['#' or '%', ..], ..];

    /// <summary>Whether it can only be a comment, since a name such as #ff0000 has no space after its mark.</summary>
    public bool IsPlainComment =>
        IsMarked && Cells[0] is [_] or [_, ' ' or '\t' or '#' or '%', ..] or ['#', 'T', 'Y', 'P', 'E', ..];
}

/// <summary>Splits delimited text into records, and spells cells so that it reads them back.</summary>
internal static partial class DelimitedRecords
{
    /// <summary>The delimiter that stands for any run of spaces and tabs.</summary>
    public const char WhiteSpace = ' ';

    /// <summary>The delimiter that stands for the layout of a <see cref="PrintedTable"/>.</summary>
    public const char Printed = '\n';

    /// <summary>The records, but for decoration. Before each, <see cref="Input.Line"/> is set to its line.</summary>
    /// <param name="text">The text, at the start of a line.</param>
    /// <param name="delimiter">What separates cells.</param>
    /// <param name="hasQuotes">Whether any cell is quoted. If none is, a quote is a plain character, as in 5" nail.</param>
    /// <param name="input">The file.</param>
    public static IEnumerable<DelimitedRecord> Read(LineReader text, char delimiter, bool hasQuotes, Input input) =>
        (delimiter switch
        {
            WhiteSpace => ReadWords(text, input),
            Printed => PrintedTable.Read(text, input),
            _ => ReadCells(text, delimiter, hasQuotes, input),
        }).Where(record => !record.IsDecoration);

    /// <summary>Whether any cell of the text starts with a quote.</summary>
    public static bool HasQuotes(TextReader text, char delimiter)
    {
        Span<char> block = stackalloc char[4096];
        string padding = delimiter == '\t' ? " " : " \t";
        char before = '\n';
        while (text.Read(block) is > 0 and int length)
        {
            for (ReadOnlySpan<char> rest = block[..length]; !rest.IsEmpty;)
            {
                int quote = rest.IndexOf('"');
                before = (quote < 0 ? rest : rest[..quote]).TrimEnd(padding) is [.., char last] ? last : before;
                if (quote >= 0 && (before is '\n' or '\r' || before == delimiter))
                {
                    return true;
                }

                before = quote < 0 ? before : '"';
                rest = quote < 0 ? [] : rest[(quote + 1)..];
            }
        }

        return false;
    }

    /// <summary>Whether a spreadsheet would run the text as a formula, or it would look like one that was disarmed.</summary>
    public static bool NeedsApostrophe(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !SignedNumber().IsMatch(text);

    private static IEnumerable<DelimitedRecord> ReadCells(LineReader text, char delimiter, bool hasQuotes, Input input)
    {
        int linesBefore = text.Line - 1;
        var options = new SepReaderOptions(new Sep(delimiter))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !hasQuotes,
            DisableFastFloat = true,
            CultureInfo = CultureInfo.InvariantCulture,
        };
        input.Line = text.Line;
        using SepReader reader = WithinLimit(() => options.From(text));
        Func<bool> moveNext = reader.MoveNext;
        while (WithinLimit(moveNext))
        {
            // A row starts where the last one ended. Sep's own LineNumberFrom is wrong for the first row.
            int nextLine = linesBefore + reader.Current.LineNumberToExcl;
            yield return ToRecord(reader.Current, delimiter, input.Line);
            input.Line = nextLine;
        }
    }

    private static T WithinLimit<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is NotSupportedException or InvalidDataException)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"A row is longer than the limit of {Wording.Count(FileLimits.TextLength, "character")}. "
                + "Look for a quote that is never closed.");
        }
    }

    private static DelimitedRecord ToRecord(SepReader.Row row, char delimiter, int line)
    {
        string[] cells = row.ColCount <= FileLimits.Cells
            ? new string[row.ColCount]
            : throw FileLimits.Exceeded(FileLimits.Cells, "cells in a row");
        for (int i = 0; i < cells.Length; i++)
        {
            string cell = Unquote(row[i].Span.Trim(), delimiter);
            cells[i] = cell is ['\'', ..] && NeedsApostrophe(cell.AsSpan(1)) ? cell[1..] : cell;
        }

        return new DelimitedRecord(line, cells, row.Span.TrimStart() is ['"' or '\'', ..]);
    }

    private static string Unquote(ReadOnlySpan<char> cell, char delimiter)
    {
        // Spreadsheets keep the zeros of 007 in a cell that is spelled ="007".
        cell = cell is ['=', '"', .., '"'] && cell.Count('"') == 2 ? cell[1..] : cell;
        if (cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\""))
        {
            return inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
        }

        return cell is ['"', ..] || cell.ContainsAny(delimiter, '\n', '\r')
            ? throw UnpairedQuote(cell.ToString())
            : cell.ToString();
    }

    private static IEnumerable<DelimitedRecord> ReadWords(LineReader text, Input input)
    {
        var word = new StringBuilder();
        List<string> words = [];
        for (; text.Peek() >= 0; text.SkipLine())
        {
            input.Line = text.Line;
            words.Clear();
            bool startsQuoted = SkipSpace(text) == '"';
            bool isMarked = text.Peek() is '#' or '%';
            while (SkipSpace(text) is not (-1 or '\n' or '\r'))
            {
                // A comment is prose, whose quotes need not pair up, unless it is the header of an export.
                bool isQuoted = text.Peek() == '"' && (!isMarked || words is ["#", "Source", "Target", ..]);
                string next = ReadWord(text, word.Clear(), isQuoted);
                bool startsRemark = next is "#" or "%" && !isQuoted && !isMarked && words.Count >= 2;
                if (startsRemark && SkipSpace(text) is not (-1 or '\n' or '\r'))
                {
                    break;
                }

                words.Add(words.Count < FileLimits.Cells ? next : throw FileLimits.Exceeded(FileLimits.Cells, "cells in a row"));
            }

            yield return new DelimitedRecord(input.Line, [.. words], startsQuoted);
        }
    }

    private static string ReadWord(LineReader text, StringBuilder word, bool isQuoted)
    {
        if (!isQuoted)
        {
            while (text.Peek() is not (-1 or ' ' or '\t' or '\n' or '\r'))
            {
                FileLimits.Append(word, text.Read());
            }

            return word.ToString().Trim();
        }

        text.Read();
        while (text.Read() is int next && (next != '"' || (text.Peek() == '"' && text.Read() == '"')))
        {
            FileLimits.Append(word, next >= 0 ? next : throw UnpairedQuote($"\"{word}"));
        }

        return text.Peek() is -1 or ' ' or '\t' or '\n' or '\r' ? word.ToString() : throw UnpairedQuote($"\"{word}\"");
    }

    private static int SkipSpace(LineReader text)
    {
        while (text.Peek() is ' ' or '\t')
        {
            text.Read();
        }

        return text.Peek();
    }

    private static AtxException UnpairedQuote(string cell) =>
        Input.Malformed(
            $"The quotes of {Input.Quote(cell)} do not pair up. Put the whole value in quotes, and double each quote inside it.");

    [GeneratedRegex(@"\A-[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?\z")]
    private static partial Regex SignedNumber();
}
