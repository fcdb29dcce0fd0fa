using AtxCore.Costs;
using static System.FormattableString;

namespace AtxCore.Graphs;

/// <summary>What is wanted of a matching, in the user's names. An empty goal means the graph's own counts.</summary>
public sealed record MatchingGoal
{
    /// <summary>Exactly so many edges of each named color. Alone, it also fixes the size at their sum.</summary>
    public IReadOnlyDictionary<string, int>? Count { get; init; }

    /// <summary>Lower bounds by color. They need a size.</summary>
    public IReadOnlyDictionary<string, int>? AtLeast { get; init; }

    /// <summary>Upper bounds by color. They need a size.</summary>
    public IReadOnlyDictionary<string, int>? AtMost { get; init; }

    /// <summary>So many edges. Colors that are not named are free.</summary>
    public int? Size { get; init; }

    /// <summary>Every vertex covered.</summary>
    public bool Perfect { get; init; }

    /// <summary>As many edges as the other conditions allow.</summary>
    public bool Maximum { get; init; }

    /// <summary>Alone, every color exactly once. With a size, every color at most once.</summary>
    public bool Rainbow { get; init; }

    /// <summary>The property of the edges' data whose total is to be least.</summary>
    public string? CostProperty { get; init; }

    /// <summary>The property of the edges' data whose total is to be greatest. With no condition, any size will do.</summary>
    public string? ScoreProperty { get; init; }

    internal bool HasSize => Size is not null || Perfect || Maximum;

    internal bool HasBounds => AtLeast is not null || AtMost is not null;

    /// <summary>Whether the goal says which matchings are solutions.</summary>
    internal bool HasConditions => Count is not null || HasBounds || HasSize || Rainbow;

    /// <summary>Whether the goal says which solutions are best.</summary>
    internal bool HasObjective => CostProperty is not null || ScoreProperty is not null;

    internal bool IsEmpty => !HasConditions && !HasObjective;

    /// <summary>The goal without its cost or score.</summary>
    internal MatchingGoal Conditions => this with { CostProperty = null, ScoreProperty = null };

    /// <summary>The goal as the parameters that ask for it.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            Table("-Count", Count), Table("-AtLeast", AtLeast), Table("-AtMost", AtMost), Rainbow ? "-Rainbow" : null,
            Size is null ? null : $"-Size {Size}", Perfect ? "-Perfect" : null, Maximum ? "-Maximum" : null,
            CostProperty is null ? null : $"-CostProperty {CostProperty}",
            ScoreProperty is null ? null : $"-ScoreProperty {ScoreProperty}",
        ];
        return string.Join(' ', parts.OfType<string>());

        static string? Table(string name, IReadOnlyDictionary<string, int>? table) => table is null
            ? null
            : $"{name} {{{Wording.List(table.Select(entry => $"{entry.Key} = {entry.Value}").Order(StringComparer.Ordinal))}}}";
    }

    /// <summary>
    /// What is asked of a graph. A goal without conditions gets the graph's counts or else those of the graph's own goal, and
    /// that one's cost or score unless it names one itself.
    /// </summary>
    internal MatchingGoal On(ColoredGraph graph)
    {
        if (HasConditions)
        {
            return this;
        }

        MatchingGoal conditions = graph.Counts.Count > 0 ? new MatchingGoal { Count = graph.Counts } : graph.Goal ?? this;
        MatchingGoal objective = HasObjective ? this : graph.Goal ?? this;
        return conditions with { CostProperty = objective.CostProperty, ScoreProperty = objective.ScoreProperty };
    }

    /// <summary>Refuses the combinations that make no sense on any graph.</summary>
    internal void Validate()
    {
        Objective.RefuseBoth(CostProperty, ScoreProperty);
        if ((Size is null ? 0 : 1) + (Perfect ? 1 : 0) + (Maximum ? 1 : 0) > 1)
        {
            throw Conflict("-Size, -Perfect and -Maximum each fix the number of edges. Use only one of them.");
        }

        if (Size < 0)
        {
            throw new AtxException(ErrorId.InvalidCount, Invariant($"-Size is {Size}. Use 0 or more."));
        }

        if (HasBounds && !HasSize)
        {
            throw Conflict("-AtLeast and -AtMost leave the number of edges open. Add -Size, -Perfect or -Maximum.");
        }

        if (Rainbow && Count is not null && !HasSize)
        {
            throw Conflict("-Rainbow and -Count each fix every color's count. Drop one, or add -Size, -Perfect or -Maximum.");
        }
    }

    internal static AtxException Conflict(string message) => new(ErrorId.ConflictingConditions, message);
}
