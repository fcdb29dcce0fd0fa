using AtxCore.Counting;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques;
using AtxCore.Techniques.Counting;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Counting;

public class ProfileTests
{
    private static readonly Gen<(DenseGraph Graph, int Size)> Samples =
        Gen.Select(RandomProblems.Graphs(12, 16, 3), Gen.Int[-2, 5]);

    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Algebraic)]
    [InlineData(Algorithm.Backtracking)]
    public void AgreesWithBruteForce(Algorithm algorithm) => Samples.ForAll(400, sample =>
    {
        ColoredGraph graph = Named(sample.Graph);
        List<int[]> all = BruteForce.Matchings(sample.Graph);
        (MatchingGoal goal, int? size) = sample.Size switch
        {
            -2 => (new MatchingGoal(), (int?)null),
            -1 => (new MatchingGoal { Maximum = true }, all.Max(edges => edges.Length)),
            _ => (new MatchingGoal { Size = sample.Size }, sample.Size),
        };
        IEnumerable<int[]> expected = all.Where(edges => edges.Length == (size ?? edges.Length))
            .Select(edges => graph.Colors.Select((_, color) => edges.Count(edge => graph.EdgeColor[edge] == color)).ToArray());
        ColorCountProfile profile = ColorCountProfile.Find(graph, goal, new SolverOptions { Algorithm = algorithm });
        Assert.Equal(Sorted(expected), profile.Points.Select(point => point.Counts.Values.ToArray()));
        Assert.InRange(profile.ErrorBound, 0, algorithm == Algorithm.Algebraic ? 1e-9 : 0);
    });

    [Fact]
    public void EachMethodAloneAgreesWithBruteForce() => Samples.ForAll(400, sample =>
    {
        List<int[]> all = BruteForce.Matchings(sample.Graph);
        int largest = all.Max(edges => edges.Length);
        int smallest = Math.Clamp(sample.Size, 0, largest);
        Problem problem = Shapes.AnyColors(sample.Graph, largest);
        var context = new SolveContext();
        var table = new ProfileTable(problem, smallest, context);
        var search = new ProfileSearch(problem, smallest, new Inquiry(context, Auto.SetUp));
        new Coroutine(table.Run().Concat(search.Run()), context).Advance(long.MaxValue);
        int[][] expected = Sorted(all.Where(edges => edges.Length >= smallest).Select(edges => problem.CountColors(edges)));
        Assert.Equal(expected, table.Vectors.Order(SequenceComparer.Instance));
        Assert.Equal(expected, search.Vectors.Order(SequenceComparer.Instance));
    });

    [Fact]
    public void AChessboardHasEveryEvenNumberOfHorizontalDominoes() => Assert.Equal(
        Enumerable.Range(0, 17).Select(half => 2 * half),
        Perfect(Shapes.Board(8, 8)).Points.Select(point => point.Counts["c0"]));

    [Fact]
    public void SmallerSizesAreNotAskedForWhatTheyInherit()
    {
        (int questions, var context) = (0, new SolveContext());
        var inquiry = new Inquiry(context, (question, quiet) =>
        {
            questions++;
            return new Auto(question, quiet);
        });
        var search = new ProfileSearch(Shapes.AnyColors(Shapes.Graph(Shapes.Board(8, 8)), 32), 0, inquiry);
        new Coroutine(search.Run(), context).Advance(long.MaxValue);

        // Every pair with a sum of at most 32, but for the 16 perfect ones that are odd.
        Assert.Equal((33 * 34 / 2) - 16, search.Vectors.Count);
        Assert.InRange(questions, 17, 100);
    }

    [Fact]
    public void GivesTheDiagonalSumsOfPermutationMatrices() => Assert.Equal(
        [1, 2, 5, 16, 59, 246, 1105],
        Enumerable.Range(1, 7)
            .Select(order => Perfect(Shapes.Square(order, (row, column) => column - row + order)).Points.Count));

    [Fact]
    public void SaysWhenItWasCutShort()
    {
        ColoredGraph graph = Named(Shapes.Graph(Shapes.Square(50, (row, column) => row * column % 7)));
        var context = new SolveContext { Countdown = 200 };
        ColorCountProfile profile = ColorCountProfile.Find(graph, new MatchingGoal { Perfect = true }, context);
        Assert.NotEmpty(profile.Points);
        Assert.All(profile.Points, point => Assert.Equal((false, 1.0), (point.IsComplete, point.ErrorBound)));
    }

    private static int[][] Sorted(IEnumerable<int[]> vectors) =>
        [.. vectors.Distinct(SequenceComparer.Instance).Order(SequenceComparer.Instance)];

    private static ColoredGraph Named(DenseGraph graph) => Naming.Named(Shapes.AnyColors(graph, 0)).Graph;

    private static ColorCountProfile Perfect(IEnumerable<(int, int, int)> edges) =>
        ColorCountProfile.Find(Named(Shapes.Graph(edges)), new MatchingGoal { Perfect = true });
}
