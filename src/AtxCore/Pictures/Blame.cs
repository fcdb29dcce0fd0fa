using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Pictures;

/// <summary>Finds what a picture marks for a "no": the vertices and colors that the reason under its title speaks of.</summary>
internal static class Blame
{
    public static Culprits Of(MatchingResult result)
    {
        if (result.Certificate is not ChainCertificate certificate)
        {
            return new Culprits();
        }

        ColoredGraph graph = result.Graph;
        (string told, Culprits all) = Reasons.Tell(new MatchingInstance(graph, result.Goal), certificate, new SolveContext());
        if (told == result.Reason)
        {
            return all;
        }

        // An application has reworded the reason, and may have used an argument of its own, with other culprits or none.
        var named = new Culprits();
        named.Vertices.UnionWith(Enumerable.Range(0, graph.VertexCount).Where(vertex => IsNamed(graph.Vertices[vertex])));
        named.Colors.UnionWith(all.Colors.Where(color => color < graph.Colors.Count && IsNamed(graph.Colors[color])));
        bool isCutShort = result.Reason.Contains(" more", StringComparison.Ordinal);
        return isCutShort && named.Count > 0 && named.Vertices.IsSubsetOf(all.Vertices) ? all : named;

        // Names stand in quotes, but for a triangle's, such as ^(2,0).
        bool IsNamed(string name) => result.Reason.Contains(name.EndsWith(')') ? name : $"'{name}'", StringComparison.Ordinal);
    }
}
