using System.Xml.Linq;
using AtxCore.Applications;
using AtxCore.Solving;

namespace AtxCore.Pictures;

/// <summary>A lozenge tiling. The three orientations differ in lightness, so that they read as the faces of cubes.</summary>
internal static class TilingPicture
{
    private const int TriangleLimit = 100_000;
    private const int ExtentLimit = 500;
    private const string Light = "#f6c85f";
    private const string Medium = "#56b4e9";
    private const string Dark = "#0b62a4";
    private const string Seam = "#14283c";
    private const string Alarm = "#d1242f";

    private static readonly double RowHeight = Math.Sqrt(3) / 2;

    public static string Draw(LozengeTilingResult tiling)
    {
        TriangleRegion region = tiling.Region;
        Figure.RefuseAbove(TriangleLimit, region.TriangleCount, "the number of triangles");
        (int Row, int Column)[] ups = [.. region.Triangles(TriangleRegion.Up)];
        (int Row, int Column)[] downs = [.. region.Triangles(TriangleRegion.Down)];
        (int Row, int Column)[] all = [.. ups, .. downs];

        // On a torus, lozenges reach over the edge by one triangle.
        int rim = region.IsTorus ? 1 : 0;
        (int top, int left) = (all.Min(place => place.Row) - rim, all.Min(place => place.Column) - rim);
        int rows = all.Max(place => place.Row) + rim + 1 - top;
        double across = (all.Max(place => place.Column) + rim + 2 - left) / 2.0;
        Figure.RefuseAbove(ExtentLimit, Math.Max(rows, (long)Math.Ceiling(across)), "the region's extent in triangles' sides");
        double side = Math.Clamp(Math.Min(640 / across, 560 / (rows * RowHeight)), 5, 48);

        var figure = new Figure(
            $"Lozenge tiling of a {region}",
            tiling,
            Wording.Count(tiling.Lozenges.Length, "lozenge")
            + (tiling.IsUniform == true ? ", in a tiling drawn uniformly at random" : "")
            + (region.IsTorus ? ". Opposite dashed sides are glued; pale lozenges are copies." : "."));
        if (tiling.Status == Status.Found)
        {
            DrawLozenges(figure, tiling, Place(0, 0), side);
        }
        else
        {
            figure.Add(Svg.Path(string.Concat(ups.Select(up => Triangle(up, 0, 1))), Light).Stroke(Seam, side / 40));
            figure.Add(Svg.Path(string.Concat(downs.Select(down => Triangle(down, 1, 0))), Medium).Stroke(Seam, side / 40));
            figure.Explain(Svg.Path("M0,-8 9,8 -9,8Z", Light).Stroke(Seam), $"{ups.Length} pointing up");
            figure.Explain(Svg.Path("M0,8 9,-8 -9,-8Z", Medium).Stroke(Seam), $"{downs.Length} pointing down");

            // The graph numbers the triangles in the same order. The marker's yellow would not show on them.
            IEnumerable<string> culprits = Blame.Of(tiling.Matching).Vertices
                .Select(vertex => vertex < ups.Length ? Triangle(all[vertex], 0, 1) : Triangle(all[vertex], 1, 0));
            if (string.Concat(culprits) is { Length: > 0 } marked)
            {
                figure.Add(Svg.Path(marked).Stroke(Alarm, Math.Max(1.5, side / 12)));
                figure.Explain(Svg.Path("M0,-8 9,8 -9,8Z").Stroke(Alarm, 2.5), "to blame");
            }
        }

        if (region.IsTorus)
        {
            (int height, int width) = (region.RowCount, 2 * region.TorusWidth);
            string outline = Svg.Polygon(Place(0, 0), Place(0, width), Place(height, height + width), Place(height, height));
            figure.Add(Svg.Path(outline).Stroke(Palette.Ink, 2).With("stroke-dasharray", "6 6"));
        }

        return figure.Render(new Point(across * side, rows * RowHeight * side));

        Point Place(int row, int column) => new Point((column - left) / 2.0, (row - top) * RowHeight) * side;

        string Triangle((int Row, int Column) at, int apex, int basis) => Svg.Polygon(
            Place(at.Row + apex, at.Column + 1), Place(at.Row + basis, at.Column), Place(at.Row + basis, at.Column + 2));
    }

    private static void DrawLozenges(Figure figure, LozengeTilingResult tiling, Point origin, double side)
    {
        double seam = Math.Min(1.2, side / 22);
        foreach (string orientation in Lozenge.Orientations)
        {
            Lozenge[] lozenges = [.. tiling.Lozenges.Where(lozenge => lozenge.Orientation == orientation)];
            figure.Add(Shapes(lozenges.Select(lozenge => (lozenge.Row, lozenge.Column)), orientation, origin, side, seam));
            if (tiling.Region.IsTorus)
            {
                IEnumerable<(int, int)> copies = lozenges.SelectMany(lozenge => CopyAcrossSeam(tiling.Region, lozenge));
                figure.Add(Shapes(copies, orientation, origin, side, seam).Faded(0.35));
            }

            figure.Explain(Key(orientation), FormattableString.Invariant($"{orientation}: {lozenges.Length:N0}"));
        }
    }

    /// <summary>One small lozenge around the origin, for the legend.</summary>
    private static XElement Key(string orientation)
    {
        (double middleRow, double middleColumn) = orientation switch
        {
            Lozenge.Vertical => (1, 1),
            Lozenge.Left => (0.5, 0.5),
            _ => (0.5, 1.5),
        };
        const double Side = 14;
        return Shapes([(0, 0)], orientation, new Point(middleColumn / 2, middleRow * RowHeight) * -Side, Side, seam: 0.8);
    }

    /// <summary>Where a lozenge that leaves the torus's parallelogram comes back in.</summary>
    private static (int Row, int Column)[] CopyAcrossSeam(TriangleRegion torus, Lozenge lozenge) => lozenge.Orientation switch
    {
        Lozenge.Vertical when lozenge.Row == torus.RowCount - 1 => [(-1, lozenge.Column - torus.RowCount)],
        Lozenge.Right when lozenge.Column - lozenge.Row == (2 * torus.TorusWidth) - 1 => [(lozenge.Row, lozenge.Row - 1)],
        _ => [],
    };

    /// <summary>
    /// Lozenges of one orientation, as one path. It counts in rows and columns, from each lozenge to the next, which keeps the
    /// file small; a transform makes pixels of them.
    /// </summary>
    private static XElement Shapes(
        IEnumerable<(int Row, int Column)> places, string orientation, Point origin, double side, double seam)
    {
        // From the apex of its ^, a step to the right is 2 across, and one down is 1 across and 1 down.
        (string fill, string outline) = orientation switch
        {
            Lozenge.Vertical => (Light, "l1 1-1 1-1-1z"),
            Lozenge.Left => (Medium, "l1 1h-2l-1-1z"),
            _ => (Dark, "h2l-1 1h-2z"),
        };
        (int Row, int Column)[] all = [.. places];
        IEnumerable<string> moves = all.Zip(all.Prepend((Row: 0, Column: -1)), (at, last) =>
            FormattableString.Invariant($"m{at.Column - last.Column} {at.Row - last.Row}{outline}"));
        string scale = FormattableString.Invariant($"{side / 2:0.#####},{side * RowHeight:0.#####}");
        return Svg.Path(string.Concat(moves), fill).With("transform", $"translate({origin}) scale({scale})")
            .With("stroke", Seam).With("stroke-width", FormattableString.Invariant($"{seam / (0.7 * side):0.###}"));
    }
}
