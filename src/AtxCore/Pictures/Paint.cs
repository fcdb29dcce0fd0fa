using System.Drawing;
using System.Globalization;
using System.Xml.Linq;

namespace AtxCore.Pictures;

/// <summary>How one of a graph's colors is drawn. One whose name is a color, such as red or #ff8800, is drawn in it.</summary>
/// <param name="Hue">The color on the page.</param>
/// <param name="Dashes">The lengths of dashes and gaps, in units of the line's width; none for a solid line.</param>
/// <param name="IsNamed">Whether the hue is what the name says.</param>
internal sealed record Paint(string Hue, double[] Dashes, bool IsNamed = false)
{
    /// <summary>Hues whose red, green and blue lie closer than this are easily taken for each other.</summary>
    private const double NearDistance = 150;

    /// <summary>The color of text on this hue.</summary>
    public string Text => Lightness < 0.4 ? "#ffffff" : "#000000";

    private double Lightness => Parse(Hue) is { } color ? ((0.3 * color.R) + (0.59 * color.G) + (0.11 * color.B)) / 255 : 0;

    /// <summary>A paint for each name. They all differ, for up to <see cref="Palette.LineStyleCount"/> names.</summary>
    public static Paint[] For(IReadOnlyList<string> names)
    {
        string?[] hues = [.. names.Select(name => Parse(name) is { } color ? $"#{color.ToArgb() & 0xFFFFFF:x6}" : null)];
        string[] named = [.. hues.OfType<string>().Distinct()];
        Paint[] spare = [.. Enumerable.Range(0, Palette.LineStyleCount)
            .Select(Standard)
            .OrderBy(paint => named.Any(hue => AreNear(hue, paint.Hue)))];
        Dictionary<string, int> uses = [];
        return Array.ConvertAll(hues, hue =>
        {
            int earlier = (uses[hue ?? ""] = uses.GetValueOrDefault(hue ?? "") + 1) - 1;
            return hue is null ? spare[earlier % spare.Length] : new Paint(hue, Palette.DashPattern(earlier), IsNamed: true);
        });
    }

    /// <summary>The palette's paint with this number.</summary>
    public static Paint Standard(int index) => new(Palette.Hue(index), Palette.Dashes(index));

    /// <summary>Strokes a line. A pale one gets a dark rim, or it would not show on the paper.</summary>
    public XElement Stroke(XElement line, double width)
    {
        if (Dashes.Length > 0)
        {
            line.With("stroke-dasharray", string.Join(' ', Dashes.Select(length => Point.Format(length * Math.Max(width, 2)))));
        }

        return Lightness < 0.8
            ? line.Stroke(Hue, width)
            : Svg.Element("g", new XElement(line).Stroke(Palette.Muted, width + 1.6), line.Stroke(Hue, width));
    }

    private static Color? Parse(string name)
    {
        if (name is ['#', _, _, _, _, _, _] && int.TryParse(name.AsSpan(1), NumberStyles.AllowHexSpecifier, null, out int rgb))
        {
            return Color.FromArgb(rgb);
        }

        var color = Color.FromName(name.Replace("grey", "gray", StringComparison.OrdinalIgnoreCase).Replace(" ", ""));
        return color is { IsKnownColor: true, IsSystemColor: false, A: byte.MaxValue } ? color : null;
    }

    private static bool AreNear(string one, string other)
    {
        (Color first, Color second) = (Parse(one)!.Value, Parse(other)!.Value);
        int[] differences = [first.R - second.R, first.G - second.G, first.B - second.B];
        return differences.Sum(difference => difference * difference) < NearDistance * NearDistance;
    }
}
