using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Takes over a walk's best matching where the walk has stalled, mends its counts by exact means in small parts of the
/// graph, and hands it back. A method that has lately made progress gets most of the steps.
/// </summary>
/// <remarks>It cannot say no.</remarks>
internal sealed class Repair(Problem problem, PricedWalk walk, IRepairMethod[] methods, SolveContext context) : ITechnique
{
    private const int MostEffort = 1 << 11;

    private readonly long[] _fruitlessSteps = new long[methods.Length];
    private readonly int[] _attempts = new int[methods.Length];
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
            int method = Array.IndexOf(_fruitlessSteps, _fruitlessSteps.Min());
            int attempt = ++_attempts[method];
            long spent = methods[method].Attempt(incumbent, unmet, Math.Min(attempt & -attempt, MostEffort)) + problem.ColorCount;
            long before = error;
            error = Enumerable.Range(0, problem.ColorCount).Sum(color => (long)Math.Abs(incumbent.Need(color)));

            // Earlier methods are the more often useful, and steps that gain something are not charged.
            _fruitlessSteps[method] += error < before ? 0 : spent << (2 * method);
            steps -= error < before ? 0 : spent;
        }

        walk.Offer(incumbent.Matched);
        return error == 0 ? Outcome.Found(Technique.Repair, MaximumMatching.Edges(problem.Graph, incumbent.Matched)) : null;
    }
}
