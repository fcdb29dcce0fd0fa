namespace AtxCore.Linear;

/// <summary>
/// Solves a model with fractional values allowed, by a first-order method: <see cref="HalpernIteration"/> on a
/// <see cref="WorkingSet"/>, restarted and reweighted as in PDLP (Applegate and others, 2021). Where there is no solution the
/// prices drift along a refutation. Floating point only guides: what is claimed comes from rounded, exact prices.
/// </summary>
internal sealed class LinearProgram
{
    /// <summary>The iterations between two looks at the progress.</summary>
    private const int Stride = 16;

    /// <summary>A restart is due when the step has shrunk to the first share, or to the second and grows again.</summary>
    private const double SufficientDecay = 0.2, NecessaryDecay = 0.8;

    /// <summary>It is also due after this share of all iterations so far, so that a bad weight does not last.</summary>
    private const double LongestShare = 0.2;

    /// <summary>The most by which one restart changes the weight.</summary>
    private const double WeightChange = 8;

    /// <summary>What counts as converged: for a group's total, for the cost, and for the cost as a share of its terms.</summary>
    private const double TotalTolerance = 1e-6, CostTolerance = 1e-3, CostPrecision = 1e-14;

    private readonly SolveContext _context;
    private HalpernIteration? _iteration;
    private bool _isAnchored;
    private double _firstStep;
    private double _lastStep;
    private long _iterations;

    /// <summary>The most variables that were restless since the working set was chosen.</summary>
    private int _restless = int.MaxValue;

    /// <summary>How many resting variables the working set holds for each restless one.</summary>
    private double _reserve = 1;

    public LinearProgram(LinearModel model, SolveContext context)
    {
        (_context, Point) = (context, new Relaxation(model));
        Weight = TypicalCost(Point.Cost);
        if (model.Cost is not null)
        {
            PriceSweep.Run(Point, context);
        }

        Point.Measure();
    }

    /// <summary>Goes on from where another program stands, or from its prices and other values, without changing it.</summary>
    public LinearProgram(LinearProgram origin, long[]? values)
    {
        (_context, Point) = (origin._context, new Relaxation(origin.Point.Model));
        (Weight, _reserve) = (origin.Weight, origin._reserve);
        (values is null ? origin.Values : Array.ConvertAll(values, value => (double)value)).CopyTo(Values, 0);
        origin.Prices.CopyTo(Prices, 0);
        Point.Measure();
        _iteration = Prepare(WorkingSet.Choose(Point, _reserve));
    }

    /// <summary>The values and prices of the last restart, with their measures.</summary>
    public Relaxation Point { get; }

    public double[] Values => Point.Values;

    public double[] Prices => Point.Prices;

    /// <summary>Whether the values are in bounds and cost what the prices prove, both to a small fraction of a unit.</summary>
    public bool IsConverged { get; private set; }

    /// <summary>Exact prices with scale 0 on few groups, once the program is known to have no solution.</summary>
    public GroupPrices? Refutation { get; private set; }

    /// <summary>How much faster the prices move than the values.</summary>
    public double Weight { get; private set; }

    /// <summary>The steps taken so far.</summary>
    public long Steps { get; private set; }

    public bool IsFinished => IsConverged || Refutation is not null;

    /// <summary>Goes on for about so many steps, and tells whether the program has converged or is refuted.</summary>
    public bool Advance(long steps)
    {
        for (long start = Steps; Steps - start < steps && !IsFinished;)
        {
            Iterate();
        }

        return IsFinished;
    }

    /// <summary>
    /// Iterates so often with the given weight and restarts. The caller may have changed the point's costs before.
    /// </summary>
    public void Burst(int iterations, double weight)
    {
        _iteration = Renew(_iteration!);
        _iteration.Anchor(weight);
        for (int done = 0; done < iterations; done += Stride)
        {
            _context.Checkpoint();
            _iteration.Run(Stride);
            Steps += (Stride + 2) * _iteration.Steps;
        }

        Weight = weight;
        Restart(_iteration);
    }

