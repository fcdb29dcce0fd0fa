using AtxCore.Certificates;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// A matching, with duals that prove it the heaviest. The duals are doubled, which keeps them whole: for every edge but a
/// loop, 2 * weight + SizePrice is at most the potentials of its ends plus the prices of the odd sets that hold both, with
/// equality on the matching.
/// </summary>
/// <param name="Edges">The matching.</param>
/// <param name="IsFeasible">Whether it has the least size asked for, and covers the required vertices.</param>
/// <param name="SizePrice">Positive only at the least size allowed or below it, and negative only at the most.</param>
/// <param name="Potentials">For each vertex. If feasible, negative only where required, and 0 where unmatched.</param>
/// <param name="OddSets">Nested or disjoint, each after those that hold it. Each has a positive price, and is full.</param>
/// <param name="InnermostSets">For each vertex, the smallest odd set that holds it, or -1; empty without odd sets.</param>
internal sealed record HeaviestMatching(
    int[] Edges, bool IsFeasible, long SizePrice, long[] Potentials, OddSet[] OddSets, int[] InnermostSets)
{
    /// <summary>For each vertex, the one matched to it, or -1. Unlike edges, these keep their meaning on a subgraph.</summary>
    public int[] Mates { get; init; } = [];

    /// <summary>The size price as a share of each vertex: the dual of a free vertex in <see cref="PrimalDual"/>.</summary>
    public long Fallback => -SizePrice / 2;

    /// <summary>For each vertex, its potential, the fallback, and half the price of every set that holds it.</summary>
    public long[] DualsWithoutOddSets()
    {
        var shares = new long[OddSets.Length];
        for (int set = 0; set < shares.Length; set++)
        {
            shares[set] = (OddSets[set].Price / 2) + (OddSets[set].Parent < 0 ? 0 : shares[OddSets[set].Parent]);
        }

        long[] duals = Array.ConvertAll(Potentials, potential => potential + Fallback);
        for (int vertex = 0; vertex < InnermostSets.Length; vertex++)
        {
            duals[vertex] += InnermostSets[vertex] < 0 ? 0 : shares[InnermostSets[vertex]];
        }

        return duals;
    }

    /// <summary>The duals as a step of a proof, where each edge weighed its color's price.</summary>
    public BoundStep ToBound(long[] colorPrices) =>
        new BoundStep(Array.ConvertAll(colorPrices, price => 2 * price), SizePrice, Potentials, OddSets, InnermostSets)
            .InLowestTerms();
}
