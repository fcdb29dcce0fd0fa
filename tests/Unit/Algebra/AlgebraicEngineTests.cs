using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Algebra;
using AtxCore.Techniques.Algebra.Kernels;
using AtxCore.Techniques.Algebra.Matrices;
using AtxCore.Techniques.Search;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Algebra;

public class AlgebraicEngineTests
{
    private static readonly AlgebraicSettings TinyField = new() { Field = new PrimeField(61) };

    private static readonly Gen<Problem> SmallProblems =
        Gen.OneOf(RandomProblems.Exact(), RandomProblems.Bounded(), PlantedProblems.Small);

    [Theory]
    [InlineData(false, true, 1)]
    [InlineData(true, true, 2)]
    [InlineData(null, false, 3)]
    public void AgreesWithBruteForce(bool? useSeries, bool useInverses, uint seed) => SmallProblems.ForAll(3000, problem =>
    {
        Outcome outcome = Solve(problem, new AlgebraicSettings { UseSeries = useSeries, UseInverses = useInverses });
        Assert.Equal(BruteForce.IsSolvable(problem) ? Status.Found : Status.ProbablyInfeasible, outcome.Status);
        Assert.InRange(outcome.ErrorBound, outcome.Status == Status.Found ? 0 : double.Epsilon, 1e-9);
    }, seed);

    [Fact]
    public void ZeroPivotsAndSingularPointsChangeNoAnswerAtAnyWidth() => SmallProblems.ForAll(1500, problem =>
    {
        Outcome[] outcomes = [.. Kernels.Select(kernel => Solve(problem, TinyField with { Kernel = kernel, UseSeries = false }))];
        Assert.Equal(BruteForce.IsSolvable(problem), outcomes[0].Status == Status.Found);
        Assert.All(outcomes, outcome => Assert.Equal(outcomes[0].Edges, outcome.Edges));
    });

    [Theory]
    [InlineData(120, 60, 2, false)]
    [InlineData(120, 60, 2, true)]
    [InlineData(60, 30, 3, false)]
    [InlineData(90, 25, 3, false)]
    [InlineData(90, 25, 3, true)]
    public void LargerMatchingsAreTheSameAtAnyWidthAndThreadCount(int vertices, int size, int colors, bool bipartite)
    {
        Problem problem = PlantedProblems.Create(vertices, size, colors, noise: vertices * 3 / 2, bipartite, seed: 1);
        Outcome[] outcomes = [.. Kernels
            .Select((kernel, i) => Solve(problem, new() { Kernel = kernel }, new() { ThreadCount = i + 1 }))];
        Assert.Equal(Status.Found, outcomes[0].Status);
        Assert.All(outcomes, outcome => Assert.Equal(outcomes[0].Edges, outcome.Edges));
    }

    /// <summary>Few edges carry a variable, so most lines are eliminated beforehand, sparse and dense ones alike.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AgreesWithBacktrackingWhereOneColorIsRare(bool bipartite)
    {
        HashSet<Status> seen = [];
        for (int seed = 0; seed < 150; seed++)
        {
            DenseGraph planted = PlantedProblems.Create(60, 30, colors: 12, noise: 55, bipartite, seed).Graph;
            var graph = new DenseGraph(60, planted.Source, planted.Target, [.. planted.Color.Select(color => color / 11)]);
            var problem = Problem.Exact(graph, [30 - (seed % 6), seed % 6]);
            bool isSolvable = new Backtracking(problem, new SolveContext()).Advance(long.MaxValue).Status == Status.Found;
            Outcome outcome = Solve(problem, new() { UseSeries = seed % 4 < 2 });
            Assert.Equal(isSolvable, outcome.Status == Status.Found);
            seen.Add(outcome.Status);
        }

        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void TrialsSideBySideGiveOneAnswerOnAnyNumberOfThreads()
    {
        // In the tiny field the first trial often misses, so it matters which ones run.
        AlgebraicSettings settings = TinyField with { UseSeries = true };
        for (int seed = 0; seed < 100; seed++)
        {
            Problem problem = PlantedProblems.Create(24, 12, colors: 2, noise: 30, bipartite: false, seed);
            Outcome alone = Solve(problem, settings, new() { Seed = seed, ThreadCount = 1 });
            Assert.Equal(Status.Found, alone.Status);
            Assert.Equal(alone.Edges, Solve(problem, settings, new() { Seed = seed, ThreadCount = 4 }).Edges);
        }
    }

    [Theory]
    [InlineData(10, 5, false, 0.1)]
    [InlineData(10, 5, true, 0.1)]
    [InlineData(10, 3, false, 0.2)]
    [InlineData(10, 3, false, 0.03)]
    public void ErrorBoundBoundsTheMissesInATinyField(int vertices, int size, bool bipartite, double accepted)
    {
        const int Runs = 15_000;
        Problem solvable = PlantedProblems.Create(vertices, size, colors: 2, noise: 25, bipartite, seed: 2);
        Outcome[] misses = [.. Enumerable.Range(0, Runs)
            .Select(seed => (seed, plan: new AlgebraicPlan(solvable, TinyField, new SolveContext())))
            .Where(run => MissesFirstTrial(run.plan, run.seed))
            .Select(run => Solve(solvable, TinyField, new() { Seed = run.seed, FailureProbability = accepted }))
            .Where(outcome => outcome.Status == Status.ProbablyInfeasible)];
        Assert.NotEmpty(misses);
        Assert.InRange(misses[0].ErrorBound, (double)misses.Length / Runs, accepted);

        // Only these runs can miss, and skipping the others saves building their matchings.
        static bool MissesFirstTrial(AlgebraicPlan plan, int seed)
        {
            var context = new SolveContext(new() { Seed = seed });
            Rng rng = context.CreateRng(nameof(AlgebraicEngine));
            return !plan.AnyTrial(count: 1, ref rng, context);
        }
    }

    /// <summary>With every edge doubled, the coefficient is a product of sums, any of which may vanish: the worst case.</summary>
    [Theory]
    [InlineData(0.25)]
    [InlineData(0.05)]
    public void ErrorBoundIsNearlyAttained(double accepted)
    {
        const int Runs = 3000, Size = 12;
        int[] sources = [.. Enumerable.Range(0, 2 * Size).Select(edge => edge & ~1)];
        int[] targets = [.. sources.Select(vertex => vertex + 1)];
        var solvable = Problem.Exact(new DenseGraph(2 * Size, sources, targets, new int[2 * Size]), [Size]);
        Outcome[] misses = [.. Enumerable.Range(0, Runs)
            .Select(seed => Solve(solvable, TinyField, new() { Seed = seed, FailureProbability = accepted }))
            .Where(outcome => outcome.Status == Status.ProbablyInfeasible)];
        Assert.InRange((double)misses.Length / Runs, misses[0].ErrorBound / 2, misses[0].ErrorBound);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1e-40)]
    [InlineData(double.Epsilon)]
    public void MeetsAnyFailureProbability(double accepted)
    {
        var unsolvable = Problem.Exact(PlantedProblems.Board(4), [3, 5]);
        Outcome outcome = Solve(unsolvable, options: new() { FailureProbability = accepted });
        Assert.InRange(outcome.ErrorBound, double.Epsilon, accepted);
    }

