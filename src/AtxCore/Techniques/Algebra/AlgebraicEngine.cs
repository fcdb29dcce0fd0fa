using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Algebra;

/// <summary>
/// Decides a problem by the coefficients of the Pfaffian of its Tutte matrix, which has a variable for each color, and
/// then builds the matching. Randomized, and never wrong when it finds one. For q edges and h colors, a trial takes
/// about (q + 1)^(h - 1) eliminations of order 2q at most. docs/algebra.md proves the error bound.
/// </summary>
internal sealed class AlgebraicEngine : ITechnique
{
    private readonly Problem _problem;
    private readonly SolveContext _context;
    private readonly AlgebraicSettings _settings;
    private readonly AlgebraicPlan _plan;
    private readonly double _errorBound;
    private int _trialsLeft;
    private Credit _saved;
    private Rng _rng;
    private SelfReduction? _construction;

    public AlgebraicEngine(Problem problem, SolveContext context, AlgebraicSettings? settings = null)
    {
        (_problem, _context, _settings) = (problem, context, settings ?? AlgebraicSettings.Default);
        _rng = context.CreateRng(nameof(AlgebraicEngine));
        _plan = new AlgebraicPlan(problem, _settings, context);
        (_trialsLeft, _errorBound) = _plan.Trials(coefficients: 1, context.Options.FailureProbability);
        EstimatedSteps = Refusal is null ? _trialsLeft * _plan.TrialSteps : double.PositiveInfinity;
    }

    /// <summary>Why the problem is past the engine's limits, in words for the user, or null if it is not.</summary>
    public string? Refusal => _plan.Refusal;

    /// <summary>The cost of all the trials that a "no" needs. Finding a matching usually costs about as much.</summary>
    public double EstimatedSteps { get; }

    public Outcome? Advance(long steps)
    {
        if (Refusal is not null)
        {
            return Outcome.Unknown(Technique.Algebraic, Refusal.TrimEnd('.'));
        }

        _saved.Add(steps);
        if (_construction is null && _saved.Balance >= _plan.TrialSteps)
        {
            _context.Enter(Technique.Algebraic);
            int trials = (int)Math.Min(_trialsLeft, _saved.Balance / Math.Max(1, _plan.TrialSteps));
            bool isSolvable = _plan.AnyTrial(trials, ref _rng, _context);
            _saved.Spend((long)((isSolvable ? 1 : trials) * _plan.TrialSteps));
            if (isSolvable)
            {
                _construction = new SelfReduction(_problem, _plan, _settings, _rng, _context);
            }
            else if ((_trialsLeft -= trials) <= 0)
            {
                return Outcome.ProbablyInfeasible(Technique.Algebraic, _errorBound);
            }
        }

        while (_construction is { Matching: null } && _saved.Balance > 0)
        {
            _context.Enter(Technique.Algebraic);
            _saved.Spend((long)_construction.Proceed());
        }

        return _construction?.Matching is int[] edges ? Outcome.Found(Technique.Algebraic, edges) : null;
    }
}
