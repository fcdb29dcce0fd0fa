using System.Globalization;
using System.Text;

namespace AtxCore.Pictures;

/// <summary>Fits arbitrary names onto a picture. The reader's font is unknown, so widths are generous estimates.</summary>
internal static class Labels
{
    private const int LongestText = 1000;

    /// <summary>The text with visible symbols for the characters that XML forbids or that do not print.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Take(LongestText).Select(StandIn));

    /// <summary>The text, ending in an ellipsis if it has more than so many characters.</summary>
    public static string Shorten(string text, int most = 28)
    {
        var characters = new StringInfo(Printable(text));
        return characters.LengthInTextElements <= most
            ? characters.String
            : characters.SubstringByTextElements(0, most - 1) + "\u2026";
    }

    public static double Width(string text, double size = 13) => size * text.EnumerateRunes().Sum(rune => rune.Value switch
    {
        ' ' or 'i' or 'j' or 'l' or 'I' or '.' or ',' or '\'' or ':' or ';' => 0.34,
        'f' or 'r' or 't' or '(' or ')' or '-' => 0.44,
        'm' or 'w' or 'M' or 'W' or '@' or '%' or >= 0x2000 => 1.02,
        >= 'A' and <= 'Z' or '=' or '+' or '<' or '>' or '&' or '#' => 0.76,
        _ => 0.64,
    });

    /// <summary>Breaks a text into lines at its spaces.</summary>
    public static List<string> Wrap(string text, double width, double size)
    {
        List<string> lines = [];
        string[] words = Printable(text).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (string word in words.Select(word => Shorten(word, 40)))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}", size) <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    private static Rune StandIn(Rune rune) => rune.Value switch
    {
        < ' ' => new Rune('\u2400' + rune.Value),
        0xFFFE or 0xFFFF or (>= 0x7F and < 0xA0) => Rune.ReplacementChar,
        _ => rune,
    };
}
