using AtxCore.Graphs;
using AtxCore.Linear;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// Prices that are worth a matching before the cutting planes get to them: those that a search suggests, and those of
/// <see cref="PriceDrift"/> and of the linear program, whose cost does not grow with the number of colors.
/// </summary>
internal sealed class PriceGuesses(PriceOracle oracle, Func<double[]?> suggest, SolveContext context)
{
    private const int TriesPerRound = 2;
    private const int FinestScale = 60;
    private const int FinestDriftScale = 12;
    private const int ProgramScale = 1 << 12;

    /// <summary>The mean square of the rounding errors below which rates count as whole; it is 1/12 by chance.</summary>
    private const double CloseFit = 0.02;

    private readonly PriceDrift _drift = new(oracle.Argument);

    /// <summary>Tries a matching only if the drift is strong and gathers speed, which one pass usually rules out.</summary>
    public IEnumerable<long> Glance()
    {
        for (int stage = 0; stage < 3; stage++)
        {
            double before = _drift.Spread;
            foreach (long steps in _drift.Stage())
            {
                yield return steps;
            }

            if (!(_drift.Spread >= (stage == 2 ? before : 1)))
            {
                yield break;
            }
        }

        foreach (long steps in TryDrift())
        {
            yield return steps;
        }
    }

    /// <summary>Follows the drift until it settles or shows a face. Yields the steps spent.</summary>
    public IEnumerable<long> FollowDrift()
    {
        while (_drift.IsDrifting && !oracle.IsDone)
        {
            foreach (long steps in _drift.Stage().Concat(TryDrift()))
            {
                yield return steps;
            }
        }
    }

    /// <summary>Tries what a search suggests. Yields the steps spent.</summary>
    public IEnumerable<long> Next() => suggest() is { } prices ? TryNear(oracle.Hull.Normalize(prices).Prices, 2) : [];

    /// <summary>
    /// Tries the prices of the linear program that takes as many edges as the bounds allow: coarsely rounded, which reads best
    /// and shows a face, and then finely. The weighted matching adds the odd sets. Yields the steps spent.
    /// </summary>
    public IEnumerable<long> FollowProgram()
    {
        Facts facts = oracle.Argument.Facts;
        bool isFilled = Problem.Sum(facts.Lower) == oracle.Argument.Size;
        int[] lower = isFilled ? new int[facts.Lower.Length] : facts.Lower;
        var program = new PricedBound(new Problem(oracle.Argument.Graph, lower, facts.Upper, 0), Aim.Largest, context);
        foreach (long steps in program.Run())
        {
            yield return steps;
        }

        double[] prices = oracle.Hull.Center(program.ColorPrices);
        foreach (long steps in TryNear(prices, FinestScale))
        {
            yield return steps;
        }

        long[] fine = PriceOracle.Round(prices, ProgramScale);
        foreach (long steps in !oracle.IsDone && oracle.IsNew(fine) ? oracle.Try(fine, mayLeaveGap: true) : [])
        {
            yield return steps;
        }
    }

    /// <summary>Tries the smallest whole prices that the rates are close to, if there are any.</summary>
    private IEnumerable<long> TryDrift()
    {
        double[] rates = oracle.Hull.Normalize(_drift.Rates).Prices;
        double tolerance = CloseFit * Math.Max(2, rates.Count(rate => rate != 0));
        int scale = Enumerable.Range(1, FinestDriftScale).FirstOrDefault(
            scale => rates.Select(rate => (rate * scale) - Math.Round(rate * scale)).Sum(error => error * error) <= tolerance);
        long[] prices = PriceOracle.Round(rates, scale);
        foreach (long steps in _drift.Spread >= 1 && IsPromising(prices) ? oracle.Try(prices) : [])
        {
            yield return steps;
        }
    }

    private bool IsPromising(long[] prices) => oracle.IsNew(prices) && oracle.Hull.Margin(prices) >= 0;

    /// <summary>Tries the coarsest roundings that no sample has defeated yet.</summary>
    private IEnumerable<long> TryNear(double[] prices, int finestScale) => Enumerable.Range(1, finestScale)
        .Where(scale => scale <= 12 || FinestScale % scale == 0)
        .TakeWhile(_ => !oracle.IsDone)
        .Select(scale => PriceOracle.Round(prices, scale))
        .Where(IsPromising)
        .Take(TriesPerRound)
        .SelectMany(oracle.Try);
}
