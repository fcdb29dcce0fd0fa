using AtxCore.Graphs;
using AtxCore.Linear;

namespace AtxCore.Techniques.Costs;

/// <summary>A problem whose cheapest solution is sought.</summary>
/// <param name="Problem">The conditions, on a graph with costs.</param>
/// <param name="IsOpen">Whether the problem's size is only the least allowed. No color has a bound then.</param>
/// <param name="Range">The sizes of the costs, which parts of a problem share with the whole.</param>
internal sealed record CostProblem(Problem Problem, bool IsOpen, CostRange Range)
{
    public DenseGraph Graph => Problem.Graph;

    public long CostOf(ReadOnlySpan<int> edges)
    {
        (long[] cost, long sum) = (Graph.Cost!, 0);
        foreach (int edge in edges)
        {
            sum += cost[edge];
        }

        return sum;
    }

    public LinearModel ToModel()
    {
        LinearModel model = MatchingModel.Of(Problem);
        model.Upper[^1] = IsOpen ? LinearModel.Unbounded : model.Upper[^1];
        return model;
    }

    /// <summary>A cost that no solution is below, at a glance: each covered vertex pays half of its cheapest edge.</summary>
    public long QuickBound()
    {
        long[] cheapest = Graph.PerVertex(long.MaxValue);
        for (int edge = 0; edge < Graph.EdgeCount; edge++)
        {
            (int source, int target, long cost) = (Graph.Source[edge], Graph.Target[edge], Graph.Cost![edge]);
            (cheapest[source], cheapest[target]) = (Math.Min(cheapest[source], cost), Math.Min(cheapest[target], cost));
        }

        Array.Sort(cheapest);
        return Range.RoundUp(cheapest.TakeWhile(IsPaid).Sum(), 2);

        bool IsPaid(long cost, int rank) => rank < 2L * Problem.Size ? cost < long.MaxValue : IsOpen && cost < 0;
    }
}
