using AtxCore.Certificates;
using AtxCore.Costs;

namespace AtxCore.Solving;

/// <summary>What a matching is best at, and what is known of how good any can be.</summary>
internal sealed record Optimality
{
    /// <summary>For a result that claims nothing of the kind.</summary>
    public static Optimality None { get; } = new();

    /// <summary>The costs; null where only the size counts.</summary>
    public Objective? Objective { get; init; }

    /// <summary>A cost that no solution is below, with the prices that prove it or a lower one.</summary>
    public Bound? CostBound { get; init; }

    /// <summary>For a largest matching, the proof that one more edge is infeasible; null where that took a search.</summary>
    public Certificate? SizeProof { get; init; }
}
