using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Frontier;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Frontier;

public class FrontierSearchTests
{
    private static readonly Gen<Problem> Problems = Gen.OneOf(RandomProblems.Exact(), RandomProblems.Bounded(12, 20, 8));

    [Fact]
    public void AgreesWithBruteForce() => Problems.ForAll(3000, problem =>
    {
        Outcome outcome = new FrontierSearch(problem, new SolveContext()).Advance(long.MaxValue);
        Assert.Equal(BruteForce.IsSolvable(problem) ? Status.Found : Status.Infeasible, outcome.Status);
        Assert.True(outcome.Status != Status.Found || BruteForce.IsSolution(problem, outcome.Edges));
    });

    [Theory]
    [InlineData(5, Status.Found)]
    [InlineData(6, Status.Infeasible)]
    public void ForgetsTheColorsThatItHasPassed(int lastOrder, Status expected)
    {
        var edges = from square in Enumerable.Range(0, 200)
                    from cell in Shapes.CyclicSquare(square == 199 ? lastOrder : 5)
                    select (cell.Item1 + (10 * square), cell.Item2 + (10 * square), cell.Item3 + (5 * square));
        Problem problem = Problem.Exact(Shapes.Graph(edges), [.. Enumerable.Repeat(1, 995 + lastOrder)]);
        Assert.Equal(expected, new FrontierSearch(problem, new SolveContext()).Advance(2_000_000)?.Status);
    }

    [Fact]
    public void GivesUpOnAWideGraph()
    {
        Problem problem = Shapes.AnyColors(Shapes.Graph(Shapes.CyclicSquare(40)), 40);
        Assert.Equal(Status.Unknown, new FrontierSearch(problem, new SolveContext()).Advance(100_000)?.Status);
    }
}
