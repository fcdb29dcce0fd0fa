using System.Collections.ObjectModel;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>Directed cycles that pass through every vertex once, or the reason why there are none.</summary>
public sealed class CycleCoverResult : ApplicationResult
{
    internal CycleCoverResult(MatchingResult matching)
        : base(matching)
    {
    }

    /// <summary>Each cycle's vertices in the order of its arcs; empty unless a cover was found.</summary>
    public string[][] Cycles => field ??= CycleCover.Decode(Matching);

    /// <summary>The arcs of the cycles in input order, with the indexes and data that they had in the input.</summary>
    public Edge[] Edges => Matching.Edges;

    /// <summary>The number of arcs of each type; empty unless a cover was found.</summary>
    public ReadOnlyDictionary<string, int> Counts => Matching.Counts;

    internal override string Kind => nameof(CycleCover);

    private protected override string Summary => Wording.Count(Cycles.Length, "cycle");
}
