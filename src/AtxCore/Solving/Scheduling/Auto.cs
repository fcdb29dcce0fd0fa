using AtxCore.Graphs;
using AtxCore.Techniques;
using AtxCore.Techniques.Proving;

namespace AtxCore.Solving;

/// <summary>
/// Interleaves the techniques, cheapest first, in rounds whose budget doubles. Every technique keeps a fixed share, so
/// the whole costs a constant times the best of them: backtracking makes it complete, and the algebraic engine makes
/// it polynomial for a fixed number of colors.
/// </summary>
internal sealed class Auto : ITechnique
{
    /// <summary>With no more edges than this, exhaustive search is quicker than setting up anything else.</summary>
    private const int TinyEdgeCount = 40;

    /// <summary>The first round's steps for each edge and vertex; most walks need fewer.</summary>
    private const int FirstPasses = 16;

    private const long SpareProofSteps = 2_000_000;
    private const long SpareSearchSteps = 50_000;

    private readonly Problem _problem;
    private readonly SolveContext _context;
    private readonly IEnumerator<(long Steps, Outcome? Outcome)> _turns;
    private readonly Seat _proofs;
    private Portfolio? _portfolio;
    private Subproblem? _face;
    private long _credit;

    public Auto(Problem problem, SolveContext context)
    {
        (_problem, _context) = (problem, context);
        _proofs = new Seat(() => Prover);
        _turns = Turns().GetEnumerator();
    }

    private Prover Prover => field ??= new Prover(_problem, _context);

    private Portfolio Portfolio => _portfolio ??= new Portfolio(Subproblem.OfAllowedColors(_problem), _context);

    /// <summary>Auto as a <see cref="SubSolver"/>.</summary>
    public static ITechnique SetUp(Problem problem, SolveContext context) => new Auto(problem, context);

    public static Outcome Decide(Problem problem, SolveContext context) => new Auto(problem, context).Advance(long.MaxValue)!;

    public Outcome? Advance(long steps)
    {
        _credit = long.CreateSaturating((Int128)_credit + steps);
        while (_turns.Current.Outcome is null && _credit > 0)
        {
            _turns.MoveNext();
            _credit -= _turns.Current.Steps;
        }

        return _turns.Current.Outcome;
    }

    private IEnumerable<(long Steps, Outcome? Outcome)> Turns()
    {
        // On a tiny graph a solution is found sooner than the provers are set up.
        if (_problem.Graph.EdgeCount <= TinyEdgeCount && Dispatcher.DecideTrivially(_problem) is null)
        {
            yield return (0, Certified(Portfolio.Backtrack(5_000), steps: 0));
        }

        yield return (0, _problem.Size == 0 ? Dispatcher.DecideTrivially(_problem) : null);
        yield return (4 * _problem.Graph.Pass, Prover.Glance());
        FollowProver();
        long budget = 2_000 + (FirstPasses * Portfolio.Pass);
        for (int round = 0; ; round++, budget = Math.Min(2 * budget, 1L << 50))
        {
            // With many colors the exact techniques that do not succeed early seldom succeed at all.
            long walking = Portfolio.HasFewColors ? budget : budget << Math.Min(round, 4);
            yield return (walking, Portfolio.Search(walking));

            // A walk that has come close is mended for far less than the prover's weighted matchings cost.
            yield return (budget / 4, Portfolio.Repair(budget / 4));
            if (!_proofs.HasGivenUp)
            {
                if (Portfolio.Prices is double[] prices)
                {
                    Prover.Suggest(prices);
                }

                yield return (2 * budget, _proofs.Advance(2 * budget));
                if (FollowProver())
                {
                    yield return (budget, Portfolio.Search(budget));
                }
            }

            yield return (budget / 2, Portfolio.Repair(budget / 2));
            yield return (budget, Certified(Portfolio.Combine(budget), budget));
            yield return (budget / 8, Certified(Portfolio.Backtrack(budget / 8), budget));
            yield return (budget / 4, Certified(Portfolio.Sweep(budget / 4), budget));

            // The engine only saves its steps up until it can afford a trial, so a large share costs little.
            yield return (budget, Certified(Confirmed(Portfolio.Eliminate(8 * budget), budget), budget));
        }
    }

    /// <summary>
    /// Moves the search to the prover's face if that is smaller, and offers it the prover's matchings. True if it moved.
    /// </summary>
    private bool FollowProver()
    {
        long currentPass = _portfolio?.Pass ?? long.MaxValue;
        bool moves = Prover.Face is Subproblem face && face != _face && face.Problem.Graph.Pass < currentPass;
        if (moves)
        {
            _face = Prover.Face!;
            _portfolio = new Portfolio(_face.Then(Subproblem.OfAllowedColors(_face.Problem)), _context);
        }

        foreach ((_, int[] edges) in Prover.Mixture.OrderByDescending(sample => sample.Weight).Take(4))
        {
            Portfolio.Offer(edges);
        }

        return moves;
    }

    /// <summary>A sure "no" is worth a little more work than it took to reach a probable one.</summary>
    private Outcome? Confirmed(Outcome? outcome, long steps) => outcome is { Status: Status.ProbablyInfeasible }
        ? Portfolio.Combine(8 * steps) ?? Portfolio.Backtrack(SpareSearchSteps) ?? Portfolio.Sweep(SpareSearchSteps) ?? outcome
        : outcome;

    /// <summary>A "no" that can be checked is worth some more work than it took to reach the bare "no".</summary>
    private Outcome? Certified(Outcome? outcome, long steps) =>
        outcome is { Status: Status.Infeasible or Status.ProbablyInfeasible, Certificate: null }
            ? Prove(SpareProofSteps + (8 * steps)) ?? outcome
            : outcome;

    private Outcome? Prove(long steps)
    {
        // The prover pauses whenever its face shrinks, and keeps the steps that it has left.
        Subproblem? face;
        Outcome? outcome;
        do
        {
            face = Prover.Face;
            outcome = _proofs.Advance(steps);
            steps = 0;
        }
        while (outcome is null && Prover.Face != face);
        return outcome;
    }
}
