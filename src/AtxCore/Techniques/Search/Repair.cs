using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Takes over a walk's best matching where the walk has stalled, mends its counts one alternating cycle at a time, and
/// hands it back.
/// </summary>
/// <remarks>It cannot say no.</remarks>
internal sealed class Repair(Problem problem, PricedWalk walk, SolveContext context) : ITechnique
{
    private const int MostEffort = 1 << 11;

    private readonly CycleRepair _cycles = new(problem, context);
    private int _attempts;
    private Rng _rng = context.CreateRng(nameof(Repair));

    public Outcome? Advance(long steps)
    {
        if (walk.Best is not int[] best)
        {
            return null;
        }

        using IDisposable heading = context.Hold(Technique.Repair);
        var incumbent = new Incumbent(problem, best);
        long error = walk.BestError;
        while (steps > 0 && incumbent.RandomColor(ref _rng, color => incumbent.Need(color) != 0) is int unmet)
        {
            context.Checkpoint();

            // Twice the effort comes half as often, as in the restarts of Luby, Sinclair and Zuckerman (1993).
            int attempt = ++_attempts;
            long spent = _cycles.Attempt(incumbent, unmet, Math.Min(attempt & -attempt, MostEffort)) + problem.ColorCount;
            long before = error;
            error = Enumerable.Range(0, problem.ColorCount).Sum(color => (long)Math.Abs(incumbent.Need(color)));

            // Steps that gain something are not charged.
            steps -= error < before ? 0 : spent;
        }

        walk.Offer(incumbent.Matched);
        return error == 0 ? Outcome.Found(Technique.Repair, MaximumMatching.Edges(problem.Graph, incumbent.Matched)) : null;
    }
}
