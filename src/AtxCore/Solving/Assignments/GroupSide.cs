using AtxCore.Assignments;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// One limit of one group as an inequality in whole numbers. For a share p / q, a row that counts has q - p times its amount,
/// any other has -p times, and the bound is 0.
/// </summary>
internal sealed class GroupSide
{
    private readonly long _part;
    private readonly long _divisor = 1;

    private GroupSide(Grouping grouping, int group, Limit limit, bool isLower)
    {
        (IsLower, IsShare) = (isLower, limit.IsShare);
        (_part, Step) = IsShare ? limit.Fraction : (0, 1);
        Bound = IsShare ? 0 : limit.InUnits(grouping.Amounts.Places, roundsUp: isLower);
        long divisor = 0;
        WhenEmpty = IsShare ? Worst(grouping.Others[group], counts: false) : 0;
        long worst = IsShare || grouping.Amounts.Units is not null
            ? checked(WhenEmpty + Worst(grouping.Counted[group], counts: true))
            : isLower ? 0 : grouping.Counted[group].Length;
        MostMiss = (long)Wide.Ceiling(isLower ? (Int128)Bound - worst : (Int128)worst - Bound, Step);

        // Without a miss or a switch, the common factor can go, and the bound is rounded inward.
        if (grouping.Quota is { Soft: false, OrNone: false } && divisor > 1)
        {
            (_divisor, Bound) = (divisor, (long)(isLower ? Wide.Ceiling(Bound, divisor) : -Wide.Ceiling(-Bound, divisor)));
        }

        long Worst(ReadOnlySpan<int> rows, bool counts)
        {
            long sum = 0;
            foreach (int row in rows)
            {
                long coefficient = Coefficient(grouping.Amounts[row], counts);
                sum = checked(sum + (isLower ? Math.Min(0, coefficient) : Math.Max(0, coefficient)));
                for (long rest = Math.Abs(coefficient); rest != 0 && divisor != 1;)
                {
                    (divisor, rest) = (rest, divisor % rest);
                }
            }

            return sum;
        }
    }

    public bool IsLower { get; }

    public bool IsShare { get; }

    public long Bound { get; }

    /// <summary>What one unit of a miss adds to the total.</summary>
    public long Step { get; }

    /// <summary>The most that any choice misses the limit by.</summary>
    public long MostMiss { get; }

    /// <summary>The worst total of a choice without any row that counts.</summary>
    public long WhenEmpty { get; }

    public bool ForbidsEmpty => IsLower ? WhenEmpty < Bound : WhenEmpty > Bound;

    /// <summary>Null where the group has no such limit, or no choice can break it.</summary>
    public static GroupSide? Of(Grouping grouping, int group, bool isLower)
    {
        Limit? limit = isLower ? grouping.Lower(group) : grouping.Upper(group);
        bool isOneOrNone = isLower && grouping.Quota is { OrNone: true, Sum: null } && limit == new Limit(1);
        return limit is not null && !isOneOrNone && new GroupSide(grouping, group, limit.Value, isLower) is { MostMiss: > 0 } side
            ? side
            : null;
    }

    public long Coefficient(long amount, bool counts) => checked(((counts ? Step : 0) - _part) * amount) / _divisor;
}
