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
    public SparseMatrix Variables => field ??= Groups.Transpose();

    public long[] Lower { get; } = lower;

    public long[] Upper { get; } = upper;

    /// <summary>Each variable's cost; null where any solution will do.</summary>
    public long[]? Cost { get; init; }

    /// <summary>Each variable's greatest value; null where all are 1.</summary>
    public long[]? Limit { get; init; }

    public int GroupCount => Groups.LineCount;

    public int VariableCount => Groups.Width;

    /// <summary>The steps of one pass over the model.</summary>
    public long Pass => 1L + Groups.Index.Length + GroupCount + VariableCount;
}
