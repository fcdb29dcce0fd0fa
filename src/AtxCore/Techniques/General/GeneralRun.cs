using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using AtxCore.Linear;
using AtxCore.Solving;
using OrToolsBridge;

namespace AtxCore.Techniques.General;

/// <summary>The general solvers.</summary>
internal enum Engine
{
    /// <summary>Branch and cut in floating point, which pauses freely. What it is not trusted with goes to CP-SAT.</summary>
    Scip,

    /// <summary>Clause learning in integers. It cannot pause, so it starts anew when it has saved up for a longer try.</summary>
    CpSat,

    /// <summary>
    /// SCIP as plain branch and bound on pseudocosts. On a matching of a few hundred edges, where our walks supply the solutions,
    /// it closes the gap several times sooner.
    /// </summary>
    LeanScip,
}

/// <summary>
/// A general solver at work on one model, on a thread of its own that runs only on the steps that it is granted. The same
/// grants give the same answers on the same platform. SCIP cannot pause within a linear program, so it may overdraw; later
/// grants pay that back.
/// </summary>
internal sealed class GeneralRun : IDisposable
{
    /// <summary>Both solvers recurse deeply on large models.</summary>
    private const int StackBytes = 64 << 20;

    /// <summary>What a second of CP-SAT's deterministic time costs, as measured on matchings.</summary>
    private const double CpSatStepsPerSecond = 1.5e8;

    /// <summary>What setting a solver up costs: a fixed part, and a part for each step of a pass over the model.</summary>
    private const long SetupSteps = 1_000_000, SetupPasses = 200;

    /// <summary>How long an ending process waits for a solver, which would crash if its library were unloaded under it.</summary>
    private static readonly TimeSpan ExitPatience = TimeSpan.FromSeconds(5);

    private static readonly ConcurrentDictionary<GeneralRun, Thread> Running = [];

    private readonly LinearModel _model;
    private readonly ModelRange _range;
    private readonly SolveContext _context;
    private readonly Findings _findings;
    private readonly Allowance _allowance = new();
    private readonly long[]? _start;
    private readonly double _gap;
    private readonly bool _isLean;
    private volatile Action? _interrupt;
    private volatile string _solver;
    private volatile ExceptionDispatchInfo? _failure;
    private Rng _rng;

    static GeneralRun() => AppDomain.CurrentDomain.ProcessExit += (_, _) =>
    {
        Running.Keys.ToList().ForEach(run => run.Interrupt());
        Running.Values.ToList().ForEach(thread => thread.Join(ExitPatience));
    };

    public GeneralRun(
        LinearModel model, ModelRange range, Engine engine, SolveContext context, long[]? start, long? cutoff, double gap)
    {
        (_model, _range, _context, _start, _gap) = (model, range, context, start, gap);
        _rng = context.CreateRng(nameof(GeneralRun), (int)engine);
        _isLean = engine == Engine.LeanScip;
        _findings = new Findings(model, range, cutoff);
        _findings.Offer(model.VariableCount == 0 ? [] : start);
        bool usesScip = engine != Engine.CpSat && range.SuitsScip;
        _solver = usesScip ? "SCIP" : "CP-SAT";
        if (IsSettled)
        {
            _allowance.Close();
            return;
        }

        var thread = new Thread(() => Work(usesScip), StackBytes) { IsBackground = true, Name = "General solver" };
        Running[this] = thread;
        thread.Start();
    }

    /// <summary>
    /// The best solution so far, and the bound. With a cutoff, only cheaper solutions count, and Infeasible says there is none.
    /// </summary>
    public ModelAnswer Best => _findings.Answer(_solver);

    /// <summary>The answer is final: there is no solution, or none is better.</summary>
    public bool IsSettled => _findings.IsWithin(_gap);

    /// <summary>More steps would change nothing: the run is settled, was interrupted, or has run out of memory.</summary>
    public bool IsFinished => _allowance.IsClosed;

