using System.Collections.ObjectModel;

namespace AtxCore.Graphs;

/// <summary>Names are kept exactly as given. This points out those that were probably meant to be the same.</summary>
internal static class NameWarnings
{
    /// <summary>At most one warning for names that differ by case alone, and one for padded names.</summary>
    public static IEnumerable<string> For(ColoredGraph graph)
    {
        if ((FindCaseTwins(graph.Colors, "colors") ?? FindCaseTwins(graph.Vertices, "vertices")) is { } twins)
        {
            yield return $"{twins} differ by case alone. Names are case-sensitive, so they are kept apart.";
        }

        if (graph.Colors.Concat(graph.Vertices).FirstOrDefault(name => name.AsSpan().Trim().Length < name.Length) is { } padded)
        {
            yield return $"The name '{padded}' begins or ends with white space, which counts as part of it. Trim the names if it should not.";
        }
    }

    private static string? FindCaseTwins(ReadOnlyCollection<string> names, string kind)
    {
        var seen = new HashSet<string>(names.Count, StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            if (!seen.Add(name) && seen.TryGetValue(name, out string? first) && first != name)
            {
                return $"The {kind} '{first}' and '{name}'";
            }
        }

        return null;
    }
}
