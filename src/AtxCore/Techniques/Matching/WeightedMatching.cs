using AtxCore.Graphs;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// The heaviest matching whose size lies in a range, with the duals that prove it. This class chooses where
/// <see cref="PrimalDual"/> starts: from a guess at the duals where there is one, and otherwise, or if the guess leads
/// nowhere, from equal duals, which always works.
/// </summary>
internal sealed class WeightedMatching
{
    /// <summary>A weight that is within <see cref="WeightLimit"/> on any graph that fits in memory.</summary>
    public const long PriceLimit = 1L << 30;

    private readonly DenseGraph _graph;
    private readonly long[] _weights;
    private readonly long _lightest, _heaviest;
    private readonly int _leastSize, _mostSize;
    private readonly bool[] _required;
    private readonly SolveContext _context;
    private readonly WeightedArcs _arcs;
    private readonly IEnumerator<long> _work;
    private HeaviestMatching? _result;

    /// <param name="graph">The graph.</param>
    /// <param name="weights">The weight of each edge, within <see cref="WeightLimit"/>.</param>
    /// <param name="leastSize">The fewest edges wanted. If no matching has so many, the heaviest of the largest is found.</param>
    /// <param name="mostSize">The most edges wanted.</param>
    /// <param name="required">The vertices to cover before weight is considered, or null.</param>
    /// <param name="context">The solve.</param>
    /// <param name="earlier">
    /// The answer to a similar question on the same vertices, to start from. Edges, weights and all else may differ.
    /// </param>
    public WeightedMatching(
        DenseGraph graph, long[] weights, int leastSize, int mostSize, bool[]? required, SolveContext context,
        HeaviestMatching? earlier = null)
    {
        (_lightest, _heaviest) = weights.Length == 0 ? (0, 0) : (weights.Min(), weights.Max());
        ArgumentOutOfRangeException.ThrowIfGreaterThan(_heaviest, WeightLimit(graph.VertexCount), nameof(weights));
        ArgumentOutOfRangeException.ThrowIfLessThan(_lightest, -WeightLimit(graph.VertexCount), nameof(weights));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(leastSize, mostSize);
        ArgumentOutOfRangeException.ThrowIfNotEqual(earlier?.Mates.Length ?? graph.VertexCount, graph.VertexCount);
        (_graph, _weights, _context, _arcs) = (graph, weights, context, new WeightedArcs(graph, weights));
        _required = required ?? new bool[graph.VertexCount];
        (_leastSize, _mostSize) = (leastSize, mostSize);
        _work = Plan(earlier).GetEnumerator();
    }

    /// <summary>The work done so far, in the steps of <see cref="ITechnique"/>.</summary>
    public long Steps { get; private set; }

    /// <summary>An augmenting path loses less than this, so no matching grows once the fallback is down by as much.</summary>
    private long GreatestLoss => ((_graph.VertexCount + 1L) * Math.Max(_heaviest, -_lightest)) + 1;

    /// <summary>
    /// The largest weight, in absolute value, at which nothing overflows. With L the greatest loss, a head start is at most
    /// 2L, the clock and the duals stay within about 3L, and a slack is worked out from numbers that sum to less than 16L.
    /// </summary>
    public static long WeightLimit(int vertexCount) => (1L << 60) / (vertexCount + 1L);

    /// <summary>Does all the work at once.</summary>
    public HeaviestMatching Solve()
    {
        while (Advance())
        {
        }

        return Finish();
    }

    /// <summary>Works for some thousand steps, or for a few passes over the graph.</summary>
    /// <returns>Whether there is more to do before <see cref="Finish"/>.</returns>
    public bool Advance()
    {
        _context.Checkpoint();
        Steps += _result is null && _work.MoveNext() ? _work.Current : 0;
        return _result is null;
    }

    /// <summary>
    /// The matching and its duals. If the size or the required vertices were out of reach, then the duals for weights that
    /// are all 0 prove it.
    /// </summary>
    public HeaviestMatching Finish() => _result ?? throw new InvalidOperationException("The matching has work left to do.");

