using AtxCore.Graphs;
using AtxCore.Techniques;
using static AtxCore.Solving.Schedule;

namespace AtxCore.Solving;

/// <summary>
/// Decides a problem: presolve, quick checks, and then the rounds of the <see cref="Schedule"/> on a budget that doubles.
/// Backtracking makes it complete, and the algebraic engine makes it polynomial for a fixed number of colors.
/// </summary>
internal sealed class Auto : ITechnique
{
    private readonly Problem _problem;
    private readonly SolveContext _context;
    private readonly bool _hasGeneralSolver;
    private readonly Coroutine _run;
    private readonly List<Seat> _seats = [];
    private Presolved? _presolved;
    private Board _board = null!;
    private long _budget;
    private Outcome? _outcome;

    public Auto(Problem problem, SolveContext context, bool hasGeneralSolver = true)
    {
        (_problem, _context, _hasGeneralSolver) = (problem, context, hasGeneralSolver);
        _run = new Coroutine(Run(), context);
    }

    /// <summary>Auto as a <see cref="SubSolver"/>.</summary>
    public static ITechnique SetUp(Problem problem, SolveContext context) => new Auto(problem, context);

    /// <summary>Auto for a part of a problem whose whole the general solver has.</summary>
    public static ITechnique WithoutGeneralSolver(Problem problem, SolveContext context) =>
        new Auto(problem, context, hasGeneralSolver: false);

    public static Outcome Decide(Problem problem, SolveContext context) => new Auto(problem, context).Advance(long.MaxValue)!;

    /// <summary>Works for about so many steps, and then lets go of the problem.</summary>
    public static Outcome? Try(Problem problem, long steps, SolveContext context)
    {
        var auto = new Auto(problem, context);
        Outcome? outcome = auto.Advance(steps);
        auto.Dismiss();
        return outcome;
    }

    public Outcome? Advance(long steps) => _run.Advance(steps) ? _outcome : null;

    /// <summary>Matchings of the wanted size that have come close to the counts, whatever the outcome.</summary>
    public IEnumerable<int[]> NearMisses() =>
        _presolved is null ? [] : _board.NearMisses().Select(edges => _presolved.Lift(Outcome.Found(default, edges)).Edges);

    private IEnumerable<long> Run()
    {
        if (_problem.Size == 0)
        {
            _outcome = Dispatcher.DecideTrivially(_problem);
            yield break;
        }

        _presolved = new Presolved(_problem, _context);
        Problem problem = _presolved.Problem;
        _board = new Board(problem, _context, _hasGeneralSolver);
        bool isTiny = problem.Graph.EdgeCount <= TinyEdgeCount && Dispatcher.DecideTrivially(problem) is null;
        if ((isTiny && Settles(SeatOf(Tree).Advance(TinySearchSteps))) || Settles(_board.Prover.Glance()))
        {
            yield break;
        }

        Update(Proofs);
        yield return QuickCheckPasses * problem.Graph.Pass;
        try
        {
            for (_budget = FirstRoundSteps + (FirstRoundPasses * _board.Face.Graph.Pass); _outcome is null; _board.Round++)
            {
                foreach (long steps in PlayRound())
                {
                    yield return steps;
                }

                _budget = Math.Min(2 * _budget, LargestBudget);
            }
        }
        finally
        {
            Dismiss();
        }
    }

    private void Dismiss() => _seats.ForEach(seat => seat.Dispose());

    private IEnumerable<long> PlayRound()
    {
        foreach (Turn turn in Round)
        {
            long left = turn.When?.Invoke(_board) == false ? 0 : (long)(turn.Share * _budget);
            for (long steps; left > 0 && SeatOf(turn.Entrant).IsActive; left -= steps)
            {
                steps = turn.Entrant.IsUnsliced ? left : Math.Min(left, Slice(_board.Face));
                long charged = (long)(turn.Entrant.Charge(_board) * steps);
                if ((Beside.When!(_board) && Play(Beside.Entrant, (long)(Beside.Share * charged))) || Play(turn.Entrant, steps))
                {
                    yield break;
                }

                _board.Spent += charged;
                yield return charged;
            }
        }
    }

    /// <summary>Gives an entrant so many steps, and tells whether that settles the problem.</summary>
    private bool Play(Entrant entrant, long steps)
    {
        if (!Settles(SeatOf(entrant).Advance(steps)))
        {
            Update(entrant);
        }

        return _outcome is not null;
    }

    private Seat SeatOf(Entrant entrant)
    {
        foreach (Seat seat in _seats)
        {
            if (ReferenceEquals(seat.Entrant, entrant))
            {
                return seat;
            }
        }

        _seats.Add(new Seat(entrant, _board));
        return _seats[^1];
    }

    private void Update(Entrant last)
    {
        if (_board.Update(last))
        {
            _seats.FindAll(seat => !seat.Entrant.OutlivesFace).ForEach(seat => seat.Dispose());
            _seats.RemoveAll(seat => !seat.Entrant.OutlivesFace);
        }
    }

    /// <summary>Takes a technique's answer, if it gave one. A "no" first gets a chance to become sure, and checkable.</summary>
    private bool Settles(Outcome? outcome)
    {
        if (outcome is { Status: Status.ProbablyInfeasible })
        {
            outcome = SeatOf(Pieces).Advance(AfterthoughtShare * _budget)
                ?? SeatOf(Tree).Advance(SpareSearchSteps)
                ?? SeatOf(Frontier).Advance(SpareSearchSteps)
                ?? outcome;
        }

        if (outcome is { Status: not Status.Found, Certificate: null })
        {
            outcome = _board.Prover.Decide(SpareProofSteps + (AfterthoughtShare * _budget)) ?? outcome;
        }

        _outcome = outcome is null ? null : _presolved!.Lift(outcome);
        return _outcome is not null;
    }
}
