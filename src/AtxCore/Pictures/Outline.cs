using System.Text.RegularExpressions;
using AtxCore.Graphs;

namespace AtxCore.Pictures;

/// <summary>
/// A line of a picture, between two nodes: so many consecutive edges of the graph that make a path; mostly one.
/// </summary>
internal readonly record struct Link(int From, int To, int FirstEdge, int Length)
{
    public IEnumerable<int> Edges => Enumerable.Range(FirstEdge, Length);
}

/// <summary>
/// The nodes and links that stand for a graph's vertices and edges. They are the same, except that each long path of the
/// red-black graph is one link, and that a cycle cover's two copies of a vertex are one node.
/// </summary>
internal sealed partial class Outline
{
    public Outline(ColoredGraph graph, bool directed)
    {
        (Graph, IsDirected) = (graph, directed);
        var degree = new int[graph.VertexCount];
        foreach (int end in graph.EdgeSource.Concat(graph.EdgeTarget))
        {
            degree[end]++;
        }

        // The reduction lists a path's edges in order, and its inner vertices after all others.
        NodeCount = graph.VertexCount / (directed ? 2 : 1);
        HashSet<int> passed = [.. Enumerable.Range(1, Math.Max(0, graph.EdgeCount - 1))
            .Where(edge => graph.EdgeTarget[edge - 1] == graph.EdgeSource[edge] && degree[graph.EdgeSource[edge]] == 2)
            .Select(edge => graph.EdgeSource[edge])];
        while (!directed && passed.Contains(NodeCount - 1) && InnerVertex().IsMatch(graph.Vertices[NodeCount - 1]))
        {
            NodeCount--;
        }

        for (int first = 0, last = 0; last < graph.EdgeCount; last++)
        {
            if (directed || graph.EdgeTarget[last] < NodeCount)
            {
                Links.Add(new Link(graph.EdgeSource[first], graph.EdgeTarget[last] % NodeCount, first, last + 1 - first));
                first = last + 1;
            }
        }
    }

    public ColoredGraph Graph { get; }

    /// <summary>Whether the graph is a cycle cover's, whose edges are drawn as arrows.</summary>
    public bool IsDirected { get; }

    /// <summary>The nodes are the first so many vertices.</summary>
    public int NodeCount { get; }

    public List<Link> Links { get; } = [];

    public bool HasPaths => Links.Count < Graph.EdgeCount;

    [GeneratedRegex(@"\Ax[0-9]+\.[0-9]+'*\z")]
    private static partial Regex InnerVertex();
}
