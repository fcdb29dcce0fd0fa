using AtxCore.Linear;
using AtxCore.Techniques.General;

namespace AtxCore.Solving;

/// <summary>Lets SCIP and CP-SAT work on widening cores, beside our own techniques where there are threads to spare.</summary>
internal sealed class GeneralSearch(Findings findings, WideningCores cores, SolveContext context) : IDisposable
{
    private readonly IEnumerator<(Core? Core, long Cost)> _cores = cores.ForGeneralSolver().GetEnumerator();
    private readonly List<GeneralRun> _runs = [];
    private bool _hasGivenUp;

    /// <summary>The variables that the prices left open when the present core was chosen, as a measure of the gap then.</summary>
    private long _gapAtStart;

    /// <summary>Lets the solvers start on so many more steps.</summary>
    public void Grant(long steps)
    {
        while (_runs.Count == 0 && !_hasGivenUp && _cores.MoveNext())
        {
            Start(_cores.Current.Core, _cores.Current.Cost);
        }

        foreach (GeneralRun run in _runs)
        {
            run.Grant(steps);
            if (context.Options.ThreadCount == 1)
            {
                run.Wait();
            }
        }
    }

    /// <summary>Waits until the steps are used up, and reports what they found.</summary>
    public void Collect()
    {
        foreach (GeneralRun run in _runs)
        {
            context.Enter(Technique.IntegerProgram);
            run.Wait();
            Report(run);
            if (run.IsSettled || findings.IsSettled)
            {
                Dispose();
                return;
            }
        }

        // A core that was chosen for a far wider gap is not worth finishing.
        if (_runs.Count > 0 && (findings.Ceiling - findings.Bound) < _gapAtStart / 8)
        {
            Dispose();
        }
    }

    /// <summary>Reports what the solvers have at this moment.</summary>
    public void Salvage() => _runs.ForEach(Report);

    public void Dispose()
    {
        _runs.ForEach(run => run.Dispose());
        _runs.Clear();
    }

    private void Start(Core? core, long cost)
    {
        if (core is null)
        {
            findings.RuleOut(cost, Technique.Backtracking);
            return;
        }

        _gapAtStart = cost - findings.Bound;
        _hasGivenUp = GeneralSolver.Refusal(core.Model) is not null || !GeneralSolver.IsAvailable(context);
        foreach (Engine engine in _hasGivenUp ? [] : Enum.GetValues<Engine>())
        {
            long? cutoff = findings.Best is null ? null : findings.Ceiling + 1 - core.Offset;
            _runs.Add(GeneralSolver.Start(core.Model, engine, context, cutoff: cutoff));
        }
    }

    private void Report(GeneralRun run)
    {
        ((Core? core, long cost), ModelAnswer answer) = (_cores.Current, run.Best);
        findings.Offer(answer.Status == Status.Found ? core!.Lift(answer.Values) : null, Technique.IntegerProgram, answer.Solver);
        Int128 bound = answer.Status == Status.Infeasible ? long.MaxValue : (Int128)(answer.Bound ?? long.MinValue) + core!.Offset;
        findings.RuleOut((long)Int128.Clamp(bound - 1, findings.Bound - 1, Math.Max(cost, findings.Bound - 1)), Technique.IntegerProgram, answer.Solver);
    }
}
