using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// Runs the <see cref="EjectionWalk"/>: it repairs each new guess of the dive, and in between improves the best solution.
/// </summary>
internal sealed class Walking(Findings findings, Relaxation point, SolveContext context)
{
    /// <summary>The passes that a repair may take. While there is no solution, they double with each failure.</summary>
    private const long RepairPasses = 30;

    /// <summary>A report takes a pass, so a walk reports only after so many.</summary>
    private const long ReportPasses = 3;

    private int _walks;

    public IEnumerable<long> Work()
    {
        long[] guess = Array.ConvertAll(point.Values, value => (long)Math.Round(value));
        for (long steps = RepairPasses * findings.Model.Pass; findings.Best is null; steps *= 2)
        {
            guess = findings.TakeGuess() ?? guess;
            foreach (long taken in Repair(guess, steps).TakeWhile(_ => findings.Best is null))
            {
                yield return taken;
            }

            yield return findings.Model.Pass;
        }

        while (true)
        {
            long[]? next = findings.TakeGuess();
            foreach (long taken in next is null ? ImproveBest() : Repair(next, RepairPasses * findings.Model.Pass))
            {
                yield return taken;
            }
        }
    }

    /// <summary>A repaired guess gets some time to catch up with the best solution.</summary>
    private IEnumerable<long> Repair(long[] guess, long steps)
    {
        EjectionWalk walk = Start(guess);
        yield return walk.Steps;
        while (!walk.IsSolution && walk.Steps < steps)
        {
            yield return walk.Repair(Coroutine.Slice);
        }

        for (long end = 3 * walk.Steps; walk.IsSolution && walk.Total >= findings.Total && walk.Steps < end;)
        {
            yield return walk.Improve(Coroutine.Slice);
        }

        Report(walk);
    }

    private IEnumerable<long> ImproveBest()
    {
        EjectionWalk walk = Start(findings.Best!);
        yield return walk.Steps;
        for (long reported = 0; walk.Total <= findings.Total && !findings.HasGuess;)
        {
            yield return walk.Improve(Coroutine.Slice);
            if (walk.Steps - reported > ReportPasses * findings.Model.Pass && Report(walk))
            {
                reported = walk.Steps;
            }
        }

        Report(walk);
    }

    private EjectionWalk Start(long[] values) => new(point, values, context.CreateRng(nameof(Walking), _walks++));

    private bool Report(EjectionWalk walk)
    {
        return walk.IsSolution && walk.Total <= findings.Ceiling && findings.Offer([.. walk.Values], Technique.LocalSearch);
    }
}
