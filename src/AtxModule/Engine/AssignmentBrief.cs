using AtxCore;
using AtxCore.Assignments;
using static System.FormattableString;

namespace AtxModule.Engine;

/// <summary>A solved table in a few lines: the total, how many rows have each cost, and what is missed or dropped.</summary>
internal static class AssignmentBrief
{
    private const int MostValues = 12;
    private const int MostMisses = 6;

    public static string Of(AssignmentResult result) => string.Join('\n', Lines(result));

    private static IEnumerable<string> Lines(AssignmentResult result)
    {
        AssignmentInstance instance = result.Instance;
        yield return Invariant($"Rows: {result.RowIndexes.Length:N0} of {instance.RowCount:N0}");
        if (result.Total is not null)
        {
            yield return Invariant(
                $"Total: {result.Total}{(result.IsOptimal == true ? " (the best)" : Invariant($", Bound: {result.Bound}"))}");
        }

        if (result.Spread() is [_, ..] spread)
        {
            yield return $"{instance.CostProperty ?? instance.ScoreProperty}: " + (spread.Length <= MostValues
                ? string.Join(", ", spread.Select(each => Invariant($"{each.Rows:N0} with {each.Value}")))
                : Invariant($"from {spread[0].Value} to {spread[^1].Value}"));
        }

        if (result.Misses.Length > 0)
        {
            yield return $"Misses: {Wording.List(result.Misses.Select(miss => miss.ToString()), MostMisses)}";
        }

        if (instance.Goal.Previous is { } previous)
        {
            yield return Invariant(
                $"Dropped: {result.Dropped.Length:N0} of {Wording.Count(previous.Rows.Length, "earlier row")}");
        }

        if (result.IsOptimal == false || (result.IsOptimal == true && result.Total is null))
        {
            yield return $"IsOptimal: {result.IsOptimal}";
        }
    }
}
