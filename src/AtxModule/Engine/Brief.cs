using System.Collections;
using AtxCore.Solving;
using AtxCore.Transversals;
using static System.FormattableString;

namespace AtxModule.Engine;

/// <summary>The cells of the default tables. Their cost does not depend on the size of what they show.</summary>
public static class Brief
{
    private const int MostItems = 12;

    /// <summary>The solution, headed by the property that holds it, or the reason why there is none.</summary>
    public static string Answer(Result result) => result switch
    {
        MatchingResult { Nearest: { Status: Status.Found } nearest } =>
            Invariant($"{result.Reason}\nNearest, at distance {nearest.Distance}: {List(nearest.Counts)}"),
        { Status: not Status.Found } => result.Reason,
        TransversalResult transversal => $"Order: {List(transversal.Order)}",
        MatchingResult matching => $"Counts: {List(matching.Counts.Where(entry => entry.Value > 0).ToList())}\nEdges: {Edges(matching)}"
            + (matching.IsOptimal is { } isOptimal ? $"\nIsOptimal: {isOptimal}" : ""),
        _ => result.ToString()!.Split("Found: ", 2)[^1],
    };

    /// <summary>The first items, and how many more there are.</summary>
    public static string List(ICollection items) => List(items.Cast<object>(), items.Count);

    /// <summary>A time to three digits.</summary>
    public static string Time(TimeSpan time) => time.TotalSeconds switch
    {
        < 0.9995 => Invariant($"{Math.Round(time.TotalMilliseconds, 2):G3} ms"),
        < 999.5 => Invariant($"{time.TotalSeconds:G3} s"),
        _ => Invariant($"{time.TotalSeconds:F0} s"),
    };

    private static string Edges(MatchingResult result) =>
        List(result.Graph.EdgesAt(result.EdgeIndexes.Take(MostItems)), result.EdgeIndexes.Length);

    private static string List(IEnumerable<object> items, int count)
    {
        IEnumerable<string> first = items.Take(MostItems)
            .Select(item => item is KeyValuePair<string, int> entry ? Invariant($"{entry.Key}={entry.Value}") : Invariant($"{item}"));
        return string.Join(", ", first) + (count > MostItems ? Invariant($" and {count - MostItems:N0} more") : "");
    }
}
