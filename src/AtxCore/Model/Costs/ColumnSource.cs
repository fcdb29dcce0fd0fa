using System.Globalization;

namespace AtxCore.Costs;

/// <summary>The values of a column as the user gave them.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Count">The number of rows.</param>
/// <param name="ValueAt">A row's value: a number of any type, its text, or anything else, which is refused.</param>
/// <param name="NameRow">What a message calls a row, at the start of a sentence.</param>
internal sealed record ColumnSource(string Name, int Count, Func<int, object?> ValueAt, Func<int, string> NameRow)
{
    private const int LongestQuote = 40;

    /// <summary>The most units that one value may have, where a technique needs more room than the column's sum does.</summary>
    public long Largest { get; init; } = long.MaxValue;

    /// <summary>The error for a row's value.</summary>
    /// <param name="row">The row.</param>
    /// <param name="advice">What to do, without the final period.</param>
    public AtxException Refuse(int row, string advice)
    {
        string text = Convert.ToString(ValueAt(row), CultureInfo.InvariantCulture) ?? "";
        string fault = string.IsNullOrWhiteSpace(text)
            ? $"has no value for '{Name}'"
            : $"has '{(text.Length <= LongestQuote ? text : text[..LongestQuote] + "...")}' for '{Name}'";
        return new AtxException(ErrorId.InvalidNumber, $"{NameRow(row)} {fault}. {advice}. To forbid a pair, leave its row out.");
    }
}
