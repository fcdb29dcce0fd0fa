namespace AtxCore.Linear;

/// <summary>
/// An exact depth-first search for small models (Land and Doig, 1960), which branches by pseudocosts (Bénichou and others, 1971).
/// The simplex method proposes prices, and a branch is cut off only where those prove it in exact arithmetic.
/// </summary>
internal sealed class BranchAndBound
{
    /// <summary>The inverse of a basis takes 8 bytes times the square of this.</summary>
    public const int MostGroups = 1200;

    private const double WholeTolerance = 1e-6;

    /// <summary>The branch upward comes first from this fraction on. It settles more of the other variables.</summary>
    private const double UpwardFraction = 0.3;

    /// <summary>Cutting a wider range at a fraction could creep along it by one unit at a time. Other splits narrow it.</summary>
    private const long WidestFractional = 1000;

    private readonly LinearModel _model;
    private readonly SolveContext _context;
    private readonly Domains _domains;
    private readonly DualSimplex _simplex;
    private readonly Stack<Branch> _open = [];
    private readonly long _unit;

    /// <summary>
    /// For each variable downward and then upward, and last for all: what moving it by 1 has cost, and how often.
    /// </summary>
    private readonly (double Sum, int Count)[] _history;
    private Branch? _branch;
    private long _proofSteps;
    private int _strides;

    public BranchAndBound(LinearModel model, SolveContext context, ref Rng rng)
    {
        (_model, _context, _domains, _simplex) = (model, context, new Domains(model), new DualSimplex(model, ref rng));
        (_unit, _history) = (model.CostUnit(), new (double, int)[(2 * model.VariableCount) + 1]);
        _history[^1] = (1e-3, 1);
    }

    /// <summary>Only solutions that cost at most this are sought. Each one found lowers it, and so may the caller.</summary>
    public long Ceiling { get; set => field = Math.Min(field, (long)Wide.Floor(value, _unit) * _unit); } = 1L << 62;

    /// <summary>The cheapest solution found.</summary>
    public long[]? Best { get; private set; }

    /// <summary>No solution is left at or below the ceiling.</summary>
    public bool IsExhausted { get; private set; }

    public long Steps => _simplex.Steps + _domains.Steps + _proofSteps;

    /// <summary>Goes on for about so many steps, and tells whether the search is exhausted.</summary>
    public bool Advance(long steps)
    {
        for (long start = Steps; !IsExhausted && Steps - start < steps;)
        {
            _context.Checkpoint();
            if (!Visit())
            {
                IsExhausted = !_open.TryPop(out Branch? next);
                Enter(next);
            }
        }

        return IsExhausted;
    }

    /// <summary>The pivots between two looks at the clock and the budget.</summary>
    private int Stride => (int)Math.Clamp(32 * Coroutine.Slice / _model.Pass, 1, 64);

    /// <summary>A node that takes more pivots than this is cycling, and is split as it stands.</summary>
    private int MostPivots => 1000 + (20 * _model.GroupCount);

    private void Enter(Branch? branch)
    {
        (_branch, _strides) = (branch, 0);
        if (branch is not null)
        {
            _domains.Undo(branch.TrailLength);
            _domains.Narrow(branch.Variable, branch.Low, branch.High);
        }
    }

    /// <summary>Works on the present node for a stride, and tells whether anything is left of it.</summary>
    private bool Visit()
    {
        if (_strides++ == 0)
        {
            if (!_domains.Propagate(_context))
            {
                return false;
            }

            _simplex.Load(_domains);
        }

        // The simplex method goes a little beyond the ceiling, so that the rounded prices still pass it.
        double cutoff = Ceiling + 0.02 + (1e-12 * Math.Abs((double)Ceiling));
        DualSimplex.Ending ending = _simplex.Solve(cutoff, Stride);
        if (ending == DualSimplex.Ending.Stopped && _simplex.Total <= cutoff && _strides * Stride < MostPivots)
        {
            return true;
        }

        Learn(_simplex.Total);
        int variable = ending == DualSimplex.Ending.Optimal ? ChooseFractional() : -1;
        if (variable < 0)
        {
            Offer(ending == DualSimplex.Ending.Optimal ? Rounded() : null);
        }

        if (IsCutOff(ending))
        {
            return false;
        }

        if (!_domains.Propagate(_context))
        {
            return false;
        }

        // Where rounding errors have misled the simplex method, the ranges alone may settle the node. Else any split helps.
        if (variable < 0)
        {
            long[] cheapest = [.. _domains.Low.Select((low, open) => _model.CostOf(open) < 0 ? _domains.High[open] : low)];
            Offer(cheapest);
            variable = _model.Total(cheapest) > Ceiling ? -1 : NarrowestOpen();
        }

        if (variable >= 0)
        {
            Split(variable);
        }

        return variable >= 0;
    }

