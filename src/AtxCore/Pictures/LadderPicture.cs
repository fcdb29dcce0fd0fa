using System.Xml.Linq;
using AtxCore.Applications;
using AtxCore.Solving;

namespace AtxCore.Pictures;

/// <summary>
/// A siteswap's ladder diagram. Time runs to the right and the hands take turns, so an odd throw crosses the ladder
/// and an even one comes back to its own rail.
/// </summary>
internal sealed class LadderPicture
{
    private const int PeriodLimit = 64;
    private const int HeightLimit = 35;
    private const double BeatWidth = 44;
    private const double RailGap = 120;
    private const double Left = 48;

    private readonly int[] _throws;
    private readonly int _highest;
    private readonly int _beatCount;
    private readonly double _upperRail;

    private LadderPicture(int[] throws)
    {
        (_throws, _highest) = (throws, throws.Max());
        int wanted = Math.Max(16, _highest + 6);
        _beatCount = throws.Length * ((wanted + throws.Length - 1) / throws.Length);
        _upperRail = 16 + throws.Max(height => int.IsEvenInteger(height) ? Rise(height) : 0);
    }

    public static string Draw(SiteswapResult siteswap)
    {
        Figure.RefuseAbove(PeriodLimit, siteswap.Heights.Length, "the period");
        Figure.RefuseAbove(HeightLimit, siteswap.Heights.Max(), "the highest throw");
        bool found = siteswap.Status == Status.Found;
        var ladder = new LadderPicture(found ? siteswap.Throws : siteswap.Heights);
        var figure = new Figure(
            $"Siteswap {SiteswapNotation.Format(ladder._throws)}",
            siteswap,
            $"{Wording.Count(siteswap.Balls ?? 0, "ball")}, period {siteswap.Heights.Length}. "
            + "Time runs to the right, and each beat shows the height thrown.");
        return ladder.Draw(figure, found);
    }

    private static double Rise(int height) => 20 * Math.Sqrt(height);

    private string Draw(Figure figure, bool isValid)
    {
        var corner = new Point(Left + (_beatCount * BeatWidth), (2 * _upperRail) + RailGap);
        foreach ((int beat, string hand) in ((int, string)[])[(0, "Right"), (1, "Left")])
        {
            double y = Place(beat).Y;
            figure.Add(Svg.Line(new Point(Left, y), new Point(corner.X, y)).Stroke(Palette.Rule, 2));
            figure.Add(Svg.Text(new Point(Left - 10, y), hand, 12, Palette.Muted, "end"));
        }

        // A nested viewport cuts off the flights that begin or end outside the beats that are shown.
        figure.Add(Svg.Element("svg", Svg.Group(new Point(-Left, 0), Flights(isValid, out int ballCount)))
            .With("x", Left).With("width", corner.X - Left).With("height", corner.Y));
        for (int beat = 0; beat < _beatCount; beat++)
        {
            bool collides = Enumerable.Range(0, _highest + 1).Count(earlier => HeightAt(beat - earlier) == earlier) > 1;
            figure.Add(Beat(Place(beat), 12, collides), Svg.Text(Place(beat), SiteswapNotation.Format([HeightAt(beat)])).Bold());
        }

        for (int ball = 0; isValid && ball < ballCount; ball++)
        {
            figure.ExplainLine(line => line.StrokeStyle(ball, 3), $"ball {ball + 1}");
        }

        if (!isValid)
        {
            figure.Explain(Beat(default, 8, collides: true), "throws land together in the order given");
        }

        return figure.Render(corner);
    }

    private static XElement Beat(Point center, double radius, bool collides) =>
        Svg.Circle(center, radius, Palette.Paper).Stroke(collides ? Palette.Hue(5) : Palette.Muted, collides ? 4 : 1.2);

    private List<XElement> Flights(bool isValid, out int ballCount)
    {
        List<XElement> flights = [];
        Dictionary<int, int> ballAt = [];
        ballCount = 0;
        for (int beat = -_highest - 1; beat <= _beatCount; beat++)
        {
            int height = HeightAt(beat);
            if (height > 0)
            {
                int ball = ballAt[beat + height] = ballAt.TryGetValue(beat, out int caught) ? caught : ballCount++;
                (Point from, Point to) = (Place(beat), Place(beat + height));
                var lift = new Point(0, (int.IsEvenInteger(beat) ? -2 : 2) * Rise(height));
                XElement flight = int.IsOddInteger(height)
                    ? Svg.Line(from, to)
                    : Svg.Path($"M{from}Q{((from + to) * 0.5) + lift} {to}");
                flights.Add(isValid ? flight.StrokeStyle(ball, 3) : flight.Stroke(Palette.Muted, 1.5));
            }
        }

        return flights;
    }

    private int HeightAt(int beat) => _throws[((beat % _throws.Length) + _throws.Length) % _throws.Length];

    private Point Place(int beat) => new(Left + ((beat + 0.5) * BeatWidth), _upperRail + (int.IsEvenInteger(beat) ? 0 : RailGap));
}
