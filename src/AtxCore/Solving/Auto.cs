using AtxCore.Certificates;
using AtxCore.Graphs;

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

    private readonly Problem _problem;
    private readonly SolveContext _context;
    private readonly IEnumerator<(long Steps, Outcome? Outcome)> _turns;
    private readonly Seat _proofs;
    private long _credit;

    public Auto(Problem problem, SolveContext context)
    {
        (_problem, _context) = (problem, context);
        _proofs = new Seat(() => Prover);
        _turns = Turns().GetEnumerator();
    }

    private Prover Prover => field ??= new Prover(_problem, _context);

    public static Outcome Decide(Problem problem, SolveContext context) => new Auto(problem, context).Advance(long.MaxValue)!;

    public Outcome? Advance(long steps)
    {
        for (_credit = long.CreateSaturating((Int128)_credit + steps); _turns.Current.Outcome is null && _credit > 0; _credit -= _turns.Current.Steps)
        {
            _turns.MoveNext();
        }

        return _turns.Current.Outcome;
    }

    private IEnumerable<(long Steps, Outcome? Outcome)> Turns()
    {
        // On a tiny graph a solution is found sooner than the provers are set up.
        bool isTiny = _problem.Graph.EdgeCount <= TinyEdgeCount;
        Portfolio? portfolio = null;
        if (isTiny && Dispatcher.DecideTrivially(_problem) is null)
        {
            portfolio = new Portfolio(Subproblem.OfAllowedColors(_problem), _context);
            yield return (0, Certified(portfolio.Backtrack(5_000), steps: 0));
        }

        yield return (0, _problem.Size == 0 ? Dispatcher.DecideTrivially(_problem) : null);
        yield return (4 * _problem.Graph.Pass, Prover.Glance());
        Subproblem? face = Prover.Face;
        portfolio = face is not null ? new Portfolio(face.Then(Subproblem.OfAllowedColors(face.Problem)), _context)
            : portfolio ?? new Portfolio(Subproblem.OfAllowedColors(_problem), _context);
        for (long budget = 2_000 + (FirstPasses * portfolio.Pass); ; budget = Math.Min(2 * budget, 1L << 50))
        {
            yield return (budget, portfolio.Search(budget));
            if (!_proofs.HasGivenUp)
            {
                if (portfolio.Prices is double[] prices)
                {
                    Prover.Suggest(prices);
                }

                yield return (2 * budget, _proofs.Advance(2 * budget));
                if (Prover.Face is Subproblem smaller && smaller != face && smaller.Problem.Graph.Pass < portfolio.Pass)
                {
                    portfolio = new Portfolio((face = smaller).Then(Subproblem.OfAllowedColors(smaller.Problem)), _context);
                    yield return (budget, portfolio.Search(budget));
                }

                foreach ((_, int[] edges) in Prover.Mixture.OrderByDescending(sample => sample.Weight).Take(4))
                {
                    portfolio.Offer(edges);
                }
            }

            yield return (budget / 2, portfolio.Repair(budget / 2));
            yield return (budget, Certified(portfolio.Combine(budget), budget));
            yield return (budget / 8, Certified(portfolio.Backtrack(budget / 8), budget));
            yield return (budget / 4, Certified(portfolio.Sweep(budget / 4), budget));

            // The engine only saves its steps up until it can afford a trial, so a large share costs little.
            yield return (budget, Certified(portfolio.Eliminate(8 * budget), budget));
        }
    }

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
