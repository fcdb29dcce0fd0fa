using AtxCore.Solving;
using Newtonsoft.Json;
using static System.FormattableString;

namespace AtxCore.Assignments;

/// <summary>The answer to a table with quotas.</summary>
public sealed class AssignmentResult : Result
{
    internal AssignmentResult(Verdict verdict, AssignmentInstance instance, int[] rowIndexes)
        : base(verdict) => (Instance, RowIndexes) = (instance, rowIndexes);

    /// <summary>The chosen input objects themselves, in their order; empty unless a solution was found.</summary>
    public object[] Rows => field ??= Array.ConvertAll(RowIndexes, Instance.Table.RowAt);

    /// <summary>The total of the chosen rows' costs or scores; null without those, or without a solution.</summary>
    public decimal? Total => Status == Status.Found && Instance.Objective is { } objective
        ? objective.ToTotal(RowIndexes.Sum(row => objective.Cost[row]))
        : null;

    /// <summary>A total that no solution beats, of those that are as good in all that comes before the total.</summary>
    public decimal? Bound { get; internal init; }

    /// <summary>Whether it is known that no solution is better; null where all are equally good, or there is none.</summary>
    public bool? IsOptimal { get; internal init; }

    /// <summary>How each group of each quota is filled; empty unless a solution was found.</summary>
    public GroupUsage[] Usage => field ??= [.. UsageOf(Instance.Groupings)];

    /// <summary>The groups whose soft quotas are missed.</summary>
    public GroupUsage[] Misses =>
        field ??= [.. UsageOf(Instance.Groupings.Where(grouping => grouping.Quota.Soft)).Where(usage => usage.Miss > 0)];

    /// <summary>The rows of the earlier answer that are still in the table, but no longer chosen.</summary>
    public object[] Dropped => field ??= Status == Status.Found && Instance.Goal.Previous is { } previous
        ? Array.ConvertAll(previous.DroppedBy(RowIndexes), Instance.Table.RowAt)
        : [];

    /// <summary>Where there is no solution, a few groups whose quotas cannot hold together.</summary>
    public ConflictGroup[] Conflict =>
        field ??= Array.ConvertAll(ConflictIds, id => new ConflictGroup(Instance.Groupings[id.Quota], id.Group));

    /// <summary>The table and what was asked of it.</summary>
    [JsonIgnore]
    public AssignmentInstance Instance { get; }

    internal int[] RowIndexes { get; }

    internal GroupId[] ConflictIds { get; init; } = [];

    /// <summary>The prices that bound each of the instance's aims.</summary>
    internal AimPrices[] Prices { get; init; } = [];

    /// <inheritdoc/>
    public override string ToString() => Status == Status.Found
        ? $"Found: {Wording.Count(RowIndexes.Length, "row")}{(Total is null ? "" : Invariant($", total {Total}"))}"
        : $"{Status}: {Reason}";

    /// <summary>How many chosen rows have each cost or score, the best first.</summary>
    internal (decimal Value, int Rows)[] Spread() => Instance.Objective is { } objective
        ? [.. RowIndexes.GroupBy(row => objective.Cost[row]).OrderBy(same => same.Key)
            .Select(same => (objective.ToTotal(same.Key), same.Count()))]
        : [];

    internal IEnumerable<GroupUsage> UsageOf(IEnumerable<Grouping> groupings)
    {
        var isChosen = new bool[Instance.RowCount];
        Array.ForEach(RowIndexes, row => isChosen[row] = true);
        return groupings.Where(_ => Status == Status.Found).SelectMany(
            grouping => Enumerable.Range(0, grouping.Count).Select(group => grouping.UsageOf(group, isChosen)));
    }
}
