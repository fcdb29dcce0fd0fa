using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Solving;

public class OptimizationTests
{
    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Backtracking)]
    public void MaximumAgreesWithBruteForce(Algorithm algorithm) => RandomProblems.Bounded(12, 20).ForAll(1500, problem =>
    {
        MatchingResult result = MatchingSolver.Solve(AsMaximum(problem), new SolveContext(new() { Algorithm = algorithm }));
        int? largest = Largest(problem);
        Assert.Equal(largest is null ? Status.Infeasible : Status.Found, result.Status);
        Assert.Equal(largest ?? 0, result.Edges.Length);
        Assert.Equal(largest is null ? null : true, result.IsOptimal);
        Assert.True(result.Edges.Length == 0 || result.Algorithm != Technique.Trivial);
    });

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    [InlineData(false, -1)]
    public void NearestAgreesWithBruteForce(bool bounded, int fewer) => Problems(bounded).ForAll(1500, problem =>
    {
        problem = problem.WithSize(Math.Max(0, problem.Size - fewer));
        var (graph, goal) = problem.Named();
        MatchingResult result = MatchingSolver.SolveOrNearest(graph, goal);
        int? least = LeastDistance(problem);
        Assert.Equal(least == 0 ? Status.Found : Status.Infeasible, result.Status);
        Assert.Equal(least == 0 ? null : least, result.Nearest?.Distance);
        if (result.Nearest is MatchingResult nearest)
        {
            Assert.True(nearest.IsOptimal);
            Assert.True(MatchingChecker.Check(nearest).IsValid);
            Assert.Equal(problem.Size, nearest.Edges.Length);
            Assert.Equal(least, Distance(problem, nearest.EdgeIndexes));
        }
    });

    [Fact]
    public void ATimeLimitGivesTheBestSoFarAndNeverAFalseOptimum()
    {
        var (cutMaximum, cutNearest) = (0, 0);
        RandomProblems.Bounded(12, 20).ForAll(400, problem =>
        {
            var (graph, goal) = problem.Named();
            var (largest, least) = (Largest(problem), LeastDistance(problem));
            for (int countdown = 0; countdown < 8; countdown++)
            {
                MatchingResult maximum = MatchingSolver.Solve(AsMaximum(problem), new SolveContext { Countdown = countdown });
                Assert.True(maximum.IsOptimal != true || maximum.Edges.Length == largest);
                cutMaximum += maximum is { Status: Status.Found, IsOptimal: false } ? 1 : 0;

                var context = new SolveContext { Countdown = countdown };
                MatchingResult nearest = NearestSolver.Solve(new MatchingInstance(graph, goal), context).Nearest;
                Assert.True(nearest?.IsOptimal != true || nearest.Distance == least);
                cutNearest += nearest?.IsOptimal == false ? 1 : 0;
            }
        });
        Assert.True(cutMaximum > 0 && cutNearest > 0);
    }

    private static Gen<Problem> Problems(bool bounded) => bounded ? RandomProblems.Bounded() : RandomProblems.Exact();

    private static MatchingInstance AsMaximum(Problem problem)
    {
        var (graph, goal) = problem.Named();
        return new MatchingInstance(graph, goal with { Size = null, Maximum = true });
    }

    private static int? Largest(Problem problem) => BruteForce.Matchings(problem.Graph)
        .Where(edges => BruteForce.IsSolution(problem.WithSize(edges.Length), edges)).Max(edges => (int?)edges.Length);

    private static int? LeastDistance(Problem problem) => BruteForce.Matchings(problem.Graph)
        .Where(edges => edges.Length == problem.Size).Min(edges => (int?)Distance(problem, edges));

    private static int Distance(Problem problem, int[] edges)
    {
        int[] counts = problem.CountColors(edges);
        return Math.Max(
            counts.Select((count, color) => Math.Max(0, count - problem.Upper[color])).Sum(),
            counts.Select((count, color) => Math.Max(0, problem.Lower[color] - count)).Sum());
    }
}
