using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// Splits a table that was printed for the eye: with bars between its cells, as in Markdown and the shells of databases, or
/// with dashes under its headings that show where the columns lie, as Format-Table prints it.
/// </summary>
internal sealed partial class PrintedTable
{
    private const int LinesToLookAt = 50;

    private static readonly char[] Bars = ['|', '│', '┃', '║', '┆'];

    private Match[] _dashes = [];
    private bool? _isFramed;

    /// <summary>Whether the text starts with such a table. A quote shows that it is delimited text instead.</summary>
    public static bool Fits(string head)
    {
        using var text = new StringReader(head);
        string above = "";
        for (int count = 0; count < LinesToLookAt && text.ReadLine() is { } line && !line.Contains('"'); count++, above = line)
        {
            bool isUnderlined = IsRule(line, above) && above.Any(char.IsLetterOrDigit)
                && (HasBars(above) || Underlines(line, above));
            if (isUnderlined || (RowKinds.IsRule(above) && Word().Count(above) == 1 && HasBars(line)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The rows without the rules. Each is held back until the next line shows whether it is underlined.</summary>
    public static IEnumerable<DelimitedRecord> Read(LineReader text, Input input)
    {
        var table = new PrintedTable();
        (string held, int heldLine) = ("", 0);
        for (string? line = ""; line is not null;)
        {
            int number = text.Line;
            line = text.ReadLine();
            bool isRule = line is not null && IsRule(line, held);
            if (isRule && held.IndexOfAny(Bars) < 0 && Word().Matches(line!) is { Count: >= 2 } dashes)
            {
                table._dashes = dashes.ToArray();
            }

            if (!string.IsNullOrWhiteSpace(held) && !RowCount().IsMatch(held))
            {
                input.Line = heldLine;
                string[] cells = table.Split(held);
                if (cells.Any(cell => cell.EndsWith('…')))
                {
                    input.Warn("Some values end in '…', so they were probably cut when printed. Save the rows with Export-Csv.");
                }

                yield return new DelimitedRecord(heldLine, cells, StartsQuoted: cells.Length > 1) { IsUnderlined = isRule };
            }

            (held, heldLine) = (isRule ? "" : line ?? "", number);
        }
    }

    private static bool HasBars(string line) => line.Trim().Trim(Bars).IndexOfAny(Bars) >= 0;

    /// <summary>Whether a rule has several parts, each of which starts or ends with a word of the line above.</summary>
    private static bool Underlines(string rule, string above)
    {
        (Match[] dashes, Match[] words) = (Word().Matches(rule).ToArray(), Word().Matches(above).ToArray());
        HashSet<int> starts = [.. words.Select(word => word.Index)], ends = [.. words.Select(End)];
        return dashes.Length >= 2 && rule.IndexOfAny(Bars) < 0
            && dashes.All(part => starts.Contains(part.Index) || ends.Contains(End(part)));
    }

    private static int End(Match word) => word.Index + word.Length;

    /// <summary>Headings as short as U and V have dashes that would be too short for a rule anywhere else.</summary>
    private static bool IsRule(string line, string above) =>
        RowKinds.IsRule(line)
        || (line.Contains('-') && line.TrimEnd() == Word().Replace(above, word => new string('-', word.Length)).TrimEnd());

    private string[] Split(string line)
    {
        if (_dashes.Length > 0)
        {
            return SplitUnderDashes(line);
        }

        line = line.Trim();
        if (line.IndexOfAny(Bars) < 0)
        {
            return [line];
        }

        _isFramed ??= Bars.Contains(line[0]);
        string[] cells = line.Split(Bars, StringSplitOptions.TrimEntries);
        return _isFramed == true && cells[0].Length == 0 ? cells[1..(cells[^1].Length == 0 ? ^1 : ^0)] : cells;
    }

    /// <summary>
    /// Text starts where its column's dashes do, and a number ends where they do, so a name may hold spaces and a cell may be
    /// empty. A row that was typed without that care is split at its spaces.
    /// </summary>
    private string[] SplitUnderDashes(string line)
    {
        Match[] words = Word().Matches(line).ToArray();
        string[] cells = [.. _dashes.Select(_ => "")];
        int column = 0;
        for (int first = 0, last = 0; first < words.Length; first = ++last)
        {
            while (column + 1 < cells.Length && _dashes[column + 1].Index < End(words[first]))
            {
                column++;
            }

            while (last + 1 < words.Length && (column + 1 == cells.Length || End(words[last + 1]) <= _dashes[column + 1].Index))
            {
                last++;
            }

            if (words[first].Index != _dashes[column].Index && End(words[last]) != End(_dashes[column]))
            {
                return [.. words.Select(word => word.Value)];
            }

            cells[column] = line[words[first].Index..End(words[last])];
        }

        bool isSpread = cells.Count(cell => cell.Length > 0) > 1;
        return isSpread || words.Length > cells.Length ? cells : [.. words.Select(word => word.Value)];
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    // As in "(2 rows)" and "2 rows in set (0.00 sec)".
    [GeneratedRegex(@"\A(\(\d+ rows?\)|\d+ rows? in set\b.*)\s*\z")]
    private static partial Regex RowCount();
}
