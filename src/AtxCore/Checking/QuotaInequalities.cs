using System.Numerics;
using AtxCore.Assignments;

namespace AtxCore.Checking;

/// <summary>
/// The inequalities that certificates price, derived from the quotas as docs/assignments.md describes. Each says that a sum
/// of unknowns is at least a number. The unknowns are the rows, as 0 or 1, and then the misses and switches as they come up.
/// </summary>
internal sealed class QuotaInequalities(AssignmentInstance instance, Func<int, QuotaReading> read)
{
    private readonly Dictionary<QuotaPrice, Inequality?> _known = [];
    private readonly Dictionary<GroupId, int> _switches = [];

    /// <summary>The unknowns after the rows.</summary>
    public List<Unknown> Further { get; } = [];

    /// <summary>For each key of the earlier answer, the table's rows that have it, and how many of them were chosen.</summary>
    public Dictionary<int, (List<int> Rows, int Wanted)> EarlierKeys => field ??= ReadEarlierKeys();

    /// <summary>The inequality, the same object each time; null if the instance has no such.</summary>
    public Inequality? Find(QuotaPrice price)
    {
        QuotaPrice key = price with { Price = 0 };
        return _known.TryGetValue(key, out Inequality? known)
            ? known
            : _known[key] = price.OddSet is { } groups ? OfOddSet(groups) : Derive(price.Id, price.Side, price.Row);
    }

    /// <summary>How many of the finest units of any soft quota one unit of this one is.</summary>
    public long MissWeight(Amounts amounts) => (long)BigInteger.Pow(
        10, instance.Groupings.Where(each => each.Quota.Soft).Max(each => each.Amounts.Places) - amounts.Places);

    private static Int128 CeilingOf(Int128 dividend, Int128 divisor) => (dividend + (dividend > 0 ? divisor - 1 : 0)) / divisor;

    private Inequality? Derive(GroupId id, Side side, int opened)
    {
        if (id.Quota == GroupId.Earlier)
        {
            return side == Side.AtLeast && EarlierKeys.TryGetValue(id.Group, out var key) && key.Wanted < key.Rows.Count
                ? new([.. key.Rows.Select(row => (row, 1L)), (Add(new(key.Wanted, TableAim.Dropped, 1)), 1)], key.Wanted)
                : null;
        }

        if ((uint)id.Quota >= instance.Groupings.Length || (uint)id.Group >= read(id.Quota).Groups.Count)
        {
            return null;
        }

        QuotaReading quota = read(id.Quota);
        QuotaReading.Group group = quota.Groups[id.Group];
        if (side == Side.Open)
        {
            return quota.Quota.OrNone && group.Counted.BinarySearch(opened) >= 0 ? new([(opened, -1), (Switch(id), 1)], 0) : null;
        }

        return quota.LimitOf(group, side == Side.AtLeast) is { } limit ? OfLimit(id, quota, limit, side == Side.AtLeast) : null;
    }

    private Inequality OfLimit(GroupId id, QuotaReading quota, Limit limit, bool isLower)
    {
        (QuotaReading.Group group, long sign) = (quota.Groups[id.Group], isLower ? 1 : -1);
        (long part, long whole) = limit.IsShare ? limit.Fraction : (0, 1);
        long least = limit.IsShare ? 0 : sign * limit.InUnits(quota.Amounts.Places, roundsUp: isLower);
        List<(int Unknown, long Factor)> terms = new(group.Counted.Count + 2);
        group.Counted.ForEach(row => terms.Add((row, checked(sign * (whole - part) * quota.Amounts[row]))));
        if (limit.IsShare)
        {
            group.Others.ForEach(row => terms.Add((row, checked(-sign * part * quota.Amounts[row]))));
        }

        // A sum of multiples of a number is one too.
        if (!quota.Quota.Soft && !quota.Quota.OrNone && (limit.IsShare || quota.Quota.Sum is not null)
            && terms.Aggregate(BigInteger.Zero, (gcd, term) => BigInteger.GreatestCommonDivisor(gcd, term.Factor)) is var divisor
            && divisor > 1)
        {
            return new(
                [.. terms.Select(term => (term.Unknown, term.Factor / (long)divisor))], (long)CeilingOf(least, (long)divisor));
        }

        long closed = terms.Skip(group.Counted.Count).Sum(term => Math.Min(0, term.Factor));
        if (quota.Quota.Soft)
        {
            long most = (long)CeilingOf((Int128)least - terms.Sum(term => Math.Min(0, term.Factor)), whole);
            terms.Add((Add(new(Math.Max(0, most), TableAim.Misses, MissWeight(quota.Amounts))), whole));
        }

        return quota.Quota.OrNone ? new([.. terms, (Switch(id), checked(closed - least))], closed) : new(terms, least);
    }

    /// <summary>Half the sum of some groups' upper limits on their rows, rounded down on both sides (Edmonds, 1965).</summary>
    private Inequality? OfOddSet(GroupId[] groups)
    {
        (Dictionary<int, long> times, long total) = ([], 0);
        foreach (GroupId id in groups)
        {
            if (Find(new QuotaPrice(id, Side.AtMost, 0)) is not { } cap
                || !cap.Terms.TrueForAll(term => term.Factor == -1 && term.Unknown < instance.RowCount))
            {
                return null;
            }

            cap.Terms.ForEach(term => times[term.Unknown] = times.GetValueOrDefault(term.Unknown) + 1);
            total = checked(total + cap.Least);
        }

        return new([.. times.Where(row => row.Value > 1).Select(row => (row.Key, -(row.Value / 2)))], (long)CeilingOf(total, 2));
    }

    private int Switch(GroupId id) => _switches.TryGetValue(id, out int unknown) ? unknown : _switches[id] = Add(new(1));

    private int Add(Unknown unknown)
    {
        Further.Add(unknown);
        return instance.RowCount + Further.Count - 1;
    }

    private Dictionary<int, (List<int> Rows, int Wanted)> ReadEarlierKeys()
    {
        int[] keyOf = instance.Goal.Previous?.Classes.ClassOf ?? [];
        var keys = (instance.Goal.Previous?.Rows ?? []).GroupBy(row => keyOf[row])
            .ToDictionary(same => same.Key, same => (Rows: new List<int>(), Wanted: same.Count()));
        for (int row = 0; row < keyOf.Length; row++)
        {
            keys.GetValueOrDefault(keyOf[row]).Rows?.Add(row);
        }

        return keys;
    }

    /// <summary>A whole number from 0 to its greatest value, each unit of which adds so much to an aim.</summary>
    internal readonly record struct Unknown(long Most, TableAim? Aim = null, long Weight = 0);

    /// <summary>The sum of the terms is at least so much.</summary>
    internal sealed class Inequality(List<(int Unknown, long Factor)> terms, long least)
    {
        public List<(int Unknown, long Factor)> Terms => terms;

        public long Least => least;

        /// <summary>Whether it is known to hold with equality, so that its price may be negative.</summary>
        public bool IsTight { get; set; }
    }
}
