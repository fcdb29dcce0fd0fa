using System.Collections;
using AtxCore.Applications;
using AtxCore.Assignments;
using AtxCore.Solving;
using AtxCore.Transversals;
using AtxModule.Conversion;
using static System.FormattableString;

namespace AtxModule.Engine;

/// <summary>The cells of the default tables. They are short, whatever the size of what they show.</summary>
public static class Brief
{
    private const int MostItems = 12;

    /// <summary>The solution, headed by the property that holds it, or the reason why there is none.</summary>
    /// <param name="result">A result, live or deserialized.</param>
    public static string Answer(object result) => Arguments.To<Result>(result, "The row", "a result") is var live
        && live.IsUniform is { } isUniform
        ? Invariant($"{Answer(live)}\nIsUniform: {isUniform}, Seed: {live.Seed}")
        : Answer(live);

    /// <summary>The first items or entries, and how many more there are.</summary>
    public static string List(ICollection items)
    {
        IEnumerable<object> shown = items is IDictionary
            ? Properties.All(items).Select(entry => Invariant($"{entry.Name}={entry.Value}"))
            : items.Cast<object>();
        return List(shown, items.Count);
    }

    /// <summary>A time to three digits.</summary>
    public static string Time(TimeSpan time) => time.TotalSeconds switch
    {
        < 0.9995 => Invariant($"{Math.Round(time.TotalMilliseconds, 2):G3} ms"),
        < 999.5 => Invariant($"{time.TotalSeconds:G3} s"),
        _ => Invariant($"{time.TotalSeconds:F0} s"),
    };

    private static string Answer(Result result) => result switch
    {
        MatchingResult { Nearest: { Status: Status.Found } nearest } =>
            Invariant($"{result.Reason}\nNearest, at distance {nearest.Distance}: {List(nearest.Counts)}"),
        { Status: not Status.Found } => result.Reason,
        TransversalResult transversal => $"Order: {List(transversal.Order)}",
        MatchingResult matching =>
            $"Counts: {List(matching.Counts.Where(entry => entry.Value > 0).ToDictionary())}\nEdges: {Edges(matching)}"
            + Standing(matching),
        AssignmentResult assignment => AssignmentBrief.Of(assignment),
        CycleCoverResult cover => $"Cycles: {List(cover.Cycles.Select(Vertices), cover.Cycles.Length)}{Standing(cover.Matching)}",
        LatinTransversalResult latin => $"Cells: {List(latin.Cells)}{Standing(latin.Matching)}",
        LozengeTilingResult tiling => $"Counts: {List(tiling.Counts)}\nLozenges: {List(tiling.Lozenges)}",
        ThreeDimensionalMatchingResult triples => $"Triples: {List(triples.Triples)}",
        _ => result.ToString()!.Split("Found: ", 2)[^1],
    };

    private static string Standing(MatchingResult result) =>
        (result.Total is null ? "" : Invariant($"\nTotal: {result.Total}"))
        + (result.Total == result.Bound ? "" : Invariant($"\nBound: {result.Bound}"))
        + (result.IsOptimal is { } isOptimal ? $"\nIsOptimal: {isOptimal}" : "");

    private static string Vertices(Cycle cycle) => cycle.Count <= MostItems ? cycle.ToString() : $"({List(cycle)})";

    private static string Edges(MatchingResult result) =>
        List(result.Graph.EdgesAt(result.EdgeIndexes.Take(MostItems)), result.EdgeIndexes.Length);

    private static string List(IEnumerable<object> items, int count) =>
        string.Join(", ", items.Take(MostItems).Select(item => item is Array tuple ? TupleText.Of(tuple) : Invariant($"{item}")))
        + (count > MostItems ? Invariant($" and {count - MostItems:N0} more") : "");
}
