using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Reductions;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Reductions;

/// <summary>Weights for the colors under which the weight of a q-edge matching has its counts as digits.</summary>
internal static class PlaceValues
{
    /// <summary>W_0 = 1 and W_i = Q_0 ... Q_(i-1), for so many of the first colors.</summary>
    public static BigInteger[] Of(Problem problem, int colors, WeightEncoding encoding, SolveContext context)
    {
        ILookup<int, int>? edges = encoding == WeightEncoding.MixedRadix
            ? Enumerable.Range(0, problem.Graph.EdgeCount).ToLookup(edge => problem.Graph.Color[edge])
            : null;
        long[] radices = [.. Enumerable.Range(0, Math.Max(0, colors - 1)).Select(color => 1L + LargestDigit(color))];
        Limits.DemandDigits(radices.Sum(radix => Math.Log10(radix)));

        var places = new BigInteger[colors];
        for (int color = 0; color < colors; color++)
        {
            places[color] = color == 0 ? 1 : places[color - 1] * radices[color - 1];
        }

        return places;

        // The wanted count is a digit too: were it to carry, an impossible count would pass for a possible one.
        int LargestDigit(int color) => edges is null
            ? problem.Size
            : Math.Clamp(LargestMatching(problem.Graph, [.. edges[color]], context), problem.Lower[color], problem.Size);
    }

    /// <summary>The number that has the counts as its digits.</summary>
    public static BigInteger Target(Problem problem, BigInteger[] places) =>
        places.Zip(problem.Lower).Aggregate(BigInteger.Zero, (sum, digit) => sum + (digit.First * digit.Second));

    private static int LargestMatching(DenseGraph graph, int[] edges, SolveContext context)
    {
        context.Checkpoint();
        DenseGraph part = Subproblem.Of(graph, edges, [], [], 0).Problem.Graph;
        return MaximumMatching.Find(part, context).Count(edge => edge >= 0) / 2;
    }
}
