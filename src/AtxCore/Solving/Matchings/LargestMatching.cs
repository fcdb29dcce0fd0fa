using AtxCore.Graphs;
using AtxCore.Linear;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Proving;

namespace AtxCore.Solving;

/// <summary>
/// The largest matching within the color bounds. Edges beyond the lower bounds can be dropped from any solution, so
/// the solvable sizes form an interval that starts at the sum of those bounds. A level is a size.
/// </summary>
internal sealed class LargestMatching(Problem smallest, SolveContext context) : Bisection(smallest, Aim.Largest, context)
{
    /// <summary>What the prover gets to find a certificate for a ceiling that came without one.</summary>
    private const double ProofPasses = 300;

    private ScarceColors? _scarce;

    /// <summary>The largest matching so far, with a size that none exceeds.</summary>
    public Outcome Outcome => Best! with { Bound = new Bound(Ceiling, Refutation?.Certificate, Refutation?.ErrorBound ?? 0) };

    /// <summary>Grows a solution of the smallest size.</summary>
    public void Grow(Outcome found)
    {
        int[] extended = ExtendGreedily(found.Edges);
        bool isAllGreedy = found.Edges.Length == 0 && extended.Length > 0;
        Record(Outcome.Found(isAllGreedy ? Technique.MaximumMatching : found.Technique, extended));
        DenseGraph allowed = Subproblem.OfAllowedColors(Whole.WithSize(int.MaxValue)).Problem.Graph;
        int[] supply = Whole.CountColors([.. Enumerable.Range(0, Whole.Graph.EdgeCount)]);
        long byColors = supply.Zip(Whole.Upper, Math.Min).Sum();
        Lower(Math.Min(byColors, MaximumMatching.Edges(allowed, MaximumMatching.Find(allowed, Context)).Length));
        Climb();
        if (IsOptimal && Refutation is null)
        {
            Problem larger = ProblemAt(Reached + 1);
            Outcome? proof = new Prover(larger, Context).Decide(Schedule.SpareProofSteps + Budget(ProofPasses, larger));
            Refutation = proof?.Certificate is null ? null : proof;
        }
    }

    protected override Problem ProblemAt(int level) => Whole.WithSize(level);

    protected override int LevelOf(int[] edges) => edges.Length;

    protected override void Tighten(double passes)
    {
        if (!ScarceColors.Suits(Whole))
        {
            return;
        }

        _scarce ??= new ScarceColors(Whole, Best!.Edges, Context);
        try
        {
            _scarce.Advance(Budget(passes, Whole), enough: Ceiling);
        }
        finally
        {
            Lower(_scarce.Ceiling);
            Record(Outcome.Found(Technique.Repair, _scarce.Best));
        }
    }

    private int[] ExtendGreedily(int[] start)
    {
        DenseGraph graph = Whole.Graph;
        var covered = new bool[graph.VertexCount];
        var counts = new int[Whole.ColorCount];
        List<int> edges = [];
        foreach (int edge in start.Concat(Enumerable.Range(0, graph.EdgeCount)))
        {
            (int source, int target, int color) = (graph.Source[edge], graph.Target[edge], graph.Color[edge]);
            if (source != target && !covered[source] && !covered[target] && counts[color] < Whole.Upper[color])
            {
                covered[source] = covered[target] = true;
                counts[color]++;
                edges.Add(edge);
            }
        }

        return [.. edges];
    }
}
