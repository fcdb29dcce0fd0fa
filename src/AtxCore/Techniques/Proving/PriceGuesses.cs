namespace AtxCore.Techniques.Proving;

/// <summary>
/// Prices that are worth a matching before the cutting planes get to them: those that a search suggests, and those of
/// <see cref="PriceDrift"/> and <see cref="Scarcity"/>, whose cost does not grow with the number of colors.
/// </summary>
internal sealed class PriceGuesses(PriceOracle oracle, Func<double[]?> takeSuggestion)
{
    /// <summary>After so many rounds, further sweeps seldom change a guess.</summary>
    public const int MostRounds = 30;

    private const int FewBounds = 3;
    private const int SweepsPerRound = 12;
    private const int TriesPerRound = 2;
    private const int FinestScale = 60;
    private const int FinestDriftScale = 12;

    /// <summary>The mean square of the rounding errors below which rates count as whole; it is 1/12 by chance.</summary>
    private const double CloseFit = 0.02;

    private readonly PriceDrift _drift = new(oracle.Argument);
    private int _round;

    // The shift is -1 to charge the plentiful colors for their upper bounds, and 0 to reward the scarce ones.
    private (Scarcity Scarcity, int[] Caps, int Shift)[] Relaxations => field ??= [.. Sides()
        .Where(side => side.Caps.Count(cap => cap > 0 && cap < oracle.Argument.Size) > FewBounds)
        .Select(side => (new Scarcity(oracle.Argument.Graph, side.Caps), side.Caps, side.Shift))];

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

    /// <summary>One more round of guesses. Yields the steps spent.</summary>
    public IEnumerable<long> Next()
    {
        _round++;
        IEnumerable<long> suggested = takeSuggestion() is { } prices ? TryNear(oracle.Hull.Normalize(prices).Prices, 2) : [];
        return _round > MostRounds ? suggested : suggested.Concat(Relaxations.TakeWhile(_ => !oracle.IsDone).SelectMany(Refine));
    }

    private (int[] Caps, int Shift)[] Sides() => oracle.Hull.HasExactCounts
        ? [(oracle.Argument.Facts.Upper, -1)]
        : [(oracle.Argument.Facts.Upper, -1), (oracle.Argument.Facts.Lower, 0)];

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

    private IEnumerable<long> Refine((Scarcity Scarcity, int[] Caps, int Shift) relaxation)
    {
        (Scarcity scarcity, int[] caps, int shift) = relaxation;
        if (_round <= Scarcity.MostSharpenings)
        {
            scarcity.Sharpen();
        }

        for (int sweep = 0; sweep < SweepsPerRound; sweep++)
        {
            scarcity.Sweep();
            yield return oracle.Argument.Graph.Pass;
        }

        double[] prices = [.. scarcity.Levels().Select((level, color) => caps[color] == 0 ? 0 : level + shift)];
        foreach (long steps in TryNear(prices, _round < Scarcity.MostSharpenings ? 2 : FinestScale))
        {
            yield return steps;
        }
    }

    /// <summary>Tries the coarsest roundings that no sample has defeated yet.</summary>
    private IEnumerable<long> TryNear(double[] prices, int finestScale) => Enumerable.Range(1, finestScale)
        .Where(scale => scale <= 12 || FinestScale % scale == 0)
        .TakeWhile(_ => !oracle.IsDone)
        .Select(scale => PriceOracle.Round(prices, scale))
        .Where(IsPromising)
        .Take(TriesPerRound)
        .SelectMany(oracle.Try);
}
