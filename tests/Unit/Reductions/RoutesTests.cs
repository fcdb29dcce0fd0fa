using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Reductions;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Reductions;

public class RoutesTests
{
    private static readonly DenseGraph Square = new(4, [0, 1, 2, 3], [1, 2, 3, 0], [0, 1, 0, 1]);

    public static TheoryData<Technique> All => [Technique.ExactWeight, Technique.SlotEncoding, Technique.RedBlack];

    [Theory]
    [InlineData(Technique.ExactWeight, 1500, 10, 4)]
    [InlineData(Technique.SlotEncoding, 1500, 10, 4)]
    [InlineData(Technique.RedBlack, 300, 7, 3)]
    public void AgreesWithBruteForce(Technique route, int iterations, int vertices, int colors) =>
        Problems(vertices, colors).ForAll(iterations, problem =>
        {
            Outcome outcome = Decide(route, problem, new SolveContext(new SolverOptions { FailureProbability = 1e-3 }));
            Assert.Equal(route, outcome.Technique);
            Assert.Equal(BruteForce.IsSolvable(problem) ? Status.Found : Status.ProbablyInfeasible, outcome.Status);
            Assert.True(outcome.Status == Status.Found
                ? BruteForce.IsSolution(problem, outcome.Edges)
                : outcome.ErrorBound is > 0 and <= 1e-3);
        });

    [Fact]
    public void IsolationMissesNoMoreOftenThanItsBoundSays()
    {
        // The two perfect matchings have opposite signs, so they cancel when they draw the same weight.
        var problem = Problem.Exact(new DenseGraph(4, [0, 2, 0, 1], [1, 3, 2, 3], [0, 0, 0, 0]), [2]);
        Outcome[] misses = [.. Enumerable.Range(0, 200)
            .Select(seed => new SolverOptions { Seed = seed, FailureProbability = 0.5 })
            .Select(options => Routes.RedBlack(problem, new SolveContext(options)))
            .Where(outcome => outcome.Status != Status.Found)];
        Assert.InRange(misses.Length, 1, 100);
        Assert.All(misses, outcome => Assert.Equal(0.5, outcome.ErrorBound));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void TakesBoundsThatFixEveryCount(Technique route)
    {
        Assert.Equal([1, 3], Decide(route, new Problem(Square, [0, 0], [0, int.MaxValue], 2), new SolveContext()).Edges.Order());
        var oneOfEach = new Problem(Square, [1, 0], [1, int.MaxValue], 2);
        Assert.Equal(Status.ProbablyInfeasible, Decide(route, oneOfEach, new SolveContext()).Status);
        var open = new Problem(Square, [1, 0], [2, int.MaxValue], 2);
        AtxException refusal = Assert.Throws<AtxException>(() => Decide(route, open, new SolveContext()));
        Assert.Equal(ErrorId.AlgorithmNotApplicable, refusal.Id);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void RefusesWhatIsTooLargeAndSuggestsAuto(Technique route)
    {
        int[] colors = [.. Enumerable.Range(0, 40)];
        var rainbow = new DenseGraph(80, [.. colors.Select(c => 2 * c)], [.. colors.Select(c => (2 * c) + 1)], colors);
        var problem = Problem.Exact(rainbow, [.. colors.Select(_ => 1)]);
        AtxException fault = Assert.Throws<AtxException>(() => Decide(route, problem, new SolveContext()));
        Assert.Equal(ErrorId.LimitExceeded, fault.Id);
        Assert.Contains("-Algorithm Auto", fault.Message);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void HeedsTheTimeLimit(Technique route) =>
        Assert.Throws<TimeLimitException>(
            () => Decide(route, Problem.Exact(Square, [1, 1]), new SolveContext { Countdown = 12 }));

    private static Gen<Problem> Problems(int vertices, int colors) =>
        RandomProblems.Exact(vertices, 2 * vertices, colors).Where(problem => 2 * problem.Size <= problem.Graph.VertexCount);

    private static Outcome Decide(Technique route, Problem problem, SolveContext context) => route switch
    {
        Technique.ExactWeight => Routes.ExactWeight(problem, context),
        Technique.SlotEncoding => Routes.SlotEncoding(problem, context),
        _ => Routes.RedBlack(problem, context),
    };
}
