using System.Numerics;
using AtxCore.Techniques.Additive;
using AtxCore.Transversals;

namespace AtxCore.Solving;

/// <summary>
/// Lists each solution once. In a tight instance two solutions lie far apart, and a search tree may take very long to
/// get from one to the next. So fresh walks supply solutions for as long as they are new, and only then does the
/// exhaustive listing start, which skips those. They are remembered by 128-bit fingerprints, up to a fixed number.
/// </summary>
internal sealed class TransversalListing<T>(TransversalInstance instance, SolveContext context)
    where T : struct, IBinaryInteger<T>
{
    private const int MostWalks = 1 << 18;

    private readonly TransversalDispatcher<T> _dispatcher = new(instance, context);
    private readonly HashSet<UInt128> _listed = [];

    private DiagonalGraph<T> Graph => _dispatcher.Graph;

    public IEnumerable<TransversalResult> Results()
    {
        TransversalResult first = _dispatcher.Decide();
        T[] firstOrder = context.Copy((T[])first.CodesOfOrder, new T[first.CodesOfOrder.Length]);
        yield return first;
        if (first.Status != Status.Found || _dispatcher.Problem.FirstValues.Length == 1)
        {
            yield break;
        }

        _listed.Add(Fingerprint(firstOrder));
        foreach (T[] order in context.Options.Algorithm == Algorithm.Auto ? Sample() : [])
        {
            yield return _dispatcher.Found(Technique.LocalSearch, order);
        }

        if (!Graph.IsWithinLimit)
        {
            yield return _dispatcher.GiveUp($"There may be more solutions than these, but they cannot be listed. {Graph.Excess}");
            yield break;
        }

        context.Enter(Technique.Backtracking);
        foreach (T[] order in Enumeration.Solutions(Graph.Problem, Graph.ToEdges(firstOrder), context).Select(Graph.ToOrder))
        {
            context.Checkpoint();
            if (_listed.Count == 0 || !_listed.Remove(Fingerprint(order)))
            {
                yield return _dispatcher.Found(Technique.Backtracking, order);
            }
        }
    }

    /// <summary>New solutions, until most walks fail or repeat one.</summary>
    private IEnumerable<T[]> Sample()
    {
        for (int walks = 1; walks < MostWalks && walks <= (2 * _listed.Count) + 2; walks++)
        {
            var walk = new TransversalWalk<T>(_dispatcher.Problem, context, replica: walks);
            if (walk.Advance(walk.UsualMoves) is { } order && _listed.Add(Fingerprint(order)))
            {
                yield return order;
            }
        }
    }

    /// <summary>A sum over the solution's edges, and so the same for orders that differ only among equal values of A.</summary>
    private UInt128 Fingerprint(T[] order)
    {
        UInt128 sum = 0;
        for (int i = 0; i < order.Length; i++)
        {
            context.Pace(i);
            var bits = new Rng(Graph.EdgeOf(i, order[i]));
            sum += new UInt128(bits.Next(), bits.Next());
        }

        return sum;
    }
}
