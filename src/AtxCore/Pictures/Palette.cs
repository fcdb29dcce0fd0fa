namespace AtxCore.Pictures;

/// <summary>
/// The pictures' colors. The hues follow the color-blind-safe set of Okabe and Ito, with the yellow darkened so that
/// it shows on white. Where they run out they come round again, and a dash pattern or a label tells them apart.
/// </summary>
internal static class Palette
{
    public const string None = "none";
    public const string Paper = "#fdfdfc";
    public const string Ink = "#1f2328";
    public const string Muted = "#656d76";
    public const string Rule = "#d0d7de";
    public const string Shade = "#eff1f3";

    /// <summary>Lies under whatever is to blame for a "no", as from a marker pen.</summary>
    public const string Marker = "#ffe27a";

    private static readonly string[] Hues = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#c9bd2c"];

    // In units of the line's width. A dash of length 0 is a dot, since lines have round caps.
    private static readonly double[][] DashPatterns = [[], [2, 2], [0, 1.8], [3, 2, 0, 2], [6, 2.2], [3, 2, 0, 2, 0, 2]];

    /// <summary>The number of lines that can be told apart by hue and dashes.</summary>
    public static int LineStyleCount => Hues.Length * DashPatterns.Length;

    /// <summary>
    /// Swaps the neutral colors and lightens the blue where the reader prefers dark pages. A viewer that ignores it
    /// shows a light card.
    /// </summary>
    public static string DarkStyle
    {
        get
        {
            (string Light, string Dark)[] swaps =
            [
                (Paper, "#161b22"), (Ink, "#e6edf3"), (Muted, "#9198a1"),
                (Rule, "#3d444d"), (Shade, "#232931"), (Hues[0], "#1a82c8"), (Marker, "#7a6410"),
            ];
            IEnumerable<string> rules = swaps.Select(swap =>
                $".atx [fill='{swap.Light}']{{fill:{swap.Dark}}}.atx [stroke='{swap.Light}']{{stroke:{swap.Dark}}}");
            return $"@media (prefers-color-scheme:dark){{{string.Concat(rules)}}}";
        }
    }

    public static string Hue(int index) => Hues[index % Hues.Length];

    /// <summary>The color of text on a hue, on light and dark pages alike.</summary>
    public static string TextOn(int index) => index % Hues.Length == 0 ? "#ffffff" : "#000000";

    public static double[] Dashes(int index) => DashPattern(index / Hues.Length);

    /// <summary>The dashes for a hue that has been used so many times before.</summary>
    public static double[] DashPattern(int round) => DashPatterns[round % DashPatterns.Length];
}
