using System.Collections.ObjectModel;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>The vertices of a directed cycle, in the order of its arcs.</summary>
public sealed class Cycle : ReadOnlyCollection<string>
{
    internal Cycle(IList<string> vertices)
        : base(vertices)
    {
    }

    /// <inheritdoc/>
    public override string ToString() => $"({string.Join(' ', this)})";
}

/// <summary>Directed cycles that pass through every vertex once, or the reason why there are none.</summary>
public sealed class CycleCoverResult : ApplicationResult
{
    internal CycleCoverResult(MatchingResult matching)
        : base(matching)
    {
    }

    /// <summary>The cycles; empty unless a cover was found.</summary>
    public Cycle[] Cycles => field ??= CycleCover.Decode(Matching);

    /// <summary>The arcs of the cycles in input order, with the indexes and data that they had in the input.</summary>
    public Edge[] Edges => Matching.Edges;

    /// <summary>The number of arcs of each type; empty unless a cover was found.</summary>
    public ReadOnlyDictionary<string, int> Counts => Matching.Counts;

    internal override string Kind => nameof(CycleCover);

    private protected override string Summary => Wording.Count(Cycles.Length, "cycle");
}
