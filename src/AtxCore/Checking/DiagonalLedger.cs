using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Checking;

/// <summary>
/// The checker's own reading of a transversal instance as its diagonal graph. Vertices are the elements of B and then the
/// sums, colors are the distinct values of A, and both are numbered as they first occur.
/// </summary>
internal static class DiagonalLedger
{
    public static Ledger Of<T>(TransversalProblem<T> problem)
        where T : struct, IBinaryInteger<T>
    {
        (T Value, int Count)[] colors = [.. new SumLedger<T>(problem).Values];
        long edgeCount = (long)problem.Size * colors.Length;
        if (edgeCount > problem.DiagonalEdgeLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"The certificate speaks of a diagonal graph of {Wording.Count(edgeCount, "edge")}, "
                + $"and the limit is {Wording.Count(problem.DiagonalEdgeLimit, "edge")}.");
        }

        (int[] source, int[] target, int[] color) = (new int[edgeCount], new int[edgeCount], new int[edgeCount]);
        Dictionary<T, int> sums = [];
        for (int element = 0, edge = 0; element < problem.Size; element++)
        {
            for (int value = 0; value < colors.Length; value++, edge++)
            {
                problem.Context.Pace(edge);
                T sum = problem.Group.Add(problem.B[element], colors[value].Value);
                sums.TryAdd(sum, problem.Size + sums.Count);
                (source[edge], target[edge], color[edge]) = (element, sums[sum], value);
            }
        }

        int[] counts = Array.ConvertAll(colors, each => each.Count);
        return new Ledger(problem.Size + sums.Count, source, target, color, counts, counts, problem.Size);
    }
}