    [Theory]
    [InlineData(100_000, Status.Found)]
    [InlineData(99_999, Status.ProbablyInfeasible)]
    public void ContractsALongCycle(int red, Status expected)
    {
        int[] vertices = [.. Enumerable.Range(0, 200_000)];
        int[] colors = [.. vertices.Select(vertex => vertex % 2)];
        var cycle = new DenseGraph(vertices.Length, vertices, [.. vertices.Skip(1), 0], colors);
        Assert.Equal(expected, Solve(Problem.Exact(cycle, [red, 100_000 - red])).Status);
    }

    [Fact]
    public void SavesUpItsSteps()
    {
        var engine = new AlgebraicEngine(Problem.Exact(PlantedProblems.Board(8), [15, 17]), new SolveContext());
        Assert.Null(engine.Advance((long)(0.9 * engine.EstimatedSteps)));
        Assert.Equal(Status.ProbablyInfeasible, engine.Advance((long)(0.2 * engine.EstimatedSteps)).Status);
    }

    [Theory]
    [InlineData(400, 12, "points")]
    [InlineData(400, 100, "colors")]
    [InlineData(20_000, 2, "matrix of order")]
    public void RefusesWhatIsPastItsLimits(int vertices, int colors, string cause)
    {
        Problem problem = PlantedProblems.Create(vertices, vertices / 2, colors, 4 * vertices, false, seed: 1);
        var engine = new AlgebraicEngine(problem, new SolveContext());
        Assert.Contains(cause, engine.Refusal);
        Assert.Equal(Status.Unknown, engine.Advance(1).Status);
    }

    [Fact]
    public void RefusesMillionsOfEdgesBeforePreprocessing()
    {
        var zeros = new int[3_000_000];
        var graph = new DenseGraph(2, zeros, Array.ConvertAll(zeros, _ => 1), zeros);
        var context = new SolveContext { Countdown = 0 };
        Assert.Contains("3,000,000 edges", new AlgebraicEngine(Problem.Exact(graph, [1]), context).Refusal);
    }

    [Fact]
    public void ATimeLimitOnAnyThreadComesOutAsItself()
    {
        Problem problem = PlantedProblems.Create(120, 60, colors: 3, noise: 2000, bipartite: false, seed: 1);
        var context = new SolveContext(new() { ThreadCount = 2 });
        (ReducedProblem reduced, PointGrid grid, _) = new AlgebraicPlan(problem, AlgebraicSettings.Default, context).Layout;
        Rng rng = context.CreateRng(nameof(AlgebraicEngine));
        var tutte = new TutteMatrix(reduced, grid, bordered: false, ref rng, context);
        context.Countdown = 20;
        Assert.Throws<TimeLimitException>(() => PointKernel.Widest.Evaluate(tutte, grid, context));
    }

    private static PointKernel[] Kernels =>
        [new PointKernel<Lanes512>(), new PointKernel<Lanes256>(), new PointKernel<Lanes128>()];

    private static Outcome Solve(Problem problem, AlgebraicSettings settings = null, SolverOptions options = null)
    {
        Outcome outcome = new AlgebraicEngine(problem, new SolveContext(options), settings).Advance(long.MaxValue);
        Assert.True(outcome.Status != Status.Found || BruteForce.IsSolution(problem, outcome.Edges));
        return outcome;
    }
}