    private long[] Rounded()
    {
        var values = new long[_model.VariableCount];
        for (int variable = 0; variable < values.Length; variable++)
        {
            values[variable] = (long)Math.Round(_simplex.Values[variable]);
        }

        return values;
    }

    private void Offer(long[]? values)
    {
        if (values is not null && _model.Admits(values) && _model.Total(values) <= Ceiling)
        {
            (Best, Ceiling) = (values, _model.Total(values) - 1);
        }
    }

    /// <summary>
    /// If the prices do not cut the node off, they still narrow each variable that would cost too much to move.
    /// </summary>
    private bool IsCutOff(DualSimplex.Ending ending)
    {
        _proofSteps += _model.Pass / 3;
        if (ending == DualSimplex.Ending.Infeasible)
        {
            return PriceRounding.Refutes(_model, _simplex.Prices, _domains);
        }

        if (PriceRounding.Finely(_model, _simplex.Prices, _domains) is not { } proof)
        {
            return false;
        }

        Int128 allowance = proof.Allowance(Ceiling);
        double rough = (double)allowance / proof.Prices.Scale;
        for (int variable = 0; allowance >= 0 && variable < _model.VariableCount; variable++)
        {
            if (Math.Abs(_simplex.Reduced[variable]) * (_domains.High[variable] - _domains.Low[variable]) > rough)
            {
                proof.Narrow(_domains, variable, allowance);
            }
        }

        return allowance < 0;
    }

    private int NarrowestOpen()
    {
        (int best, long least) = (-1, long.MaxValue);
        for (int variable = 0; variable < _model.VariableCount; variable++)
        {
            long width = _domains.High[variable] - _domains.Low[variable];
            (best, least) = width > 0 && width < least ? (variable, width) : (best, least);
        }

        return best;
    }

    private int ChooseFractional()
    {
        (int best, double bestScore) = (-1, -1);
        ReadOnlySpan<double> values = _simplex.Values;
        for (int variable = 0; variable < values.Length; variable++)
        {
            double fraction = values[variable] - Math.Floor(values[variable]);
            long width = _domains.High[variable] - _domains.Low[variable];
            if (fraction is > WholeTolerance and < 1 - WholeTolerance && width is > 0 and <= WidestFractional)
            {
                double score = Estimate(2 * variable) * fraction * Estimate((2 * variable) + 1) * (1 - fraction);
                (best, bestScore) = score > bestScore ? (variable, score) : (best, bestScore);
            }
        }

        return best;
    }

    /// <summary>A variable's own history, with the mean of all as one more observation.</summary>
    private double Estimate(int slot) =>
        (_history[slot].Sum + (_history[^1].Sum / _history[^1].Count)) / (_history[slot].Count + 1);

    private void Learn(double total)
    {
        if (_branch is { Distance: > 0.01 } branch && total - branch.ParentTotal is > -1 and < double.MaxValue and double rise)
        {
            foreach (int slot in (ReadOnlySpan<int>)[(2 * branch.Variable) + (branch.IsUp ? 1 : 0), _history.Length - 1])
            {
                _history[slot] = (_history[slot].Sum + ((Math.Max(rise, 0) + 1e-6) / branch.Distance), _history[slot].Count + 1);
            }
        }
    }

    private void Split(int variable)
    {
        (long low, long high, double value) = (_domains.Low[variable], _domains.High[variable], _simplex.Values[variable]);
        if (low == high)
        {
            // The prices have fixed it since, so the node is solved again.
            Enter(null);
            return;
        }

        bool isFractional = high - low <= WidestFractional && value > low && value < high && value != Math.Floor(value);
        long cut = isFractional ? Math.Clamp((long)value, low, high - 1) : low + ((high - low - 1) / 2);
        var down = new Branch(variable, low, cut, _domains.Trail.Count, IsUp: false, value - cut, _simplex.Total);
        Branch up = down with { Low = cut + 1, High = high, IsUp = true, Distance = cut + 1 - value };
        bool risesFirst = value - cut > UpwardFraction;
        _open.Push(risesFirst ? down : up);
        Enter(risesFirst ? up : down);
    }

    /// <summary>A variable's range in a child node, and how far that is from its value in the parent.</summary>
    private sealed record Branch(
        int Variable, long Low, long High, int TrailLength, bool IsUp, double Distance, double ParentTotal);
}
