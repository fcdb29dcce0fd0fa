using AtxCore.Certificates;
using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>The vertices and colors that the reason for a "no" speaks of, by their numbers in the instance.</summary>
internal sealed class Culprits
{
    public SortedSet<int> Vertices { get; } = [];

    /// <summary>A color that only the goal names has a number beyond the graph's.</summary>
    public SortedSet<int> Colors { get; } = [];

    public int Count => Vertices.Count + Colors.Count;

    /// <summary>Nobody, where the result has no certificate.</summary>
    public static Culprits Of(MatchingResult result) => result.Certificate is ChainCertificate certificate
        ? Reasons.Tell(new MatchingInstance(result.Graph, result.Goal), certificate, new SolveContext()).Culprits
        : new Culprits();
}
