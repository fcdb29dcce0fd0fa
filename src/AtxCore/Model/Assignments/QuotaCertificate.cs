using AtxCore.Certificates;

namespace AtxCore.Assignments;

/// <summary>A group of an instance: the place of its quota, and its number within that quota.</summary>
/// <remarks>The rows that share a key of the earlier answer are a group too, of the quota <see cref="Earlier"/>.</remarks>
internal readonly record struct GroupId(int Quota, int Group)
{
    public const int Earlier = -1;
}

/// <summary>The inequalities that a group may stand for; docs/assignments.md spells them out.</summary>
internal enum Side
{
    AtLeast,
    AtMost,

    /// <summary>A row that counts in a group of an OrNone quota is chosen only if the group is open.</summary>
    Open,
}

/// <summary>What one inequality is multiplied by.</summary>
internal readonly record struct QuotaPrice(GroupId Id, Side Side, long Price)
{
    /// <summary>The row that <see cref="Side.Open"/> speaks of.</summary>
    public int Row { get; init; }

    /// <summary>
    /// If given, the inequality is that of these groups together instead: the rows that are in two of them number at most
    /// half the sum of their upper limits, rounded down.
    /// </summary>
    public GroupId[]? OddSet { get; init; }

    /// <summary>The groups that the inequality rests on.</summary>
    public GroupId[] Groups => OddSet ?? [Id];
}

/// <summary>Prices that bound one aim, among the solutions that are no worse in the aims before it.</summary>
/// <param name="Weights">What each earlier aim, and last this one, is multiplied by.</param>
/// <param name="Prices">The prices that are not 0.</param>
internal sealed record AimPrices(long[] Weights, QuotaPrice[] Prices);

/// <summary>
/// A proof that no choice of rows meets the quotas: a price for some groups, such that their limits, multiplied by the prices
/// and added up, ask for more than all rows together can give.
/// </summary>
public sealed class QuotaCertificate : Certificate
{
    internal QuotaCertificate(QuotaPrice[] prices) => Prices = prices;

    /// <inheritdoc/>
    public override string Kind => "Quota";

    internal QuotaPrice[] Prices { get; }

    internal IEnumerable<GroupId> Groups => Prices.SelectMany(price => price.Groups).Distinct();

    /// <inheritdoc/>
    public override string ToString() => $"Prices on {Wording.Count(Groups.Count(), "group")}";
}
