using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Solving;

/// <summary>
/// The largest matching within the color bounds. Edges beyond the lower bounds can be dropped from any solution, so
/// the solvable sizes form an interval that starts at the sum of those bounds. A level is a size.
/// </summary>
internal sealed class LargestMatching(Problem smallest, SolveContext context) : Bisection(context)
{
    private ScarceColors? _scarce;

    /// <summary>The largest matching so far, with a size that none exceeds.</summary>
    public Outcome Outcome => Best! with { Bound = new Bound(Ceiling, Refutation?.Certificate, Refutation?.ErrorBound ?? 0) };

    /// <summary>Grows a solution of the smallest size.</summary>
    public void Grow(Outcome found)
    {
        int[] extended = ExtendGreedily(found.Edges);
        bool isAllGreedy = found.Edges.Length == 0 && extended.Length > 0;
        Record(Outcome.Found(isAllGreedy ? Technique.MaximumMatching : found.Technique, extended));
        DenseGraph allowed = Subproblem.OfAllowedColors(smallest.WithSize(int.MaxValue)).Problem.Graph;
        int[] supply = smallest.CountColors([.. Enumerable.Range(0, smallest.Graph.EdgeCount)]);
        long byColors = supply.Zip(smallest.Upper, Math.Min).Sum();
        Ceiling = (int)Math.Min(byColors, MaximumMatching.Edges(allowed, MaximumMatching.Find(allowed, Context)).Length);
        Climb();
    }

    protected override Problem ProblemAt(int level) => smallest.WithSize(level);

    protected override (int[] Edges, int Level) Decode(int[] edges) => (edges, edges.Length);

    protected override void Tighten(double passes)
    {
        if (!ScarceColors.Suits(smallest))
        {
            return;
        }

        _scarce ??= new ScarceColors(smallest, Best!.Edges, Context);
        try
        {
            _scarce.Advance(Budget(passes, smallest), enough: Ceiling);
        }
        finally
        {
            Ceiling = Math.Min(Ceiling, _scarce.Ceiling);
            if (_scarce.Best.Length > Reached)
            {
                Record(Outcome.Found(Technique.Repair, _scarce.Best));
            }
        }
    }

    private int[] ExtendGreedily(int[] start)
    {
        DenseGraph graph = smallest.Graph;
        var covered = new bool[graph.VertexCount];
        var counts = new int[smallest.ColorCount];
        List<int> edges = [];
        foreach (int edge in start.Concat(Enumerable.Range(0, graph.EdgeCount)))
        {
            (int source, int target, int color) = (graph.Source[edge], graph.Target[edge], graph.Color[edge]);
            if (source != target && !covered[source] && !covered[target] && counts[color] < smallest.Upper[color])
            {
                covered[source] = covered[target] = true;
                counts[color]++;
                edges.Add(edge);
            }
        }

        return [.. edges];
    }
}
