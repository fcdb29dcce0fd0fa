using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// A part of a model that is searched by itself, with all other variables fixed. It is made as small and as plain as whole
/// values allow, and its costs are made small, so it carries no prices back.
/// </summary>
internal sealed class Core
{
    private readonly Submodel _part;

    private Core(Submodel part, LinearModel model, long offset) => (_part, Model, Offset) = (part, model, offset);

    public LinearModel Model { get; }

    /// <summary>By how much a solution costs more in the whole.</summary>
    public long Offset { get; }

    /// <summary>The part that holds every solution up to a cost, by the prices.</summary>
    /// <returns>Null if it plainly has no solution.</returns>
    public static Core? UpTo(long cost, LinearModel whole, PriceProof proof, SolveContext context)
    {
        Int128 allowance = proof.Allowance(cost);
        if (allowance < 0)
        {
            return null;
        }

        (long[] lower, long[] upper) = ([.. whole.Lower], [.. whole.Upper]);
        for (int group = 0; group < lower.Length; group++)
        {
            long price = proof.Prices.Numerators[group];
            if (price > 0)
            {
                upper[group] = Math.Min(upper[group], Wide.Saturate(lower[group] + (allowance / price)));
            }
            else if (price < 0)
            {
                lower[group] = Math.Max(lower[group], Wide.Saturate(upper[group] + (allowance / price)));
            }
        }

        LinearModel tight = whole.With(lower, upper);
        var domains = new Domains(tight);
        for (int variable = 0; variable < whole.VariableCount; variable++)
        {
            proof.Narrow(domains, variable, allowance);
        }

        return Within(tight, domains, proof.Prices, context);
    }

    /// <summary>The part within some ranges.</summary>
    /// <returns>Null if it plainly has no solution.</returns>
    public static Core? Within(LinearModel whole, Domains domains, GroupPrices prices, SolveContext context)
    {
        if (!domains.Propagate(context))
        {
            return null;
        }

        var part = new Submodel(whole, domains);
        (long[]? cost, long offset) = WithoutFixedPrices(part, prices);
        return InLowestTerms(part.Model, cost) is { } model ? new Core(part, model, part.Offset + offset) : null;
    }

    public long[]? Lift(long[]? values) => values is null ? null : _part.Lift(values);

    /// <summary>
    /// Takes the whole part of the price of each group with a fixed total out of the costs. That changes all solutions alike,
    /// and leaves floating point the digits that tell them apart.
    /// </summary>
    private static (long[]? Cost, long Offset) WithoutFixedPrices(Submodel part, GroupPrices prices)
    {
        (LinearModel model, long[] fixedPrices, Int128 offset) = (part.Model, new long[part.Groups.Length], 0);
        (long unit, long[] cost, double before, double after) = (model.CostUnit(), new long[model.VariableCount], 0, 0);
        try
        {
            for (int group = 0; group < fixedPrices.Length; group++)
            {
                bool isFixed = model.Lower[group] == model.Upper[group];
                fixedPrices[group] = isFixed ? prices.Numerators[part.Groups[group]] / prices.Scale / unit * unit : 0;
                offset = checked(offset + Wide.Product(fixedPrices[group], model.Lower[group]));
            }

            for (int variable = 0; variable < cost.Length; variable++)
            {
                cost[variable] = checked((long)(model.CostOf(variable) - model.Variables.Product(variable, fixedPrices)));
                before += Math.Abs((double)model.CostOf(variable)) * model.LimitOf(variable);
                after += Math.Abs((double)cost[variable]) * model.LimitOf(variable);
            }

            return after < before && Int128.Abs(offset) < 1L << 61 ? (cost, (long)offset) : (model.Cost, 0);
        }
        catch (OverflowException)
        {
            return (model.Cost, 0);
        }
    }

    /// <summary>Divides each group by the common divisor of its coefficients, and rounds its bounds inward.</summary>
    private static LinearModel? InLowestTerms(LinearModel model, long[]? cost)
    {
        SparseMatrix lines = model.Groups;
        (long[] lower, long[] upper, long[]? values) = ([.. model.Lower], [.. model.Upper], lines.Value?.ToArray());
        for (int group = 0; values is not null && group < lower.Length; group++)
        {
            long divisor = lines.Value![lines.Start[group]..lines.Start[group + 1]].Aggregate(0L, Wide.CommonDivisor);
            for (int entry = lines.Start[group]; entry < lines.Start[group + 1]; entry++)
            {
                values[entry] /= divisor;
            }

            lower[group] = lower[group] == -LinearModel.Unbounded ? lower[group] : (long)Wide.Ceiling(lower[group], divisor);
            upper[group] = upper[group] == LinearModel.Unbounded ? upper[group] : (long)Wide.Floor(upper[group], divisor);
            if (lower[group] > upper[group])
            {
                return null;
            }
        }

        bool isPlain = values?.AsSpan().ContainsAnyExcept(1) != true;
        var groups = new SparseMatrix(lines.Width, lines.Start, lines.Index, isPlain ? null : values);
        return new LinearModel(groups, lower, upper) { Cost = cost, Limit = model.Limit };
    }
}
