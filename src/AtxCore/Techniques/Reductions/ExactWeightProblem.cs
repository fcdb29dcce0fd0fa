using System.Numerics;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Reductions;

/// <summary>Is there a perfect matching whose weights sum to the target? The graph's colors play no part.</summary>
/// <param name="Graph">The graph.</param>
/// <param name="Weights">The weight of each edge, not negative.</param>
/// <param name="Target">The weight that is wanted.</param>
/// <param name="Reach">No perfect matching's weight is further from the target than this.</param>
internal sealed record ExactWeightProblem(DenseGraph Graph, BigInteger[] Weights, BigInteger Target, BigInteger Reach)
{
    /// <summary>The reach where every perfect matching weighs between these two.</summary>
    public static BigInteger ReachOf(BigInteger target, BigInteger lightest, BigInteger heaviest) =>
        BigInteger.Max(target - lightest, heaviest - target);

    public BigInteger WeightOf(int[] edges) => edges.Aggregate(BigInteger.Zero, (sum, edge) => sum + Weights[edge]);
}
