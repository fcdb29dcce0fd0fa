namespace AtxCore.Linear;

/// <summary>
/// What <see cref="GroupPrices"/> prove of a model, in exact arithmetic and one pass. It is weak duality: a solution costs
/// <see cref="Value"/>, plus each reduced cost times its variable's distance from the better end of its range, plus each price
/// times its group's distance from the priced bound. No term is negative. All are numerators over the prices' scale.
/// </summary>
internal sealed class PriceProof
{
    private readonly LinearModel _model;

    /// <summary>The reduced costs, unless one of them outgrows 64 bits.</summary>
    private readonly long[]? _reduced;

    private PriceProof(LinearModel model, GroupPrices prices) =>
        (_model, Prices, _reduced) = (model, prices, NarrowReducedCosts(model, prices));

    public GroupPrices Prices { get; }

    public Int128 Value { get; private set; }

    /// <summary>Whether the prices prove that there is no solution.</summary>
    public bool Refutes => Prices.Scale == 0 && Value > 0;

    /// <summary>A cost that no solution is below. The scale must be above 0.</summary>
    public long Bound => Wide.Saturate(Wide.Ceiling(Value, Prices.Scale));

    /// <summary>Evaluates prices, for the solutions within some ranges if those are given.</summary>
    /// <returns>Null if a price is on a bound that its group lacks, or a sum does not fit 128 bits.</returns>
    public static PriceProof? Of(LinearModel model, GroupPrices prices, Domains? domains = null)
    {
        var proof = new PriceProof(model, prices);
        Int128 value = 0;
        try
        {
            for (int group = 0; group < model.GroupCount; group++)
            {
                long price = prices.Numerators[group];
                long bound = price > 0 ? model.Lower[group] : price < 0 ? model.Upper[group] : 0;
                if (bound is LinearModel.Unbounded or <= -LinearModel.Unbounded)
                {
                    return null;
                }

                value = checked(value + Wide.Product(price, bound));
            }

            for (int variable = 0; variable < model.VariableCount; variable++)
            {
                long low = domains?.Low[variable] ?? 0;
                if (low != 0 || proof._reduced?[variable] is null or < 0)
                {
                    Int128 reduced = proof.ReducedCost(variable);
                    long best = Int128.IsNegative(reduced) ? domains?.High[variable] ?? model.LimitOf(variable) : low;
                    value = best == 0 ? value : checked(value + (best == 1 ? reduced : reduced * best));
                }
            }
        }
        catch (OverflowException)
        {
            return null;
        }

        proof.Value = value;
        return proof;
    }

    /// <summary>What no prices at all prove.</summary>
    public static PriceProof Unpriced(LinearModel model) => Of(model, new GroupPrices(new long[model.GroupCount], 1))!;

    /// <summary>The variable's cost less the prices of its groups.</summary>
    public Int128 ReducedCost(int variable) => _reduced?[variable]
        ?? checked(Wide.Product(_model.CostOf(variable), Prices.Scale) - _model.Variables.Product(variable, Prices.Numerators));

    /// <summary>What the terms beyond <see cref="Value"/> may add up to in a solution of at most this cost.</summary>
    public Int128 Allowance(long cost) => checked(Wide.Product(cost, Prices.Scale) - Value);

    /// <summary>Narrows a variable to the values whose term is within an allowance, which is not negative.</summary>
    public void Narrow(Domains domains, int variable, Int128 allowance)
    {
        (Int128 reduced, long low, long high) = (ReducedCost(variable), domains.Low[variable], domains.High[variable]);
        Int128 size = Int128.Abs(reduced);
        long width = size > allowance ? 0
            : size == 0 || high - low <= 1 ? high - low
            : (long)Int128.Min(allowance / size, high - low);
        domains.Narrow(variable, reduced > 0 ? low : high - width, reduced > 0 ? low + width : high);
    }

    /// <summary>It goes by groups, since many have no price.</summary>
    private static long[]? NarrowReducedCosts(LinearModel model, GroupPrices prices)
    {
        (SparseMatrix lines, long[] reduced, long scale) = (model.Groups, Pages.Blank<long>(model.VariableCount), prices.Scale);
        try
        {
            for (int variable = 0; variable < reduced.Length; variable++)
            {
                reduced[variable] = checked(model.CostOf(variable) * scale);
            }

            for (int group = 0; group < lines.LineCount; group++)
            {
                (long price, int entry) = (prices.Numerators[group], lines.Start[group]);
                foreach (int variable in price == 0 ? [] : lines[group])
                {
                    reduced[variable] = checked(reduced[variable] - (price * lines.ValueAt(entry++)));
                }
            }

            return reduced;
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
