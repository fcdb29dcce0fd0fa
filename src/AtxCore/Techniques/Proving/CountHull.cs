namespace AtxCore.Techniques.Proving;

/// <summary>A matching that the oracle gave, in the problem's edge numbers.</summary>
internal sealed record Sample(int[] Edges, int[] Counts);

/// <summary>
/// The convex hull of the count vectors seen so far, as seen from the bounds. Each bound that can fail is a coordinate,
/// in which a matching has its surplus over that bound; a fixed count is one coordinate whose surplus must be 0.
/// </summary>
internal sealed class CountHull
{
    private readonly Facts _facts;
    private readonly List<(int Color, int Sign, bool IsFixed)> _bounds = [];

    public CountHull(Facts facts, IEnumerable<Sample> samples)
    {
        (_facts, Samples) = (facts, [.. samples]);
        for (int color = 0; color < facts.Lower.Length; color++)
        {
            (int lower, int upper) = (facts.Lower[color], facts.Upper[color]);
            if (lower > 0)
            {
                _bounds.Add((color, 1, lower == upper));
            }

            if (lower < upper && upper < facts.Problem.Size)
            {
                _bounds.Add((color, -1, false));
            }
        }

        HasExactCounts = facts.Lower.AsSpan().SequenceEqual(facts.Upper);
    }

    public List<Sample> Samples { get; }

    public int Dimension => _bounds.Count;

    /// <summary>With exact counts, adding one number to every price changes nothing.</summary>
    public bool HasExactCounts { get; }

    /// <summary>The directions in which a surplus may be given up.</summary>
    public IEnumerable<double[]> Allowances =>
        Enumerable.Range(0, Dimension).Where(row => !_bounds[row].IsFixed).Select(row => Axis(row, -1));

    public double[] Axis(int row, int sign)
    {
        var axis = new double[Dimension];
        axis[row] = sign;
        return axis;
    }

    public double[] Surplus(Sample sample) => [.. _bounds.Select(bound => (double)(bound.Sign > 0
        ? sample.Counts[bound.Color] - _facts.Lower[bound.Color]
        : _facts.Upper[bound.Color] - sample.Counts[bound.Color]))];

    /// <summary>The color prices that weigh the surpluses so.</summary>
    public double[] PricesOf(double[] direction)
    {
        var prices = new double[_facts.Lower.Length];
        for (int row = 0; row < Dimension; row++)
        {
            prices[_bounds[row].Color] += _bounds[row].Sign * direction[row];
        }

        return prices;
    }

    public double[] DirectionOf(long[] prices) => [.. _bounds.Select(bound =>
        (double)(bound.IsFixed ? prices[bound.Color] : Math.Max(0, bound.Sign * prices[bound.Color])))];

    /// <summary>Prices to the same effect that are mostly 0 where they can be, less those that press against no bound.</summary>
    public double[] Center(double[] prices)
    {
        double median = HasExactCounts
            ? _bounds.Select(bound => prices[bound.Color]).Order().ElementAtOrDefault((Dimension - 1) / 2)
            : 0;
        var kept = new double[prices.Length];
        foreach ((int color, int sign, bool isFixed) in _bounds)
        {
            double price = prices[color] - median;
            kept[color] = double.IsFinite(price) && (isFixed || sign * price > 0) ? price : kept[color];
        }

        return kept;
    }

    /// <summary>The centered prices within -1..1, and the factor that they were divided by.</summary>
    public (double[] Prices, double Factor) Normalize(double[] prices)
    {
        double[] kept = Center(prices);
        double factor = kept.Select(Math.Abs).DefaultIfEmpty().Max();
        return (factor == 0 ? kept : Array.ConvertAll(kept, price => price / factor), factor);
    }

    /// <summary>
    /// By how much every sample is worth less than a solution would be. Prices with a negative margin prove nothing, and
    /// those with none can at best show a face.
    /// </summary>
    public Int128 Margin(long[] prices)
    {
        Int128 needed = _facts.Worth(prices, 0).Least;
        long best = long.MinValue;

        // The latest samples are the likeliest to end the loop.
        for (int i = Samples.Count - 1; i >= 0 && best <= needed; i--)
        {
            int[] counts = Samples[i].Counts;
            long worth = 0;
            for (int color = 0; color < prices.Length; color++)
            {
                worth += prices[color] * counts[color];
            }

            best = Math.Max(best, worth);
        }

        return needed - best;
    }
}
