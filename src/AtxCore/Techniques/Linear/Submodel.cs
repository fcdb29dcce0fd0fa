namespace AtxCore.Linear;

/// <summary>
/// What is left of a model within some <see cref="Domains"/>: the variables that are not fixed, counted from the low end of
/// their ranges, and the groups whose bounds can still bind. It is the one way to derive a smaller model, and to lift its solutions.
/// </summary>
internal sealed class Submodel
{
    private readonly long[] _low;

    /// <param name="whole">The model.</param>
    /// <param name="domains">Ranges within which each group by itself can meet its bounds.</param>
    public Submodel(LinearModel whole, Domains domains)
    {
        (_low, Offset) = (domains.Low, whole.Total(domains.Low));
        (int[] places, List<int> variables, List<int> groups, int entries) = (new int[whole.VariableCount], [], [], 0);
        for (int variable = 0; variable < places.Length; variable++)
        {
            places[variable] = domains.IsFixed(variable) ? -1 : variables.Count;
            if (places[variable] >= 0)
            {
                variables.Add(variable);
            }
        }

        (List<long> lower, List<long> upper) = ([], []);
        for (int group = 0; group < whole.GroupCount; group++)
        {
            (bool hasLower, bool hasUpper) = (whole.Lower[group] > domains.Least[group], whole.Upper[group] < domains.Most[group]);
            if (hasLower || hasUpper)
            {
                long taken = domains.Trail.Count == 0 ? 0 : (long)whole.Groups.Product(group, _low);
                groups.Add(group);
                lower.Add(hasLower ? whole.Lower[group] - taken : -LinearModel.Unbounded);
                upper.Add(hasUpper ? whole.Upper[group] - taken : LinearModel.Unbounded);
                foreach (int variable in whole.Groups[group])
                {
                    entries += places[variable] >= 0 ? 1 : 0;
                }
            }
        }

        (Variables, Groups) = ([.. variables], [.. groups]);
        long[] limits = Array.ConvertAll(Variables, variable => domains.High[variable] - _low[variable]);
        bool isWhole = Variables.Length == whole.VariableCount && Groups.Length == whole.GroupCount;
        Model = new LinearModel(isWhole ? whole.Groups : whole.Groups.Select(Groups, places, Variables.Length, entries), [.. lower], [.. upper])
        {
            Cost = whole.Cost is null || isWhole ? whole.Cost : Array.ConvertAll(Variables, variable => whole.Cost[variable]),
            Limit = limits.AsSpan().ContainsAnyExcept(1) ? limits : null,
        };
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
            lifted[Variables[place]] += values[place];
        }

        return lifted;
    }

    /// <summary>The part of the whole's values that belongs to <see cref="Model"/>.</summary>
    public long[] Project(long[] values) => Array.ConvertAll(Variables, variable => values[variable] - _low[variable]);
}
