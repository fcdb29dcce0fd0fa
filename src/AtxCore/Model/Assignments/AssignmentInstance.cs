using System.Collections.ObjectModel;
using AtxCore.Costs;
using AtxCore.Graphs;
using Newtonsoft.Json;

namespace AtxCore.Assignments;

/// <summary>What is asked of a table, before it is applied to one.</summary>
internal sealed record AssignmentGoal(Quota[] Quotas, string? CostProperty = null, string? ScoreProperty = null)
{
    public bool Maximum { get; init; }

    public EarlierAnswer? Previous { get; init; }

    /// <summary>The goal with this cost or score in place of its own, if one is given.</summary>
    public AssignmentGoal WithCost(string? cost, string? score) =>
        (cost ?? score) is null ? this : this with { CostProperty = cost, ScoreProperty = score };
}

/// <summary>A table, the quotas that a choice of its rows must meet, and what makes one choice better than another.</summary>
public sealed class AssignmentInstance
{
    /// <summary>Each quota costs a pass over the rows.</summary>
    internal const int QuotaLimit = 10_000;

    internal AssignmentInstance(
        RowTable table, AssignmentGoal goal, Action<string>? warn = null, CancellationToken cancellation = default)
    {
        (Table, Goal) = (table, goal);
        Objective.RefuseBoth(goal.CostProperty, goal.ScoreProperty);
        if (table.Count == 0)
        {
            throw new AtxException(ErrorId.EmptyInput, "The table has no rows. Give a row for each thing that may be chosen.");
        }

        if (goal.Quotas.Length > QuotaLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"There may be at most {Wording.Count(QuotaLimit, "quota")}. One with Per and a dictionary can replace many.");
        }

        (var grouper, HashSet<string> labels) = (new Grouper(table, warn ?? (_ => { }), cancellation), []);
        Groupings = [.. goal.Quotas.Select(
            (quota, place) => grouper.Apply(quota, labels.Add($"{quota}") ? $"{quota}" : $"{quota} (quota {place + 1})"))];
        if ((goal.CostProperty ?? goal.ScoreProperty) is { } name)
        {
            ColumnSource values = table.Numbers(name, goal.CostProperty is null ? "-ScoreProperty" : "-CostProperty");
            Objective = new Objective(DecimalColumn.Read(values, warn, cancellation), isScore: goal.CostProperty is null);
        }

        bool[] isAsked = [goal.Quotas.Any(quota => quota.Soft), goal.Maximum, goal.Previous is not null, Objective is not null];
        Aims = [.. Enum.GetValues<TableAim>().Where(aim => isAsked[(int)aim])];
    }

    /// <summary>The number of rows.</summary>
    public int RowCount => Table.Count;

    /// <summary>The rows, as the objects that they came as.</summary>
    [JsonIgnore]
    public object[] Rows => field ??= [.. Enumerable.Range(0, Table.Count).Select(Table.RowAt)];

    /// <summary>The quotas.</summary>
    [JsonIgnore]
    public ReadOnlyCollection<Quota> Quotas => Goal.Quotas.AsReadOnly();

    /// <summary>The column whose total is to be least, if there is one.</summary>
    public string? CostProperty => Goal.CostProperty;

    /// <summary>The column whose total is to be greatest, if there is one.</summary>
    public string? ScoreProperty => Goal.ScoreProperty;

    /// <summary>Whether as many rows as possible are wanted.</summary>
    public bool Maximum => Goal.Maximum;

    internal RowTable Table { get; }

    internal AssignmentGoal Goal { get; }

    internal Grouping[] Groupings { get; }

    internal Objective? Objective { get; }

    /// <summary>What is to be made least, the most important first.</summary>
    internal TableAim[] Aims { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Wording.Count(RowCount, "row")}, {Wording.Count(Goal.Quotas.Length, "quota")}";

    /// <summary>
    /// The instance with what a graph's goal can say of a table too: a cost or score, and that most rows are wanted.
    /// </summary>
    internal AssignmentInstance With(MatchingGoal? goal, Action<string>? warn)
    {
        if (goal is null or { IsEmpty: true, CostProperty: null, ScoreProperty: null })
        {
            return this;
        }

        AssignmentGoal asked = Goal.WithCost(goal.CostProperty, goal.ScoreProperty) with { Maximum = Maximum || goal.Maximum };
        return goal is { Count: null, AtLeast: null, AtMost: null, Size: null, Perfect: false, Rainbow: false }
            ? new AssignmentInstance(Table, asked, warn)
            : throw MatchingGoal.Conflict(
                "A table's counts are its quotas. Give only -Maximum, -CostProperty or -ScoreProperty.");
    }
}
