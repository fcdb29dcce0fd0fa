using System.Globalization;
using System.Numerics;
using AtxCore.Counting;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Counting;
using AtxCore.Techniques.Frontier;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Counting;

public class CountingTests
{
    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Backtracking)]
    public void AgreesWithBruteForce(Algorithm algorithm) =>
        Gen.OneOf(RandomProblems.Exact(), RandomProblems.Bounded(12, 22)).ForAll(2000, problem =>
        {
            var context = new SolveContext(new SolverOptions { Algorithm = algorithm });
            Assert.Equal(BruteForce.Solutions(problem).Count(), SolutionCounter.Count(problem, context));
        });

    [Theory]
    [InlineData(1, 0)]
    [InlineData(4, 0)]
    [InlineData(4, 5000)]
    public void IsExactWithLittleMemoryOnAnyThreads(int threads, long memoryWords)
    {
        Problem problem = Problem.Exact(Shapes.Graph(Shapes.CyclicSquare(11)), [.. Enumerable.Repeat(1, 11)]);
        var context = new SolveContext(new SolverOptions { ThreadCount = threads });
        Assert.Equal(37851, SolutionCounter.Count(problem, context, memoryWords));
        Assert.Equal(Technique.Frontier, context.Technique);
    }

    [Fact]
    public void CarriesIntoManyWords()
    {
        DenseGraph graph = Shapes.Graph(Shapes.Cycles(Enumerable.Repeat((2, 0, 1), 300)));
        BigInteger binomial = Enumerable.Range(1, 150).Aggregate(BigInteger.One, (product, i) => product * (150 + i) / i);
        Assert.Equal(binomial, SolutionCounter.Count(Problem.Exact(graph, [300, 300]), new SolveContext()));
    }

    [Fact]
    public void CarriesThroughAFullWord()
    {
        var table = new StateTable(1, 2);
        int state = table.FindOrAdd([7], out _);
        table.Increase(state, [1, 5]);
        table.Increase(state, [ulong.MaxValue, ulong.MaxValue]);
        Assert.Equal([0, 5, 1], table.Value(state).ToArray());
    }

    [Fact]
    public void ATimeLimitGivesNoPartialCount()
    {
        var (graph, goal) = Naming.Named(Shapes.AnyColors(Shapes.Graph(Shapes.Board(30, 30)), 450));
        CountResult result = MatchingCounter.Count(new MatchingInstance(graph, goal), new SolveContext { Countdown = 200 });
        Assert.Equal((Status.Unknown, null), (result.Status, result.Solutions));
    }

    [SharedTheory]
    [InlineData("A006717", 6)]
    [InlineData("A004003", 6)]
    [InlineData("A008793", 6)]
    public void GivesThePublishedSequences(string id, int last)
    {
        IEnumerable<string> lines = File.ReadLines(SharedData.PathOf("data/oeis.tsv"));
        string[] terms = lines.Single(line => line.StartsWith(id, StringComparison.Ordinal)).Split('\t')[3].Split(',');
        for (int n = 1; n <= last; n++)
        {
            Problem problem = id switch
            {
                "A006717" => Rainbow(Shapes.Graph(Shapes.CyclicSquare((2 * n) + 1)), (2 * n) + 1),
                "A004003" => Shapes.AnyColors(Shapes.Graph(Shapes.Board(2 * n, 2 * n)), 2 * n * n),
                _ => Problem.Exact(Shapes.Graph(Shapes.Hexagon(n)), [n * n, n * n, n * n]),
            };
            BigInteger expected = BigInteger.Parse(terms[n], CultureInfo.InvariantCulture);
            Assert.Equal(expected, SolutionCounter.Count(problem, new SolveContext()));
        }
    }

    [SharedFact]
    public void GivesThePublishedTransversalsOfLatinSquares()
    {
        string table = SharedData.PathOf("data/latin-squares/transversal-counts.tsv");
        string[][] rows = [.. File.ReadLines(table).Skip(1).Select(line => line.Split('\t'))];
        Assert.NotEmpty(rows);
        foreach (IGrouping<string, string[]> file in rows.GroupBy(row => row[0]))
        {
            string text = File.ReadAllText(SharedData.PathOf($"data/latin-squares/{file.Key}"));
            int[] symbols = [.. text.Split(')').SkipLast(1).Select(cell => Parse(cell.Split(',')[^1]))];
            foreach (string[] row in file)
            {
                (int square, int order) = (Parse(row[1]) - 1, Parse(row[2]));
                DenseGraph graph = Shapes.Graph(Shapes.Square(order, (i, j) => symbols[(((square * order) + i) * order) + j]));
                Assert.Equal(Parse(row[3]), SolutionCounter.Count(Rainbow(graph, order), new SolveContext()));
            }
        }

        static int Parse(string text) => int.Parse(text, CultureInfo.InvariantCulture);
    }

    private static Problem Rainbow(DenseGraph graph, int colors) => Problem.Exact(graph, [.. Enumerable.Repeat(1, colors)]);
}