    /// <summary>The present prices made exact, with the bound that they prove. It takes a few passes.</summary>
    public PriceProof Prove() => PriceRounding.Bound(Point.Model, Prices);

    /// <summary>The geometric mean of the costs, roughly.</summary>
    private static double TypicalCost(double[] costs)
    {
        (long exponents, int count) = (0, 0);
        foreach (double cost in costs)
        {
            (exponents, count) = cost == 0 ? (exponents, count) : (exponents + Math.ILogB(cost), count + 1);
        }

        return Math.ScaleB(1, (int)(exponents / Math.Max(count, 1)));
    }

    private void Iterate()
    {
        _context.Checkpoint();
        if (_iteration is null || !_isAnchored)
        {
            _iteration = _iteration is null ? Prepare(Array.ConvertAll(Point.Limit, limit => limit > 0)) : Renew(_iteration);
            _iteration.Anchor(Weight);
            _firstStep = _lastStep = _iteration.Run(1);
            _isAnchored = true;
        }

        double step = _iteration.Run(Stride);
        (_iterations, Steps) = (_iterations + Stride, Steps + ((Stride + 2) * _iteration.Steps));
        if (step <= SufficientDecay * _firstStep || (step <= NecessaryDecay * _firstStep && step > _lastStep)
            || _iteration.Count >= Stride + (LongestShare * _iterations))
        {
            Restart(_iteration);
        }

        _lastStep = step;
    }

    private void Restart(HalpernIteration iteration)
    {
        iteration.Store();
        Point.Measure();
        (_isAnchored, Steps) = (false, Steps + (Point.Model.Pass / 2));
        IsConverged = Point.Violation <= TotalTolerance && Point.Mismatch <= CostTolerance + (CostPrecision * Point.Magnitude);
        if (!IsConverged)
        {
            Refutation = Refute(iteration.Ray(ofDrift: true)) ?? Refute(iteration.Ray(ofDrift: false));
        }

        (double values, double prices) = iteration.Movement;
        if (values > 0 || prices > 0)
        {
            Weight *= Math.Clamp(Math.Sqrt(prices / (values * Weight)), 1 / WeightChange, WeightChange);
            Weight = Math.Clamp(Weight, 1e-12, 1e24);
        }
    }

    /// <summary>A ray of the working set refutes the model only if no variable outside escapes it.</summary>
    private GroupPrices? Refute(double[]? ray)
    {
        if (ray is null)
        {
            return null;
        }

        Steps += Point.Model.Pass / 2;
        return Point.Margin(ray) > 0 ? PriceRounding.Refutation(Point.Model, ray, _context) : null;
    }

    /// <summary>Chooses another working set if this one lacks a variable that wants to move, or has become too large.</summary>
    private HalpernIteration Renew(HalpernIteration iteration)
    {
        (Relaxation point, bool[] isChosen, int restless, int missing) = (Point, iteration.Set.IsChosen, 0, 0);
        for (int variable = 0; variable < isChosen.Length; variable++)
        {
            if (WorkingSet.IsRestless(point, variable))
            {
                restless++;
                missing += isChosen[variable] ? 0 : 1;
            }
        }

        bool isStuck = Point.Violation > 0 && iteration.Movement.Values == 0;
        if (missing == 0 && restless >= 0.7 * _restless && !isStuck)
        {
            _restless = Math.Max(_restless, restless);
            return iteration;
        }

        // Many newcomers show that the prices move farther than the reserve covers.
        (_restless, _reserve) = (restless, missing > 0.05 * restless ? _reserve * 1.5 : Math.Max(1, _reserve * 0.9));
        return Prepare(WorkingSet.Choose(Point, _reserve));
    }

    private HalpernIteration Prepare(bool[] isChosen)
    {
        var iteration = new HalpernIteration(Point, new WorkingSet(Point, isChosen), _context, retired: _iteration);
        Steps += (Point.Model.Pass / 2) + (20 * iteration.Steps);
        return iteration;
    }
}
