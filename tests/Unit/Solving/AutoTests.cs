using AtxCore.Solving;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Solving;

public class AutoTests
{
    [Fact]
    public void AgreesWithBruteForceOnBounds() => RandomProblems.Bounded().ForAll(3000, problem =>
    {
        var (graph, goal) = RandomProblems.Named(problem);
        Assert.Equal(BruteForce.IsSolvable(problem), MatchingSolver.Solve(graph, goal).Status == Status.Found);
    });
}
