using System.Numerics;
using System.Runtime.InteropServices;
using AtxCore.Graphs;
using AtxCore.Techniques.Decomposition;

namespace AtxCore.Techniques.Counting;

/// <summary>
/// Counts the solutions of a graph with several components. Each has a generating polynomial with a variable for each
/// bounded color and one for the size; the product keeps only the terms that the later factors can bring to the goal.
/// </summary>
internal sealed class ComponentCount(Problem problem, SolveContext context)
{
    private const long MostBytes = 1 << 27;

    private Coroutine? _run;
    private BigInteger? _count;

    /// <summary>The count, or null if it is not known yet. Where the method does not apply, that is for ever.</summary>
    public BigInteger? Advance(long steps)
    {
        (_run ??= new Coroutine(Run(), context)).Advance(steps);
        return _count;
    }

    private IEnumerable<long> Run()
    {
        if (ColorClasses.Of(problem, mergeFree: true) is not { } classes)
        {
            _count = 0;
            yield break;
        }

        if (Partition.Merge(problem, classes)?.Problem is not { } merged)
        {
            yield break;
        }

        var partition = new Partition(merged, merged.Size, context);
        if (partition.ProperCount <= 1)
        {
            yield break;
        }

        foreach (long steps in partition.Describe(_ => long.MaxValue, trail: null).TakeWhile(_ => partition.Rest.Count == 0))
        {
            yield return steps;
        }

        if (partition.Pieces.Any(piece => piece.Options.Length == 0))
        {
            _count = 0;
        }
        else if (partition.Rest.Count == 0)
        {
            // Pieces without a choice come first, while the product has a single term.
            foreach (long steps in Multiply([.. partition.Pieces.OrderBy(piece => piece.Options.Length)], partition.Goal))
            {
                yield return steps;
            }
        }
    }

    private IEnumerable<long> Multiply(Piece[] pieces, Box goal)
    {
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

        _count = product.Values.Aggregate(BigInteger.Zero, BigInteger.Add);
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
