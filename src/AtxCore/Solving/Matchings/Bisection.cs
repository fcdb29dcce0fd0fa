using AtxCore.Graphs;
using AtxCore.Linear;
using AtxCore.Techniques.General;

namespace AtxCore.Solving;

/// <summary>
/// Finds the highest solvable level in a ladder of problems, where a solution at one level implies one at every lower level.
/// The linear program gives a ceiling. Below it a hard level must not block the easy ones, so under Auto each has a budget,
/// which grows from sweep to sweep. Beside that the general solver works on the whole ladder, whose cost is minus the level.
/// The properties are up to date when a time limit interrupts it.
/// </summary>
internal abstract class Bisection(Problem whole, Aim aim, SolveContext context)
{
    /// <summary>The first sweep's budget for a level, in passes, and the factor by which it grows.</summary>
    private const double FirstPasses = 100, Growth = 2;

    // The levels that are still open, each with the search that is at work on it.
    private readonly Dictionary<int, Auto> _searches = [];

    // By engine: the solver, whether it has given up, and the best level that it knows of.
    private readonly GeneralTurns?[] _solvers = new GeneralTurns?[3];
    private readonly bool[] _hasGivenUp = new bool[3];
    private readonly int[] _known = new int[3];
    private long _spent;
    private double _doubt;

    /// <summary>The best matching so far, and its technique.</summary>
    public Outcome? Best { get; private set; }

    public bool IsOptimal => Best is not null && Reached >= Ceiling;

    /// <summary>The refutation of the level above <see cref="Ceiling"/>, if it took one.</summary>
    public Outcome? Refutation { get; protected set; }

    protected SolveContext Context => context;

    protected Problem Whole => whole;

    /// <summary>The level of <see cref="Best"/>.</summary>
    protected int Reached { get; private set; }

    /// <summary>Every level above this is refuted.</summary>
    protected int Ceiling { get; private set; } = int.MaxValue;

    /// <summary>Takes a matching of the original graph, if it is better than the best.</summary>
    public void Record(Outcome found)
    {
        if (LevelOf(found.Edges) is var level && (Best is null || level > Reached))
        {
            (Best, Reached) = (found, level);
        }
    }

    /// <summary>The steps that a problem gets in a sweep of so many passes.</summary>
    protected static long Budget(double passes, Problem problem) => long.CreateSaturating(passes * (1_000 + problem.Graph.Pass));

    protected abstract Problem ProblemAt(int level);

    protected abstract int LevelOf(int[] edges);

    /// <summary>Turns a matching of a level's problem into one of the original graph.</summary>
    protected virtual int[] Decode(int[] edges) => edges;

    /// <summary>Has a turn before each of Auto's sweeps, to record a better matching or to lower the ceiling.</summary>
    protected virtual void Tighten(double passes)
    {
    }

    protected void Lower(long ceiling, Outcome? refutation = null)
    {
        if (ceiling < Ceiling)
        {
            (Ceiling, Refutation) = ((int)ceiling, refutation);
        }
    }

    /// <summary>Climbs from the recorded matching until it is optimal or a named algorithm can do no more.</summary>
    protected void Climb()
    {
        if (IsOptimal)
        {
            return;
        }

        switch (context.Options.Algorithm)
        {
            case Algorithm.Auto:
                ClimbInSweeps();
                break;
            case Algorithm.IntegerProgram:
                var model = new SearchModel(whole, aim, context);
                ModelAnswer answer = GeneralSolver.Solve(model.Model, context.With(context.Options with { Gap = 0 }));
                Learn(answer, answer.Status == Status.Found ? model.Edges(answer.Values) : null);
                break;
            default:
                Sweep(level => Dispatcher.Decide(ProblemAt(level), context));
                break;
        }
    }

