using AtxCore.Linear;
using AtxCore.Techniques.General;

namespace AtxCore.Solving;

/// <summary>
/// Lets SCIP and CP-SAT work on <see cref="WideningCores"/>, or on the whole model while there is no solution. They run beside
/// our own techniques where there are threads to spare, and report only between turns, so that threads change no answer.
/// </summary>
internal sealed class GeneralSearch(Findings findings, SolveContext context) : IDisposable
{
    /// <summary>The general solver takes long to start, so its cores widen in large strides.</summary>
    private const double Growth = 3;

    /// <summary>A core is given up once the gap is this many times smaller than the one that it was chosen for.</summary>
    private const long Outdated = 8;

    private readonly WideningCores _widening = new(findings, Growth);
    private readonly List<GeneralRun> _runs = [];
    private Core? _core;

    /// <summary>The cost up to which the core holds every solution, and by how much that exceeded the bound.</summary>
    private long _cost, _span;

    /// <summary>The solver is absent, or has refused a core or failed on it. Only a far smaller one is then tried.</summary>
    private bool _isResting;

    /// <summary>Lets the solvers start on so many more steps.</summary>
    public void Grant(long steps)
    {
        if (findings.Ceiling - findings.Bound < _span / Outdated)
        {
            Dispose();
            _isResting = false;
        }

        while (_runs.Count == 0 && !_isResting && !findings.IsSettled)
        {
            Start();
        }

        foreach (GeneralRun run in _runs)
        {
            run.Grant(steps / _runs.Count);
            if (context.Options.ThreadCount <= _runs.IndexOf(run) + 1)
            {
                run.Wait();
            }
        }
    }

    /// <summary>Waits until the steps are used up, reports what they found, and tells whether any solver was at work.</summary>
    public bool Collect()
    {
        foreach (GeneralRun run in _runs)
        {
            context.Enter(Technique.IntegerProgram);
            run.Wait();
            Report(run);
            if (run.IsSettled || findings.IsSettled || findings.Bound > _cost)
            {
                _isResting = findings.Bound <= _cost;
                Dispose();
                return true;
            }
        }

        return _runs.Exists(run => !run.IsFinished);
    }

    /// <summary>Reports what the solvers have at this moment.</summary>
    public void Salvage() => _runs.ForEach(Report);

    public void Dispose()
    {
        _runs.ForEach(run => run.Dispose());
        _runs.Clear();
    }

    private void Start()
    {
        _cost = findings.Best is null ? findings.Ceiling : _widening.NextCost();
        (_core, _span) = (Core.UpTo(_cost, findings.Model, findings.Proof, context), _cost - findings.Bound);
        if (_core is null)
        {
            findings.RuleOut(_cost, Technique.Backtracking);
            return;
        }

        _isResting = GeneralSolver.Refusal(_core.Model) is not null || !GeneralSolver.IsAvailable(context);
        if (!_isResting)
        {
            long? cutoff = findings.Total - _core.Offset;
            _runs.Add(GeneralSolver.Start(_core.Model, Engine.Scip, context, cutoff: cutoff));
            _runs.Add(GeneralSolver.Start(_core.Model, Engine.CpSat, context, cutoff: cutoff));
        }
    }

    private void Report(GeneralRun run)
    {
        ModelAnswer answer = run.Best;
        long[]? values = answer.Status == Status.Found ? _core!.Lift(answer.Values) : null;
        findings.Offer(values, Technique.IntegerProgram, answer.Solver);
        Int128 ruledOut =
            answer.Status == Status.Infeasible ? _cost : (Int128)(answer.Bound ?? long.MinValue) + _core!.Offset - 1;
        if (Int128.Min(ruledOut, _cost) >= findings.Bound)
        {
            findings.RuleOut((long)Int128.Min(ruledOut, _cost), Technique.IntegerProgram, answer.Solver);
        }
    }
}