    private long Setup => SetupSteps + (SetupPasses * _model.Pass);

    /// <summary>Works for so many more steps. If the time limit strikes, it throws, and <see cref="Best"/> still holds.</summary>
    public ModelAnswer Advance(long steps)
    {
        Grant(steps);
        return Wait();
    }

    /// <summary>The first half of <see cref="Advance"/>. It returns at once, so that the caller can work meanwhile.</summary>
    public void Grant(long steps) => _allowance.Grant(steps);

    /// <summary>The second half of <see cref="Advance"/>.</summary>
    public ModelAnswer Wait()
    {
        _allowance.WaitForPause(_context);
        _failure?.Throw();
        return Best;
    }

    /// <summary>Ends the run for good, and any wait for it at once. Any thread may call it.</summary>
    public void Interrupt()
    {
        _allowance.Close();
        _interrupt?.Invoke();
    }

    /// <summary>The solver's thread frees its memory by itself, so that the answer need not wait for that.</summary>
    public void Dispose() => Interrupt();

    private void Work(bool usesScip)
    {
        try
        {
            if (usesScip && _allowance.Spend(Setup))
            {
                RunScip();
            }

            // Each attempt is half as long again as the last, at least.
            long steps = Setup;
            while (_allowance.Spend(Setup) && (steps = _allowance.Save(steps + (steps / 2))) > 0 && TryCpSat(steps))
            {
                _allowance.Spend(steps);
            }
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException or OutOfMemoryException)
        {
            // The run ends unsettled, and our own techniques go on.
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }
        finally
        {
            _allowance.Close();
            Running.TryRemove(this, out _);
        }
    }

    private void RunScip()
    {
        using var scip = new Scip(Program(_start), new Observer(this));
        _interrupt = scip.Interrupt;
        if (!IsFinished)
        {
            scip.Solve();
        }

        CloseIfSettled();
    }

    /// <summary>Returns whether a longer attempt is worth making.</summary>
    private bool TryCpSat(long steps)
    {
        double seconds = steps / CpSatStepsPerSecond;
        using var solver = new CpSat(Program(Best is { Status: Status.Found } best ? best.Values : _start));
        (_interrupt, _solver) = (solver.Interrupt, "CP-SAT");
        if (IsFinished)
        {
            return false;
        }

        CpSatAnswer answer = solver.Solve(seconds);
        _findings.Offer(answer.Values);
        _findings.Raise(answer.Bound);
        CloseIfSettled();

        // An attempt that gives up long before its limit is out of memory.
        return answer.Seconds >= seconds / 2;
    }

    private void CloseIfSettled()
    {
        if (IsSettled)
        {
            _allowance.Close();
        }
    }

    private IntegerProgram Program(long[]? hint) => new()
    {
        VariableCount = _model.VariableCount,
        Start = _model.Groups.Start,
        Variable = _model.Groups.Index,
        Coefficient = _model.Groups.Value,
        Lower = _range.Lower,
        Upper = _range.Upper,
        Cost = _model.Cost,
        Limit = _model.Limit,

        // A solution in hand stays admissible, so that the solver can search around it.
        Cutoff = Best.Status == Status.Found ? _findings.Ceiling + 1 : _findings.Ceiling,
        Hint = hint?.Length == _model.VariableCount ? hint : null,
        IsLean = _isLean,
        Seed = _rng.Next(1 << 20),
        Megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 >> 20,
    };

    /// <summary>What SCIP finds while it winds down is ignored, as that would depend on the moment of asking.</summary>
    private sealed class Observer(GeneralRun run) : IScipObserver
    {
        public void Offer(long[] values) => run._findings.Offer(run.IsFinished ? null : values);

        public void Bound(double cost) => run._findings.RaiseWithDoubt(run.IsFinished ? double.NegativeInfinity : cost);

        public bool Spend(long steps)
        {
            run.CloseIfSettled();
            return run._allowance.Spend(steps);
        }
    }
}
