namespace AtxCore.Linear;

/// <summary>
/// What <see cref="GroupPrices"/> prove of a model, in exact arithmetic and one pass. It is weak duality: a solution costs
/// <see cref="Value"/>, plus each reduced cost times its variable's distance from the better end of its range, plus each price
/// times its group's distance from the priced bound. No term is negative. All are numerators over the prices' scale.
/// </summary>
internal sealed class PriceProof
{
    private readonly LinearModel _model;

    private PriceProof(LinearModel model, GroupPrices prices) => (_model, Prices) = (model, prices);

    public GroupPrices Prices { get; }

    public Int128 Value { get; private set; }

    /// <summary>Whether the prices prove that there is no solution.</summary>
    public bool Refutes => Prices.Scale == 0 && Value > 0;

    /// <summary>A cost that no solution is below. The scale must be above 0.</summary>
    public long Bound => Wide.Saturate(Wide.Ceiling(Value, Prices.Scale));

    /// <returns>Null if a price is on a bound that its group lacks, or a sum does not fit 128 bits.</returns>
    public static PriceProof? Of(LinearModel model, GroupPrices prices)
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
                Int128 reduced = proof.ReducedCost(variable);
                if (Int128.IsNegative(reduced))
                {
                    long limit = model.LimitOf(variable);
                    value = checked(value + (limit == 1 ? reduced : reduced * limit));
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

    /// <summary>The variable's cost less the prices of its groups.</summary>
    public Int128 ReducedCost(int variable) =>
        checked(Wide.Product(_model.CostOf(variable), Prices.Scale) - _model.Variables.Product(variable, Prices.Numerators));

    /// <summary>What the terms beyond <see cref="Value"/> may add up to in a solution of at most this cost.</summary>
    public Int128 Allowance(long cost) => checked(Wide.Product(cost, Prices.Scale) - Value);
}
