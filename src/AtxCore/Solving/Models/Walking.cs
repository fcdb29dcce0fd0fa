using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>Runs the <see cref="EjectionWalk"/>: it repairs rounded values until there is a solution, and then improves the best.</summary>
internal static class Walking
{
    /// <summary>The passes of the first try at a repair. Each further try has twice as many.</summary>
    private const long FirstPasses = 50;

    public static IEnumerable<long> Work(Findings findings, Relaxation point, SolveContext context)
    {
        int number = 0;
        for (long steps = FirstPasses * findings.Model.Pass; findings.Best is null; steps *= 2)
        {
            long[] start = findings.Guess ?? Array.ConvertAll(point.Values, value => (long)Math.Round(value));
            var walk = new EjectionWalk(point, start, context.CreateRng(nameof(Walking), number++));
            for (long counted = 0; walk.Steps < steps && findings.Best is null; counted = walk.Steps)
            {
                walk.Repair(Coroutine.Slice);
                findings.Offer(walk.IsSolution ? walk.Values : null, Technique.LocalSearch);
                yield return 1 + walk.Steps - counted;
            }
        }

        while (findings.Model.GroupCount > 0)
        {
            var walk = new EjectionWalk(point, findings.Best, context.CreateRng(nameof(Walking), number++));
            for (long counted = 0, reported = 0; walk.Total <= findings.Total; counted = walk.Steps)
            {
                walk.Improve(Coroutine.Slice);

                // A report takes a pass.
                if (walk.Total < findings.Total && walk.Steps - reported > 4 * findings.Model.Pass)
                {
                    findings.Offer([.. walk.Values], Technique.LocalSearch);
                    reported = walk.Steps;
                }

                yield return walk.Steps - counted;
            }
        }
    }
}
