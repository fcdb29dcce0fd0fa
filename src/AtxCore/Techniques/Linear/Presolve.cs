using AtxCore.Solving;

namespace AtxCore.Linear;

/// <summary>
/// Fixes the variables of every group that can meet its bounds in one way only, and drops the groups that cannot bind. It keeps
/// to what is true of fractions too, so prices of the rest lift to prices of the whole (Andersen and Andersen, 1995). Linear
/// time.
/// </summary>
internal sealed class Presolve
{
    private readonly LinearModel _whole;
    private readonly Domains _domains;

    public Presolve(LinearModel whole, SolveContext context)
    {
        (_whole, _domains) = (whole, new Domains(whole));
        Rest = _domains.Propagate(context, onlyTight: true) ? new Submodel(whole, _domains) : null;
    }

    /// <summary>What remains to be solved; null if presolve has refuted the model.</summary>
    public Submodel? Rest { get; }

    /// <summary>
    /// The "no", when there is no <see cref="Rest"/>. A group whose bounds contradict each other has no prices.
    /// </summary>
    public ModelAnswer Refutation()
    {
        (int group, long[] prices) = (_domains.Conflict, new long[_whole.GroupCount]);
        prices[group] = _whole.Lower[group] > _domains.Most[group] ? 1 : _whole.Upper[group] < _domains.Least[group] ? -1 : 0;
        return new ModelAnswer(Status.Infeasible, Technique.Bound) { Prices = prices[group] == 0 ? null : Complete(prices, 0) };
    }

    /// <summary>Turns an answer for <see cref="Rest"/> into one for the whole.</summary>
    public ModelAnswer Lift(ModelAnswer answer)
    {
        long[] prices = new long[_whole.GroupCount];
        for (int place = 0; place < answer.Prices?.Numerators.Length; place++)
        {
            prices[Rest!.Groups[place]] = answer.Prices.Numerators[place];
        }

        return answer with
        {
            Values = answer.Status == Status.Found ? Rest!.Lift(answer.Values) : [],
            Bound = answer.Bound + Rest!.Offset,
            Prices = answer.Prices is null ? null : Complete(prices, answer.Prices.Scale),
        };
    }

    /// <summary>
    /// Prices the groups that fixed variables, last first, so highly that each variable's reduced cost favors its value.
    /// Such a group has no slack, so its price costs the proof nothing.
    /// </summary>
    /// <returns>Null if a price outgrows 64 bits.</returns>
    private GroupPrices? Complete(long[] prices, long scale)
    {
        try
        {
            for (int step = _domains.Trail.Count - 1; step >= 0; step--)
            {
                (int variable, _, _, int group) = _domains.Trail[step];
                SparseMatrix lines = _whole.Variables;
                Int128 reduced = checked(Wide.Product(_whole.CostOf(variable), scale) - lines.Product(variable, prices));
                if (_domains.Low[variable] == 0 ? reduced < 0 : reduced > 0)
                {
                    long coefficient = lines.ValueAt(lines.Start[variable] + lines[variable].BinarySearch(group));
                    long change = checked((long)Wide.Ceiling(Int128.Abs(reduced), Math.Abs(coefficient)));
                    prices[group] = checked(prices[group] + (reduced > 0 == coefficient > 0 ? change : -change));
                }
            }

            return new GroupPrices(prices, scale);
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
