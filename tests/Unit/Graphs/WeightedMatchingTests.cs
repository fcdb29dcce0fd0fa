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
            IEnumerable<int[]> covering = BruteForce.Matchings(graph).Where(edges => Covers(graph, edges, required));
            foreach (IGrouping<int, int[]> group in covering.GroupBy(edges => edges.Length))
            {
                (int[] edges, BoundStep bound) = Solve(graph, prices, group.Key, required);
                Assert.Contains(group, matching => matching.SequenceEqual(edges.Order()));
                Assert.Equal(group.Max(Weight), Weight(edges));
                AssertProvesOptimal(graph, edges, bound, required);
            }

            long Weight(int[] edges) => edges.Sum(edge => prices[graph.Color[edge]]);
        });

    [Fact]
    public void FindsTheHeaviestMatchingInARangeOfSizesFromAnyStart() =>
        Gen.Select(RandomProblems.Graphs(vertices: 10, edges: 18, colors: 1), Gen.Int).ForAll(3000, pair =>
        {
            (DenseGraph graph, var random) = (pair.Item1, new Random(pair.Item2));
            int[][] matchings = [.. BruteForce.Matchings(graph).Select(edges => edges.ToArray())];
            HeaviestMatching earlier = null;
            for (int run = 0; run < 4; run++)
            {
                (long[] weights, bool[] required) = (RandomWeights(random, graph), RandomRequired(random, graph));
                int least = random.Next(5), most = random.Next(3) == 0 ? int.MaxValue : least + random.Next(3);
                earlier = new WeightedMatching(graph, weights, least, most, required, new SolveContext(), earlier).Solve();
                int[][] covering = [.. matchings.Where(edges => Covers(graph, edges, required))];
                int[][] allowed = [.. covering.Where(edges => least <= edges.Length && edges.Length <= most)];
                Assert.Equal(allowed.Length > 0, earlier.IsFeasible);

                // If only the least size is out of reach, the largest matchings take the place of the allowed ones.
                int largest = matchings.Max(edges => edges.Length);
                int[][] rivals = largest < least ? [.. covering.Where(edges => edges.Length == largest)] : allowed;
                if (rivals.Length > 0)
                {
                    long best = rivals.Max(edges => edges.Sum(edge => weights[edge]));
                    Assert.Equal(best, earlier.Edges.Sum(edge => weights[edge]));
                    AssertDualsProve(graph, weights, Math.Min(least, largest), most, required, earlier);
                }
            }
        });

    [Fact]
    public void ItsDualsProveItOptimalWhileWeightsEdgesAndSizesDrift() =>
        Gen.Select(RandomProblems.Graphs(vertices: 200, edges: 700, colors: 1), Gen.Int).ForAll(400, pair =>
        {
            (DenseGraph whole, var random) = (pair.Item1, new Random(pair.Item2));
            (long[] all, long limit) = (RandomWeights(random, whole), WeightedMatching.WeightLimit(whole.VertexCount));
            HeaviestMatching earlier = null;
            for (int run = 0; run < 5; run++)
            {
                all = [.. all.Select(weight => random.Next(8) > 0 ? weight : Math.Min(limit, 1 + weight - (weight / 8)))];
                int[] kept = [.. whole.Edges.Where(_ => random.Next(30) > 0)];
                (DenseGraph graph, long[] weights) = (whole.Restrict(kept), [.. kept.Select(edge => all[edge])]);

                // Sizes and required vertices are drawn around a known matching, so that there is a solution.
                int[] largest = MaximumMatching.Edges(graph, MaximumMatching.Find(graph, new SolveContext()));
                int[] known = largest[..(random.Next(2) == 0 ? largest.Length : random.Next(largest.Length + 1))];
                bool[] required = RandomRequired(random, graph);
                int[] ends = Ends(graph, known);
                required = [.. required.Select((must, vertex) => must && ends.Contains(vertex))];
                int least = Math.Max(0, known.Length - random.GetItems([0, 0, 3, 200], 1)[0]);
                int most = known.Length + random.GetItems([0, 0, 3, 200], 1)[0];
                earlier = new WeightedMatching(graph, weights, least, most, required, new SolveContext(), earlier).Solve();
                Assert.True(earlier.IsFeasible);
                AssertDualsProve(graph, weights, least, most, required, earlier);
            }
        });

    [Theory]
    [InlineData(2, false)]
    [InlineData(14, false)]
    [InlineData(14, true)]
    [InlineData(1022, false)]
    [InlineData(1022, true)]
    public void APathThatLosesAllItCanFitsWithinTheLimit(int count, bool requiresOnlyOneEnd)
    {
        // The only perfect matching takes the lightest edges, and all the others are the heaviest.
        DenseGraph graph = Certificates.QuickProverTests.GraphOf(
            count, Enumerable.Range(0, count - 1).Select(i => (i, i + 1, 0)));
        long limit = WeightedMatching.WeightLimit(count);
        long[] weights = [.. graph.Edges.Select(edge => edge % 2 == 0 ? -limit : limit)];
        bool[] required = [.. Enumerable.Range(0, count).Select(vertex => vertex == 0 || !requiresOnlyOneEnd)];
        HeaviestMatching found = new WeightedMatching(graph, weights, count / 2, count, required, new SolveContext()).Solve();
        AssertDualsProve(graph, weights, count / 2, count, required, found);

        weights[0]--;
        Assert.Throws<ArgumentOutOfRangeException>(() => new WeightedMatching(graph, weights, 0, 1, null, new SolveContext()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void HubsAreNotReadAgainForEachOfTheirEdges(int hubs)
    {
        // Each pair of vertices forms a triangle with each hub. A hub's other choice, its leaf, is far worse than any.
        const int Pairs = 2000;
        var random = new Random(hubs);
        DenseGraph graph = Certificates.QuickProverTests.GraphOf(2 * (hubs + Pairs), Enumerable.Range(0, hubs + Pairs)
            .Select(pair => (2 * pair, (2 * pair) + 1, pair < hubs ? 1 : 0))
            .Concat(Enumerable.Range(0, 2 * Pairs * hubs).Select(i => (2 * (i % hubs), (2 * hubs) + (i / hubs), 0))));
        long[] weights = [.. graph.Color.Select(color => color == 1 ? -10_000_000 : random.NextInt64(1_000_000))];
        int size = hubs + Pairs;
        var matching = new WeightedMatching(graph, weights, size, size, null, new SolveContext());
        Assert.Equal(size, matching.Solve().Edges.Length);
        Assert.InRange(matching.Steps, 1, 500L * graph.EdgeCount);
    }

    [Fact]
    public void ItsDualsProveItOptimalOnGraphsWithHubs() => Gen.Int.ForAll(150, seed =>
    {
        var random = new Random(seed);
        (int count, int hubs) = (random.Next(150, 250), random.Next(1, 6));
        DenseGraph graph = Certificates.QuickProverTests.GraphOf(count, Enumerable.Range(0, (hubs + 1) * count)
            .Select(i => (i < count ? random.Next(count) : random.Next(hubs), random.Next(count), 0)));
        int largest = MaximumMatching.Edges(graph, MaximumMatching.Find(graph, new SolveContext())).Length;
        HeaviestMatching earlier = null;
        long[] weights = RandomWeights(random, graph);
        foreach (int size in (int[])[largest, random.Next(largest), largest - 1])
        {
            earlier = new WeightedMatching(graph, weights, size, size, null, new SolveContext(), earlier).Solve();
            AssertDualsProve(graph, weights, size, size, new bool[count], earlier);
        }
    });

    [Fact]
    public void AnEarlierAnswerSavesMostOfTheWork()
    {
        const int Count = 3000, Size = 1400;
        var random = new Random(1);
        DenseGraph graph = Certificates.QuickProverTests.GraphOf(
            Count, Enumerable.Range(0, 5 * Count).Select(_ => (random.Next(Count), random.Next(Count), 0)));
        long[] weights = [.. graph.Edges.Select(_ => -random.NextInt64(100_000))];
        HeaviestMatching first = new WeightedMatching(graph, weights, Size, Size, null, new SolveContext()).Solve();
        weights = [.. weights.Select(weight => weight + random.Next(100))];
        var cold = new WeightedMatching(graph, weights, Size, Size, null, new SolveContext());
        var warm = new WeightedMatching(graph, weights, Size, Size, null, new SolveContext(), first);
        Assert.Equal(cold.Solve().Edges.Sum(edge => weights[edge]), warm.Solve().Edges.Sum(edge => weights[edge]));
        Assert.InRange(warm.Steps, 1, cold.Steps / 2);
    }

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
        long[] weights = [.. graph.Color.Select(color => 1L - color)];
        var matching = new WeightedMatching(graph, weights, 11_000, 11_000, null, new SolveContext());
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

    /// <summary>Of one sign or both, from nearly all tied up to the limit, and now and then only the two extremes.</summary>
    private static long[] RandomWeights(Random random, DenseGraph graph)
    {
        long limit = random.GetItems([1, 3, 20, 1000, WeightedMatching.WeightLimit(graph.VertexCount)], 1)[0];
        (long low, long high) = random.GetItems([(-limit, limit), (0, limit), (-limit, 0)], 1)[0];
        return random.Next(5) == 0
            ? random.GetItems([low, high], graph.EdgeCount)
            : [.. graph.Edges.Select(_ => random.NextInt64(low, high + 1))];
    }

    private static bool[] RandomRequired(Random random, DenseGraph graph)
    {
        double share = random.GetItems([0, 0, 0.2, 0.7, 1], 1)[0];
        return [.. Enumerable.Range(0, graph.VertexCount).Select(_ => random.NextDouble() < share)];
    }

    private static int[] Ends(DenseGraph graph, int[] edges) =>
        [.. edges.SelectMany(edge => new[] { graph.Source[edge], graph.Target[edge] })];

    private static bool Covers(DenseGraph graph, int[] edges, bool[] required) =>
        Ends(graph, edges).Count(vertex => required[vertex]) == required.Count(must => must);

    /// <summary>Checks weak duality from its definition, in numbers that cannot overflow.</summary>
    private static void AssertDualsProve(
        DenseGraph graph, long[] weights, int least, int most, bool[] required, HeaviestMatching found)
    {
        Assert.Distinct(Ends(graph, found.Edges));
        Assert.InRange(found.Edges.Length, least, most);
        Assert.True(Covers(graph, found.Edges, required));
        Assert.All(found.OddSets, set => Assert.True(set.Price > 0));
        Assert.DoesNotContain(found.Potentials.Index(), entry => entry.Item < 0 && !required[entry.Index]);
        int[][] holders = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => SetsHolding(vertex).ToArray())];
        foreach (int edge in graph.Edges.Where(edge => !graph.IsLoop(edge)))
        {
            (int u, int v) = (graph.Source[edge], graph.Target[edge]);
            Int128 shared = Sum(holders[u].Intersect(holders[v]).Select(set => (Int128)found.OddSets[set].Price));
            Assert.True((2 * (Int128)weights[edge]) + found.SizePrice <= shared + found.Potentials[u] + found.Potentials[v]);
        }

        Int128 bound = Sum(found.Potentials.Select(potential => (Int128)potential))
            + Sum(holders.SelectMany(sets => sets).CountBy(set => set)
                .Select(set => (Int128)found.OddSets[set.Key].Price * (set.Value / 2)))
            - ((Int128)found.SizePrice * (found.SizePrice > 0 ? least : most));
        Assert.Equal(bound, 2 * Sum(found.Edges.Select(edge => (Int128)weights[edge])));

        static Int128 Sum(IEnumerable<Int128> terms) => terms.Aggregate(Int128.Zero, (sum, term) => sum + term);

        IEnumerable<int> SetsHolding(int vertex)
        {
            for (int set = found.OddSets is [] ? -1 : found.InnermostSets[vertex]; set >= 0; set = found.OddSets[set].Parent)
            {
                yield return set;
            }
        }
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
