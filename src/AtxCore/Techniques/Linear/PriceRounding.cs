namespace AtxCore.Linear;

/// <summary>
/// Turns floating-point prices into exact ones, on the smallest scale that loses nothing. A pass for each scale.
/// </summary>
internal static class PriceRounding
{
    /// <summary>Exact prices mostly have small denominators, and a scale that is their multiple finds them again.</summary>
    private static readonly long[] Scales = [1, 2, 3, 4, 12, 60, 2520, 720_720, FineScale];

    private const long FineScale = 720_720L << 12;

    /// <summary>Leaves room in a <see cref="long"/> for the prices that presolve adds.</summary>
    private const double LargestNumerator = 1L << 60;

    /// <summary>The prices on a scale so fine that rounding hardly shows; null if they are too large for any scale.</summary>
    public static PriceProof? Finely(LinearModel model, double[] prices, Domains? domains = null)
    {
        double scale = Math.Clamp(LargestNumerator / Largest(prices), 1, FineScale);
        return Round(model, prices, (long)scale, (long)scale, domains);
    }

    /// <summary>Whether a direction, finely rounded, proves that there is no solution within the ranges.</summary>
    public static bool Refutes(LinearModel model, double[] direction, Domains domains) =>
        Round(model, direction, (FineScale << 12) / Largest(direction), scale: 0, domains) is { Refutes: true };

    /// <summary>The plainest prices that bound the cost as well as <see cref="Finely"/> does.</summary>
    public static PriceProof Bound(LinearModel model, double[] prices)
    {
        PriceProof? fine = Finely(model, prices);
        foreach (long scale in Scales)
        {
            if (scale < fine?.Prices.Scale && Round(model, prices, scale, scale) is { } plain && plain.Bound >= fine.Bound)
            {
                return plain;
            }
        }

        return fine ?? PriceProof.Unpriced(model);
    }

    /// <summary>The plainest multiple of a direction that refutes the model, if any does.</summary>
    public static GroupPrices? Refutation(LinearModel model, double[] direction, SolveContext context)
    {
        double largest = Largest(direction);
        foreach (long scale in Scales)
        {
            context.Checkpoint();
            if (largest > 0 && Round(model, direction, scale / largest, scale: 0) is { Refutes: true } proof)
            {
                return SmallRefutation.Of(model, proof.Prices, context);
            }
        }

        return null;
    }

    private static PriceProof? Round(LinearModel model, double[] prices, double factor, long scale, Domains? domains = null)
    {
        var numerators = new long[prices.Length];
        for (int group = 0; group < prices.Length; group++)
        {
            double numerator = Math.Round(prices[group] * factor);
            if (!(Math.Abs(numerator) <= 2 * LargestNumerator))
            {
                return null;
            }

            bool lacksBound = (numerator > 0 ? -model.Lower[group] : model.Upper[group]) == LinearModel.Unbounded;
            numerators[group] = lacksBound ? 0 : (long)numerator;
        }

        return PriceProof.Of(model, new GroupPrices(numerators, scale), domains);
    }

    private static double Largest(double[] prices)
    {
        double largest = 0;
        foreach (double price in prices)
        {
            largest = Math.Max(largest, Math.Abs(price));
        }

        return largest;
    }
}
