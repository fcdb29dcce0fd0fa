using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Solving;

public class AutoTests
{
    [Theory]
    [InlineData(false, 10, 18, 3000)]
    [InlineData(true, 10, 18, 3000)]
    [InlineData(false, 8, 70, 500)]
    [InlineData(true, 8, 70, 500)]
    public void AgreesWithBruteForce(bool bounded, int vertices, int edges, int cases) =>
        (bounded ? RandomProblems.Bounded(vertices, edges, 6) : RandomProblems.Exact(vertices, edges, 6)).ForAll(cases, problem =>
        {
            var (graph, goal) = problem.Named();
            MatchingResult result = MatchingSolver.Solve(graph, goal);
            Assert.Equal(BruteForce.IsSolvable(problem), result.Status == Status.Found);
            Assert.NotEqual(Status.Unknown, result.Status);
            Assert.Equal(result.Status == Status.Found, MatchingChecker.Check(result).IsValid);
            Assert.Equal(result.Status == Status.Found, result.Reason == "");
            Assert.Equal(result.Certificate is not null, InfeasibilityChecker.Check(result).IsValid);
        });

    [Fact]
    public void LocalSearchAloneFindsWhatExistsAndNeverSaysNo() => RandomProblems.Bounded().ForAll(500, problem =>
    {
        Outcome outcome = Dispatcher.Decide(problem, new SolveContext(new() { Algorithm = Algorithm.LocalSearch }));
        Assert.Equal(BruteForce.IsSolvable(problem), outcome.Status == Status.Found);
        Assert.True(outcome.Status != Status.Infeasible || outcome.Technique == Technique.Trivial);
    });

    // A hundred colors on so few vertices are a random exact cover, which stays hard.
    public static TheoryData<string> HostileNames => [.. HostileFamilies.All.Keys.Except(["colors-100"])];

    [Theory]
    [MemberData(nameof(HostileNames))]
    public void DecidesTheFamiliesThatWereMadeToDefeatIt(string name)
    {
        (Problem problem, bool isSolvable) = HostileFamilies.Create(name, n: 200, seed: 1);
        Outcome outcome = Auto.Decide(problem, new SolveContext());
        Assert.Equal(isSolvable ? Status.Found : Status.Infeasible, outcome.Status);
        Assert.True(isSolvable
            ? BruteForce.IsSolution(problem, outcome.Edges)
            : InfeasibilityChecker.Check(problem, outcome.Certificate).IsValid);
    }

    [Fact]
    public void RacingWalksGiveOneAnswerOnAnyNumberOfThreads()
    {
        foreach (int seed in Enumerable.Range(1, 3))
        {
            ColoredGraph graph = ((GraphCase)Suite.Create("triples", seed, scale: 0.8)).Graph;
            MatchingResult alone = MatchingSolver.Solve(graph, options: new() { ThreadCount = 1 });
            Assert.Equal(Status.Found, alone.Status);
            Assert.Equal(alone.EdgeIndexes, MatchingSolver.Solve(graph, options: new() { ThreadCount = 4 }).EdgeIndexes);
        }
    }

    [Fact]
    public void ASmallProbableNoIsMadeSure()
    {
        // A Latin square of order 6 without a transversal, which neither a bound nor a congruence explains.
        string cells = "012345123450234501351024405132540213";
        DenseGraph square = Shapes.Graph(Shapes.Square(6, (row, column) => cells[(6 * row) + column] - '0'));
        Assert.Equal(Status.Infeasible, Auto.Decide(Problem.Exact(square, [1, 1, 1, 1, 1, 1]), new SolveContext()).Status);
    }

    [Fact]
    public void HallTakesNoGraph()
    {
        var problem = Problem.Exact(new DenseGraph(2, [0], [1], [0]), [1]);
        var context = new SolveContext(new() { Algorithm = Algorithm.Hall });
        var error = Assert.Throws<AtxException>(() => Dispatcher.Decide(problem, context));
        Assert.Equal(ErrorId.AlgorithmNotApplicable, error.Id);
    }
}
