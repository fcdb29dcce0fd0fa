using AtxCore;
using AtxCore.Assignments;
using AtxCore.Costs;
using AtxCore.Formats.Assignments;
using AtxCore.Solving;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Chooses rows of a table so that every group of rows meets its quota, at the least cost.</summary>
/// <remarks>
/// <para>
/// Each row is something that may be chosen, such as a student with a project. A quota sorts the rows into groups and bounds
/// how many of each are chosen. The result's Rows are the chosen objects, Usage tells how each group is filled, and Misses
/// which soft quotas are missed. Where there is no solution, Conflict and Reason name a few groups that cannot hold together.
/// </para>
/// <para>
/// It makes least, in this order: the total by which soft quotas are missed; with -Maximum, the rows left out; with
/// -Previous, the earlier rows that are dropped; the cost.
/// </para>
/// <para>
/// Values compare as exact text. Rows that are all blank are passed over, and any other bad row is an error that gives no
/// result. A table may have ten million rows.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $wishes = 'Student,Project,Rank', 'Ann,Robots,1', 'Ann,Maps,2', 'Bob,Robots,1', 'Bob,Maps,3', 'Cy,Maps,1' | ConvertFrom-Csv
/// $result = $wishes | Find-Assignment -CostProperty Rank -Quota @(
///     @{ Per = 'Student'; Exactly = 1 }
///     @{ Per = 'Project'; AtMost = @{ Robots = 1; Maps = 2 } }
/// )
/// $result.Rows
/// </code>
/// Gives each student a project within its places, with the least sum of ranks.
/// </example>
/// <example>
/// <code>
/// $offers = 'Person,Shift', 'Zoe,Xmas', 'Zoe,NewYear', 'Max,Easter' | ConvertFrom-Csv
/// ($offers | Find-Assignment @{ Per = 'Shift'; Exactly = 1 }, @{ Per = 'Person'; AtMost = 1 }).Reason
/// ($offers | Find-Assignment @{ Per = 'Shift'; Exactly = 1; Soft = $true }, @{ Per = 'Person'; AtMost = 1 }).Misses
/// </code>
/// Tells why not every shift can be filled, and then fills as many as can be.
/// </example>
/// <example>
/// <code>
/// $offers = 'Person,Shift', 'Ann,Mon', 'Ann,Tue', 'Bob,Mon', 'Bob,Tue', 'Cy,Mon', 'Cy,Tue' | ConvertFrom-Csv
/// $quotas = @{ Per = 'Shift'; Exactly = 1 }, @{ Per = 'Person'; AtMost = 1 }
/// $roster = $offers | Find-Assignment $quotas
/// ($offers | Where-Object Person -ne $roster.Rows[0].Person | Find-Assignment $quotas -Previous $roster).Rows
/// </code>
/// Replaces somebody who is sick, and changes as little else as can be.
/// </example>
[Cmdlet(VerbsCommon.Find, "Assignment")]
[OutputType(typeof(AssignmentResult))]
public sealed class FindAssignmentCommand : SolverCommand, IBestParameters, IDrawParameters
{
    private readonly RowCollector _rows = new("the input");
    private Member[][]? _quotas;
    private RowTable? _previous;
    private SolverOptions _options = null!;
    private int? _draws;
    private bool _hadInstance;

    /// <summary>
    /// The quotas: hashtables, or objects such as the rows of a CSV file. Per names the columns whose values make a group;
    /// without it all rows are one. Among, instead, names columns that hold the same kind of name, and a row is in the group
    /// of each. Where, as in @{ Year = 'second' }, says which rows count. Sum bounds a column's total instead of the number of
    /// rows. Exactly, AtLeast and AtMost are each a number, a share such as '25%' that the rows of Where have of the group's
    /// chosen rows, or a dictionary by group; Default is for the groups that it leaves out. With OrNone a group may be empty
    /// instead, with Soft the quota may be missed, and Name is what messages call it.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNull]
    public object? Quota { get; set; }

    /// <summary>
    /// The rows, as objects or hashtables; or instances, as Import-AtxInstance reads them. Parameters replace what an instance
    /// itself asks.
    /// </summary>
    [Parameter(ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? CostProperty { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? ScoreProperty { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public double? Gap { get; set; }

    /// <summary>Chooses as many rows as the quotas allow.</summary>
    [Parameter]
    public SwitchParameter Maximum { get; set; }

    /// <summary>
    /// An earlier result, or its rows, of which as many as can be are kept. The result's Dropped lists the others.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? Previous { get; set; }

    /// <summary>The columns by which a row of -Previous is known; by default all but the cost or the score.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Key { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Random { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? Samples { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        Objective.RefuseBoth(CostProperty, ScoreProperty);
        (_options, _draws) = (Options with { Gap = Gap }, this.CountDraws());
        _quotas = Quota is null ? null : AssignmentArguments.ToQuotas(Quota);

        // A fault in a quota shows before a large table is read.
        _ = QuotaReader.ReadAll(_quotas ?? [], table: null);
        _previous = Previous is null ? null : AssignmentArguments.ToChosenRows(Previous, "-Previous");
        if (Key is not null && Previous is null)
        {
            throw new AtxException(
                ErrorId.ConflictingConditions, "-Key tells how the rows of -Previous are known. Give both, or neither.");
        }
    }

    private protected override void Process()
    {
        if (!_rows.IsEmpty)
        {
            _rows.AddAll(InputObject);
            return;
        }

        foreach (object? item in Arguments.Items(InputObject))
        {
            Attempt(item, Take);
        }
    }

    private protected override void End()
    {
        if (!_rows.IsEmpty || !_hadInstance)
        {
            Solve(Apply(_rows.ToTable(), new AssignmentGoal([])));
        }

        base.End();
    }

    private void Take(object? item)
    {
        if (!_rows.IsEmpty || !AssignmentArguments.IsInstance(item))
        {
            _rows.AddAll(item);
            return;
        }

        _hadInstance = true;
        AssignmentInstance instance = AssignmentArguments.ToInstance(item, WriteWarning, CancellationToken);
        bool isAsItIs = (Quota ?? CostProperty ?? ScoreProperty ?? Previous) is null
            && !MyInvocation.BoundParameters.ContainsKey(nameof(Maximum));
        Solve(isAsItIs ? instance : Apply(instance.Table, instance.Goal));
    }

    private AssignmentInstance Apply(RowTable table, AssignmentGoal own)
    {
        AssignmentGoal goal = own.WithCost(CostProperty, ScoreProperty);
        string? cost = (goal.CostProperty ?? goal.ScoreProperty) is { } name ? table.FindHeading(name) : null;
        goal = goal with
        {
            Quotas = _quotas is null ? own.Quotas : QuotaReader.ReadAll(_quotas, table),
            Maximum = MyInvocation.BoundParameters.ContainsKey(nameof(Maximum)) ? Maximum : own.Maximum,
            Previous = _previous is null || table.Count == 0
                ? own.Previous
                : EarlierAnswer.Find(
                    table, _previous, Key ?? [.. table.Headings.Where(heading => heading != cost)], WriteWarning),
        };
        return new AssignmentInstance(table, goal, WriteWarning, CancellationToken);
    }

    private void Solve(AssignmentInstance instance)
    {
        foreach (AssignmentResult result in _draws is { } samples
            ? AssignmentSolver.Draw(instance, samples, this.Seeded(_options))
            : [AssignmentSolver.Solve(instance, _options)])
        {
            WriteResult(result);
        }
    }
}
