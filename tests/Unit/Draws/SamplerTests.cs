using System.Numerics;
using AtxCore.Applications;
using AtxCore.Counting;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Draws;

public class SamplerTests
{
    /// <summary>
    /// A hexagon without one small triangle of each kind. Turning three lozenges never moves one past such a hole.
    /// </summary>
    private static readonly string[] Holed =
        ["  ^v^v^v^  ", " ^v^v^v^v^ ", "^v^.^v^v^v^", "v^v^v^v.v^v", " v^v^v^v^v ", "  v^v^v^v  "];

    private static readonly Dictionary<string, (Func<ColoredGraph> Graph, Algorithm Algorithm)> Kinds = new()
    {
        ["hexagon"] = (() => LozengeTiling.Find(TriangleRegion.Hexagon(2, 2, 3)).Graph, Algorithm.Auto),
        ["holes"] = (() => LozengeTiling.Find(TriangleRegion.Parse(Holed)).Graph, Algorithm.Auto),
        ["torus"] = (() => LozengeTiling.Find(TriangleRegion.Torus(3, 3)).Graph, Algorithm.Auto),
        ["square"] = (() => Named(Shapes.CyclicSquare(7), new MatchingGoal { Rainbow = true }), Algorithm.Auto),
        ["searched square"] = (() => Named(Shapes.CyclicSquare(7), new MatchingGoal { Rainbow = true }), Algorithm.Backtracking),
        ["largest"] = (() => Named(Shapes.Board(3, 5), new MatchingGoal { Maximum = true }), Algorithm.Auto),
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(KindNames))]
    public void UniformDrawsPassAChiSquaredTestThatThePlainSolverFails(string kind)
    {
        (ColoredGraph graph, var options) = (Kinds[kind].Graph(), new SolverOptions { Algorithm = Kinds[kind].Algorithm });
        int solutions = MatchingEnumerator.All(graph).Count();
        Assert.InRange(solutions, 10, 1000);
        MatchingResult[] draws = [.. MatchingSampler.Draw(graph, samples: 20 * solutions, options: options)];
        Assert.All(draws, draw => Assert.True(draw.IsUniform));
        Assert.True(IsEven(draws.Select(Text), solutions));

        IEnumerable<MatchingResult> plain = Enumerable.Range(0, 20 * solutions)
            .Select(seed => MatchingSolver.Solve(graph, options: options with { Seed = seed }));
        Assert.False(IsEven(plain.Select(Text), solutions));
    }

    [Fact]
    public void InAPairingOf41PeopleEverybodySitsOutAboutEquallyOften()
    {
        ColoredGraph graph = Named(
            from u in Enumerable.Range(0, 41) from v in Enumerable.Range(0, u) select (u, v, 0),
            new MatchingGoal { Maximum = true });
        MatchingResult[] draws = [.. MatchingSampler.Draw(graph, samples: 1230)];
        Assert.All(draws, draw => Assert.True(draw is { IsUniform: false, IsOptimal: true }));
        Assert.True(IsEven(draws.Select(SittingOut), 41));

        string SittingOut(MatchingResult draw) =>
            graph.Vertices.Except(draw.Edges.SelectMany(edge => new[] { edge.Source, edge.Target })).Single();
    }

    [Fact]
    public void ARelabelingFavorsNoColorAndNoParallelEdge()
    {
        ColoredGraph graph = Named(
            Enumerable.Range(0, 12).Select(edge => (0, 1, edge % 4)), new MatchingGoal { Size = 1, Rainbow = true });
        var options = new SolverOptions { Algorithm = Algorithm.LocalSearch };
        MatchingResult[] draws = [.. MatchingSampler.Draw(graph, samples: 600, options: options)];
        Assert.All(draws, draw => Assert.False(draw.IsUniform));
        Assert.True(IsEven(draws.Select(Text), 12));
    }

    [Theory]
    [InlineData(7)]
    [InlineData(31)]
    public void EachResultsSeedRepeatsItWithAnyThreads(int order)
    {
        ColoredGraph graph = Named(Shapes.CyclicSquare(order), new MatchingGoal { Rainbow = true });
        MatchingResult[] draws = [.. MatchingSampler.Draw(graph, samples: 4, options: new SolverOptions { Seed = 9 })];
        Assert.Equal(9, draws[0].Seed);
        Assert.Equal(4, draws.DistinctBy(Text).Count());
        Assert.All(draws, draw => Assert.Equal(
            Text(draw),
            Text(MatchingSampler.Draw(graph, options: new SolverOptions { Seed = draw.Seed, ThreadCount = 1 }).Single())));
    }

    [Fact]
    public void WithoutASolutionTheOneResultSaysWhy()
    {
        ColoredGraph graph = Named(Shapes.CyclicSquare(4), new MatchingGoal { Rainbow = true });
        MatchingResult result = Assert.Single(MatchingSampler.Draw(graph, samples: 5));
        Assert.True(result is { Status: Status.Infeasible, Certificate: not null, IsUniform: null });
    }

    [Fact]
    public void ARandomNumberTakesEveryValueBelowItsBoundAlike()
    {
        var rng = new Rng(1);
        BigInteger bound = 3 * BigInteger.Pow(2, 70);
        Assert.True(IsEven(Enumerable.Range(0, 3000).Select(_ => $"{Sampler.Below(bound, ref rng) >> 68}"), 12));
        Assert.True(IsEven(Enumerable.Range(0, 6000).Select(_ => $"{Sampler.Below(257, ref rng)}"), 257));
    }

    [Theory]
    [InlineData(20, 20, 20)]
    [InlineData(7, 30, 18)]
    public void TheTilingsOfAHexagonFollowMacMahonsFormula(int a, int b, int c)
    {
        (BigInteger above, BigInteger below) = (1, 1);
        foreach (int sum in from i in Enumerable.Range(1, a) from j in Enumerable.Range(1, b) select i + j)
        {
            (above, below) = (above * (sum + c - 1), below * (sum - 1));
        }

        var counts = new Dictionary<string, int> { ["Vertical"] = b * c, ["Left"] = a * b };
        ColoredGraph graph = LozengeTiling.Find(TriangleRegion.Hexagon(a, b, c), counts).Graph;
        Assert.Equal(above / below, MatchingCounter.Count(graph).Solutions);
    }

    [Fact]
    public void ALargeHexagonIsDrawnUniformlyAndFreezesInItsCorners()
    {
        LozengeTilingResult tiling =
            LozengeTiling.Solve(TriangleRegion.Hexagon(20, 20, 20), null, new Quantity(Samples: 1), null).Single();
        Assert.True(tiling is { IsUniform: true, Algorithm: Technique.Algebraic });
        Assert.All(
            tiling.Lozenges.Where(lozenge => Math.Abs(lozenge.Row - 19) < 3 && lozenge.Column is < 3 or > 75),
            lozenge => Assert.Equal(Lozenge.Vertical, lozenge.Orientation));
    }

    [Fact]
    public void AProfilesNumbersOfSolutionsAgreeWithBruteForce() => RandomProblems.Graphs(9, 14, 3).ForAll(300, dense =>
    {
        ColoredGraph graph = Named(dense.Edges.Select(edge => (dense.Source[edge], dense.Target[edge], dense.Color[edge])), null);
        var options = new SolverOptions { Algorithm = dense.EdgeCount % 3 == 0 ? Algorithm.Backtracking : Algorithm.Auto };
        List<int[]> all = BruteForce.Matchings(graph.ToDense());
        bool isLargest = dense.EdgeCount % 2 == 0;
        Problem colors = Shapes.AnyColors(graph.ToDense(), 0);
        Assert.Equal(
            all.Where(edges => !isLargest || edges.Length == all.Max(other => other.Length))
                .CountBy(edges => string.Join(' ', colors.CountColors(edges).Take(graph.Colors.Count)))
                .ToDictionary(),
            ColorCountProfile.Measure(graph, new MatchingGoal { Maximum = isLargest }, options).Points
                .ToDictionary(point => string.Join(' ', point.Counts.Values), point => (int)point.Solutions!.Value));
    });

    /// <summary>Pearson's test, at about five standard deviations.</summary>
    private static bool IsEven(IEnumerable<string> draws, int outcomes)
    {
        int[] counts = [.. draws.CountBy(draw => draw).Select(entry => entry.Value)];
        double expected = (double)counts.Sum() / outcomes;
        double statistic = counts.Sum(count => (count - expected) * (count - expected) / expected)
            + ((outcomes - counts.Length) * expected);
        return counts.Length <= outcomes && statistic < outcomes + (5 * Math.Sqrt(2 * outcomes));
    }

    private static string Text(MatchingResult result) => string.Join(' ', result.EdgeIndexes);

    private static ColoredGraph Named(IEnumerable<(int, int, int)> edges, MatchingGoal? goal)
    {
        var builder = new GraphBuilder();
        foreach ((int source, int target, int color) in edges)
        {
            builder.AddEdge($"{source}", $"{target}", $"{color}");
        }

        return builder.Build().With(goal: goal);
    }
}
