using AtxCore.Graphs;
using AtxCore.Linear;
using AtxCore.Techniques;
using AtxCore.Techniques.General;

namespace AtxCore.Solving;

/// <summary>
/// One general solver on a matching problem, in turns. The lean SCIP works on its own thread beside our techniques, so what a
/// turn's steps bring is read at the next turn. Since that is so on one thread too, the answer does not depend on threads.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="aim">What is asked.</param>
/// <param name="engine">The solver.</param>
/// <param name="context">The solve's limits.</param>
/// <param name="cutoff">Only solutions that cost less are sought.</param>
internal sealed class GeneralTurns(Problem problem, Aim aim, Engine engine, SolveContext context, long? cutoff = null)
    : ITechnique, IDisposable
{
    private SearchModel? _model;
    private GeneralRun? _run;
    private long _owed;

    /// <summary>An <see cref="Auto"/> that is dropped before it ends is not disposed; this ends its solver.</summary>
    ~GeneralTurns() => _run?.Dispose();

    /// <summary>What the solver had found at the last turn.</summary>
    public ModelAnswer? Best { get; private set; }

    /// <summary>Hands a whole problem to both solvers.</summary>
    public static Outcome Decide(Problem problem, SolveContext context)
    {
        var model = new SearchModel(problem, Aim.Any, context);
        Outcome outcome = ToOutcome(model, GeneralSolver.Solve(model.Model, context));
        if (outcome.Status == Status.Unknown)
        {
            context.Checkpoint();
        }

        return outcome;
    }

    /// <summary>Gives the first solution, and after that each turn's best.</summary>
    public Outcome? Advance(long steps)
    {
        context.Enter(Technique.IntegerProgram);
        if (_run is null && Start() is { } obstacle)
        {
            return Outcome.Unknown(Technique.IntegerProgram, obstacle);
        }

        bool lags = engine == Engine.LeanScip;
        Best = _run!.Advance(lags ? _owed : steps);
        bool isFinished = _run.IsFinished;
        _owed = lags && context.Options.ThreadCount == 1 ? steps : 0;
        _run.Grant(lags ? steps - _owed : 0);
        context.HasSolverThread |= lags;
        return Best.Status != Status.Unknown || isFinished ? ToOutcome(_model!, Best) : null;
    }

    public void Dispose()
    {
        _run?.Dispose();
        context.HasSolverThread &= _run is null || engine != Engine.LeanScip;
        GC.SuppressFinalize(this);
    }

    private static Outcome ToOutcome(SearchModel model, ModelAnswer answer) => answer.Status switch
    {
        Status.Found => Outcome.Found(Technique.IntegerProgram, model.Edges(answer.Values)),
        Status.Infeasible => Outcome.Infeasible(Technique.IntegerProgram) with { Solver = answer.Solver },
        _ => Outcome.Unknown(Technique.IntegerProgram, "it ran out of memory"),
    };

    /// <summary>Returns what keeps the solver from starting, or null.</summary>
    private string? Start()
    {
        _model = new SearchModel(problem, aim, context);
        string? obstacle = GeneralSolver.Refusal(_model.Model)
            ?? (GeneralSolver.IsAvailable(context) ? null : "it cannot be loaded");
        _run = obstacle is null ? GeneralSolver.Start(_model.Model, engine, context, cutoff: cutoff) : null;
        return obstacle?.TrimEnd('.');
    }
}
