using System.Globalization;

namespace AtxCore.Pictures;

/// <summary>A place or a step on a picture, in pixels, with Y growing downward.</summary>
internal readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    /// <summary>The step of length 1 in this direction.</summary>
    public Point Direction => Length > 0 ? this * (1 / Length) : new Point(1, 0);

    /// <summary>The step turned by a right angle.</summary>
    public Point Normal => new(Y, -X);

    public static Point operator +(Point first, Point second) => new(first.X + second.X, first.Y + second.Y);

    public static Point operator -(Point first, Point second) => new(first.X - second.X, first.Y - second.Y);

    public static Point operator *(Point step, double factor) => new(step.X * factor, step.Y * factor);

    /// <summary>A number as SVG wants it.</summary>
    public static string Format(double number) => number.ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>The point as it stands in path data.</summary>
    public override string ToString() => $"{Format(X)},{Format(Y)}";
}
