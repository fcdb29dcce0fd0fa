using AtxCore.Graphs;

namespace AtxCore.Benchmarks.Families;

/// <summary>Turns a problem over integers into the graph and goal that a user would give.</summary>
internal static class Naming
{
    public static (ColoredGraph Graph, MatchingGoal Goal) Named(this Problem problem)
    {
        var builder = new GraphBuilder();
        DenseGraph graph = problem.Graph;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            builder.AddVertex($"v{vertex}");
        }

        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            builder.AddEdge($"v{graph.Source[edge]}", $"v{graph.Target[edge]}", $"c{graph.Color[edge]}");
        }

        return (builder.Build(), problem.HasExactCounts
            ? new MatchingGoal { Count = ByName(problem.Lower) }
            : new MatchingGoal { AtLeast = ByName(problem.Lower), AtMost = ByName(problem.Upper), Size = problem.Size });

        static Dictionary<string, int> ByName(int[] counts) =>
            counts.Index().ToDictionary(entry => $"c{entry.Index}", entry => entry.Item);
    }
}
