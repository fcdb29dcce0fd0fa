using AtxCore.Linear;

namespace AtxCore.Assignments;

/// <summary>
/// A quota applied to a table: its groups, each with its rows. The groups are numbered in the order of their first rows,
/// and those that only a dictionary names follow in the order of <see cref="Quota.Keys"/>.
/// </summary>
/// <param name="Quota">The quota.</param>
/// <param name="Label">What messages call it, which no other quota of the instance shares.</param>
/// <param name="NameOf">A group's name.</param>
/// <param name="Counted">A line for each group, with the rows that meet Where.</param>
/// <param name="Others">The same for the other rows, which matter only to a share; all lines are empty without one.</param>
/// <param name="Amounts">What each row adds.</param>
internal sealed record Grouping(
    Quota Quota, string Label, Func<int, string> NameOf, SparseMatrix Counted, SparseMatrix Others, Amounts Amounts)
{
    public int Count => Counted.LineCount;

    public Limit? Lower(int group) => Quota.LimitOf(isLower: true, group, NameOf);

    public Limit? Upper(int group) => Quota.LimitOf(isLower: false, group, NameOf);

    /// <summary>How a choice of rows fills a group.</summary>
    public GroupUsage UsageOf(int group, bool[] isChosen)
    {
        ((int rows, long value), (_, long rest)) = (Tally(Counted[group], isChosen), Tally(Others[group], isChosen));
        (Limit? lower, Limit? upper) = (Lower(group), Upper(group));
        long least = InUnits(lower, roundsUp: true) ?? value, most = InUnits(upper, roundsUp: false) ?? value;
        long miss = Quota.OrNone && rows == 0 ? 0 : Math.Max(0, least - value) + Math.Max(0, value - most);
        return new GroupUsage(
            Label, NameOf(group), Amounts.ToDecimal(value), Shown(lower, least), Shown(upper, most), Amounts.ToDecimal(miss));

        decimal? Shown(Limit? limit, long units) => limit?.IsShare == true ? Amounts.ToDecimal(units) : limit?.Value;

        long? InUnits(Limit? limit, bool roundsUp)
        {
            if (limit is not { IsShare: true, Fraction: (long numerator, long denominator) })
            {
                return limit?.InUnits(Amounts.Places, roundsUp);
            }

            decimal share = (decimal)(value + rest) * numerator / denominator;
            return (long)(roundsUp ? Math.Ceiling(share) : Math.Floor(share));
        }
    }

    private (int Rows, long Units) Tally(ReadOnlySpan<int> rows, bool[] isChosen)
    {
        (int count, long units) = (0, 0);
        foreach (int row in rows)
        {
            (count, units) = isChosen[row] ? (count + 1, units + Amounts[row]) : (count, units);
        }

        return (count, units);
    }
}
