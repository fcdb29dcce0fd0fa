using System.Collections;
using System.Collections.Specialized;
using AtxCore;
using AtxCore.Assignments;
using AtxCore.Formats.Tables;
using AtxModule.Conversion;
using static System.FormattableString;

namespace AtxModule.Commands;

/// <summary>Unfolds a table with a column for each choice, or each reviewer, into one row for each filled cell.</summary>
/// <remarks>
/// Forms and spreadsheets are wide, and Find-Assignment needs a row for each thing that may be chosen. Each new row has the
/// columns that stay, and the cell's heading, value and place as far as their columns are named; with none named, it has Name
/// and Value. A row without a filled cell gets a warning, since its owner would vanish. The first row tells the columns.
/// </remarks>
/// <example>
/// <code>
/// 'Student,Choice 1,Choice 2', 'Ann,Robots,Maps', 'Bob,Maps,' | ConvertFrom-Csv |
///     ConvertFrom-WideTable -Column 'Choice*' -ValueProperty Project -PositionProperty Rank
/// </code>
/// Makes a row with Student, Project and Rank for each choice on a form.
/// </example>
/// <example>
/// <code>
/// 'Paper,Kim,Lee', 'P1,0.9,0.2', 'P2,,0.7' | ConvertFrom-Csv | ConvertFrom-WideTable -NameProperty Reviewer -ValueProperty Score
/// </code>
/// Makes a row with Paper, Reviewer and Score for each cell of a matrix.
/// </example>
[Cmdlet(VerbsData.ConvertFrom, "WideTable")]
[OutputType(typeof(PSObject))]
public sealed class ConvertFromWideTableCommand : AtxCommand
{
    private readonly List<string> _unfilled = [];
    private string[]? _headings;
    private string[] _kept = [];
    private string[] _unfolded = [];
    private (string? Name, string? Value, string? Position) _new;
    private long _place;
    private bool _isRefused;

    /// <summary>The rows, as objects or ordered dictionaries.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [AllowNull]
    public object? InputObject { get; set; }

    /// <summary>
    /// The columns to unfold, with wildcards. Their places follow the order given here, and then that of the table.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Column { get; set; }

    /// <summary>
    /// The columns that stay, with wildcards. By default those are all that -Column leaves, or without it the first. With both
    /// parameters, a column that neither names is left out.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Key { get; set; }

    /// <summary>The name of the new column for the cell's heading.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? NameProperty { get; set; }

    /// <summary>The name of the new column for the cell's value.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ValueProperty { get; set; }

    /// <summary>The name of the new column for the cell's place among the unfolded columns, from 1.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? PositionProperty { get; set; }

    private IEnumerable<string> NewNames => new[] { _new.Name, _new.Value, _new.Position }.OfType<string>();

    private protected override void Begin()
    {
        _new = (NameProperty ?? ValueProperty ?? PositionProperty) is null
            ? ("Name", "Value", null)
            : (NameProperty, ValueProperty, PositionProperty);
        if (NewNames.Distinct(StringComparer.OrdinalIgnoreCase).Count() < NewNames.Count())
        {
            throw new AtxException(ErrorId.ConflictingConditions, "Two of the new columns have the same name. Change one.");
        }
    }

    private protected override void Process()
    {
        foreach (object? row in Arguments.Items(InputObject))
        {
            CancellationToken.ThrowIfCancellationRequested();
            _place++;
            if (row is not null && !_isRefused)
            {
                Attempt(row, Unfold);
            }
        }
    }

    private protected override void End()
    {
        if (_unfilled.Count > 0)
        {
            WriteWarning(
                $"{Wording.Count(_unfilled.Count, "row has", "rows have")} no filled cell, so nothing comes of "
                + $"{Wording.List(_unfilled)}. To have them counted, make them keys of a quota's dictionary.");
        }
    }

    private static bool IsFilled(object? value) =>
        value is not null && !(value is string text && string.IsNullOrWhiteSpace(text));