    private void ClimbInSweeps()
    {
        var program = new PricedBound(whole, aim, context);
        Coroutine? pricing = new(program.Run(), context);
        try
        {
            for (double passes = FirstPasses; !IsOptimal; passes *= Growth)
            {
                long before = _spent;
                Tighten(passes);
                Sweep(level => Search(level, passes));
                foreach (Engine engine in (Engine[])[Engine.Scip, Engine.CpSat])
                {
                    Consult(Engine.LeanScip, Schedule.Beside.Share * Schedule.LadderShare * (_spent - before));
                    Consult(engine, Schedule.LadderShare * (_spent - before));
                }

                if (!IsOptimal && pricing is not null)
                {
                    context.Enter(Technique.LinearProgram);
                    if (pricing.Advance(Budget(Growth * passes, whole)))
                    {
                        Lower(-program.Bound);
                        pricing = null;
                    }
                }
            }
        }
        finally
        {
            Array.ForEach(_solvers, solver => solver?.Dispose());
        }
    }

    /// <summary>The ceiling comes first: it is often the answer, and bounds are quick to refute it where it is not.</summary>
    private void Sweep(Func<int, Outcome?> decide)
    {
        for (int top = Ceiling, level = top; Reached < top; level = Reached + ((top - Reached + 1) / 2))
        {
            Outcome? outcome = decide(level);
            if (outcome?.Status == Status.Found)
            {
                Record(outcome with { Edges = Decode(outcome.Edges) });
            }
            else if (outcome?.Status is Status.Infeasible or Status.ProbablyInfeasible)
            {
                // Any of the randomized tests so far may have been the one that erred.
                _doubt += outcome.ErrorBound;
                Lower(level - 1, outcome with { ErrorBound = outcome.ErrorBound > 0 ? _doubt : 0 });
            }

            top = Math.Min(Ceiling, outcome?.Status == Status.Found ? top : level - 1);
        }
    }

    private Outcome? Search(int level, double passes)
    {
        foreach (int closed in _searches.Keys.Where(open => open <= Reached || open > Ceiling).ToArray())
        {
            _searches.Remove(closed);
        }

        if (!_searches.TryGetValue(level, out Auto? search))
        {
            // A wide bisection seldom comes back to a level, and would keep a graph for each.
            search = new Auto(ProblemAt(level), context, hasGeneralSolver: false);
            _searches[level] = search;
            _searches.Remove(level > Reached + 2 && level < Ceiling ? level : Reached);
        }

        Outcome? outcome = null;
        long slice = Schedule.Slice(whole);
        for (long left = Budget(passes, whole); left > 0 && outcome is null && Reached < level && level <= Ceiling; left -= slice)
        {
            long steps = Math.Min(left, slice);
            Consult(Engine.LeanScip, Schedule.Beside.Share * steps);
            outcome = IsOptimal ? null : search.Advance(steps);
            _spent += steps;
        }

        foreach (int[] edges in aim == Aim.Nearest ? search.NearMisses().Select(Decode) : [])
        {
            Record(Outcome.Found(Technique.MaximumMatching, edges));
        }

        return outcome;
    }

    /// <summary>Gives a general solver so many steps, once it is due.</summary>
    private void Consult(Engine engine, double steps)
    {
        if (!IsOptimal && !_hasGivenUp[(int)engine] && _spent >= Schedule.GeneralSolverStart(whole.Graph.Pass))
        {
            // A solver that still looks for what we have found since would prune far too little.
            if (_solvers[(int)engine] is { } stale && _known[(int)engine] < Reached)
            {
                stale.Dispose();
                _solvers[(int)engine] = null;
            }

            GeneralTurns solver = _solvers[(int)engine] ??= new GeneralTurns(whole, aim, engine, context, cutoff: -Reached);
            Outcome? outcome = solver.Advance((long)steps);
            context.Counters?.Count(Technique.IntegerProgram, (long)steps, null, null);
            _hasGivenUp[(int)engine] = outcome?.Status == Status.Unknown;
            Learn(solver.Best, outcome?.Status == Status.Found ? outcome.Edges : null);
            _known[(int)engine] = Reached;
        }
    }

    /// <summary>Takes a general solver's solution and bound. Its "no" says that none is better than its cutoff.</summary>
    private void Learn(ModelAnswer? answer, int[]? edges)
    {
        if (edges is not null)
        {
            Record(Outcome.Found(Technique.IntegerProgram, edges));
        }

        if (answer?.Status == Status.Infeasible || answer?.Bound is not null)
        {
            Lower(Math.Max(Reached, answer.Status == Status.Infeasible ? Reached : -answer.Bound!.Value));
        }
    }
}
