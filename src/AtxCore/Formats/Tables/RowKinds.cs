using System.Text.RegularExpressions;

namespace AtxCore.Formats.Tables;

/// <summary>What a row of a table is for.</summary>
internal enum RowKind
{
    Data,
    Blank,

    /// <summary>A line drawn with dashes, bars or the characters of boxes.</summary>
    Rule,

    /// <summary>The headings again, as where two files were joined.</summary>
    Header,

    /// <summary>It starts with a word such as Total. That may also be a name, so never pass it over in silence.</summary>
    Total,
}

/// <summary>Tells data from the decoration that people and programs add to a table, whatever the table is about.</summary>
internal static partial class RowKinds
{
    /// <param name="cells">The row, as text.</param>
    /// <param name="headings">The table's headings, if it has any.</param>
    public static RowKind Of(ReadOnlySpan<string> cells, ReadOnlySpan<string> headings = default)
    {
        string first = LabelOf(cells);
        return first switch
        {
            "" => RowKind.Blank,
            _ when cells.SequenceEqual(headings) => RowKind.Header,
            _ when IsRule(cells) => RowKind.Rule,
            _ when first.Length >= 3 && !char.IsAsciiDigit(first[^1]) && TotalWord().IsMatch(first) => RowKind.Total,
            _ => RowKind.Data,
        };
    }

    /// <summary>The first cell that is not blank, by which a message can name the row.</summary>
    public static string LabelOf(ReadOnlySpan<string> cells)
    {
        foreach (string cell in cells)
        {
            if (!string.IsNullOrWhiteSpace(cell))
            {
                return cell.Trim();
            }
        }

        return "";
    }

    /// <summary>Whether a line is only drawn. A dash or two could be a name or a missing value, so that takes more.</summary>
    public static bool IsRule(string line) => line.All(c => c == ' ' || IsStroke(c)) && LongStroke().IsMatch(line);

    /// <summary>Whether each cell that is filled is a rule.</summary>
    public static bool IsRule(ReadOnlySpan<string> cells) =>
        LabelOf(cells) is [char first, ..] && IsStroke(first) && cells.ToArray().All(cell => cell.Length == 0 || IsRule(cell));

    private static bool IsStroke(char c) => c is '-' or '=' or '_' or '+' or '|' or ':' or (>= '\u2500' and <= '\u257F');

    [GeneratedRegex(@"[-=_\u2500-\u257F]{3}|-[ :]{0,4}[|+][ :]{0,4}-")]
    private static partial Regex LongStroke();

    [GeneratedRegex(
        @"\A((\w{1,30} |sub-?)?totals?|sum|average|summe|gesamt(summe|ergebnis)?|totale|totaal|total général|somme|suma) ?:?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex TotalWord();
}
