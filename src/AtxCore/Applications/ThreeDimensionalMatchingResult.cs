using AtxCore.Graphs;
using AtxCore.Solving;
using Newtonsoft.Json;

namespace AtxCore.Applications;

/// <summary>One element of each of three sets. The sets are separate, so a name may occur in more than one.</summary>
/// <param name="X">The element of the first set.</param>
/// <param name="Y">The element of the second set.</param>
/// <param name="Z">The element of the third set.</param>
/// <param name="Data">The row that the triple came from.</param>
public sealed record Triple(string X, string Y, string Z, [property: JsonIgnore] object? Data = null)
{
    /// <inheritdoc/>
    public override string ToString() => $"({X}, {Y}, {Z})";
}

/// <summary>Triples that share no element, or the reason why there are not enough of them.</summary>
public sealed class ThreeDimensionalMatchingResult : ApplicationResult
{
    internal ThreeDimensionalMatchingResult(MatchingResult matching)
        : base(matching)
    {
    }

    /// <summary>The chosen triples in input order; empty unless a matching was found.</summary>
    public Triple[] Triples => field ??= Array.ConvertAll(Matching.Edges, TripleOf);

    /// <summary>The number of triples that was asked for.</summary>
    internal int Size => Matching.Goal.Size ?? Graph.Colors.Count;

    internal override string Kind => nameof(ThreeDimensionalMatching);

    private protected override string Summary => Wording.Count(Triples.Length, "triple");

    private static Triple TripleOf(Edge edge) => new(edge.Source, edge.Target, edge.Color, edge.Data);
}
