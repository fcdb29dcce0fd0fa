using System.Numerics;
using System.Xml.Linq;
using AtxCore.Solving;

namespace AtxCore.Pictures;

/// <summary>
/// The card that every picture stands on: a title, a caption, the drawing and a legend. It paints its own background,
/// so it can be read on any page.
/// </summary>
internal sealed class Figure(string title, string caption)
{
    private const double Margin = 28;
    private const double NarrowestContent = 440;
    private const double KeyWidth = 34;
    private const double LegendRowHeight = 26;

    private readonly List<XElement> _drawing = [];
    private readonly List<(XElement Key, string Text)> _legend = [];

    /// <summary>A figure whose caption describes the solution, or else says why there is none.</summary>
    public Figure(string title, Result result, string captionIfFound)
        : this(title, result.Status == Status.Found ? captionIfFound : $"{result.Status}. {result.Reason}")
    {
    }

    /// <summary>Whether the card turns dark on a dark page. It must not where a color is drawn as its name says.</summary>
    public bool FollowsTheme { get; set; } = true;

    /// <summary>Refuses what would be too large to read.</summary>
    public static void RefuseAbove(long limit, BigInteger actual, string what, string advice = "Draw a smaller instance.")
    {
        if (actual > limit)
        {
            string size = actual > long.MaxValue ? "far larger" : FormattableString.Invariant($"{actual:N0}");
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"The picture would be too large to read: {what} is {size}, "
                + FormattableString.Invariant($"and the limit is {limit:N0}. {advice}"));
        }
    }

    public void Add(params IEnumerable<XElement> elements) => _drawing.AddRange(elements);

    /// <summary>Adds a line to the legend. Its key is drawn around the origin.</summary>
    public void Explain(XElement key, string text) => _legend.Add((key, text));

    /// <summary>Adds a line to the legend whose key is a stroke.</summary>
    public void ExplainLine(Func<XElement, XElement> stroke, string text) =>
        Explain(stroke(Svg.Line(new Point(-KeyWidth / 2, 0), new Point(KeyWidth / 2, 0))), text);

    /// <summary>Adds the line for the culprits of a "no", if any are marked.</summary>
    public void ExplainMarks(bool hasMarks)
    {
        if (hasMarks)
        {
            Explain(Svg.Box(default, KeyWidth - 8, 16, 8, Palette.Marker), "to blame");
        }
    }

    /// <summary>The finished document, for a drawing that fills the box from the origin to this corner.</summary>
    public string Render(Point corner)
    {
        double width = Math.Ceiling(Math.Max(corner.X, Math.Max(NarrowestContent, Labels.Width(title, 19.5))));
        width = _legend.Aggregate(width, (widest, entry) => Math.Max(widest, Math.Ceiling(EntryWidth(entry.Text))));
        List<string> lines = Labels.Wrap(caption, Math.Min(width, 900), 12);
        double top = Margin + 46 + (19 * lines.Count);
        XElement legend = LayOutLegend(width, out double legendHeight);
        var size = new Point(width + (2 * Margin), Math.Ceiling(top + corner.Y + legendHeight + Margin));
        XElement document = Svg.Element(
            "svg",
            Svg.Element("title", Labels.Printable(title)),
            Svg.Element("desc", Labels.Printable(caption)),
            FollowsTheme ? Svg.Element("style", Palette.DarkStyle) : null,
            Svg.Box(size * 0.5, size.X - 1, size.Y - 1, 12, Palette.Paper).Stroke(Palette.Rule),
            Svg.Text(new Point(Margin, Margin + 8), title, 18, anchor: "start").Bold(),
            lines.Select((line, i) => Svg.Text(new Point(Margin, Margin + 34 + (19 * i)), line, 13, Palette.Muted, "start")),
            Svg.Group(new Point(Margin + Math.Floor((width - corner.X) / 2), top), _drawing),
            Svg.Group(new Point(Margin, top + corner.Y), legend));
        document.With("class", "atx").With("role", "img")
            .With("width", size.X).With("height", size.Y).With("viewBox", $"0 0 {Point.Format(size.X)} {Point.Format(size.Y)}")
            .With("font-family", "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif")
            .With("stroke-linecap", "round").With("stroke-linejoin", "round");
        return document.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static double EntryWidth(string text) => KeyWidth + 8 + Labels.Width(text, 12);

    /// <summary>One row if that fits, and otherwise equal columns.</summary>
    private XElement LayOutLegend(double width, out double height)
    {
        const double Gap = 14;
        double[] widths = [.. _legend.Select(entry => EntryWidth(entry.Text) + Gap)];
        if (widths.Sum() > width + Gap)
        {
            Array.Fill(widths, widths.Max());
        }

        XElement legend = Svg.Element("g").With("class", "legend");
        var at = new Point(0, LegendRowHeight + 4);
        foreach (((XElement key, string text), double entryWidth) in _legend.Zip(widths))
        {
            at = at.X > 0 && at.X + entryWidth > width + Gap ? new Point(0, at.Y + LegendRowHeight) : at;
            legend.Add(
                Svg.Group(at + new Point(KeyWidth / 2, 0), key),
                Svg.Text(at + new Point(KeyWidth + 8, 0), text, anchor: "start"));
            at += new Point(entryWidth, 0);
        }

        height = _legend.Count == 0 ? 0 : at.Y + 4;
        return legend;
    }
}
