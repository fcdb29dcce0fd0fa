using AtxCore.Checking;

namespace AtxCore.Certificates;

/// <summary>
/// Prices that are worth a matching before the cutting planes get to them: those that a search suggests, and those of
/// <see cref="Scarcity"/>, whose cost does not grow with the number of colors.
/// </summary>
internal sealed class PriceGuesses
{
    /// <summary>After so many rounds, further sweeps seldom change a guess.</summary>
    public const int MostRounds = 30;

    private const int FewBounds = 3;
    private const int SweepsPerRound = 12;
    private const int TriesPerRound = 2;
    private const int FinestScale = 60;

    private readonly PriceOracle _oracle;
    private readonly Func<double[]?> _takeSuggestion;

    // The shift is -1 to charge the plentiful colors for their upper bounds, and 0 to reward the scarce ones.
    private readonly List<(Scarcity Scarcity, int[] Caps, int Shift)> _relaxations = [];
    private int _round;

    public PriceGuesses(PriceOracle oracle, Func<double[]?> takeSuggestion)
    {
        (_oracle, _takeSuggestion) = (oracle, takeSuggestion);
        Facts facts = oracle.Argument.Facts;
        (int[] Caps, int Shift)[] sides = oracle.Hull.HasExactCounts ? [(facts.Upper, -1)] : [(facts.Upper, -1), (facts.Lower, 0)];
        foreach ((int[] caps, int shift) in sides)
        {
            if (caps.Count(cap => cap > 0 && cap < oracle.Argument.Size) > FewBounds)
            {
                _relaxations.Add((new Scarcity(oracle.Argument.Graph, caps), caps, shift));
            }
        }
    }

    /// <summary>One more round of guesses. Yields the steps spent.</summary>
    public IEnumerable<long> Next()
    {
        _round++;
        IEnumerable<long> suggested = _takeSuggestion() is { } prices ? TryNear(_oracle.Hull.Normalize(prices).Prices, 2) : [];
        return _round > MostRounds ? suggested : suggested.Concat(_relaxations.TakeWhile(_ => !_oracle.IsDone).SelectMany(Refine));
    }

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
            yield return _oracle.Argument.Graph.EdgeCount + _oracle.Argument.Graph.VertexCount;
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
        .TakeWhile(_ => !_oracle.IsDone)
        .Select(scale => PriceOracle.Round(prices, scale))
        .Where(rounded => _oracle.IsNew(rounded) && _oracle.Hull.Margin(rounded) >= 0)
        .Take(TriesPerRound)
        .SelectMany(_oracle.Try);
}
