using AtxCore.Costs;

namespace AtxCore.Assignments;

/// <summary>What each row adds to a quota's value, in whole units: 1, or its value in the column that is summed.</summary>
/// <param name="Units">Each row's amount; null where all are 1.</param>
/// <param name="Places">The places after the point that the unit stands for.</param>
internal sealed record Amounts(long[]? Units, int Places)
{
    /// <summary>A miss is measured to the places of the column, or to those of a limit, up to this many.</summary>
    private const int MostLimitPlaces = 6;

    public static Amounts Ones { get; } = new(null, 0);

    public long this[int row] => Units?[row] ?? 1;

    /// <summary>The column in a unit that is fine enough for the quota's misses.</summary>
    public static Amounts Of(DecimalColumn column, Quota quota)
    {
        int wanted = quota.Soft ? quota.AllLimits.Max(limit => limit.IsShare ? 0 : limit.Value.Scale) : 0;
        (long[] units, int places) = (column.Units, column.Places);
        for (; places < Math.Min(wanted, MostLimitPlaces) && units.Sum(Math.Abs) <= DecimalColumn.Limit / 10; places++)
        {
            units = Array.ConvertAll(units, unit => 10 * unit);
        }

        return new Amounts(units, places);
    }

    /// <summary>So many units as a decimal, without zeros at the end of its places.</summary>
    public decimal ToDecimal(long units)
    {
        decimal value = units;
        for (int place = 0; place < Places; place++)
        {
            value /= 10;
        }

        return value;
    }
}
