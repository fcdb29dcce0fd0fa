using AtxCore.Certificates;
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
    private readonly Coroutine _run;
    private readonly List<Seat> _seats = [];
    private Presolved? _presolved;
    private Board _board = null!;
    private Outcome? _outcome;

    public Auto(Problem problem, SolveContext context)
    {
        (_problem, _context) = (problem, context);
        _run = new Coroutine(Run(), context);
    }

    /// <summary>Auto as a <see cref="SubSolver"/>.</summary>
    public static ITechnique SetUp(Problem problem, SolveContext context) => new Auto(problem, context);

    public static Outcome Decide(Problem problem, SolveContext context) => new Auto(problem, context).Advance(long.MaxValue)!;

    public Outcome? Advance(long steps) => _run.Advance(steps) ? _outcome : null;

    private IEnumerable<long> Run()
    {
        if (_problem.Size == 0)
        {
            _outcome = Dispatcher.DecideTrivially(_problem);
            yield break;
        }

        _presolved = new Presolved(_problem, _context);
        Problem problem = _presolved.Problem;
        _board = new Board(problem, _context);
        bool isTiny = problem.Graph.EdgeCount <= TinyEdgeCount && Dispatcher.DecideTrivially(problem) is null;
        if ((isTiny && Settles(SeatOf(Tree).Advance(TinySearchSteps), budget: 0)) || Settles(_board.Prover.Glance(), budget: 0))
        {
            yield break;
        }

        Update(Proofs);
        yield return QuickCheckPasses * problem.Graph.Pass;
        long budget = FirstRoundSteps + (FirstRoundPasses * _board.Face.Graph.Pass);
        for (; ; budget = Math.Min(2 * budget, LargestBudget), _board.Round++)
        {
            foreach (Turn turn in Round)
            {
                if (turn.When?.Invoke(_board) != false && SeatOf(turn.Entrant) is { IsActive: true } seat)
                {
                    long steps = (long)(turn.Share * budget);
                    if (Settles(seat.Advance(steps), budget))
                    {
                        yield break;
                    }

                    Update(turn.Entrant);
                    yield return steps;
                }
            }
        }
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
        _board.Update(last);
        if (_board.IsFaceNew)
        {
            _seats.RemoveAll(seat => !seat.Entrant.OutlivesFace);
        }
    }

    /// <summary>Takes a technique's answer, if it gave one. A "no" first gets a chance to become sure, and checkable.</summary>
    private bool Settles(Outcome? outcome, long budget)
    {
        if (outcome is { Status: Status.ProbablyInfeasible })
        {
            outcome = SeatOf(Pieces).Advance(AfterthoughtShare * budget)
                ?? SeatOf(Tree).Advance(SpareSearchSteps)
                ?? SeatOf(Frontier).Advance(SpareSearchSteps)
                ?? outcome;
        }

        if (outcome is { Status: not Status.Found, Certificate: null })
        {
            outcome = Prove(SpareProofSteps + (AfterthoughtShare * budget)) ?? outcome;
        }

        _outcome = outcome is null ? null : _presolved!.Lift(outcome);
        return _outcome is not null;
    }

    private Outcome? Prove(long steps)
    {
        // The prover pauses whenever its face shrinks, and keeps the steps that it has left.
        Subproblem? face;
        Outcome? outcome;
        do
        {
            face = _board.Prover.Face;
            outcome = SeatOf(Proofs).Advance(steps);
            steps = 0;
        }
        while (outcome is null && _board.Prover.Face != face);
        return outcome;
    }
}
