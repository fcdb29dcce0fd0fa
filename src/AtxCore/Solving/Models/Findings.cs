using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>The best solution and the best bound of a model so far. Every technique of the search reports here.</summary>
internal sealed class Findings
{
    private readonly SolveContext _context;
    private readonly double _offset;

    /// <summary>The most that any values can cost.</summary>
    private readonly long _dearest;
    private GroupPrices? _refutation;
    private Technique? _technique;
    private string? _solver;
    private long[]? _guess;

    public Findings(LinearModel model, SolveContext context, double offset)
    {
        (Model, _context, _offset, Unit) = (model, context, offset, model.CostUnit());
        Proof = PriceProof.Unpriced(model);
        Bound = Proof.Bound;
        for (int variable = 0; variable < model.VariableCount; variable++)
        {
            _dearest += Math.Max(model.CostOf(variable), 0) * model.LimitOf(variable);
        }
    }

    public LinearModel Model { get; }

    /// <summary>Every cost is a multiple of this.</summary>
    public long Unit { get; }

    public long[]? Best { get; private set; }

    public long? Total { get; private set; }

    public bool HasGuess => _guess is not null;

    /// <summary>A cost that no solution is below.</summary>
    public long Bound { get; private set; }

    /// <summary>The best prices so far.</summary>
    public PriceProof Proof { get; private set; }

    /// <summary>The most that a solution may cost to be news.</summary>
    public long Ceiling => Total - Unit ?? _dearest;

    public bool IsSettled => Bound > Ceiling || (Total is { } total && total - Bound <= Tolerance(total));

    /// <summary>By how much total and bound may differ in the answer.</summary>
    public double Tolerance(double total) => (_context.Options.Gap ?? 0) * Math.Abs(total + _offset);

    /// <summary>Keeps values that are a solution and the best so far, and tells whether they were.</summary>
    public bool Offer(long[]? values, Technique technique, string? solver = null)
    {
        if (values is null || !Model.Admits(values) || Model.Total(values) > Ceiling)
        {
            return false;
        }

        (Best, Total, _technique, _solver) = (values, Model.Total(values), technique, solver);
        return true;
    }

    /// <summary>Notes that no solution costs this much or less.</summary>
    public void RuleOut(long cost, Technique technique, string? solver = null)
    {
        long bound = (long)(Wide.Floor(Math.Min(cost, Ceiling), Unit) + 1) * Unit;
        if (bound > Bound)
        {
            Bound = bound;
            (_technique, _solver) = IsSettled ? (technique, solver) : (_technique, _solver);
        }
    }

    /// <summary>Leaves whole values that are nearly a solution, to be repaired.</summary>
    public void Guess(long[] values) => _guess = values;

    public long[]? TakeGuess() => Interlocked.Exchange(ref _guess, null);

    /// <summary>A copy for a technique that runs beside the others.</summary>
    public Findings Fork() => (Findings)MemberwiseClone();

    /// <summary>Takes a fork's solution if it is better, and brings the fork up to date.</summary>
    public void Exchange(Findings fork)
    {
        if (fork.Total <= Ceiling)
        {
            (Best, Total, _technique, _solver) = (fork.Best, fork.Total, fork._technique, null);
        }

        (fork.Best, fork.Total, fork.Bound, fork._guess) = (Best, Total, Bound, TakeGuess() ?? fork._guess);
    }

    /// <summary>Keeps prices, if they are the best so far.</summary>
    public void Adopt(PriceProof? proof)
    {
        if (proof is not null && (double)proof.Value / proof.Prices.Scale >= (double)Proof.Value / Proof.Prices.Scale)
        {
            Proof = proof;
            RuleOut(proof.Bound - 1, Technique.LinearProgram);
        }
    }

    /// <summary>Notes a refutation, if there is one.</summary>
    public void Refute(GroupPrices? refutation)
    {
        if (refutation is not null)
        {
            (_refutation, _technique, _solver, Bound) = (refutation, Technique.LinearProgram, null, Ceiling + Unit);
        }
    }

    public ModelAnswer Answer() => Best is null && Bound > Ceiling
        ? new ModelAnswer(Status.Infeasible, _technique!.Value) { Prices = _refutation ?? Overshoot(), Solver = _solver }
        : new ModelAnswer(Best is null ? Status.Unknown : Status.Found, _technique ?? _context.Technique)
        {
            Values = Best ?? [],
            Bound = Bound,
            Prices = Proof.Prices,
            Solver = _solver,
        };

    /// <summary>Prices whose bound exceeds every possible cost are a refutation as they stand.</summary>
    private GroupPrices? Overshoot() =>
        PriceProof.Of(Model, Proof.Prices with { Scale = 0 }) is { Refutes: true } proof ? proof.Prices : null;
}
