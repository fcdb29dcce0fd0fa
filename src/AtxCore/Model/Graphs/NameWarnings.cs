using System.Collections.ObjectModel;
using System.Globalization;
using System.Text;

namespace AtxCore.Graphs;

/// <summary>Names are kept exactly as given. This points out those that were probably meant to be the same.</summary>
internal static class NameWarnings
{
    /// <summary>What copying from a web page or joining files leaves at the ends of a name.</summary>
    private static readonly char[] Invisible = ['\u200B', '\u200E', '\u200F', '\u2060', '\uFEFF'];

    /// <summary>
    /// At most one warning each for names that differ only by case, Unicode form or a final period, that are the same number,
    /// and that are padded.
    /// </summary>
    public static IEnumerable<string> For(ColoredGraph graph, CancellationToken cancellation = default) =>
        For([(graph.Colors, "colors"), (graph.Vertices, "vertices")], cancellation);

    /// <summary>The same for any lists of names, each with what its names are.</summary>
    public static IEnumerable<string> For((ReadOnlyCollection<string> Names, string Kind)[] lists, CancellationToken cancellation)
    {
        if (lists.Select(list => FindAlike(list.Names, list.Kind, cancellation)).OfType<string>().FirstOrDefault() is { } alike)
        {
            yield return alike;
        }

        if (lists.Select(list => FindSameNumber(list.Names, list.Kind, cancellation)).OfType<string>().FirstOrDefault()
            is { } sameNumber)
        {
            yield return sameNumber;
        }

        foreach (string name in lists.SelectMany(list => list.Names))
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
    private static string? FindAlike(ReadOnlyCollection<string> names, string kind, CancellationToken cancellation)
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
            if (!isNumber && seen.Count == 0)
            {
                // Growing a set of millions would keep Ctrl+C waiting.
                seen.EnsureCapacity(names.Count - place);
            }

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

    // Of two spellings of a number, one is not that of a plain integer. Most graphs have no such name, and need no table.
    private static string? FindSameNumber(ReadOnlyCollection<string> names, string kind, CancellationToken cancellation)
    {
        Dictionary<decimal, int> unusual = [];
        for (int pass = 0; pass == 0 || (pass == 1 && unusual.Count > 0); pass++)
        {
            for (int place = 0; place < names.Count; place++)
            {
                cancellation.ThrowIfCancellationRequested();
                string name = names[place];
                bool isPlain = name is not ['0', _, ..] && !name.AsSpan().ContainsAnyExceptInRange('0', '9');
                if (isPlain != (pass == 1)
                    || !decimal.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
                {
                    continue;
                }

                if (unusual.TryGetValue(number, out int other) && names[other] != name)
                {
                    return $"The {kind} '{name}' and '{names[other]}' are the same number, but names are text, "
                        + "so they are kept apart. Spell them the same if they are one.";
                }

                if (!isPlain)
                {
                    unusual[number] = place;
                }
            }
        }

        return null;
    }

    private static string Normalize(string name)
    {
        try
        {
            return name.Normalize(NormalizationForm.FormKC).TrimEnd('.').Trim(Invisible);
        }
        catch (ArgumentException)
        {
            // Text that is not valid Unicode has no normal form.
            return name;
        }
    }
}
