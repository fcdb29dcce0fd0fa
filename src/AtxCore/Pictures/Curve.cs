using System.Xml.Linq;

namespace AtxCore.Pictures;

/// <summary>A cubic Bézier curve, on which a place is a number from 0 at its start to 1 at its end.</summary>
internal readonly record struct Curve(Point Start, Point First, Point Second, Point End)
{
    public Point At(double place) => Blossom(place, place, place);

    /// <summary>The stretch between two places.</summary>
    public Curve Between(double from, double to) => new(At(from), Blossom(from, from, to), Blossom(from, to, to), At(to));

    /// <summary>Walks back from a place while a condition holds.</summary>
    public double Retreat(Func<Point, bool> condition, double place = 1)
    {
        while (place > 0.1 && condition(At(place)))
        {
            place -= 0.002;
        }

        return place;
    }

    public Curve Reversed() => new(End, Second, First, Start);

    public XElement ToPath() => Svg.Path($"M{Start}C{First} {Second} {End}");

    private static Point Mix(Point from, Point to, double share) => from + ((to - from) * share);

    /// <summary>De Casteljau's construction, with a place of its own for each of the three rounds.</summary>
    private Point Blossom(double a, double b, double c)
    {
        (Point left, Point middle, Point right) = (Mix(Start, First, a), Mix(First, Second, a), Mix(Second, End, a));
        return Mix(Mix(left, middle, b), Mix(middle, right, b), c);
    }
}
