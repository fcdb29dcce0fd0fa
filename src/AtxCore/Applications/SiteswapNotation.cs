using System.Globalization;
using System.Text.RegularExpressions;

namespace AtxCore.Applications;

/// <summary>
/// Vanilla siteswap notation: one character a throw, with a to z for the heights 10 to 35. A higher throw is a number
/// in braces, as in {40}.
/// </summary>
internal static partial class SiteswapNotation
{
    /// <summary>The height that z stands for.</summary>
    public const int HighestLetter = 35;

    private const string Digits = "0123456789abcdefghijklmnopqrstuvwxyz";

    /// <summary>The heights that a text such as "a55550" stands for.</summary>
    public static int[] Parse(string notation)
    {
        List<int> heights = [];
        foreach (ValueMatch match in Token().EnumerateMatches(notation))
        {
            ReadOnlySpan<char> token = notation.AsSpan(match.Index, match.Length);
            heights.Add(token switch
            {
                [char digit] when char.IsAsciiLetterOrDigit(digit) => Digits.IndexOf(char.ToLowerInvariant(digit)),
                ['{', .. var number, '}'] => int.Parse(number, CultureInfo.InvariantCulture),
                _ => throw new AtxException(
                    ErrorId.InvalidThrow,
                    $"Character {match.Index + 1} of the siteswap is '{token}', which is no throw. "
                    + "Use 0-9, a-z or a number in braces, as in 'a55550'; "
                    + "synchronous and multiplex throws cannot be rearranged."),
            });
        }

        return [.. heights];
    }

    /// <summary>The heights as such a text.</summary>
    public static string Format(IEnumerable<int> heights) =>
        string.Concat(heights.Select(height => height < Digits.Length ? $"{Digits[height]}" : $"{{{height}}}"));

    [GeneratedRegex(@"\{[0-9]{1,9}\}|\p{Cs}{2}|\S")]
    private static partial Regex Token();
}
