using System.Collections.ObjectModel;
using System.Globalization;

namespace AtxCore.Assignments;

/// <summary>One bound of one group: a number, or a percentage of the group's chosen rows.</summary>
internal readonly record struct Limit(decimal Value, bool IsShare = false)
{
    /// <summary>The most places of a percentage. Its denominator multiplies the coefficients of the rows.</summary>
    public const int SharePlaces = 4;

    /// <summary>Twice what any column adds up to, so that a limit beyond it means the same as this one.</summary>
    public const long MostUnits = 2 * Costs.DecimalColumn.Limit;

    /// <summary>The limit as the user sees it: a number, or a text such as 25%.</summary>
    public object Shown => IsShare ? ToString() : Value;

    /// <summary>A share in lowest terms.</summary>
    public (long Numerator, long Denominator) Fraction
    {
        get
        {
            const long Whole = 1_000_000;
            long numerator = (long)(Value * (Whole / 100));
            long factor = (long)System.Numerics.BigInteger.GreatestCommonDivisor(numerator, Whole);
            return (numerator / factor, Whole / factor);
        }
    }

    /// <summary>A number in whole units of so many places, rounded up or down.</summary>
    public long InUnits(int places, bool roundsUp)
    {
        decimal units = Value;
        for (int place = 0; place < places && Math.Abs(units) < MostUnits; place++)
        {
            units *= 10;
        }

        return (long)Math.Clamp(roundsUp ? Math.Ceiling(units) : Math.Floor(units), -MostUnits, MostUnits);
    }

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture) + (IsShare ? "%" : "");
}

/// <summary>What Exactly, AtLeast or AtMost says: one limit for all groups, or one for each name.</summary>
internal sealed record Limits(Limit? ForAll, Dictionary<string, Limit>? ByName = null)
{
    public IEnumerable<Limit> All => ByName?.Values ?? (IEnumerable<Limit>)[ForAll!.Value];

    public object Shown => ForAll?.Shown
        ?? new ReadOnlyDictionary<string, object>(ByName!.ToDictionary(entry => entry.Key, entry => entry.Value.Shown));
}
