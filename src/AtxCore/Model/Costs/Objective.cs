using static System.FormattableString;

namespace AtxCore.Costs;

/// <summary>
/// The column whose total is to be least or greatest. Techniques only ever make a cost least, so a score is negated on the
/// way in and its totals on the way out.
/// </summary>
internal sealed class Objective(DecimalColumn values, bool isScore)
{
    public DecimalColumn Values { get; } = values;

    public bool IsScore { get; } = isScore;

    /// <summary>Each row's cost in whole units.</summary>
    public long[] Cost { get; } = isScore ? Array.ConvertAll(values.Units, unit => -unit) : values.Units;

    /// <summary>Refuses a cost together with a score.</summary>
    public static void RefuseBoth(string? costProperty, string? scoreProperty)
    {
        if (costProperty is not null && scoreProperty is not null)
        {
            throw new AtxException(
                ErrorId.ConflictingConditions,
                "-CostProperty makes a total least, and -ScoreProperty makes one greatest. Use only one of them.");
        }
    }

    /// <summary>
    /// Whether a cost and a bound on it differ by at most a share of the cost's magnitude; by nothing for null.
    /// </summary>
    public static bool IsWithin(long cost, long bound, double? gap) =>
        cost <= bound || (double)((Int128)cost - bound) <= gap * Math.Abs((double)cost);

    /// <summary>The cost of some rows, each of which occurs once.</summary>
    public long CostOf(int[] rows) => rows.Sum(row => Cost[row]);

    /// <summary>A sum of costs, or a bound on one, as the user knows it.</summary>
    public decimal ToTotal(long cost) => Values.ToDecimal(IsScore ? -cost : cost);

    /// <summary>The way back from <see cref="ToTotal"/>; null for a number that no sum can be.</summary>
    public long? ToCost(decimal total) => Values.ToUnits(IsScore ? -total : total);

    /// <summary>How good a solution is, in a few words for the progress bar.</summary>
    public string Standing(long? cost, long? bound) => string.Join(
        ", ",
        new[] { (Word: "total", Cost: cost), (Word: "bound", Cost: bound) }
            .Where(part => part.Cost is not null)
            .Select(part => Invariant($"{part.Word} {ToTotal(part.Cost!.Value)}")));

    /// <summary>The warning for a solution that the fixed number of steps has not proved best.</summary>
    public string Shortfall(long cost, long bound)
    {
        string share = cost == 0 ? "" : Invariant($", which is within {100.0 * (cost - bound) / Math.Abs(cost):G2}%");
        return Invariant($"The total {ToTotal(cost)} is not proved best. No solution beats {ToTotal(bound)}{share}. ")
            + "To go on, give -TimeoutSeconds, or -Gap 0 for the best itself.";
    }
}
