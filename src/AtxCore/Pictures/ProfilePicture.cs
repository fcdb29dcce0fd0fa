using System.Xml.Linq;
using AtxCore.Counting;

namespace AtxCore.Pictures;

/// <summary>
/// The count vectors that matchings of one size can have. With two colors they lie on a line, which is drawn in rows
/// like a calendar; with three they lie in a triangle. The gaps are what makes the problem hard, so they are drawn too.
/// Vectors of several sizes go to <see cref="ProfilePlanes"/>.
/// </summary>
internal static class ProfilePicture
{
    private const int LineLimit = 1000;
    private const int TriangleLimit = 150;

    public static string Draw(IReadOnlyList<ProfilePoint> points)
    {
        if (points.Count == 0)
        {
            throw new AtxException(
                ErrorId.EmptyInput, "The profile is empty, so there is nothing to draw. Ask for a size that some matching has.");
        }

        string[] colors = [.. points[0].Counts.Keys];
        if (colors.Length is not (2 or 3))
        {
            throw new AtxException(
                ErrorId.NotDrawable,
                $"The profile has {Wording.Count(colors.Length, "color")}, and only two or three can be drawn. "
                + "Merge some colors, or list it with Format-Table.");
        }

        int[][] vectors = [.. points.Select(point => point.Counts.Values.ToArray())];
        if (points.Any(point => !point.Counts.Keys.SequenceEqual(colors))
            || vectors.Distinct(SequenceComparer.Instance).Count() < vectors.Length)
        {
            throw new AtxException(
                ErrorId.NotDrawable, "The count vectors differ in their colors, or one comes twice. Draw one profile at a time.");
        }

        (int smallest, int size) = (points.Min(point => point.Size), points.Max(point => point.Size));
        bool isComplete = points.All(point => point.IsComplete);
        string sizes = (smallest < size ? $"{smallest} to " : "") + Wording.Count(size, "edge");
        var figure = new Figure(
            "Color count profile",
            $"{Wording.Count(points.Count, "count vector")} of matchings with {sizes}."
            + (isComplete ? "" : " The time limit struck, so there may be more."));
        string[] names = [.. colors.Select(color => Labels.Shorten(color))];
        string gap = isComplete ? "not achievable" : "not found";
        return figure.Render(
            smallest < size ? new ProfilePlanes(names, vectors).Draw(figure, gap)
            : colors.Length == 2 ? DrawLine(figure, names, vectors, size, gap)
            : DrawTriangle(figure, names, vectors, size, gap));
    }

    private static Point DrawLine(Figure figure, string[] names, int[][] vectors, int size, string gap)
    {
        const double CellHeight = 48;
        HashSet<int> achieved = [.. vectors.Select(vector => vector[0])];
        (int least, int most) = (Math.Max(0, achieved.Min() - 1), Math.Min(size, achieved.Max() + 1));
        Figure.RefuseAbove(LineLimit, achieved.Max() - achieved.Min(), "the range of the counts");
        int perRow = most - least < 50 ? 10 : 20;
        int first = least - (least % perRow);
        double cellWidth = Math.Max(44, Labels.Width($"{size}", 14) + 14);
        for (int count = least; count <= most; count++)
        {
            (int row, int column) = Math.DivRem(count - first, perRow);
            var center = new Point((column + 0.5) * cellWidth, (row + 0.5) * CellHeight);
            bool isAchieved = achieved.Contains(count);
            string ink = isAchieved ? Palette.TextOn(0) : Palette.Muted;
            figure.Add(
                Tile(center, cellWidth - 4, CellHeight - 4, isAchieved),
                Svg.Text(center - new Point(0, 8), $"{count}", 14, ink).Bold(isAchieved),
                Svg.Text(center + new Point(0, 10), $"{size - count}", 11, ink));
        }

        figure.Explain(Tile(default, 17, 17, isAchieved: true), $"achievable: {names[0]} above, {names[1]} below");
        figure.Explain(Tile(default, 17, 17, isAchieved: false), gap);
        return new Point(Math.Min(perRow, most - first + 1) * cellWidth, (((most - first) / perRow) + 1) * CellHeight);

        static XElement Tile(Point center, double width, double height, bool isAchieved) =>
            Svg.Box(center, width, height, height / 7, isAchieved ? Palette.Hue(0) : Palette.Shade);
    }

    /// <summary>
    /// The smallest triangle that holds the vectors. Each count is read off a side, along the lines that leave it.
    /// </summary>
    private static Point DrawTriangle(Figure figure, string[] names, int[][] vectors, int size, string gap)
    {
        int[] least = [.. Enumerable.Range(0, 3).Select(color => vectors.Min(vector => vector[color]))];
        Figure.RefuseAbove(TriangleLimit, size - least.Sum(), "the range of the counts");
        int span = size - least.Sum();
        double step = Math.Clamp(520.0 / Math.Max(span, 1), 7, 60);
        double inset = 56 + names.Max(name => Labels.Width(name, 14));

        // Color c is largest at corner c, and its scale runs there from the corner before.
        Point[] unit = [new(1, 0), new(0.5, -Math.Sqrt(3) / 2), new(0, 0)];
        var origin = new Point(inset, 34 - (unit[1].Y * step * span));
        Point[] corners = [.. unit.Select(corner => origin + (corner * (step * span)))];
        int tickEvery = ((int[])[1, 2, 5, 10]).First(every => every * step >= 34);
        for (int color = 0; color < 3; color++)
        {
            (int before, int after) = ((color + 2) % 3, (color + 1) % 3);
            Point outward = unit[before] - unit[after];
            IEnumerable<int> ticks = Enumerable.Range(0, span + 1)
                .Where(excess => span == 0 || (least[color] + excess) % tickEvery == 0);
            foreach (int excess in ticks)
            {
                Point advance = (unit[color] - unit[before]) * (step * excess);
                Point tick = corners[before] + advance;
                figure.Add(
                    Svg.Line(tick + (outward * 14), tick - (outward * (step * (span - excess)))).Stroke(Palette.Rule),
                    Svg.Text(tick + (outward * 26), $"{least[color] + excess}", 11, Palette.Muted));
            }

            Point middle = ((corners[before] + corners[color]) * 0.5) - ((unit[color] - unit[before]).Normal * 50);
            string anchor = color switch { 0 => "middle", 1 => "start", _ => "end" };
            figure.Add(Svg.Text(middle, names[color], 14, anchor: anchor).Bold());
        }

        HashSet<(int, int)> achieved = [.. vectors.Select(vector => (vector[0] - least[0], vector[1] - least[1]))];
        for (int second = 0; second <= span; second++)
        {
            for (int first = 0; first + second <= span; first++)
            {
                Point center = origin + (((unit[0] * first) + (unit[1] * second)) * step);
                figure.Add(achieved.Contains((first, second))
                    ? Svg.Circle(center, Math.Clamp(step * 0.42, 3, 9), Palette.Hue(0))
                        .Tip($"{least[0] + first}, {least[1] + second}, {least[2] + span - first - second}")
                    : Svg.Circle(center, Math.Min(2, step / 9), Palette.Muted));
            }
        }

        figure.Explain(Svg.Circle(default, 7, Palette.Hue(0)), "achievable");
        figure.Explain(Svg.Circle(default, 2, Palette.Muted), gap);
        return new Point((2 * inset) + (step * span), origin.Y + 60);
    }
}
