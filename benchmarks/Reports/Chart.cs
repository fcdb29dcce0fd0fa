using System.Xml.Linq;

namespace AtxCore.Benchmarks.Reports;

/// <summary>
/// Both times of each instance on a logarithmic axis, as an SVG. It has no background and only middle tones, so it reads
/// on light and dark pages alike, and the two series differ in shape as well as color.
/// </summary>
internal static class Chart
{
    private const int Width = 760;
    private const int Left = 150;
    private const int Right = Width - 30;
    private const int Top = 64;
    private const int RowHeight = 20;
    private const string Ink = "#767f8b";
    private const string OurColor = "#2f88d6";
    private const string PeerColor = "#d9730d";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Draw(Row[] rows)
    {
        IEnumerable<Mark> marks = rows.SelectMany(row => new[] { row.Ours, row.Peer }).OfType<Mark>();
        double[] decades = [.. marks.Select(mark => Math.Log10(mark.Seconds))];
        int least = (int)Math.Floor(decades.Min());
        double most = Math.Max(decades.Max() + 0.1, least + 1);
        int bottom = Top + (RowHeight * rows.Length);
        XElement svg = Element(
            "svg", $"viewBox=0 0 {Width} {bottom + 10};width={Width};font-family=sans-serif;font-size=13;fill={Ink};role=img");
        svg.Add(
            new XElement(Svg + "title", "Time to an answer: AtxModule and the fastest peer"),
            Dot(Left, 14, timedOut: false), Text(Left + 12, 14, "start", "AtxModule"),
            Square(Left + 110, 14, timedOut: false), Text(Left + 122, 14, "start", "The fastest peer"),
            Square(Left + 330, 14, timedOut: true), Text(Left + 342, 14, "start", "No answer within the limit"));
        for (int decade = least; decade <= most; decade++)
        {
            double seconds = Math.Pow(10, decade);
            svg.Add(
                Line(X(seconds), Top - 6, X(seconds), bottom, opacity: 0.25),
                Text(X(seconds), Top - 18, "middle", decade < 0 ? $"{1000 * seconds:G3} ms" : $"{seconds:N0} s"));
        }

        foreach ((int index, Row row) in rows.OrderBy(row => row.Ours.Seconds).Index())
        {
            double y = Top + (RowHeight * (index + 0.5));
            svg.Add(Text(Left - 14, y, "end", row.Name));
            if (row.Peer is { } peer)
            {
                svg.Add(
                    Line(X(row.Ours.Seconds), y, X(peer.Seconds), y, opacity: 0.6), Square(X(peer.Seconds), y, peer.TimedOut));
            }

            svg.Add(Dot(X(row.Ours.Seconds), y, row.Ours.TimedOut));
        }

        return $"{svg}\n";

        double X(double seconds) => Math.Round(Left + ((Right - Left) * (Math.Log10(seconds) - least) / (most - least)), 1);
    }

    private static XElement Dot(double x, double y, bool timedOut) =>
        Element("circle", $"cx={x};cy={y};r=4.5;{Paint(OurColor, timedOut)}");

    private static XElement Square(double x, double y, bool timedOut) =>
        Element("rect", $"x={x - 4:F1};y={y - 4};width=8;height=8;{Paint(PeerColor, timedOut)}");

    private static string Paint(string color, bool hollow) => $"stroke={color};stroke-width=1.5;fill={(hollow ? "none" : color)}";

    private static XElement Line(double x1, double y1, double x2, double y2, double opacity) =>
        Element("line", $"x1={x1};y1={y1};x2={x2};y2={y2};stroke={Ink};opacity={opacity}");

    private static XElement Text(double x, double y, string anchor, string text) =>
        Element("text", $"x={x};y={y + 4};text-anchor={anchor}", text);

    /// <summary>Attributes are given as "name=value;name=value".</summary>
    private static XElement Element(string name, string attributes, string? text = null) =>
        new(
            Svg + name,
            attributes.Split(';').Select(pair => pair.Split('=')).Select(pair => new XAttribute(pair[0], pair[1])),
            text);

    internal sealed record Mark(double Seconds, bool TimedOut);

    internal sealed record Row(string Name, Mark Ours, Mark? Peer);
}
