using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Techniques.Decomposition;

namespace AtxCore.Techniques.Counting;

/// <summary>
/// Counts the solutions of a graph with several components. Each has a generating polynomial with a variable for each
/// bounded color and one for the size, and the count is the sum of their <see cref="PieceProduct"/>'s terms.
/// </summary>
internal sealed class ComponentCount(Problem problem, SolveContext context)
{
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
            var product = new PieceProduct(partition);
            foreach (long steps in product.Run())
            {
                yield return steps;
            }

            _count = product.Terms?.Values.Aggregate(BigInteger.Zero, BigInteger.Add);
        }
    }
}
