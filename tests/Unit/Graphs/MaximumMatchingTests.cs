using AtxCore.Graphs;
using AtxCore.Techniques.Matching;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Graphs;

public class MaximumMatchingTests
{
    [Fact]
    public void AgreesWithBruteForceFromAnyStart() => RandomProblems.Graphs(14, 22, 1).ForAll(3000, graph =>
    {
        List<int[]> all = BruteForce.Matchings(graph);
        int largest = all.Max(edges => edges.Length);
        int[] start = graph.PerVertex(-1);
        foreach (int edge in all[all.Count / 2])
        {
            start[graph.Source[edge]] = start[graph.Target[edge]] = edge;
        }

        AssertMatching(graph, largest, MaximumMatching.Find(graph, new SolveContext()));
        AssertMatching(graph, largest, MaximumMatching.Find(graph, new SolveContext(), [.. start]));
        AssertMatching(graph, largest / 2, MaximumMatching.Find(graph, new SolveContext(), enough: largest / 2));

        // So few missing edges would never reach push-relabel.
        if (graph.Sides is bool[] sides)
        {
            new PushRelabel(graph, sides, start, new SolveContext()).Augment(int.MaxValue);
            AssertMatching(graph, largest, start);
        }
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void FindsAPlantedPerfectMatching(bool bipartite)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            int half = random.Next(10, 400);
            (int, int)[] edges =
            [
                .. Enumerable.Range(0, random.Next(half, 4 * half)).Select(_ => bipartite
                    ? (random.Next(half), half + random.Next(half))
                    : (random.Next(2 * half), random.Next(2 * half))),
                .. Enumerable.Range(0, half).Select(i => (i, half + i)),
            ];
            DenseGraph graph = Shapes.Graph(edges.Select(edge => (edge.Item1, edge.Item2, 0)));
            AssertMatching(graph, half, MaximumMatching.Find(graph, new SolveContext()));
        }
    }

    private static void AssertMatching(DenseGraph graph, int size, int[] matched)
    {
        Assert.Equal(2 * size, matched.Count(edge => edge >= 0));
        Assert.True(BruteForce.IsSolution(Problem.Exact(graph, [size]), MaximumMatching.Edges(graph, matched)));
    }
}
