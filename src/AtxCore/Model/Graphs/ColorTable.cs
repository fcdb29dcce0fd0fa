using System.Collections.ObjectModel;
using static System.FormattableString;

namespace AtxCore.Graphs;

/// <summary>
/// Finds the colors that the keys of a count table mean. A key finds its color regardless of case where that is
/// unambiguous. A key that finds none becomes a new color without edges, so that asking for it is provably infeasible.
/// </summary>
internal sealed class ColorTable
{
    private readonly List<string> _names;
    private readonly Dictionary<string, int> _numbers;
    private readonly int _knownCount;
    private ILookup<string, int>? _ignoringCase;

    public ColorTable(IEnumerable<string> colors)
    {
        _names = [.. colors];
        _knownCount = _names.Count;
        _numbers = new Dictionary<string, int>(_knownCount);
        for (int color = 0; color < _knownCount; color++)
        {
            _numbers[_names[color]] = color;
        }
    }

    public IReadOnlyList<string> Names => _names;

    /// <summary>The table by color number, in that order, whatever the order of its keys.</summary>
    public List<(int Color, int Count)> Number(IReadOnlyDictionary<string, int>? counts, string parameter)
    {
        List<(int Color, int Count)> entries = [];
        List<string> inexact = [];
        foreach ((string key, int count) in counts ?? ReadOnlyDictionary<string, int>.Empty)
        {
            if (count < 0)
            {
                throw new AtxException(
                    ErrorId.InvalidCount, Invariant($"{parameter} asks for {count} edges of color '{key}'. Use 0 or more."));
            }

            if (_numbers.TryGetValue(key, out int color))
            {
                entries.Add((color, count));
            }
            else
            {
                inexact.Add(key);
            }
        }

        inexact.Sort(StringComparer.Ordinal);
        entries.AddRange(inexact.Select(key => (FindOrAdd(key, parameter), counts![key])));
        entries.Sort();
        for (int i = 1; i < entries.Count; i++)
        {
            if (entries[i].Color == entries[i - 1].Color)
            {
                throw new AtxException(
                    ErrorId.AmbiguousColor, $"Two keys of {parameter} mean the color '{_names[entries[i].Color]}'. Keep one.");
            }
        }

        return entries;
    }

    /// <summary>The table with its keys spelled and ordered as the colors are.</summary>
    public ReadOnlyDictionary<string, int> Spell(IReadOnlyDictionary<string, int> counts, string parameter) =>
        Number(counts, parameter).ToDictionary(entry => _names[entry.Color], entry => entry.Count).AsReadOnly();

    private int FindOrAdd(string key, string parameter)
    {
        _ignoringCase ??= Enumerable.Range(0, _knownCount).ToLookup(color => _names[color], StringComparer.OrdinalIgnoreCase);
        int[] fitting = [.. _ignoringCase[key]];
        if (fitting.Length > 1)
        {
            throw new AtxException(
                ErrorId.AmbiguousColor,
                $"The key '{key}' of {parameter} fits the colors {Wording.List(fitting.Select(color => $"'{_names[color]}'"))}. "
                + "Spell it as one of them.");
        }

        if (fitting.Length == 1)
        {
            return fitting[0];
        }

        _numbers[key] = _names.Count;
        _names.Add(key);
        return _names.Count - 1;
    }
}
