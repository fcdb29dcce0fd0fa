using System.Xml.Linq;

namespace AtxCore.Pictures;

/// <summary>
/// The count vectors of matchings of several sizes, as dots in the plane of the first two colors. A third color gets
/// one such plane for each of its counts.
/// </summary>
internal sealed class ProfilePlanes
{
    private const int ExtentLimit = 300;
    private const int DotLimit = 100_000;
    private const int PlaneLimit = 64;
    private const double Left = 40;
    private const double Top = 48;
    private const double Bottom = 52;

    private readonly string[] _names;
    private readonly ILookup<int, (int X, int Y)> _planes;
    private readonly (int X, int Y) _least;
    private readonly (int X, int Y) _most;
    private readonly int _planesAcross;
    private readonly double _step;

    public ProfilePlanes(string[] names, int[][] vectors)
    {
        _names = names;
        _planes = vectors.ToLookup(vector => vector.ElementAtOrDefault(2), vector => (vector[0], vector[1]));
        _least = (vectors.Min(vector => vector[0]), vectors.Min(vector => vector[1]));
        _most = (vectors.Max(vector => vector[0]), vectors.Max(vector => vector[1]));
        int extent = Math.Max(_most.X - _least.X, _most.Y - _least.Y);
        const string Advice = "Draw the profile of one size, with -Size, -Perfect or -Maximum.";
        Figure.RefuseAbove(ExtentLimit, extent, "the range of the counts", Advice);
        Figure.RefuseAbove(PlaneLimit, _planes.Count, "the number of counts of the third color", Advice);
        int dots = _planes.Count * (_most.X - _least.X + 1) * (_most.Y - _least.Y + 1);
        Figure.RefuseAbove(DotLimit, dots, "the number of dots", Advice);
        _planesAcross = (int)Math.Ceiling(Math.Sqrt(_planes.Count));
        _step = Math.Clamp(Math.Floor(520.0 / _planesAcross / (extent + 1)), 4, 32);
    }

    /// <summary>Draws the planes, and returns their far corner.</summary>
    public Point Draw(Figure figure, string gap)
    {
        double width = Math.Max(Place(_most.X, 0).X + _step + 16, Left + _names.Max(name => Labels.Width($"{name} = 000", 14)));
        double height = Place(0, _least.Y).Y + Bottom;
        int index = 0;
        foreach (IGrouping<int, (int, int)> plane in _planes.OrderBy(plane => plane.Key))
        {
            (int row, int column) = Math.DivRem(index++, _planesAcross);
            figure.Add(Svg.Group(new Point(column * width, row * height), Axes(plane.Key), Dots([.. plane])));
        }

        figure.Explain(Svg.Circle(default, 7, Palette.Hue(0)), "achievable");
        figure.Explain(Svg.Circle(default, 2, Palette.Muted), gap);
        return new Point(_planesAcross * width, Math.Ceiling((double)index / _planesAcross) * height);
    }

    private static IEnumerable<int> Range(int least, int most) => Enumerable.Range(least, most - least + 1);

    private Point Place(int x, int y) => new(Left + ((x - _least.X + 0.5) * _step), Top + ((_most.Y - y + 0.5) * _step));

    private IEnumerable<XElement> Axes(int third)
    {
        int tickEvery = ((int[])[1, 2, 5, 10]).First(every => every * _step >= 26);
        double floor = Place(0, _least.Y).Y + (_step / 2);
        foreach (int x in Range(_least.X, _most.X).Where(x => x % tickEvery == 0))
        {
            yield return Svg.Text(new Point(Place(x, 0).X, floor + 10), $"{x}", 11, Palette.Muted);
        }

        foreach (int y in Range(_least.Y, _most.Y).Where(y => y % tickEvery == 0))
        {
            yield return Svg.Text(new Point(Left - 6, Place(0, y).Y), $"{y}", 11, Palette.Muted, "end");
        }

        yield return Svg.Text(new Point(Left, floor + 27), $"{_names[0]} \u2192", 12, anchor: "start");
        yield return Svg.Text(new Point(Left - 16, Top - 14), $"\u2191 {_names[1]}", 12, anchor: "start");
        if (_names is [_, _, string name])
        {
            yield return Svg.Text(new Point(Left - 16, Top - 34), $"{name} = {third}", 14, anchor: "start").Bold();
        }
    }

    /// <summary>A dot is a line of no length with round caps, so one path holds all dots of a kind.</summary>
    private XElement[] Dots(HashSet<(int, int)> achieved)
    {
        ILookup<bool, string> dots = Range(_least.X, _most.X).SelectMany(_ => Range(_least.Y, _most.Y), (x, y) => (x, y))
            .ToLookup(achieved.Contains, at => $"M{Place(at.x, at.y)}h0");
        return
        [
            Svg.Path(string.Concat(dots[false])).Stroke(Palette.Muted, Math.Min(4, _step / 4.5)),
            Svg.Path(string.Concat(dots[true])).Stroke(Palette.Hue(0), Math.Min(18, _step * 0.84)),
        ];
    }
}
