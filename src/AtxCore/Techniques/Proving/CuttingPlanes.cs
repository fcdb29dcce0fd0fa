using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// Searches the color prices with the matching oracle. While the counts lie outside the samples' hull, the next prices
/// point from its nearest point to them, as in Wolfe (1976), which keeps prices from swinging with many colors. Once
/// they lie inside, it looks for a direction in which the hull does not surround them; that is how a face shows.
/// Floating point only proposes: each direction is rounded to the smallest whole prices that keep its merit.
/// </summary>
internal sealed class CuttingPlanes(PriceOracle oracle, PriceGuesses guesses)
{
    /// <summary>The most bounds that are searched, since the projection keeps square tables.</summary>
    public const int MostBounds = 1000;

    private const int SamplesPerBound = 60;
    private const int FewBounds = 8;
    private const double MarginToKeep = 0.3;

    private readonly CountHull _hull = oracle.Hull;
    private int _rounds;

    /// <summary>The samples whose convex combination is nearest to the counts; empty before the first round.</summary>
    public IReadOnlyList<(double Weight, int[] Edges)> Mixture { get; private set; } = [];

    private bool IsDone => oracle.IsDone || _rounds > SamplesPerBound * (_hull.Dimension + 4);

    /// <summary>Goes on until the hull reaches the counts or the oracle is done. Yields the steps spent.</summary>
    public IEnumerable<long> Approach()
    {
        // With a last coordinate of 1 for each sample, the nearest point of a cone gives that of the hull.
        var cone = new ConeProjection(_hull.Dimension + 1);
        int allowances = 0;
        foreach (double[] axis in _hull.Allowances)
        {
            cone.Add([.. axis, 0]);
            allowances++;
        }

        cone.Aim([.. new double[_hull.Dimension], 1]);
        for (int added = 0; !IsDone; _rounds++)
        {
            for (; added < _hull.Samples.Count; added++)
            {
                cone.Add([.. _hull.Surplus(_hull.Samples[added]), 1]);
            }

            foreach (long steps in Project(cone))
            {
                yield return steps;
            }

            (int Generator, double Weight)[] used = [.. cone.Combination.Where(entry => entry.Generator >= allowances)];
            double total = used.Sum(entry => entry.Weight);
            Mixture = [.. used.Select(entry => (entry.Weight / total, _hull.Samples[entry.Generator - allowances].Edges))];
            if (cone.HasReachedTarget || Simplest(cone.Residual, margin: cone.Residual[^1]) is not { } prices)
            {
                yield break;
            }

            foreach (long steps in oracle.Try(prices).Concat(Guess()))
            {
                yield return steps;
            }
        }
    }

    /// <summary>Goes on until the hull surrounds the counts, apart from invariants, or the oracle is done.</summary>
    public IEnumerable<long> Surround()
    {
        var cone = new ConeProjection(_hull.Dimension);
        double[] ones = [.. Enumerable.Repeat(1.0, _hull.Dimension)];
        double[] minusOnes = Array.ConvertAll(ones, one => -one);
        foreach (double[] generator in _hull.HasExactCounts ? [ones, minusOnes] : _hull.Allowances)
        {
            cone.Add(generator);
        }

        // A cone that holds every axis and their negated sum is the whole space.
        int added = 0;
        foreach (double[] probe in Enumerable.Range(0, _hull.Dimension).Select(row => _hull.Axis(row, 1)).Append(minusOnes))
        {
            for (cone.Aim(probe); !IsDone; _rounds++)
            {
                for (; added < _hull.Samples.Count; added++)
                {
                    cone.Add(_hull.Surplus(_hull.Samples[added]));
                }

                foreach (long steps in Project(cone))
                {
                    yield return steps;
                }

                if (cone.HasReachedTarget)
                {
                    break;
                }

                long[]? prices = Simplest(cone.Residual, margin: 0);
                foreach (long steps in prices is null ? [] : oracle.Try(prices))
                {
                    yield return steps;
                }

                if (prices is null || oracle.WasInvariant)
                {
                    // Nothing is to be had this way, so it counts as surrounded.
                    cone.Add(prices is null ? cone.Residual : _hull.DirectionOf(prices));
                }

                foreach (long steps in Guess())
                {
                    yield return steps;
                }
            }
        }
    }

    private IEnumerable<long> Guess()
    {
        foreach (long steps in oracle.IsDone ? [] : guesses.Next())
        {
            yield return steps;
        }
    }

    private IEnumerable<long> Project(ConeProjection cone)
    {
        // The limit only guards against cycling through rounding errors.
        for (int left = 20 * (_hull.Dimension + 4); left > 0 && cone.Improve(); left--)
        {
            yield return cone.StepsPerImprovement;
        }

        // This pays for the rounding that follows.
        yield return 4 * cone.StepsPerImprovement;
    }

    /// <summary>The smallest untried prices near a direction that keep a share of its margin over the samples, or null.</summary>
    private long[]? Simplest(double[] direction, double margin)
    {
        (double[] prices, double factor) = _hull.Normalize(_hull.PricesOf(direction));
        bool isSmall = _hull.Dimension <= FewBounds;
        foreach (long scale in factor == 0 ? [] : Scales(prices, isSmall))
        {
            long[] rounded = PriceOracle.Round(prices, scale);
            bool needsNoMargin = scale <= 2 && (isSmall || _rounds > 2 * FewBounds);
            double wanted = needsNoMargin ? 0 : MarginToKeep * Math.Max(0, margin) / factor * rounded.Max(Math.Abs);
            if (oracle.IsNew(rounded) && (double)_hull.Margin(rounded) >= wanted)
            {
                return rounded;
            }
        }

        // Prices that miss a face by a rounding error can still bring a sample from beyond it.
        long[] close = PriceOracle.Round(prices, 1 << 20);
        return oracle.IsNew(close) ? close : null;
    }

    /// <summary>Small scales, the one that makes the prices whole if there is one, and ever finer ones.</summary>
    private static IEnumerable<long> Scales(double[] prices, bool isSmall)
    {
        long exact = 1;
        for (int color = 0; color < prices.Length && exact <= WeightedMatching.PriceLimit; color++)
        {
            exact *= Denominator(Math.Abs(prices[color] * exact));
        }

        for (long scale = 1; scale <= WeightedMatching.PriceLimit; scale += isSmall ? 1 + (scale / 6) : scale)
        {
            if (exact < scale)
            {
                yield return exact;
                exact = long.MaxValue;
            }

            yield return scale;
        }
    }

    /// <summary>The first denominator of the continued fraction that makes the value whole but for rounding.</summary>
    private static long Denominator(double value)
    {
        (double previous, double denominator) = (0, 1);
        for (double rest = value; denominator < 1e6 && Math.Abs((value * denominator) - Math.Round(value * denominator)) > 1e-6;)
        {
            rest = 1 / (rest - Math.Floor(rest));
            (previous, denominator) = (denominator, (Math.Floor(rest) * denominator) + previous);
        }

        return (long)Math.Min(denominator, 1e6);
    }
}
