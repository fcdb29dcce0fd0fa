using System.Numerics;
using AtxCore.Certificates;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// What a bound's odd sets pay for an edge, in constant time. With the sets in preorder, the price of those around two
/// vertices is a minimum over the range between them (Bender and Farach-Colton, 2000).
/// </summary>
/// <remarks>The checker finds the same prices in another way, so that the two cannot share a mistake.</remarks>
internal sealed class OddSetPrices
{
    private readonly int[] _innermost;

    // By node, which is a set's index plus 1, or 0 for the whole graph: its place in preorder, and its price
    // together with those around it.
    private readonly int[] _place;
    private readonly long[] _total;

    // Row r holds, for each place, the least total of the parents of the 2^r nodes from there on.
    private readonly List<long[]> _least = [];

    public OddSetPrices(BoundStep step)
    {
        (OddSet[] sets, int count) = (step.OddSets, step.OddSets.Length + 1);
        (_innermost, _place, _total) = (step.InnermostSets, new int[count], new long[count]);
        (int[] vertices, int[] descendants) = (new int[count], new int[count]);
        Array.ForEach(_innermost, set => vertices[set + 1]++);
        for (int node = count - 1; node > 0; node--)
        {
            (int parent, long price) = sets[node - 1];
            vertices[parent + 1] += vertices[node];
            descendants[parent + 1] += descendants[node] + 1;
            Capacity += (Int128)price * (vertices[node] / 2);
        }

        (int[] placed, long[] row) = (new int[count], new long[count]);
        for (int node = 1; node < count; node++)
        {
            int parent = sets[node - 1].Parent + 1;
            (_place[node], _total[node]) = (_place[parent] + placed[parent] + 1, _total[parent] + sets[node - 1].Price);
            placed[parent] += descendants[node] + 1;
            row[_place[node]] = _total[parent];
        }

        _least.Add(row);
    }

    /// <summary>The most that the sets together pay for a matching.</summary>
    public Int128 Capacity { get; }

    public bool IsEmpty => _innermost.Length == 0;

    /// <summary>The total price of the sets that hold both vertices. There must be sets.</summary>
    public long SharedPrice(int first, int second)
    {
        (int one, int other) = (_innermost[first] + 1, _innermost[second] + 1);
        if (one == other || one == 0 || other == 0)
        {
            return _total[Math.Min(one, other)];
        }

        (int start, int end) = (Math.Min(_place[one], _place[other]) + 1, Math.Max(_place[one], _place[other]) + 1);
        int level = BitOperations.Log2((uint)(end - start));
        while (_least.Count <= level)
        {
            _least.Add([.. _least[^1].Zip(_least[^1].Skip(1 << (_least.Count - 1)), Math.Min)]);
        }

        return Math.Min(_least[level][start], _least[level][end - (1 << level)]);
    }
}
