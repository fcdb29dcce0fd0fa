using System.Runtime.CompilerServices;

namespace AtxCore.Linear;

/// <summary>
/// The form that graphs, transversals and tables share: give each variable a whole value from 0 to its limit, so that
/// every group's total lies between its bounds, at the least cost. An edge or a table's row is a variable with limit 1.
/// </summary>
/// <remarks>The arrays are never written to. A bound that cannot bind is best given as <see cref="Unbounded"/>.</remarks>
/// <param name="groups">The variables of each group, with their coefficients.</param>
/// <param name="lower">The least total of each group.</param>
/// <param name="upper">The greatest total of each group.</param>
internal sealed class LinearModel(SparseMatrix groups, long[] lower, long[] upper)
{
    /// <summary>The upper bound of a group that has none; negated, the lower bound of one that has none.</summary>
    public const long Unbounded = long.MaxValue;

    /// <summary>A line for each group, which lists its variables.</summary>
    public SparseMatrix Groups { get; } = groups;

    /// <summary>A line for each variable, which lists its groups.</summary>
    public SparseMatrix Variables => Groups.Transposed;

    public long[] Lower { get; } = lower;

    public long[] Upper { get; } = upper;

    /// <summary>Each variable's cost; null where any solution will do.</summary>
    public long[]? Cost { get; init; }

    /// <summary>Each variable's greatest value; null where all are 1.</summary>
    public long[]? Limit { get; init; }

    public int GroupCount => Groups.LineCount;

    public int VariableCount => Groups.Width;

    /// <summary>Whether every coefficient and every limit is 1.</summary>
    public bool OnlyCounts => Groups.Value is null && Limit is null;

    /// <summary>The steps of one pass over the model.</summary>
    public long Pass => 1L + Groups.Index.Length + GroupCount + VariableCount;

    /// <summary>The same model with other bounds.</summary>
    public LinearModel With(long[] newLower, long[] newUpper) => new(Groups, newLower, newUpper) { Cost = Cost, Limit = Limit };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int variable) => Cost is null ? 0 : Cost[variable];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LimitOf(int variable) => Limit is null ? 1 : Limit[variable];

    /// <summary>The least and the greatest total that the limits of its variables allow a group.</summary>
    public (Int128 Least, Int128 Most) Reach(int group)
    {
        if (OnlyCounts)
        {
            return (0, Groups[group].Length);
        }

        (Int128 least, Int128 most) = (0, 0);
        for (int entry = Groups.Start[group]; entry < Groups.Start[group + 1]; entry++)
        {
            Int128 term = Wide.Product(Groups.ValueAt(entry), LimitOf(Groups.Index[entry]));
            (least, most) = term < 0 ? (checked(least + term), most) : (least, checked(most + term));
        }

        return (least, most);
    }

    /// <summary>The greatest number of which every solution's cost is a multiple; 1 without costs.</summary>
    public long CostUnit()
    {
        long unit = 0;
        for (int variable = 0; unit != 1 && variable < Cost?.Length; variable++)
        {
            unit = Wide.CommonDivisor(unit, Cost[variable]);
        }

        return Math.Max(unit, 1);
    }

    /// <summary>The cost of a solution.</summary>
    public long Total(long[] values)
    {
        (long[] cost, long total) = (Cost ?? [], 0);
        for (int variable = 0; variable < cost.Length; variable++)
        {
            total = checked(total + (cost[variable] * values[variable]));
        }

        return total;
    }

    /// <summary>Whether the values are a solution.</summary>
    public bool Admits(long[] values)
    {
        bool admits = values.Length == VariableCount;
        for (int variable = 0; admits && variable < values.Length; variable++)
        {
            admits = values[variable] >= 0 && values[variable] <= LimitOf(variable);
        }

        for (int group = 0; admits && group < GroupCount; group++)
        {
            Int128 total = Groups.Product(group, values);
            admits = (total >= Lower[group] || Lower[group] == -Unbounded)
                && (total <= Upper[group] || Upper[group] == Unbounded);
        }

        return admits;
    }
}
