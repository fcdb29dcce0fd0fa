using System.Collections.ObjectModel;

namespace AtxCore.Assignments;

/// <summary>A rule that sorts a table's rows into groups, and bounds how many of each group are chosen.</summary>
public sealed class Quota
{
    internal Quota()
    {
    }

    /// <summary>What messages call it, if it was given a name.</summary>
    public string? Name { get; internal init; }

    /// <summary>The columns whose values make a group. With neither these nor <see cref="Among"/>, all rows are one.</summary>
    public ReadOnlyCollection<string> Per { get; internal init; } = ReadOnlyCollection<string>.Empty;

    /// <summary>Columns that hold the same kind of name. A row is in the group of each of its names.</summary>
    public ReadOnlyCollection<string> Among { get; internal init; } = ReadOnlyCollection<string>.Empty;

    /// <summary>For some columns, the values of which a row must have one in order to count.</summary>
    public ReadOnlyDictionary<string, ReadOnlyCollection<string>> Where { get; internal init; } =
        ReadOnlyDictionary<string, ReadOnlyCollection<string>>.Empty;

    /// <summary>The column whose total is bounded; null for the number of rows.</summary>
    public string? Sum { get; internal init; }

    /// <summary>Both limits at once: a number, a share such as 60%, or a dictionary of them by group.</summary>
    public object? Exactly => IsExact ? Lower!.Shown : null;

    /// <summary>The lower limit, in the same forms.</summary>
    public object? AtLeast => IsExact ? null : Lower?.Shown;

    /// <summary>The upper limit, in the same forms.</summary>
    public object? AtMost => IsExact ? null : Upper?.Shown;

    /// <summary>The limit of the groups that a dictionary leaves out.</summary>
    public object? Default => Otherwise?.Shown;

    /// <summary>Whether a group may have no row that counts, instead of meeting its limits.</summary>
    public bool OrNone { get; internal init; }

    /// <summary>Whether the limits may be missed.</summary>
    public bool Soft { get; internal init; }

    internal Limits? Lower { get; init; }

    internal Limits? Upper { get; init; }

    internal Limit? Otherwise { get; init; }

    internal bool IsExact => ReferenceEquals(Lower, Upper);

    /// <summary>Every column that the quota names.</summary>
    internal IEnumerable<string> Columns => [.. Per, .. Among, .. Where.Keys, .. Sum is null ? (string[])[] : [Sum]];

    /// <summary>Every limit that is written in the quota.</summary>
    internal IEnumerable<Limit> AllLimits =>
        [.. Lower?.All ?? [], .. Upper?.All ?? [], .. Otherwise is { } limit ? [limit] : (Limit[])[]];

    /// <summary>The keys of its dictionaries, in an order that no hash table's order can change.</summary>
    internal string[] Keys =>
        field ??= [.. (Lower?.ByName?.Keys.AsEnumerable() ?? []).Union(Upper?.ByName?.Keys.AsEnumerable() ?? [])
            .Order(StringComparer.Ordinal)];

    /// <summary>The rows that count, as in "Year=second or third"; empty if all do.</summary>
    internal string Condition =>
        string.Join(", ", Where.Select(condition => $"{condition.Key}={string.Join(" or ", condition.Value)}"));

    /// <summary>Its name, or else its columns.</summary>
    public override string ToString()
    {
        string groups = Among.Count > 0 ? string.Join(" or ", Among) : string.Join(", ", Per);
        string what = (Sum, groups) switch
        {
            (null, "") => "Total",
            (null, _) => groups,
            (_, "") => Sum,
            _ => $"{Sum} per {groups}",
        };
        return Name ?? (Where.Count > 0 ? $"{what} where {Condition}" : what);
    }

    /// <summary>A group's limit on one side. The name is asked for only where there is a dictionary.</summary>
    internal Limit? LimitOf<T>(bool isLower, T group, Func<T, string> name) => (isLower ? Lower : Upper) switch
    {
        { ByName: { } byName } => byName.TryGetValue(name(group), out Limit limit) ? limit : Otherwise,
        var limits => limits?.ForAll,
    };
}
