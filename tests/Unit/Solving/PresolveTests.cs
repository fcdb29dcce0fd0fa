using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Certificates;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Solving;

public class PresolveTests
{
    /// <summary>Each color becomes up to three on the same pairs, which share its bounds. A few edges are lost.</summary>
    internal static readonly Gen<Problem> WithCopiedColors =
        from problem in Gen.OneOf(RandomProblems.Exact(8, 9, 3), RandomProblems.Bounded(8, 9, 3))
        from seed in Gen.Int
        select CopyColors(problem, new Random(seed));

    [Fact]
    public void KeepsTheAnswerAndLiftsSolutionsAndCertificates()
    {
        var (merged, proved) = (0, 0);
        WithCopiedColors.ForAll(2000, problem =>
        {
            var presolved = new Presolved(problem, new SolveContext());
            int[][] solutions = [.. BruteForce.Solutions(presolved.Problem)];
            Assert.Equal(BruteForce.IsSolvable(problem), solutions.Length > 0);
            Assert.All(solutions, edges =>
                Assert.True(BruteForce.IsSolution(problem, presolved.Lift(Outcome.Found(Technique.Backtracking, edges)).Edges)));
            bool isMerged = presolved.Problem.ColorCount < problem.ColorCount;
            merged += isMerged ? 1 : 0;
            if (ProverTests.Prove(presolved.Problem) is { Certificate: not null } refutation)
            {
                Assert.Empty(InfeasibilityChecker.Check(problem, presolved.Lift(refutation).Certificate).Problems);
                proved += isMerged ? 1 : 0;
            }
        });
        Assert.True(merged > 500 && proved > 100, $"{merged} merged, {proved} of them with a certificate");
    }

    [Fact]
    public void KeepsACheapestSolution() => Gen.Select(WithCopiedColors, Gen.Int).ForAll(1000, pair =>
    {
        var (graph, random) = (pair.Item1.Graph, new Random(pair.Item2));
        long[] cost = [.. graph.Edges.Select(edge => graph.Source[edge] * graph.Target[edge] - (random.Next(9) / 8L))];
        var costly = new DenseGraph(graph.VertexCount, graph.Source, graph.Target, graph.Color) { Cost = cost };
        var problem = new Problem(costly, pair.Item1.Lower, pair.Item1.Upper, pair.Item1.Size);
        var presolved = new Presolved(problem, new SolveContext());
        int[] best = BruteForce.Solutions(presolved.Problem)
            .MinBy(edges => edges.Sum(edge => presolved.Problem.Graph.Cost[edge]));
        Assert.Equal(
            BruteForce.Solutions(problem).Min(edges => (long?)edges.Sum(edge => cost[edge])),
            best is null ? null : presolved.Lift(Outcome.Found(Technique.Backtracking, best)).Edges.Sum(edge => cost[edge]));
    });

    [Theory]
    [InlineData(0, Status.Infeasible)]
    [InlineData(1, Status.Found)]
    public void DriskosMatchingsBecomeTwoColors(int more, Status expected)
    {
        const int N = 40;
        int colors = (2 * N) - 2 + more;
        DenseGraph graph = Shapes.Graph(
            from color in Enumerable.Range(0, colors)
            from i in Enumerable.Range(0, N)
            select (i, N + ((i + (color % 2)) % N), color));
        var problem = new Problem(graph, new int[colors], [.. Enumerable.Repeat(1, colors)], N);
        Assert.Equal(2, new Presolved(problem, new SolveContext()).Problem.ColorCount);
        Outcome outcome = Auto.Decide(problem, new SolveContext());
        Assert.Equal(expected, outcome.Status);
        Assert.Equal(expected == Status.Found, BruteForce.IsSolution(problem, outcome.Edges));
    }

    private static Problem CopyColors(Problem problem, Random random)
    {
        int[] copies = [.. problem.Lower.Select(_ => random.Next(1, 4))];
        DenseGraph graph = problem.Graph;
        (int Edge, int Color)[] edges = [.. graph.Edges
            .SelectMany(edge => Enumerable.Range(3 * graph.Color[edge], copies[graph.Color[edge]]).Select(color => (edge, color)))
            .Where(_ => random.Next(20) > 0)];
        (int[] lower, int[] upper) = (new int[3 * copies.Length], new int[3 * copies.Length]);
        for (int color = 0; color < copies.Length; color++)
        {
            for (int unit = 0; unit < Math.Min(problem.Upper[color], 12); unit++)
            {
                int copy = (3 * color) + random.Next(copies[color]);
                upper[copy]++;
                lower[copy] += unit < problem.Lower[color] ? 1 : 0;
            }
        }

        var copied = new DenseGraph(
            graph.VertexCount,
            [.. edges.Select(each => graph.Source[each.Edge])],
            [.. edges.Select(each => graph.Target[each.Edge])],
            [.. edges.Select(each => each.Color)]);
        return new Problem(copied, lower, upper, problem.Size);
    }
}
