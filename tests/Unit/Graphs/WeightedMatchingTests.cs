using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Proving;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Graphs;

public sealed class WeightedMatchingTests
{
    [Fact]
    public void FindsTheHeaviestMatchingOfEachSizeThatCoversTheRequiredVertices() =>
        Gen.Select(RandomProblems.Graphs(vertices: 10, edges: 20, colors: 8), Gen.Int).ForAll(1500, pair =>
        {
            (DenseGraph graph, var random) = (pair.Item1, new Random(pair.Item2));
            long[] prices = RandomPrices(random, 8);
            double share = random.Next(3) / 2.0;
            bool[] required = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => random.NextDouble() < share)];
            IEnumerable<int[]> covering = BruteForce.Matchings(graph).Where(CoversRequired);
            foreach (IGrouping<int, int[]> group in covering.GroupBy(edges => edges.Length))
            {
                (int[] edges, BoundStep bound) = Solve(graph, prices, group.Key, required);
                Assert.Contains(group, matching => matching.SequenceEqual(edges.Order()));
                Assert.Equal(group.Max(Weight), Weight(edges));
                AssertProvesOptimal(graph, edges, bound, required);
            }

            long Weight(int[] edges) => edges.Sum(edge => prices[graph.Color[edge]]);

            bool CoversRequired(int[] edges) => Enumerable.Range(0, graph.VertexCount)
                .Where(vertex => required[vertex])
                .All(vertex => edges.Any(edge => graph.Source[edge] == vertex || graph.Target[edge] == vertex));
        });

    [Fact]
    public void FindsTheHeaviestMatchingInARangeOfSizes() =>
        Gen.Select(RandomProblems.Graphs(vertices: 10, edges: 18, colors: 1), Gen.Int).ForAll(4000, pair =>
        {
            (DenseGraph graph, var random) = (pair.Item1, new Random(pair.Item2));
            long limit = random.GetItems([1, 3, 20, WeightedMatching.WeightLimit(graph.VertexCount)], 1)[0];
            long[] weights = [.. graph.Edges.Select(_ => random.NextInt64(-limit, limit + 1))];
            double share = random.Next(5) / 4.0;
            bool[] required = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => random.NextDouble() < share)];
            int least = random.Next(4), most = least + random.Next(4);
            int[][] allowed = [.. BruteForce.Matchings(graph).Where(edges => least <= edges.Length && edges.Length <= most
                && edges.Sum(edge => (required[graph.Source[edge]] ? 1 : 0) + (required[graph.Target[edge]] ? 1 : 0))
                    == required.Count(isRequired => isRequired))];
            HeaviestMatching found = new WeightedMatching(graph, weights, least, most, required, new SolveContext()).Solve();
            Assert.Equal(allowed.Length > 0, found.IsFeasible);
            if (found.IsFeasible)
            {
                Assert.Equal(allowed.Max(edges => edges.Sum(edge => weights[edge])), found.Edges.Sum(edge => weights[edge]));
            }
        });

    [Fact]
    public void ItsDualsProveItOptimalOnLargerGraphs() =>
        Gen.Select(RandomProblems.Graphs(vertices: 200, edges: 900, colors: 40), Gen.Int).ForAll(600, pair =>
        {
            (DenseGraph graph, var random) = (pair.Item1, new Random(pair.Item2));
            (int[] largest, BoundStep tutte) = Solve(graph, new long[40], graph.VertexCount, null);
            var tooLarge = new Problem(graph, new int[40], [.. Enumerable.Repeat(int.MaxValue, 40)], largest.Length + 1);
            Assert.True(InfeasibilityChecker.Check(tooLarge, new ChainCertificate(tutte)).IsValid);

            int size = Math.Max(0, largest.Length - random.Next(3));
            bool[] required = [.. Enumerable.Repeat(2 * size == graph.VertexCount, graph.VertexCount)];
            (int[] edges, BoundStep bound) = Solve(graph, RandomPrices(random, 40), size, required);
            Assert.Equal(2 * size, edges.SelectMany(edge => new[] { graph.Source[edge], graph.Target[edge] }).Distinct().Count());
            AssertProvesOptimal(graph, edges, bound, required);
        });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void AGiantBlossomIsTakenApartInLinearWork(int seed)
    {
        const int Core = 20_001, Leaves = 4000;
        var random = new Random(seed);
        DenseGraph graph = Certificates.QuickProverTests.GraphOf(Core + Leaves, Enumerable.Range(0, 4 * Core)
            .Select(i => (i % Core, i < Core ? (i + 1) % Core : random.Next(Core), 0))
            .Concat(Enumerable.Range(Core, Leaves).Select(leaf => (leaf, random.Next(Core), 1)))
            .OrderBy(_ => random.Next()));
        var matching = new WeightedMatching(graph, [.. graph.Color.Select(color => 1L - color)], 11_000, 11_000, null, new SolveContext());
        while (matching.Advance())
        {
            Assert.InRange(matching.Steps, 0, 100L * graph.EdgeCount);
        }

        Assert.Equal(11_000, matching.Finish().Edges.Length);
    }

    private static long[] RandomPrices(Random random, int count)
    {
        long limit = random.GetItems([1, 3, 20, WeightedMatching.PriceLimit], 1)[0];
        return [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(-limit, limit + 1))];
    }

    private static (int[] Edges, BoundStep Bound) Solve(DenseGraph graph, long[] prices, int size, bool[] required)
    {
        long[] weights = Array.ConvertAll(graph.Color, color => prices[color]);
        HeaviestMatching heaviest = new WeightedMatching(graph, weights, size, size, required, new SolveContext()).Solve();
        return (heaviest.Edges, heaviest.ToBound(prices));
    }

    private static void AssertProvesOptimal(DenseGraph graph, int[] edges, BoundStep bound, bool[] required)
    {
        int colors = bound.ColorPrices.Length;
        var facts = new Facts(new Problem(graph, new int[colors], [.. Enumerable.Repeat(int.MaxValue, colors)], edges.Length));
        var sets = new OddSetPrices(bound);
        Assert.True(OddSetForest.IsWellFormed(bound, graph.VertexCount));
        Assert.DoesNotContain(facts.Edges, edge => facts.Slack(bound, sets, edge) < 0);
        Assert.DoesNotContain(bound.Potentials.Index(), entry => entry.Item < 0 && !required[entry.Index]);
        Assert.Equal(edges.Sum(edge => bound.ColorPrices[graph.Color[edge]] + bound.SizePrice), Facts.Capacity(bound));
    }
}
