namespace AtxCore.Linear;

/// <summary>A model in floating point with its values allowed to be fractions, and one point of it: values and prices.</summary>
internal sealed class Relaxation
{
    /// <summary>A total that misses its bound by less is brought there by the variables that already move.</summary>
    private const double Near = 0.01;

    public Relaxation(LinearModel model)
    {
        (int variables, int groups) = (model.VariableCount, model.GroupCount);
        (Model, Cost, Limit) = (model, new double[variables], new double[variables]);
        (Values, Reduced) = (new double[variables], new double[variables]);
        (Lower, Upper, Prices, Totals) = (new double[groups], new double[groups], new double[groups], new double[groups]);
        GroupScale = new double[groups];
        for (int variable = 0; variable < variables; variable++)
        {
            (Cost[variable], Limit[variable]) = (model.CostOf(variable), model.LimitOf(variable));
        }

        for (int group = 0; group < groups; group++)
        {
            (Int128 least, Int128 most) = model.Reach(group);
            (long lower, long upper) = (model.Lower[group], model.Upper[group]);
            Lower[group] = lower <= least || lower == -LinearModel.Unbounded ? double.NegativeInfinity : lower;
            Upper[group] = upper >= most || upper == LinearModel.Unbounded ? double.PositiveInfinity : upper;
            GroupScale[group] = 1 / MeanMagnitude(model.Groups, group);
        }
    }

    public LinearModel Model { get; }

    public double[] Cost { get; }

    public double[] Limit { get; }

    /// <summary>Each group's lower bound; infinite where it cannot bind.</summary>
    public double[] Lower { get; }

    /// <summary>Each group's upper bound; infinite where it cannot bind.</summary>
    public double[] Upper { get; }

    /// <summary>The factor that brings a group's coefficients to 1 on average.</summary>
    public double[] GroupScale { get; }

    public double[] Values { get; }

    public double[] Prices { get; }

    /// <summary>Each variable's reduced cost. This and what follows are as of the last <see cref="Measure"/>.</summary>
    public double[] Reduced { get; }

    public double[] Totals { get; }

    /// <summary>The cost of the values.</summary>
    public double Total { get; private set; }

    /// <summary>The bound that the prices give, up to rounding errors.</summary>
    public double Bound { get; private set; }

    /// <summary>The most by which a group is out of bounds, in units of its mean coefficient.</summary>
    public double Violation { get; private set; }

    /// <summary>The cost by which values and prices fail to be complementary; 0 at the optimum.</summary>
    public double Mismatch { get; private set; }

    /// <summary>The sum of the magnitudes of the bound's terms, which limits its precision.</summary>
    public double Magnitude { get; private set; }

    public void Measure()
    {
        Model.Groups.Combine(Prices, Reduced);
        Model.Variables.Combine(Values, Totals);
        (double total, double bound, double violation, double mismatch, double magnitude) = (0, 0, 0, 0, 0);
        (double[] cost, double[] values, double[] limit, double[] reducedCosts) = (Cost, Values, Limit, Reduced);
        for (int variable = 0; variable < values.Length; variable++)
        {
            double reduced = reducedCosts[variable] = cost[variable] - reducedCosts[variable];
            if (reduced < 0 || values[variable] != 0)
            {
                double best = reduced < 0 ? limit[variable] : 0;
                total += cost[variable] * values[variable];
                bound += reduced * best;
                mismatch += reduced * (values[variable] - best);
            }
        }

        magnitude -= bound;
        (double[] prices, double[] totals, double[] lower, double[] upper) = (Prices, Totals, Lower, Upper);
        for (int group = 0; group < prices.Length; group++)
        {
            (double price, double sum) = (prices[group], totals[group]);
            double excess = (sum < lower[group] ? lower[group] - sum : sum - upper[group]) * GroupScale[group];
            violation = excess > violation ? excess : violation;
            if (price != 0)
            {
                double priced = price > 0 ? lower[group] : upper[group];
                bound += price * priced;
                magnitude += Math.Abs(price * priced);
                mismatch += Math.Abs(price * (sum - priced));
            }
        }

        (Total, Bound, Violation, Mismatch, Magnitude) = (total, bound, violation, mismatch, magnitude);
    }

    /// <summary>Whether a group is out of bounds, or has a price and is not near the bound that the price is on.</summary>
    public bool IsUnsettled(int group) => Prices[group] == 0
        ? Totals[group] < Lower[group] || Totals[group] > Upper[group]
        : Math.Abs(Totals[group] - (Prices[group] > 0 ? Lower[group] : Upper[group])) > Near;

    /// <summary>
    /// The value of prices when costs count for nothing. Above 0, they refute the model, up to rounding errors.
    /// </summary>
    public double Margin(double[] prices)
    {
        (double[] earnings, double margin) = (new double[Values.Length], 0);
        Model.Groups.Combine(prices, earnings);
        for (int group = 0; group < prices.Length; group++)
        {
            margin += prices[group] == 0 ? 0 : prices[group] * (prices[group] > 0 ? Lower[group] : Upper[group]);
        }

        for (int variable = 0; variable < earnings.Length; variable++)
        {
            margin -= earnings[variable] > 0 ? earnings[variable] * Limit[variable] : 0;
        }

        return margin;
    }

    private static double MeanMagnitude(SparseMatrix matrix, int line)
    {
        double sum = 0;
        for (int entry = matrix.Start[line]; matrix.Value is not null && entry < matrix.Start[line + 1]; entry++)
        {
            sum += Math.Abs((double)matrix.Value[entry]);
        }

        return sum > 0 ? sum / matrix[line].Length : 1;
    }
}
