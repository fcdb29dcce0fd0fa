using AtxCore.Linear;
using AtxCore.Solving;

namespace AtxCore.Techniques.General;

/// <summary>
/// The best solution and the bound that a general solver has reached. A solution is taken only if it meets the model in exact
/// arithmetic. One thread may add to it while others read.
/// </summary>
/// <param name="model">The model, whose totals cannot overflow.</param>
/// <param name="range">Its range.</param>
/// <param name="cutoff">Only solutions that cost less count.</param>
internal sealed class Findings(LinearModel model, ModelRange range, long? cutoff)
{
    /// <summary>A bound in floating point is lowered by this share of the numbers that went into it.</summary>
    private const double RelativeDoubt = 1e-10;

    /// <summary>And by this much, which is above SCIP's own tolerance for a whole cost.</summary>
    private const double AbsoluteDoubt = 1e-3;

    private readonly object _gate = new();
    private long[]? _values;
    private long _bound = range.IsContradictory ? LinearModel.Unbounded : range.LeastCost;

    /// <summary>The cost that a solution must be below to be of use.</summary>
    public long Ceiling { get; private set; } = cutoff <= range.MostCost ? cutoff.Value : LinearModel.Unbounded;

    /// <summary>Whether nothing better remains than by this share of the best solution's cost.</summary>
    public bool IsWithin(double gap)
    {
        lock (_gate)
        {
            return _bound >= Ceiling || (_values is not null && Ceiling - _bound <= gap * Math.Abs(Ceiling));
        }
    }

    public ModelAnswer Answer(string? solver)
    {
        lock (_gate)
        {
            Status status = _values is not null ? Status.Found : _bound >= Ceiling ? Status.Infeasible : Status.Unknown;
            long? bound = status == Status.Infeasible ? cutoff : Math.Min(_bound, Ceiling);
            return new ModelAnswer(status, Technique.IntegerProgram) { Values = _values ?? [], Bound = bound, Solver = solver };
        }
    }

    public void Offer(long[]? values)
    {
        if (values is not null && CostOf(values) is { } cost)
        {
            lock (_gate)
            {
                (_values, Ceiling) = cost < Ceiling ? (values, cost) : (_values, Ceiling);
            }
        }
    }

    /// <summary>Takes an exact bound.</summary>
    public void Raise(long bound)
    {
        lock (_gate)
        {
            _bound = Math.Max(_bound, bound);
        }
    }

    /// <summary>Takes a bound in floating point. Where costs are large, it therefore proves no solution best.</summary>
    public void RaiseWithDoubt(double bound)
    {
        if (bound > range.MostCost + 1.0 && Ceiling == LinearModel.Unbounded)
        {
            Raise(LinearModel.Unbounded);
        }
        else if (bound > range.LeastCost)
        {
            bound = Math.Min(bound, Ceiling);
            Raise((long)Math.Ceiling(bound - AbsoluteDoubt - (RelativeDoubt * (Math.Abs(bound) + range.LargestCost))));
        }
    }

    /// <summary>The cost of a solution, or null if the values are none.</summary>
    private long? CostOf(long[] values)
    {
        if (values.Length != model.VariableCount)
        {
            return null;
        }

        long cost = 0;
        for (int variable = 0; variable < values.Length; variable++)
        {
            if (values[variable] < 0 || values[variable] > (model.Limit?[variable] ?? 1))
            {
                return null;
            }

            cost += values[variable] * (model.Cost?[variable] ?? 0);
        }

        SparseMatrix groups = model.Groups;
        for (int group = 0; group < model.GroupCount; group++)
        {
            long total = 0;
            for (int entry = groups.Start[group]; entry < groups.Start[group + 1]; entry++)
            {
                total += values[groups.Index[entry]] * (groups.Value?[entry] ?? 1);
            }

            if (total < model.Lower[group] || total > model.Upper[group])
            {
                return null;
            }
        }

        return cost;
    }
}
