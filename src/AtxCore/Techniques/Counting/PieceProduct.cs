using System.Numerics;
using System.Runtime.InteropServices;
using AtxCore.Techniques.Decomposition;

namespace AtxCore.Techniques.Counting;

/// <summary>
/// Multiplies the generating polynomials of a partition's pieces, none of which may be zero. It keeps only the terms that the
/// later factors can bring to the goal.
/// </summary>
internal sealed class PieceProduct(Partition partition)
{
    private const long MostBytes = 1 << 27;

    /// <summary>
    /// The number of matchings with each vector; null until it is known, and for ever if it does not fit in memory.
    /// </summary>
    public Dictionary<int[], BigInteger>? Terms { get; private set; }

    public IEnumerable<long> Run()
    {
        // Pieces without a choice come first, while the product has a single term.
        (Piece[] pieces, Box goal) = ([.. partition.Pieces.OrderBy(piece => piece.Options.Length)], partition.Goal);
        var viable = new Box[pieces.Length];
        Box later = Box.Origin(goal.Dimension);
        for (int i = pieces.Length - 1; i >= 0; i--)
        {
            viable[i] = goal.Minus(later);
            later = later.Plus(new Bundle(new ArraySegment<Piece>(pieces, i, 1)).Hull);
            yield return 32L * goal.Dimension * pieces[i].Options.Length;
        }

        var product = new Dictionary<int[], BigInteger>(SequenceComparer.Instance) { [new int[goal.Dimension]] = 1 };
        for (int i = 0; i < pieces.Length; i++)
        {
            var next = new Dictionary<int[], BigInteger>(SequenceComparer.Instance);
            long steps = 0;
            foreach ((int[] counts, BigInteger ways) in product)
            {
                AddMultiples(next, counts, ways, pieces[i], viable[i]);
                long termBytes = 80 + (4 * goal.Dimension) + (ways.GetBitLength() / 8);
                if (next.Count * termBytes > MostBytes)
                {
                    yield break;
                }

                if ((steps += pieces[i].Options.Length * termBytes / 4) >= Coroutine.Slice)
                {
                    yield return steps;
                    steps = 0;
                }
            }

            product = next;
            yield return steps;
        }

        Terms = product;
    }

    private static void AddMultiples(Dictionary<int[], BigInteger> terms, int[] counts, BigInteger ways, Piece piece, Box viable)
    {
        for (int option = 0; option < piece.Options.Length; option++)
        {
            var sum = new int[counts.Length];
            for (int axis = 0; axis < sum.Length; axis++)
            {
                sum[axis] = counts[axis] + piece.Options[option][axis];
            }

            if (viable.SquaredDistance(sum) == 0)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(terms, sum, out _) += ways * piece.Values[option];
            }
        }
    }
}
