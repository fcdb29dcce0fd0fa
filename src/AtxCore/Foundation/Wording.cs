using System.Globalization;

namespace AtxCore;

/// <summary>Phrases that messages and reasons share.</summary>
internal static class Wording
{
    /// <summary>"1 edge", "12 edges", "1,200 vertices".</summary>
    public static string Count(long count, string singular, string? plural = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? singular : plural ?? singular + "s")}");

    /// <summary>"a, b, c", cut short with "and 560 more".</summary>
    public static string List(IEnumerable<string> items, int most = 12)
    {
        string[] all = [.. items];
        return all.Length <= most
            ? string.Join(", ", all)
            : $"{string.Join(", ", all.Take(most))} and {Count(all.Length - most, "more", "more")}";
    }
}