    private IEnumerable<long> Plan(HeaviestMatching? earlier)
    {
        // Where the heaviest edges are likely to be enough, a plain matching of them leaves little or nothing to do.
        bool haveEnough = _lightest == _heaviest
            || (_mostSize < _arcs.PresentCount / 2 && _weights.AsSpan().Count(_heaviest) >= 2 * _mostSize);
        foreach (long steps in haveEnough ? [] : FromGuess(earlier))
        {
            yield return steps;
        }

        // This is reached only without a result, since Advance stops at one.
        foreach (long steps in FromEqualDuals())
        {
            yield return steps;
        }
    }

    /// <summary>Gives up if the required vertices are out of reach, or if the duals leave too little room.</summary>
    private IEnumerable<long> FromGuess(HeaviestMatching? earlier)
    {
        DualStart start = earlier is null
            ? DualGuess.Start(_arcs, _required, _leastSize, _mostSize, _lightest, _context)
            : new DualStart(_arcs, _required, earlier.Fallback, earlier.DualsWithoutOddSets());
        start.MakeFeasible(_context);
        start.Keep(earlier?.Mates ?? []);
        start.Bid(_context);
        yield return start.Steps;
        if (start.Duals.AsSpan().ContainsAnyExceptInRange(-DualStart.Limit, DualStart.Limit))
        {
            yield break;
        }

        var search = new PrimalDual(_arcs, _required, start);
        foreach (long steps in search.Settle())
        {
            yield return steps;
        }

        foreach (long steps in search.TreeCount == 0 ? Complete(search) : [])
        {
            yield return steps;
        }
    }

    private IEnumerable<long> FromEqualDuals()
    {
        // A head start that no difference in weight can make up has the required vertices matched first.
        long spread = _leastSize == _mostSize ? _heaviest - _lightest : Math.Max(_heaviest, 0) - Math.Min(_lightest, 0);
        int mustCount = _required.Where((must, vertex) => must && _arcs.Degree(vertex) > 0).Count();
        bool areAllAlike = mustCount == 0 || (mustCount == _arcs.PresentCount && _leastSize == _mostSize);
        long fallback = _heaviest + (areAllAlike ? 0 : (2 * spread * Math.Min(_mostSize, _arcs.PresentCount / 2)) + 2);
        var start = new DualStart(_arcs, _required, fallback, Array.ConvertAll(_required, must => must ? _heaviest : fallback));
        start.MatchTightEdges(_graph, _weights, fallback > 0 ? _mostSize : _leastSize, _context);
        return Complete(new PrimalDual(_arcs, _required, start)).Prepend(start.Steps);
    }

    /// <summary>
    /// Brings the size into its range, and the fallback as near to 0 as that allows: a fallback above 0 is right only at the most
    /// edges, and one below only at the least. Gives up if the required vertices need more than the most.
    /// </summary>
    private IEnumerable<long> Complete(PrimalDual search)
    {
        while (NextMove(search) is (long limit, int size))
        {
            foreach (long steps in search.MoveFallback(limit, size))
            {
                yield return steps;
            }
        }

        if (search.Size > _mostSize)
        {
            yield break;
        }

        _result = search.Finish(_leastSize);
        _arcs.Release();
        yield return 4L * _graph.VertexCount;
    }

    private (long Limit, int Size)? NextMove(PrimalDual search) =>
        search.Size > _mostSize ? (search.Fallback < GreatestLoss ? (GreatestLoss, _mostSize) : null)
        : search.Size < _leastSize ? (search.Fallback > -GreatestLoss ? (-GreatestLoss, _leastSize) : null)
        : search.Fallback > 0 && search.Size < _mostSize ? (0, _mostSize)
        : search.Fallback < 0 && search.Size > _leastSize ? (0, _leastSize)
        : null;
}
