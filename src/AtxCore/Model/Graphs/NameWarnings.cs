using System.Collections.ObjectModel;
using System.Text;

namespace AtxCore.Graphs;

/// <summary>Names are kept exactly as given. This points out those that were probably meant to be the same.</summary>
internal static class NameWarnings
{
    /// <summary>
    /// At most one warning for names that differ only by case or in their Unicode form, and one for padded names.
    /// </summary>
    public static IEnumerable<string> For(ColoredGraph graph, CancellationToken cancellation = default)
    {
        if ((FindTwins(graph.Colors, "colors", cancellation) ?? FindTwins(graph.Vertices, "vertices", cancellation)) is { } twins)
        {
            yield return twins;
        }

        foreach (string name in graph.Colors.Concat(graph.Vertices))
        {
            cancellation.ThrowIfCancellationRequested();
            if (name.AsSpan().Trim().Length < name.Length)
            {
                yield return $"The name '{name}' begins or ends with white space, which counts as part of it. "
                    + "Trim the names if it should not.";
                yield break;
            }
        }
    }

    // The set holds places, since a graph from a file keeps its millions of names packed, and not as strings.
    private static string? FindTwins(ReadOnlyCollection<string> names, string kind, CancellationToken cancellation)
    {
        StringComparer alike = StringComparer.OrdinalIgnoreCase;
        var seen = new HashSet<int>(EqualityComparer<int>.Create(
            (one, other) => alike.Equals(Normalize(names[one]), Normalize(names[other])),
            place => alike.GetHashCode(Normalize(names[place]))));
        for (int place = 0; place < names.Count; place++)
        {
            cancellation.ThrowIfCancellationRequested();
            string name = names[place];
            bool isNumber = !name.AsSpan().ContainsAnyExceptInRange('0', '9');
            if (!isNumber && !seen.Add(place) && seen.TryGetValue(place, out int first) && names[first] != name)
            {
                string pair = $"The {kind} '{names[first]}' and '{name}'";
                return alike.Equals(names[first], name)
                    ? $"{pair} differ by case alone. Names are case-sensitive, so they are kept apart."
                    : $"{pair} look alike but are made of different characters, so they are kept apart. "
                        + "Spell them the same if they are one.";
            }
        }

        return null;
    }

    private static string Normalize(string name)
    {
        try
        {
            return name.Normalize(NormalizationForm.FormKC);
        }
        catch (ArgumentException)
        {
            // Text that is not valid Unicode has no normal form.
            return name;
        }
    }
}
