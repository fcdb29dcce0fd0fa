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

    /// <summary>The total cost or score of the arcs; null without one, or without a cover.</summary>
    public decimal? Total => Matching.Total;

    /// <summary>A total that no cover beats; null where <see cref="Total"/> is.</summary>
    public decimal? Bound => Matching.Bound;

    /// <summary>With a cost or score, whether it is known that no cover is better; otherwise null.</summary>
    public bool? IsOptimal => Matching.IsOptimal;

    internal override string Kind => nameof(CycleCover);

    private protected override string Summary => Wording.Count(Cycles.Length, "cycle");
}
