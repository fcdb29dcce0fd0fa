using System.Buffers;
using System.Globalization;
using System.Numerics;
using AtxCore.Formats.Storage;
using AtxCore.Transversals;

namespace AtxCore.Formats.Tables;

/// <summary>The whole numbers of transversal instances, as files spell them.</summary>
internal static class IntegerText
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",; \t\r\n");

    /// <summary>Digits, perhaps with the ".0" that a table of floating-point numbers adds.</summary>
    /// <param name="text">The number.</param>
    /// <param name="name">Its column or property.</param>
    /// <param name="index">Its place in that list, or -1.</param>
    public static BigInteger Parse(ReadOnlySpan<char> text, string name, int index = -1)
    {
        text = text.Trim();
        ReadOnlySpan<char> whole = text.EndsWith(".0") ? text[..^2] : text.EndsWith(".00") ? text[..^3] : text;
        if (long.TryParse(whole, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long word)
            && (whole.Length == text.Length || BigInteger.Abs(word) < Cell.LargestPlainInteger))
        {
            return word;
        }

        string place = index < 0 ? name : $"{name}[{index}]";
        if (text.TrimStart("+-").Length > TransversalInstance.DigitLimit)
        {
            throw FileLimits.Exceeded(TransversalInstance.DigitLimit, $"digits in {place}");
        }

        return BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out BigInteger number)
            ? number
            : throw new AtxException(
                ErrorId.InvalidNumber,
                $"{place} is {Input.Quote(text.ToString())}. Use a whole number, with all its digits and no separators.");
    }

    /// <summary>Adds the items of a list in one cell: between commas, semicolons or spaces, and perhaps in brackets.</summary>
    public static Column Split(string list, Column items)
    {
        ReadOnlySpan<char> rest = list.AsSpan().Trim();
        rest = rest is ['[', .., ']'] or ['(', .., ')'] or ['{', .., '}'] ? rest[1..^1].Trim() : rest;
        while (!rest.IsEmpty)
        {
            int end = rest.IndexOfAny(Separators) is >= 0 and int found ? found : rest.Length;
            items.Set(items.Count, CellKind.Text, rest[..end]);
            rest = rest[end..].TrimStart();
            rest = rest is [',' or ';', ..] ? rest[1..].TrimStart() : rest;
        }

        return items;
    }
}
