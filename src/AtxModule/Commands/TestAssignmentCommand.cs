using AtxCore;
using AtxCore.Assignments;
using AtxCore.Checking;
using AtxCore.Formats.Assignments;
using AtxCore.Solving;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Checks that a result, or rows that somebody chose, meet quotas.</summary>
/// <remarks>
/// The check calls no solver code and takes a pass over the rows for each quota. A soft quota may be missed. Without -From, the
/// chosen rows are all that is known, so a student who got nothing is noticed only if a quota's dictionary names her.
/// </remarks>
/// <example>
/// <code>
/// $offers = 'Person,Shift', 'Ann,Mon', 'Ann,Tue', 'Bob,Mon' | ConvertFrom-Csv
/// $offers | Find-Assignment @{ Per = 'Shift'; Exactly = 1 } | Test-Assignment
/// </code>
/// Checks a result against its own quotas.
/// </example>
/// <example>
/// <code>
/// $offers = 'Person,Shift', 'Ann,Mon', 'Ann,Tue', 'Bob,Mon' | ConvertFrom-Csv
/// 'Person,Shift', 'Bob,Mon' | ConvertFrom-Csv | Test-Assignment @{ Per = 'Shift'; Exactly = 1 } -From $offers -Detailed
/// </code>
/// Shows that a roster made by hand leaves Tuesday open.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "Assignment")]
[OutputType(typeof(bool), typeof(CheckResult))]
public sealed class TestAssignmentCommand : CheckCommand
{
    private readonly RowCollector _rows = new("the input");
    private Member[][]? _quotas;
    private AssignmentInstance? _from;
    private bool _hadResult;

    /// <summary>The quotas, as for Find-Assignment; by default those of the result, or of an instance given as -From.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNull]
    public object? Quota { get; set; }

    /// <summary>Results of Find-Assignment, or the chosen rows.</summary>
    [Parameter(ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    /// <summary>
    /// The whole table, or an instance. Its rows make the groups, and each chosen row must be one of them: it is found by those
    /// of the table's columns that it has.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public object? From { get; set; }

    private protected override void Begin()
    {
        _quotas = Quota is null ? null : AssignmentArguments.ToQuotas(Quota);
        _ = QuotaReader.ReadAll(_quotas ?? [], table: null);
        if (From is not null)
        {
            _from = Arguments.Items(From).Take(2).ToArray() is [var only] && AssignmentArguments.IsInstance(only)
                ? WithQuotas(AssignmentArguments.ToInstance(only, WriteWarning, CancellationToken))
                : Apply(RowCollector.Read(From, "-From"), WriteWarning);
        }
    }

    private protected override void Process()
    {
        foreach (object? item in Arguments.Items(InputObject))
        {
            Attempt(item, Take);
        }
    }

    private protected override void End()
    {
        if (_rows.IsEmpty && _hadResult)
        {
            return;
        }

        RowTable chosen = _rows.ToTable();
        if (_quotas is null && _from is not { Groupings.Length: > 0 })
        {
            throw new AtxException(
                ErrorId.NothingWanted, "There is no quota to check the rows against. Give -Quota, or pipe a result.");
        }

        WriteCheck(_from is null
            ? new AssignmentChecker(Apply(chosen, warn: null), CancellationToken)
                .CheckRows([.. Enumerable.Range(0, chosen.Count)])
            : Check(chosen, _from));
    }

    private void Take(object? item)
    {
        if (Arguments.Revive(item) is not Result any)
        {
            _rows.AddAll(item);
            return;
        }

        _hadResult = true;
        AssignmentResult result = Arguments.To<AssignmentResult>(any, "-InputObject", "a result of Find-Assignment, or rows");
        WriteCheck(
            result.Status != Status.Found ? AssignmentChecker.Check(result)
            : _from is null ? new AssignmentChecker(WithQuotas(result.Instance), CancellationToken).CheckRows(result.RowIndexes)
            : Check(
                RowCollector.Read(result.Rows, "the result"),
                _quotas is null && _from.Groupings.Length == 0
                    ? new(_from.Table, new AssignmentGoal(result.Instance.Goal.Quotas))
                    : _from));
    }

    private AssignmentInstance WithQuotas(AssignmentInstance instance) =>
        _quotas is null ? instance : Apply(instance.Table, WriteWarning);

    private AssignmentInstance Apply(RowTable table, Action<string>? warn) =>
        new(table, new AssignmentGoal(QuotaReader.ReadAll(_quotas ?? [], table)), warn, CancellationToken);

    private CheckResult Check(RowTable chosen, AssignmentInstance whole)
    {
        string[] key = [.. whole.Table.Headings.Intersect(chosen.Headings.Select(whole.Table.FindHeading).OfType<string>())];
        string[] used = [.. whole.Quotas.SelectMany(quota => quota.Columns).Select(name => whole.Table.FindHeading(name)!)];
        if (chosen.Count > 0 && ClassCount([.. key.Union(used)]) > ClassCount(key))
        {
            throw new AtxException(
                ErrorId.MissingProperty,
                $"The chosen rows have only {Wording.List(chosen.Headings)}, which fits several rows of -From. "
                + $"Give them {Wording.List(used.Except(key))} too.");
        }

        int[] rows = EarlierAnswer.Locate(whole.Table, chosen, key, "-From");
        return new CheckResult(
            Enumerable.Range(0, rows.Length).Where(row => rows[row] < 0)
                .Select(row => $"{chosen.NameRow(row)} is not in the table, or is chosen more often than it is there.")
                .Concat(new AssignmentChecker(whole, CancellationToken).CheckRows([.. rows.Where(row => row >= 0)]).Problems));

        int ClassCount(string[] columns) => RowClasses.Of(columns.Select(name => whole.Table.Column(name)), whole.RowCount).Count;
    }
}
