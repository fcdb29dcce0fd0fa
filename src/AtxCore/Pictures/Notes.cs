using System.Xml.Linq;

namespace AtxCore.Pictures;

/// <summary>Writes short texts on curves, each as near the middle as the nodes and the earlier texts allow.</summary>
/// <param name="nodes">The center and the size of each box that is there already.</param>
internal sealed class Notes(IEnumerable<(Point Center, Point Size)> nodes)
{
    private const double Height = 16;

    private static readonly double[] Places = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

    private readonly List<(Point Center, Point Size)> _boxes = [.. nodes];

    /// <summary>Two opposite corners of every box, the nodes' included.</summary>
    public IEnumerable<Point> Corners =>
        _boxes.SelectMany(box => (Point[])[box.Center - (box.Size * 0.5), box.Center + (box.Size * 0.5)]);

    /// <summary>A text in a frame of its curve's hue, which tells whose it is where curves cross.</summary>
    public XElement Write(string text, Curve curve, Paint paint, bool bold)
    {
        string shown = Labels.Shorten(text, 14);
        var size = new Point(Labels.Width(shown, 11) + 8, Height);
        Point center = Places.Select(curve.At).MinBy(at => _boxes.Sum(box => Overlap(at - box.Center, size + box.Size)));
        _boxes.Add((center, size));
        XElement frame = Svg.Box(center, size.X, size.Y, 4, Palette.Paper).Stroke(paint.Hue, bold ? 1.8 : 1);
        XElement note = Svg.Element("g", frame, Svg.Text(center, shown, 11).Bold(bold));
        return shown == text ? note : note.Tip(text);
    }

    private static double Overlap(Point offset, Point sizes) =>
        Math.Max(0, (sizes.X / 2) + 2 - Math.Abs(offset.X)) * Math.Max(0, (sizes.Y / 2) + 2 - Math.Abs(offset.Y));
}
