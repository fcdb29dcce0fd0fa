using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.CrossCheck;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Solving;

public sealed class ScarceColorsTests
{
    [Fact]
    public void ItsMatchingAndItsCeilingEncloseTheOptimumAndUsuallyMeet()
    {
        int met = 0;
        Gen.Select(RandomProblems.Graphs(vertices: 12, edges: 18, colors: 10), Gen.Int[0, 2].Array[10]).ForAll(600, pair =>
        {
            var problem = new Problem(pair.Item1, new int[10], pair.Item2, 0);
            int optimum = BruteForce.Matchings(problem.Graph)
                .Where(edges => BruteForce.IsSolution(problem.WithSize(edges.Length), edges))
                .Max(edges => edges.Length);
            var scarce = new ScarceColors(problem, [], new SolveContext());
            scarce.Advance(1_000_000, enough: int.MaxValue);
            Assert.True(BruteForce.IsSolution(problem.WithSize(scarce.Best.Length), scarce.Best));
            Assert.InRange(optimum, scarce.Best.Length, scarce.Ceiling);
            met += scarce.Best.Length == scarce.Ceiling ? 1 : 0;
        });
        Assert.InRange(met, 500, 600);
    }

    [Fact]
    public void TheRoundedBoundIsNeverBelowTheOptimumOfCpSat()
    {
        var random = new Random(1);
        int tight = 0;
        for (int i = 0; i < 20; i++)
        {
            // Squaring makes hubs and plentiful colors.
            DenseGraph graph = Shapes.Graph(Enumerable.Range(0, 120).Select(_ => (Skewed(30), 30 + Skewed(80), Skewed(40))));
            int[] caps = [.. Enumerable.Range(0, 40).Select(_ => random.Next(1, 3))];
            long ceiling = Cluster.Split(graph, [.. Enumerable.Range(0, 120)], caps)
                .Sum(cluster => RoundedBound.Of(cluster, 100_000, new SolveContext()));
            int optimum = CpSat.LargestSize(new Problem(graph, new int[40], caps, 0)).Value;
            Assert.InRange(ceiling, optimum, long.MaxValue);
            tight += ceiling == optimum ? 1 : 0;
        }

        Assert.InRange(tight, 15, 20);

        int Skewed(int count) => (int)(count * Math.Pow(random.NextDouble(), 2));
    }

    [Fact]
    public void TheRoundingOfManyClustersAddsUpThoughHubsJoinThem()
    {
        // Each square of order 2 holds one edge where the linear program has two. The hubs are needed by the last colors.
        const int Squares = 30, Hubs = 5;
        IEnumerable<(int, int, int)> squares = Enumerable.Range(0, Squares).SelectMany(square => Shapes.CyclicSquare(2)
            .Select(edge => (Hubs + (4 * square) + edge.Item1, Hubs + (4 * square) + edge.Item2, (2 * square) + edge.Item3))
            .Append((square % Hubs, Hubs + (4 * square), 2 * square)));
        IEnumerable<(int, int, int)> spokes = Enumerable.Range(0, 2 * Hubs)
            .Select(spoke => (spoke % Hubs, Hubs + (4 * Squares) + spoke, (2 * Squares) + spoke));
        int colors = 2 * (Squares + Hubs);
        var problem = new Problem(Shapes.Graph(squares.Concat(spokes)), new int[colors], [.. Enumerable.Repeat(1, colors)], 0);
        var scarce = new ScarceColors(problem, [], new SolveContext());
        scarce.Advance(1_000_000, enough: int.MaxValue);
        Assert.Equal((Squares + Hubs, Squares + Hubs), (scarce.Best.Length, scarce.Ceiling));
    }
}
