using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Techniques;
using AtxCore.Techniques.Counting;
using AtxCore.Techniques.Frontier;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Plane;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Draws;

/// <summary>A catalog that gives each solution exactly one number makes exactly uniform draws.</summary>
public class CatalogTests
{
    [Theory]
    [InlineData(nameof(FrontierCatalog), false)]
    [InlineData(nameof(FrontierCatalog), true)]
    [InlineData(nameof(SearchCatalog), false)]
    [InlineData(nameof(SearchCatalog), true)]
    public void EachCheapestSolutionHasOneNumber(string kind, bool hasCosts) => RandomProblems.Bounded().ForAll(1000, problem =>
    {
        DenseGraph graph = problem.Graph;
        var random = new Random(graph.EdgeCount);
        long[] costs = [.. graph.Edges.Select(_ => hasCosts ? random.NextInt64(-1, 2) : 0)];
        graph = new DenseGraph(graph.VertexCount, graph.Source, graph.Target, graph.Color) { Cost = hasCosts ? costs : null };
        problem = new Problem(graph, problem.Lower, problem.Upper, problem.Size);
        var context = new SolveContext();
        ICatalog catalog = Built(
            kind == nameof(SearchCatalog) ? new SearchCatalog(problem, context) : new FrontierCatalog(problem, context));
        IEnumerable<int[]>? cheapest = BruteForce.Solutions(problem)
            .GroupBy(edges => edges.Sum(edge => costs[edge]))
            .MinBy(group => group.Key);
        Assert.Equal(Texts(cheapest ?? []), Texts(All(catalog)));
    });

    [Fact]
    public void TheDeterminantIsRightOrGivesUpOnAnyGraph()
    {
        int answered = 0;
        RandomProblems.Bounded(vertices: 8, edges: 20, colors: 2).ForAll(3000, problem =>
        {
            Problem usable = UsableEdges.Restrict(problem, new SolveContext()).Problem;
            if (Plane(usable) is { Count: not null } catalog)
            {
                answered += catalog.Count > 1 ? 1 : 0;
                Assert.Equal(Texts(BruteForce.Solutions(usable)), Texts(All(catalog)));
            }
        });
        Assert.InRange(answered, 100, 3000);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.4)]
    public void EachTilingOfABoardWithHolesHasOneNumber(double diagonals)
    {
        int several = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            Problem problem = Perfect(PlaneGraph(diagonals > 0 ? 4 : 6, 4 + (seed % 2), diagonals, new Random(seed)));
            ICatalog frontier = Built(new FrontierCatalog(problem, new SolveContext()));
            if (frontier.Count > 0)
            {
                several += frontier.Count > 10 ? 1 : 0;
                Assert.Equal(Texts(All(frontier)), Texts(All(Plane(problem))));
            }
        }

        Assert.InRange(several, 20, 150);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.4)]
    public void LargerBoardsWithHolesAreCountedAsAlongAFrontier(double diagonals)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            Problem problem = Perfect(PlaneGraph(10, 16, diagonals, new Random(seed)));
            var count = new FrontierCount(FrontierPlan.Of(problem, 64, new SolveContext())!, 1 << 20);
            count.Advance(long.MaxValue, new SolveContext());
            ICatalog catalog = Plane(problem, draws: diagonals == 0);
            Assert.Equal(count.Total, catalog.Count ?? 0);
            if (diagonals == 0 && count.Total > 0)
            {
                Assert.True(BruteForce.IsSolution(problem, catalog.At(count.Total - 1, new SolveContext())));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AWalkDoesWithoutAPrimeThatDividesItsCount(bool hasEar)
    {
        // A ring has two perfect matchings, each as often as its parallel edges allow. Here those add up to the first prime.
        int[] multiplicities = [2, 7, 3, 7, 3, 7, 5, 13, 5, 13, 5, 17, 11, 17];
        IEnumerable<(int, int, int)> ring =
            multiplicities.SelectMany((times, i) => Enumerable.Repeat((i, (i + 1) % 14, 0), times));
        Problem problem = Perfect(Shapes.Graph(hasEar ? ring.Prepend((14, 15, 0)).Append((0, 14, 0)).Append((15, 1, 0)) : ring));
        ICatalog catalog = Plane(problem);
        Assert.Equal(Residues.Field(0).Prime + (hasEar ? 3 * 3 * 5 * 5 * 5 * 11 : 0), catalog.Count);
        int[][] spread =
            [.. Enumerable.Range(1, 50).Select(i => catalog.At((catalog.Count!.Value * i / 50) - 1, new SolveContext()))];
        Assert.All(spread, edges => Assert.True(BruteForce.IsSolution(problem, edges)));
        Assert.Equal(50, Texts(spread).Distinct().Count());
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(3, 3)]
    public void KuratowskisGraphsAreNotPlanarEvenWhenHidden(int first, int second)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            DenseGraph board = Shapes.Graph(Shapes.Board(5, 5));
            int[] corners = [.. Enumerable.Range(0, 25).OrderBy(_ => random.Next())];
            IEnumerable<(int, int, int)> hidden =
                from u in Enumerable.Range(0, first)
                from v in second == 0 ? Enumerable.Range(0, u) : Enumerable.Range(first, second)
                select (corners[u], corners[v], 0);
            Assert.NotNull(PlaneEmbedding.Find(board, new SolveContext()));
            Assert.Null(PlaneEmbedding.Find(
                Shapes.Graph(Shapes.Board(5, 5).Concat(hidden).OrderBy(_ => random.Next())), new SolveContext()));
        }
    }

    private static ICatalog Plane(Problem problem, bool draws = true) =>
        Built(new PlaneCatalog(problem, draws, new SolveContext()));

    private static ICatalog Built(ICatalog catalog)
    {
        new Coroutine(catalog.Build(), new SolveContext()).Advance(long.MaxValue);
        return catalog;
    }

    private static IEnumerable<int[]> All(ICatalog catalog) =>
        Enumerable.Range(0, (int)catalog.Count!.Value).Select(rank => catalog.At(new BigInteger(rank), new SolveContext()));

    private static string[] Texts(IEnumerable<int[]> solutions) =>
        [.. solutions.Select(edges => string.Join(' ', edges.Order())).Order(StringComparer.Ordinal)];

    private static Problem Perfect(DenseGraph graph) =>
        UsableEdges.Restrict(Shapes.AnyColors(graph, (graph.VertexCount + 1) / 2), new SolveContext()).Problem;

    /// <summary>A board without two of its cells and some of its edges, with other edges doubled, in random order.</summary>
    private static DenseGraph PlaneGraph(int width, int height, double diagonals, Random random)
    {
        int[] holes = [random.Next(height) * width + random.Next(width), random.Next(height) * width + random.Next(width)];
        IEnumerable<(int, int, int)> slanted = Enumerable.Range(0, width * (height - 1))
            .Where(cell => cell % width < width - 1 && random.NextDouble() < diagonals)
            .Select(cell => random.Next(2) == 0 ? (cell, cell + width + 1, 0) : (cell + 1, cell + width, 0));
        DenseGraph board = Shapes.Graph(Shapes.Board(width, height).Concat(slanted)
            .Where(edge => !holes.Contains(edge.Item1) && !holes.Contains(edge.Item2))
            .SelectMany(edge => Enumerable.Repeat(edge, random.Next(25) switch { 0 => 0, 1 => 2, _ => 1 }))
            .OrderBy(_ => random.Next()));
        return board.Derive(board.Edges, null, renumbers: true);
    }
}
