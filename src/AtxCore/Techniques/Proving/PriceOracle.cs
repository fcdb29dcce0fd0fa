using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// Tries color prices on one face: the heaviest matching either refutes the counts, shows a smaller face, or is a new
/// sample.
/// </summary>
internal sealed class PriceOracle(Argument argument, IEnumerable<Sample> samples, SolveContext context)
{
    /// <summary>The most numbers kept in samples.</summary>
    private const long MemoryLimit = 1 << 25;

    private readonly HashSet<long[]> _tried = new(EqualityComparer<long[]>.Create(
        (first, second) => first.AsSpan().SequenceEqual(second),
        prices => prices.Aggregate(0, (hash, price) => (31 * hash) + (int)price)));

    private bool _knowsUsable = argument.HasOnlyUsableEdges;
    private Argument? _withoutUnusable;

    public Argument Argument { get; } = argument;

    public CountHull Hull { get; } = new(argument.Facts, samples);

    /// <summary>A bound that the counts break.</summary>
    public BoundStep? Refutation { get; private set; }

    public int[]? Solution { get; private set; }

    /// <summary>The argument after a bound that the counts meet with equality.</summary>
    public Argument? Narrowed { get; private set; }

    /// <summary>Whether the last prices were met with equality and yet ruled nothing out.</summary>
    public bool WasInvariant { get; private set; }

    /// <summary>The steps that the last matching took.</summary>
    public long LastCost { get; private set; }

    public bool IsDone => Refutation is not null || Solution is not null || Narrowed is not null
        || Hull.Samples.Count * ((long)Argument.Size + (4 * Argument.Facts.Lower.Length)) > MemoryLimit;

    private long[] NoPrices => new long[Argument.Facts.Lower.Length];

    public static long[] Round(double[] prices, long scale)
    {
        long[] rounded = Array.ConvertAll(prices, price => (long)Math.Round(price * scale));
        long factor = Math.Max(1, CertificateStep.CommonFactor(0, rounded));
        return Array.ConvertAll(rounded, price => price / factor);
    }

    public bool IsNew(long[] prices) => prices.AsSpan().ContainsAnyExcept(0) && !_tried.Contains(prices);

    /// <summary>Learns nothing if the graph has no matching of the size, which <see cref="TrySize"/> finds out.</summary>
    public IEnumerable<long> Try(long[] prices) => Try(prices, mayLeaveGap: false);

    /// <summary>A bound that leaves a gap can still rule out a fair share of the edges, as reduced costs do.</summary>
    public IEnumerable<long> Try(long[] prices, bool mayLeaveGap)
    {
        _tried.Add(prices);
        return Match(prices, Argument.Size, (edges, bound) =>
        {
            if (edges.Length == Argument.Size)
            {
                Consider(bound);
                if (mayLeaveGap && !IsDone && Argument.Narrow(bound) is { } narrowed && narrowed.HasLostAFairShareOf(Argument))
                {
                    Narrowed = narrowed;
                }

                AddSample(edges);
            }
        });
    }

    /// <summary>Looks for any matching on the face, unless a sample is one.</summary>
    public IEnumerable<long> TrySize()
    {
        // Duals are needed only where some vertices go first, or to prove that there is no matching.
        (DenseGraph graph, Facts facts) = (Argument.Graph, Argument.Facts);
        if (Hull.Samples.Count == 0 && (facts.Problem.IsPerfect || !facts.Covered.Contains(true)))
        {
            yield return 4 * graph.Pass;
            int[] largest = MaximumMatching.Edges(graph, MaximumMatching.Find(graph, context, enough: Argument.Size));
            if (largest.Length == Argument.Size)
            {
                AddSample(largest);
            }
        }

        foreach (long steps in Hull.Samples.Count > 0 ? [] : Match(NoPrices, Argument.Size, RefuteOrSample))
        {
            yield return steps;
        }

        void RefuteOrSample(int[] edges, BoundStep bound)
        {
            if (facts.Gap(bound) < 0)
            {
                Refutation = bound;
            }
            else
            {
                AddSample(edges);
            }
        }
    }

    /// <summary>Rules out what the size alone forbids; unless it is the last resort, only if that is a fair share.</summary>
    public IEnumerable<long> TryUnusableEdges(bool isLastResort)
    {
        Facts facts = Argument.Facts;
        if (!_knowsUsable)
        {
            yield return 8 * ((long)facts.Edges.Length + facts.Covered.Length);
            int[] matching = Argument.Project(Hull.Samples[0].Edges);
            BoundStep bound = UsableEdges.Bound(Argument.Graph, facts.Covered, matching, facts.Lower.Length);
            _withoutUnusable = Argument.Narrow(bound, leavesOnlyUsableEdges: true);
            _knowsUsable = true;
        }

        if (_withoutUnusable is not null && (isLastResort || _withoutUnusable.HasLostAFairShareOf(Argument)))
        {
            Narrowed = _withoutUnusable;
        }
    }

    /// <summary>If no matching is larger, the structure of Gallai and Edmonds shows what odd cycles forbid as well.</summary>
    public IEnumerable<long> TryLargerSize() => Match(NoPrices, Argument.Size + 1, (edges, bound) =>
    {
        if (edges.Length == Argument.Size)
        {
            Consider(bound);
        }
    });

    private IEnumerable<long> Match(long[] prices, int size, Action<int[], BoundStep> use)
    {
        // Setting up costs about as much as a pass over the graph, which is paid for first.
        yield return Argument.Graph.EdgeCount + (8L * Argument.Graph.VertexCount);
        long[] weights = Array.ConvertAll(Argument.Graph.Color, color => prices[color]);
        var matching = new WeightedMatching(Argument.Graph, weights, size, size, Argument.Facts.Covered, context);
        long charged = 0;
        while (matching.Advance())
        {
            yield return matching.Steps - charged;
            charged = matching.Steps;
        }

        HeaviestMatching heaviest = matching.Finish();
        LastCost = matching.Steps;
        use(heaviest.Edges, heaviest.ToBound(prices));
        yield return matching.Steps - charged;
    }

    private void Consider(BoundStep bound)
    {
        Int128 gap = Argument.Facts.Gap(bound);
        Refutation = gap < 0 ? bound : Refutation;
        Narrowed = gap == 0 && Refutation is null ? Argument.Narrow(bound) : null;
        WasInvariant = gap == 0 && Narrowed is null;
    }

    private void AddSample(int[] faceEdges)
    {
        Problem problem = Argument.Facts.Problem;
        int[] edges = Argument.Lift(faceEdges);
        int[] counts = problem.CountColors(edges);
        Hull.Samples.Add(new Sample(edges, counts));
        bool meetsBounds = Enumerable.Range(0, counts.Length)
            .All(color => problem.Lower[color] <= counts[color] && counts[color] <= problem.Upper[color]);
        if (edges.Length == problem.Size && meetsBounds)
        {
            Solution = edges;
        }
    }
}
