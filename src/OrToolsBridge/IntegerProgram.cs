namespace OrToolsBridge;

/// <summary>
/// Give each variable a whole value from 0 to its limit, so that every row's total lies between its bounds, at a cost that is
/// least and below <see cref="Cutoff"/>. The entries of row i are those from Start[i] to Start[i + 1].
/// </summary>
public sealed class IntegerProgram
{
    /// <summary>Stands for an upper bound or a cutoff that is absent; negated, for a lower bound.</summary>
    public const long Unbounded = long.MaxValue;

    public required int VariableCount { get; init; }

    public required int[] Start { get; init; }

    public required int[] Variable { get; init; }

    /// <summary>Null where all are 1.</summary>
    public required long[]? Coefficient { get; init; }

    public required long[] Lower { get; init; }

    public required long[] Upper { get; init; }

    /// <summary>Null where all are 0.</summary>
    public required long[]? Cost { get; init; }

    /// <summary>Null where all are 1.</summary>
    public required long[]? Limit { get; init; }

    public required long Cutoff { get; init; }

    /// <summary>Values to start from, or null.</summary>
    public required long[]? Hint { get; init; }

    /// <summary>Whether SCIP leaves out its heuristics, strong branching, and all cuts but those of parity at the root.</summary>
    public required bool IsLean { get; init; }

    /// <summary>Not negative.</summary>
    public required int Seed { get; init; }

    /// <summary>The memory at which the solver gives up.</summary>
    public required long Megabytes { get; init; }
}
