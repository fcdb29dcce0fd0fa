namespace AtxCore.Techniques.Costs;

/// <summary>
/// Seeks the color prices that give the highest bound, by the proximal bundle method (Lemaréchal 1978; Kiwiel 1990). Each round
/// is one weighted matching, and a few rounds for each color come within a fraction of a unit of the best prices.
/// Floating point only proposes prices: every bound is that of a <see cref="PricedMatching"/>.
/// </summary>
internal sealed class PriceAscent
{
    /// <summary>The most by which one round lengthens or shortens the stride.</summary>
    private const double StrideChange = 8;

    /// <summary>A short stride promises little anywhere, so one this much longer is asked before giving up.</summary>
    private const double LastStride = 32;

    /// <summary>The bundle may work as long as a weighted matching does, and so many steps more.</summary>
    private const long SpareSteps = 2_000;

    private readonly Bundle _bundle;
    private readonly SolveContext _context;
    private double _stride;
    private long _matchingSteps;

    /// <param name="start">The relaxation at the prices to start from.</param>
    /// <param name="rise">A guess at how far the bound can rise, which sets the first stride; null if there is none.</param>
    /// <param name="context">The solve.</param>
    public PriceAscent(PricedMatching start, double? rise, SolveContext context)
    {
        (Best, _context, _bundle) = (start, context, new Bundle(start.Problem.Problem));
        _bundle.Add(start);
        int colors = start.Counts.Count(count => count > 0);

        // A price that moves by a third of the spread of the costs about doubles its color's count.
        _stride = rise is null || start.Error == 0
            ? start.Problem.Range.Spread / 3 * (colors + 1) / (start.Edges.Length + 1)
            : 2 * rise.Value / start.Error;
    }

    /// <summary>The relaxation with the highest bound so far.</summary>
    public PricedMatching Best { get; private set; }

    /// <summary>The work done since the start.</summary>
    public long Steps => _matchingSteps + _bundle.Steps;

    /// <inheritdoc cref="Bundle.Mixture"/>
    public IEnumerable<(double Weight, int[] Edges)> Mixture => _bundle.Mixture;

    /// <summary>Tries new prices and returns their relaxation; null if none promise to raise the bound by so much.</summary>
    public PricedMatching? Climb(double leastRise)
    {
        (double[] prices, double promise) = _bundle.Propose(Best, _stride, SpareSteps + Best.Steps);
        if (promise < leastRise)
        {
            (prices, promise) = _bundle.Propose(Best, _stride *= LastStride, SpareSteps + Best.Steps);
        }

        if (!(promise >= leastRise))
        {
            return null;
        }

        var tried = new PricedMatching(Best.Problem, prices, _context, earlier: Best);
        _matchingSteps += tried.Steps;
        _bundle.Add(tried);

        // The new stride leads to the top of the parabola that starts as promised and ends as found.
        double kept = (double)(tried.ScaledBound - Best.ScaledBound) / Best.Problem.Range.Scale / promise;
        if (kept is > 0.5 or < -1)
        {
            _stride *= Math.Clamp(0.5 / Math.Max(1 - kept, double.Epsilon), 1 / StrideChange, StrideChange);
        }

        Best = kept > 0 ? tried : Best;
        return tried;
    }
}
