using AtxCore.Certificates;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Proving;

/// <summary>The bounds that come from counting edges and vertices, each in a pass over the graph.</summary>
internal static class CountingBounds
{
    /// <summary>Refutes a size that the bounds cannot add up to, or that needs more vertices than there are.</summary>
    public static BoundStep? OfTotals(int[] lower, int[] upper, int size, int vertexCount)
    {
        if (Problem.Sum(lower) > size)
        {
            return new BoundStep(Filled(lower.Length, 1), -1, new long[vertexCount]);
        }

        if (2L * size > vertexCount)
        {
            return new BoundStep(new long[lower.Length], 2, Filled(vertexCount, 1));
        }

        return Problem.Sum(upper) < size ? new BoundStep(Filled(lower.Length, -1), 1, new long[vertexCount]) : null;
    }

    /// <summary>Refutes a lower bound above its color's number of edges, or a size that the colors cannot supply.</summary>
    public static BoundStep? OfSupply(Facts facts)
    {
        DenseGraph graph = facts.Problem.Graph;
        int[] supply = facts.Problem.CountColors(facts.Edges);
        var prices = new long[supply.Length];
        (int scarcest, long total) = (-1, 0);
        for (int color = 0; color < supply.Length; color++)
        {
            total += Math.Min(supply[color], facts.Upper[color]);
            prices[color] = supply[color] > facts.Upper[color] ? -1 : 0;
            if (supply[color] < facts.Lower[color] && (scarcest < 0 || supply[color] < supply[scarcest]))
            {
                scarcest = color;
            }
        }

        if (scarcest >= 0)
        {
            Array.Clear(prices);
            prices[scarcest] = 1;
        }
        else if (total >= facts.Problem.Size)
        {
            return null;
        }

        long sizePrice = scarcest >= 0 ? 0 : 1;
        var potentials = new long[graph.VertexCount];
        foreach (int edge in facts.Edges)
        {
            if (prices[graph.Color[edge]] + sizePrice > potentials[graph.Target[edge]])
            {
                potentials[graph.Source[edge]] = 1;
            }
        }

        return new BoundStep(prices, sizePrice, potentials);
    }

    /// <summary>
    /// A component holds at most as many edges as its smaller side has vertices, or half of them if it has no sides.
    /// Null where that leaves room above the size.
    /// </summary>
    public static BoundStep? OfComponents(Facts facts, SpanningForest forest)
    {
        long room = forest.Components.Sum(part => (long)(part.Size - (part.HasOddCycle ? 0 : Math.Abs(part.Balance))) / 2);
        if (room > facts.Problem.Size || (room == facts.Problem.Size && facts.Problem.IsPerfect))
        {
            return null;
        }

        List<OddSet> sets = [];
        var potentials = new long[forest.Side.Length];
        var innermost = new int[potentials.Length];
        for (int vertex = 0; vertex < potentials.Length; vertex++)
        {
            SpanningForest.Component part = forest.Components[forest.ComponentOf[vertex]];
            if (part.HasOddCycle && part.Size % 2 == 1)
            {
                if (vertex == part.Root)
                {
                    innermost[vertex] = sets.Count;
                    sets.Add(new OddSet(-1, 2));
                }

                innermost[vertex] = innermost[part.Root];
            }
            else
            {
                innermost[vertex] = -1;
                potentials[vertex] = part.HasOddCycle ? 1 : 1 - (Math.Sign(part.Balance) * forest.Side[vertex]);
            }
        }

        var bound = new BoundStep(new long[facts.Lower.Length], 2, potentials, [.. sets], sets.Count == 0 ? null : innermost);
        return bound.InLowestTerms();
    }

    /// <summary>Refutes a face with more vertices to cover than the size can, or with one that has lost its edges.</summary>
    public static BoundStep? OfCover(Facts facts, SpanningForest forest)
    {
        var prices = new long[facts.Lower.Length];
        if (facts.Covered.AsSpan().Count(true) > 2L * facts.Problem.Size)
        {
            return new BoundStep(prices, -2, Array.ConvertAll(facts.Covered, covered => covered ? -1L : 0));
        }

        int stranded = forest.Components.FindIndex(part => part is { Size: 1, IsCovered: true });
        return stranded < 0
            ? null
            : new BoundStep(prices, 0, Array.ConvertAll(forest.ComponentOf, part => part == stranded ? -1L : 0));
    }

    private static long[] Filled(int length, long value) => [.. Enumerable.Repeat(value, length)];
}
