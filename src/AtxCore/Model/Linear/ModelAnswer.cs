using AtxCore.Solving;

namespace AtxCore.Linear;

/// <summary>What a technique has found out about a <see cref="LinearModel"/>, before it is checked.</summary>
/// <param name="Status">Found, Infeasible, or Unknown where a limit struck first.</param>
/// <param name="Technique">The technique that decided.</param>
internal sealed record ModelAnswer(Status Status, Technique Technique)
{
    /// <summary>Each variable's value in the best solution found; empty without one.</summary>
    public long[] Values { get; init; } = [];

    /// <summary>A cost that no solution is below, if one is known. A solution that has it is best.</summary>
    public long? Bound { get; init; }

    /// <summary>Prices that prove the "no", or else a bound, which a search may have improved on.</summary>
    public GroupPrices? Prices { get; init; }

    /// <summary>The name of the general solver, if it had the last word.</summary>
    public string? Solver { get; init; }

    /// <summary>The variables that are not 0, ascending.</summary>
    public int[] Chosen()
    {
        List<int> chosen = [];
        for (int next = 0; Values.AsSpan(next).IndexOfAnyExcept(0) is >= 0 and int skipped; next += skipped + 1)
        {
            chosen.Add(next + skipped);
        }

        return [.. chosen];
    }
}

/// <summary>
/// A price y for each group, as a numerator over a common scale. Every solution costs at least the sum of y L over the groups
/// with y above 0, of y U over those with y below 0, and of the variables' negative reduced costs times their limits. With a
/// scale of 0 the costs count for nothing, and a positive sum proves that there is no solution.
/// </summary>
internal sealed record GroupPrices(long[] Numerators, long Scale);
