using System.Runtime.CompilerServices;

namespace AtxCore.Linear;

/// <summary>
/// What is left of a model within some <see cref="Domains"/>: the variables that are not fixed, counted from the low end of
/// their ranges, and the groups whose bounds can still bind. It is the one way to derive a smaller model and lift its solutions.
/// Variables are numbered group by group, and groups by their first variable, so that what belongs together is near in memory.
/// </summary>
internal sealed class Submodel
{
    private const int Fixed = -1, Unplaced = -2;

    private readonly long[] _low;

    /// <param name="whole">The model.</param>
    /// <param name="domains">Ranges within which each group by itself can meet its bounds.</param>
    public Submodel(LinearModel whole, Domains domains)
    {
        (_low, Offset) = (domains.Low, domains.Trail.Count == 0 ? 0 : whole.Total(domains.Low));
        (int[] places, int open, int placed, int entries) = (Pages.Blank<int>(whole.VariableCount), 0, 0, 0);
        for (int variable = 0; variable < places.Length; variable++)
        {
            places[variable] = domains.IsFixed(variable) ? Fixed : Unplaced;
            open += places[variable] == Unplaced ? 1 : 0;
        }

        (int[] variables, List<long> keys) = (Variables = Pages.Blank<int>(open), []);
        for (int group = 0; group < whole.GroupCount; group++)
        {
            if (HasLower(group) || HasUpper(group))
            {
                int first = int.MaxValue;
                foreach (int variable in whole.Groups[group])
                {
                    if (Place(variable, places, variables, ref placed) is not Fixed and int place)
                    {
                        (first, entries) = (Math.Min(first, place), entries + 1);
                    }
                }

                keys.Add(((long)first << 32) + group);
            }
        }

        for (int variable = 0; placed < open; variable++)
        {
            Place(variable, places, variables, ref placed);
        }

        keys.Sort();
        (Groups, long[] lower, long[] upper) = (new int[keys.Count], new long[keys.Count], new long[keys.Count]);
        for (int place = 0; place < Groups.Length; place++)
        {
            int group = Groups[place] = (int)keys[place];
            long taken = domains.Trail.Count == 0 ? 0 : (long)whole.Groups.Product(group, _low);
            lower[place] = HasLower(group) ? whole.Lower[group] - taken : -LinearModel.Unbounded;
            upper[place] = HasUpper(group) ? whole.Upper[group] - taken : LinearModel.Unbounded;
        }

        bool isBinary = whole.Limit?.AsSpan().ContainsAnyExceptInRange(0, 1) != true;
        Model = new LinearModel(whole.Groups.Select(Groups, places, open, entries), lower, upper)
        {
            Cost = whole.Cost is null ? null : Workspace.None.Pick(whole.Cost, Variables),
            Limit = isBinary ? null : Project(domains.High),
        };

        bool HasLower(int group) => whole.Lower[group] > domains.Least[group];

        bool HasUpper(int group) => whole.Upper[group] < domains.Most[group];
    }

    public LinearModel Model { get; }

    /// <summary>What each variable of <see cref="Model"/> is in the whole.</summary>
    public int[] Variables { get; }

    /// <summary>What each group of <see cref="Model"/> is in the whole.</summary>
    public int[] Groups { get; }

    /// <summary>By how much a solution costs more in the whole.</summary>
    public long Offset { get; }

    public long[] Lift(long[] values)
    {
        long[] lifted = [.. _low];
        for (int place = 0; place < values.Length; place++)
        {
            if (values[place] != 0)
            {
                lifted[Variables[place]] += values[place];
            }
        }

        return lifted;
    }

    /// <summary>The part of the whole's values that belongs to <see cref="Model"/>.</summary>
    public long[] Project(long[] values) => Array.ConvertAll(Variables, variable => values[variable] - _low[variable]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(int variable, int[] places, int[] variables, ref int placed)
    {
        if (places[variable] == Unplaced)
        {
            variables[places[variable] = placed++] = variable;
        }

        return places[variable];
    }
}
