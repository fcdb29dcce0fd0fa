using static System.FormattableString;

namespace AtxCore.Assignments;

/// <summary>How a solution fills one group of one quota.</summary>
public sealed class GroupUsage
{
    internal GroupUsage(string quota, string group, decimal value, decimal? atLeast, decimal? atMost, decimal miss) =>
        (Quota, Group, Value, AtLeast, AtMost, Miss) = (quota, group, value, atLeast, atMost, miss);

    /// <summary>The quota's name, or else its columns.</summary>
    public string Quota { get; }

    /// <summary>The group's values, joined by commas; empty where all rows are one group.</summary>
    public string Group { get; }

    /// <summary>The number of its chosen rows that count, or their total in the column that is summed.</summary>
    public decimal Value { get; }

    /// <summary>The lower limit, if there is one. A share is given as what it comes to, rounded up.</summary>
    public decimal? AtLeast { get; }

    /// <summary>The upper limit, if there is one. A share is given as what it comes to, rounded down.</summary>
    public decimal? AtMost { get; }

    /// <summary>How far the value lies outside the limits; 0 for a group that may be empty and is.</summary>
    public decimal Miss { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{(Group.Length > 0 ? Group : Quota)} has {Value}") + (Miss == 0
        ? ""
        : Invariant($" ({Miss} too {(Value < AtLeast ? "few" : "many")})"));
}

/// <summary>One of the groups whose quotas cannot hold together.</summary>
public sealed class ConflictGroup
{
    internal ConflictGroup(Grouping grouping, int group) => (Quota, Group, AtLeast, AtMost) =
        (grouping.Label, grouping.NameOf(group), grouping.Lower(group)?.Shown, grouping.Upper(group)?.Shown);

    /// <inheritdoc cref="GroupUsage.Quota"/>
    public string Quota { get; }

    /// <inheritdoc cref="GroupUsage.Group"/>
    public string Group { get; }

    /// <summary>The lower limit, if there is one: a number, or a share such as 25%.</summary>
    public object? AtLeast { get; }

    /// <summary>The upper limit, if there is one, in the same forms.</summary>
    public object? AtMost { get; }

    /// <inheritdoc/>
    public override string ToString() => Group.Length > 0 ? Group : Quota;
}
