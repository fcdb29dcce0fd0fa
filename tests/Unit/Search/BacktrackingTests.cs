using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Search;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Search;

public class BacktrackingTests
{
    private static readonly Gen<Problem> Problems = Gen.OneOf(RandomProblems.Exact(), RandomProblems.Bounded());

    [Fact]
    public void AgreesWithBruteForceInSmallSlices() => Problems.ForAll(4000, problem =>
    {
        var search = new Backtracking(problem, new SolveContext());
        Outcome? outcome;
        while ((outcome = search.Advance(20)) is null)
        {
        }

        Assert.Equal(BruteForce.IsSolvable(problem) ? Status.Found : Status.Infeasible, outcome.Status);
        Assert.True(outcome.Status != Status.Found || BruteForce.IsSolution(problem, outcome.Edges));
    });

    [Fact]
    public void TheMatchingBoundRefutesNothingSolvable()
    {
        int refuted = 0;
        RandomProblems.Bounded().ForAll(1500, problem =>
        {
            if (MatchingBound.Refutes(problem, new SolveContext()))
            {
                Assert.False(BruteForce.IsSolvable(problem));
                refuted++;
            }
        });
        Assert.InRange(refuted, 50, 1500);
    }

    [Fact]
    public void TriesOnlyOneOfSeveralParallelEdges()
    {
        (int, int, int)[] edges = [.. Shapes.CyclicSquare(6).SelectMany(edge => Enumerable.Repeat(edge, 30))];
        Problem problem = Problem.Exact(Shapes.Graph(edges), [1, 1, 1, 1, 1, 1]);
        Assert.Equal(Status.Infeasible, new Backtracking(problem, new SolveContext()).Advance(2_000_000)?.Status);
    }

    [Fact]
    public void JumpsOutOfAPigeonholeArgument()
    {
        // Twenty vertices share nineteen neighbors, although the sides are equally large.
        var edges = from left in Enumerable.Range(0, 40)
                    from right in Enumerable.Range(40, left < 20 ? 19 : 40)
                    select (left, right, 0);
        Problem problem = Problem.Exact(Shapes.Graph(edges), [40]);
        Assert.Equal(Status.Infeasible, new Backtracking(problem, new SolveContext()).Advance(1_000_000)?.Status);
    }
}
