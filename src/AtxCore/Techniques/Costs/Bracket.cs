using AtxCore.Costs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Costs;

/// <summary>
/// The cheapest solution so far and the highest bound, between which the least cost lies. All techniques report here at once,
/// so it is up to date whenever a limit strikes.
/// </summary>
internal sealed class Bracket
{
    private readonly CostProblem _problem;
    private readonly double _gap;

    /// <param name="problem">The problem.</param>
    /// <param name="gap">The share of the cost's magnitude by which the bound may fall short of it in the end.</param>
    public Bracket(CostProblem problem, double gap)
    {
        (_problem, _gap) = (problem, gap);
        Cost = problem.Graph.Cost!.Sum(cost => Math.Max(cost, 0)) + problem.Range.Unit;
    }

    /// <summary>A solution that does not count, with its edges ascending, where the next best one is sought.</summary>
    public int[]? Excluded { get; init; }

    /// <summary>The cheapest solution; null while there is none.</summary>
    public int[]? Edges { get; private set; }

    /// <summary>The cost of that solution, and without one more than any matching costs.</summary>
    public long Cost { get; private set; }

    /// <summary>A cost that no solution is below.</summary>
    public long Bound { get; private set; } = -DecimalColumn.Limit;

    /// <summary>The technique that found the solution, or that then proved it best.</summary>
    public Technique Technique { get; private set; }

    /// <summary>Whether the solution is good enough, or it is known that there is none.</summary>
    public bool IsClosed => Bound > Cutoff;

    /// <summary>Proving that no solution costs this or less closes the bracket.</summary>
    public long Cutoff =>
        Cost - 1 - (Edges is null ? 0 : (long)Math.Min(_gap * Math.Abs((double)Cost), 2.0 * DecimalColumn.Limit));

    /// <summary>Keeps a solution if it is cheaper.</summary>
    public void Offer(int[] edges, Technique technique)
    {
        long cost = _problem.CostOf(edges);
        if (cost < Cost && (Excluded is null || !edges.Order().SequenceEqual(Excluded)))
        {
            (Edges, Cost, Technique) = (edges, cost, technique);
        }
    }

    /// <summary>Notes that no solution is cheaper than this, unless it is the one in hand.</summary>
    public void Raise(long bound, Technique technique)
    {
        bound = Math.Min(Cost, _problem.Range.RoundUp(bound));
        if (bound > Bound)
        {
            (Bound, Technique) = (bound, bound == Cost ? technique : Technique);
        }
    }
}
