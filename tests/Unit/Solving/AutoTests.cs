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
            var (graph, goal) = RandomProblems.Named(problem);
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

    [Fact]
    public void HallTakesNoGraph()
    {
        var problem = Problem.Exact(new DenseGraph(2, [0], [1], [0]), [1]);
        var error = Assert.Throws<AtxException>(() => Dispatcher.Decide(problem, new SolveContext(new() { Algorithm = Algorithm.Hall })));
        Assert.Equal(ErrorId.AlgorithmNotApplicable, error.Id);
    }
}
