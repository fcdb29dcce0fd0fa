using System.Buffers;
using System.Globalization;

namespace AtxCore.Transversals;

/// <summary>Tuples as text, for parameters and files: "(0,1)", and lists such as "(0,1) (2,5)" or "[[0,1],[2,5]]".</summary>
internal static class TupleText
{
    private static readonly SearchValues<char> Opening = SearchValues.Create("([{");
    private static readonly SearchValues<char> Closing = SearchValues.Create(")]}");
    private static readonly SearchValues<char> Between = SearchValues.Create(",; \t\r\n");

    public static string Of(Array coordinates) =>
        $"({string.Join(',', coordinates.Cast<object>().Select(each => Convert.ToString(each, CultureInfo.InvariantCulture)))})";

    /// <summary>The tuples of a list. Text outside brackets counts as a tuple too, so that none is passed over.</summary>
    public static IEnumerable<string> Split(string list)
    {
        list = list.Trim();
        list = Inside(list).Trim() is [] or ['(' or '[' or '{', ..] ? Inside(list).ToString() : list;
        for (int start = 0; list.AsSpan(start).IndexOfAnyExcept(Between) is >= 0 and int gap;)
        {
            start += gap;
            int length = Opening.Contains(list[start])
                ? list.AsSpan(start).IndexOfAny(Closing) + 1
                : list.AsSpan(start).IndexOfAny(Opening);
            length = length > 0 ? length : list.Length - start;
            yield return list.Substring(start, length);
            start += length;
        }
    }

    /// <summary>The numbers of a tuple, unread. A blank between two commas stays, so that it is reported.</summary>
    public static string[] Coordinates(string tuple) =>
    [
        .. Inside(tuple.Trim()).ToString().Split(',', ';')
            .SelectMany(cell => cell.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty(""))
            .Select(number => number is ['"', .., '"'] ? number[1..^1] : number),
    ];

    /// <summary>The numbers of one modulus or several. "10,007" stays whole, to be refused as a number.</summary>
    public static string[] Moduli(string text) =>
        Coordinates(text) is var numbers && numbers.Skip(1).Any(number => number is ['0', _, ..]) ? [text] : numbers;

    /// <summary>The text within one pair of brackets, if it has one.</summary>
    public static ReadOnlySpan<char> Inside(ReadOnlySpan<char> text) =>
        text is ['[', .., ']'] or ['(', .., ')'] or ['{', .., '}'] ? text[1..^1] : text;
}
