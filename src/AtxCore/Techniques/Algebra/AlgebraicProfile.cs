using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Algebra;

/// <summary>
/// All count vectors of the matchings of one size, as the monomials of the Pfaffian of the Tutte matrix: it is
/// evaluated on a grid of roots of unity and transformed back. Every vector listed is achievable; with a chance of at
/// most <see cref="ErrorBound"/>, some achievable one is missing.
/// </summary>
internal sealed class AlgebraicProfile
{
    private readonly SolveContext _context;
    private readonly AlgebraicSettings _settings;
    private readonly AlgebraicPlan _plan;
    private readonly int _trials;

    public AlgebraicProfile(DenseGraph graph, int colorCount, int size, SolveContext context, AlgebraicSettings? settings = null)
    {
        (_context, _settings) = (context, settings ?? AlgebraicSettings.Default);
        var problem = new Problem(graph, new int[colorCount], [.. Enumerable.Repeat(size, colorCount)], size);
        _plan = new AlgebraicPlan(problem, _settings, context, mergeFree: false);
        (_trials, ErrorBound) = _plan.Trials(_plan.Layout?.Grid.Size ?? 1, context.Options.FailureProbability);
        EstimatedSteps = Refusal is null ? _trials * (_plan.Layout?.Cost.Points ?? 0) : double.PositiveInfinity;
    }

    /// <summary>Why the profile is past the engine's limits, in words for the user, or null if it is not.</summary>
    public string? Refusal => _plan.Refusal;

    public double EstimatedSteps { get; }

    public double ErrorBound { get; }

    /// <summary>The vectors, each with a count for every color.</summary>
    public List<int[]> Compute()
    {
        if (Refusal is not null)
        {
            throw new AtxException(ErrorId.LimitExceeded, Refusal);
        }

        if (_plan is not { Layout: (ReducedProblem reduced, PointGrid grid, _), Classes.ClassOfColor: int[] classOfColor })
        {
            return [];
        }

        _context.Enter(Technique.Algebraic);
        Rng rng = _context.CreateRng(nameof(AlgebraicProfile));
        var achieved = new bool[grid.Count];
        achieved[0] = reduced.Size == 0;
        for (int trial = 0; trial < _trials && reduced.Size > 0; trial++)
        {
            var tutte = new TutteMatrix(reduced, grid, bordered: false, ref rng, _context);
            int[] coefficients = grid.Transform(_settings.Kernel.Evaluate(tutte, grid, _context), _context);
            for (int monomial = 0; monomial < achieved.Length; monomial++)
            {
                achieved[monomial] |= coefficients[monomial] != 0;
            }
        }

        List<int[]> vectors = [];
        var weight = new int[reduced.Offset.Length];
        for (int monomial = 0; monomial < achieved.Length; monomial++)
        {
            if (achieved[monomial] && grid.IsWanted(monomial, weight))
            {
                _context.Checkpoint();
                vectors.Add(Array.ConvertAll(classOfColor, i => i == ColorClasses.Unusable ? 0 : reduced.Offset[i] + weight[i]));
            }
        }

        return vectors;
    }
}
