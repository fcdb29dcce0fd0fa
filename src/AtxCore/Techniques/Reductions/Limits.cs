using System.Globalization;
using System.Numerics;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// The limits of the paper's constructions, which grow exponentially. Each is applied before anything is built.
/// </summary>
internal static class Limits
{
    public const int Edges = 5_000_000;

    public const int Digits = 10_000;

    public static void DemandEdges(string graph, BigInteger vertices, BigInteger edges)
    {
        if (edges > Edges)
        {
            throw Exceeded(
                $"The {graph} graph would have {Show(vertices)} vertices and {Show(edges)} edges, "
                + $"and the limit is {Show(Edges)} edges.");
        }
    }

    public static void DemandDigits(double digits)
    {
        if (digits > Digits)
        {
            throw Exceeded(
                $"The weights would have {Show(new BigInteger(Math.Ceiling(digits)))} digits, and the limit is {Show(Digits)}.");
        }
    }

    /// <summary>Refuses a matrix that would be evaluated at more points than memory and time allow.</summary>
    public static void DemandPoints(string graph, long order, BigInteger points, int mostPoints)
    {
        if (points > mostPoints)
        {
            throw Exceeded($"Solving the {graph} graph {Needs(order, points, mostPoints)}");
        }
    }

    public static string Needs(long order, BigInteger points, int mostPoints) =>
        $"takes a matrix of order {Show(order)} at {Show(points)} {(points.IsOne ? "point" : "points")}, and "
        + (mostPoints == 0 ? "even one point is past the limit at that size." : $"the limit at that size is {Show(mostPoints)}.");

    /// <summary>A number in full, or its magnitude where it is long.</summary>
    public static string Show(BigInteger number) => BigInteger.Abs(number).GetBitLength() <= 128
        ? number.ToString("N0", CultureInfo.InvariantCulture)
        : string.Create(
            CultureInfo.InvariantCulture, $"about {(number < 0 ? "-" : "")}10^{BigInteger.Log10(BigInteger.Abs(number)):F0}");

    private static AtxException Exceeded(string size) =>
        new(ErrorId.LimitExceeded, $"{size} Solve the instance with -Algorithm Auto, which needs no such graph.");
}