    /// <summary>A heading is taken as it is before it is taken as a pattern, since a form's headings may hold brackets.</summary>
    private static string[] Match(string[] patterns, string[] headings, string parameter) =>
    [
        .. patterns.SelectMany(pattern =>
            Array.FindAll(headings, heading => IsSame(heading, pattern)) is [_, ..] same ? same
            : Array.FindAll(headings, heading => IsLike(heading.Trim(), pattern)) is [_, ..] like ? like
            : throw RowTable.NoSuchColumn(parameter, pattern, headings)).Distinct(),
    ];

    private static bool IsSame(string one, string other) => one.Trim().Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);

    private static bool IsLike(string heading, string pattern)
    {
        string bracketsAsTyped =
            pattern.Replace("[", "`[", StringComparison.Ordinal).Replace("]", "`]", StringComparison.Ordinal);
        try
        {
            return WildcardPattern.Get(bracketsAsTyped, WildcardOptions.IgnoreCase).IsMatch(heading)
                || WildcardPattern.Get(pattern, WildcardOptions.IgnoreCase).IsMatch(heading);
        }
        catch (WildcardPatternException)
        {
            return false;
        }
    }

    private void Unfold(object row)
    {
        if (!FormatOptions.IsRow(row))
        {
            throw Arguments.Unexpected(
                row, Invariant($"Row {_place}"), "an object, such as those of Import-Csv or Import-AtxTable");
        }

        string[] names = [.. Properties.Names(row)];
        _headings ??= ChooseColumns(row, names);
        if (!names.AsSpan().SequenceEqual(_headings)
            && names.Except(_headings, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } extra)
        {
            throw new AtxException(
                ErrorId.InvalidInput,
                Invariant($"Row {_place} has the column '{extra}', which the first row lacks. Give all rows the same."));
        }

        (string, object?)[] kept = [.. _kept.Select(heading => (heading, Properties.Find(row, heading)))];
        bool isFilled = false;
        for (int position = 0; position < _unfolded.Length; position++)
        {
            if (Properties.Find(row, _unfolded[position]) is var value && IsFilled(value))
            {
                isFilled = true;
                (string? Name, object? Value)[] added =
                    [(_new.Name, _unfolded[position].Trim()), (_new.Value, value), (_new.Position, position + 1)];
                WriteObject(FormatOptions.MakeRow(
                    [.. kept, .. added.Where(cell => cell.Name is not null).Select(cell => (cell.Name!, cell.Value))]));
            }
        }

        string label = RowKinds.LabelOf([.. kept.Select(cell => Arguments.ToText(cell.Item2) ?? "")]);
        if (!isFilled && label.Length > 0)
        {
            _unfilled.Add(Invariant($"{label} (row {_place})"));
        }
    }

    /// <summary>A fault here would recur with every row, so it is told once.</summary>
    private string[] ChooseColumns(object row, string[] headings)
    {
        _isRefused = true;
        if (Properties.Unwrap(row) is Hashtable and not IOrderedDictionary)
        {
            headings = (Column ?? Key) is not null
                ? [.. headings.OrderBy(heading => heading.Length).ThenBy(heading => heading, StringComparer.Ordinal)]
                : throw new AtxException(ErrorId.InvalidInput, "A hashtable has no first column. Give -Key or -Column.");
        }

        string[] keys = Key is not null ? Match(Key, headings, "-Key") : Column is null ? [.. headings.Take(1)] : [];
        _unfolded = [.. (Column is null ? headings : Match(Column, headings, "-Column")).Except(keys)];
        _kept = Key is null ? [.. headings.Except(_unfolded)] : keys;
        if (_unfolded.Length == 0)
        {
            throw new AtxException(
                ErrorId.MissingProperty,
                $"No column is left to unfold. The rows have {Wording.List(headings)}."
                + (headings.Length == 1
                    ? " If the file has another separator, or a title above its header, read it with Import-AtxTable."
                    : ""));
        }

        if (NewNames.Intersect(_kept.Select(heading => heading.Trim()), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault() is { } clash)
        {
            throw new AtxException(
                ErrorId.ConflictingConditions,
                $"The new column '{clash}' has the name of one that stays. "
                + "Name it with -NameProperty, -ValueProperty or -PositionProperty.");
        }

        _isRefused = false;
        return headings;
    }
}
