using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Linear;
using AtxCore.Solving;
using AtxCore.Techniques.General;
using AtxCore.Techniques.Proving;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Solving;

/// <summary>The linear program and the general solver, as the schedule uses them on graphs.</summary>
public class LastResortTests
{
    private static readonly Gen<Problem> Problems = Gen.OneOf(RandomProblems.Bounded(), PresolveTests.WithCopiedColors);

    [Fact]
    public void TheGeneralSolverAloneAgreesWithBruteForce() => Problems.ForAll(100, problem =>
    {
        var (graph, goal) = problem.Named();
        var options = new SolverOptions { Algorithm = Algorithm.IntegerProgram };
        MatchingResult result = MatchingSolver.SolveOrNearest(graph, goal, options);
        Assert.Equal(BruteForce.IsSolvable(problem) ? Status.Found : Status.Infeasible, result.Status);
        Assert.Equal(MatchingSolver.SolveOrNearest(graph, goal).Nearest?.Distance, result.Nearest?.Distance);
        Assert.True(result is { Status: Status.Found } or { Certificate: not null } || result.Reason.Contains("solver SCIP"));

        MatchingResult largest = MatchingSolver.Solve(graph, goal with { Size = null, Maximum = true }, options);
        Assert.Equal((Largest(problem) ?? 0, Largest(problem) is null ? null : true), (largest.Edges.Length, largest.IsOptimal));
    });

    [Fact]
    public void TheLeanSearchReachesTheSizeExactlyWhereThereIsASolution() => Problems.ForAll(150, problem =>
    {
        using var search = new GeneralTurns(problem, Aim.Full, Engine.LeanScip, new SolveContext(), cutoff: 1 - problem.Size);
        Outcome outcome = search.Advance(1L << 40) ?? search.Advance(0);
        Assert.Equal(BruteForce.IsSolvable(problem) ? Status.Found : Status.Infeasible, outcome.Status);
        Assert.Equal(outcome.Status == Status.Found, BruteForce.IsSolution(problem, outcome.Edges));
    });

    [Fact]
    public void TheProgramsBoundNeverPassesTheOptimumAndUsuallyMeetsIt()
    {
        int met = 0;
        Problems.Where(problem => Largest(problem) is not null).ForAll(500, problem =>
        {
            Problem smallest = problem.WithSize((int)Problem.Sum(problem.Lower));
            var program = new PricedBound(smallest, Aim.Largest, new SolveContext());
            _ = program.Run().Sum();
            Assert.InRange(-program.Bound, Largest(problem).Value, long.MaxValue);
            met += -program.Bound == Largest(problem) ? 1 : 0;
        });
        Assert.InRange(met, 450, 500);
    }

    [Fact]
    public void HundredsOfColorsGetACertificate()
    {
        int proved = 0;
        foreach (int seed in Enumerable.Range(1, 6))
        {
            Problem problem = Rainbow(vertices: 400, colors: 190, seed);
            Certificate certificate = new Prover(problem, new SolveContext()).Decide(20_000_000)?.Certificate;
            proved += certificate is not null && InfeasibilityChecker.Check(problem, certificate).IsValid ? 1 : 0;
        }

        Assert.Equal(6, proved);
    }

    [Fact]
    public void ColorsThatAreInterchangeableInOneComponentShareTheirVariables()
    {
        // Drisko's cycle beside a star, whose edges tell all colors apart and of which a matching holds one.
        const int N = 30, Colors = (2 * N) - 2;
        IEnumerable<(int, int, int)> cycle = Enumerable.Range(0, Colors * N)
            .Select(edge => (edge % N, N + (((edge % N) + (edge / N % 2)) % N), edge / N));
        IEnumerable<(int, int, int)> star = Enumerable.Range(0, Colors).Select(color => (2 * N, (2 * N) + 1 + color, color));
        var problem = new Problem(Shapes.Graph(cycle.Concat(star)), new int[Colors], [.. Enumerable.Repeat(1, Colors)], N + 1);
        Assert.Equal((2 * N) + (2 * Colors), new SearchModel(problem, Aim.Any, new SolveContext()).Model.VariableCount);
        Assert.Equal(Status.Infeasible, Auto.Decide(problem, new SolveContext()).Status);
    }

    [Fact]
    public void TheRaceWithTheGeneralSolverEndsAlikeOnAnyNumberOfThreads()
    {
        var (graph, goal) = Rainbow(vertices: 110, colors: 55, seed: 2).Named();
        MatchingResult[] results = [.. Enumerable.Range(1, 2).Select(threads =>
        {
            List<string> log = [];
            var most = new MatchingGoal { Rainbow = true, Maximum = true };
            MatchingResult result = MatchingSolver.Solve(graph, most, new() { ThreadCount = threads, Log = log.Add });
            Assert.Contains(log, line => line.StartsWith("IntegerProgram: given", StringComparison.Ordinal));
            return result;
        })];
        Assert.True(results[0].IsOptimal);
        Assert.Equal(results[0].EdgeIndexes, results[1].EdgeIndexes);
    }

    [Fact]
    public void WithoutTheGeneralSolverAutoGoesOnAndSaysSoOnce()
    {
        using IDisposable absence = GeneralSolver.PretendAbsent();
        List<string> warnings = [];
        Problem problem = HostileFamilies.Create("colors-100", n: 200, seed: 1).Problem;
        Assert.Null(Auto.Try(problem, 12_000_000, new SolveContext(new() { Warning = warnings.Add })));
        Assert.Contains("cannot be loaded", Assert.Single(warnings), StringComparison.Ordinal);

        var alone = new SolveContext(new() { Algorithm = Algorithm.IntegerProgram });
        Assert.Equal(ErrorId.AlgorithmNotApplicable, Assert.Throws<AtxException>(() => Dispatcher.Decide(problem, alone)).Id);
    }

    [Fact]
    public void AnOptimumThatRestsOnARandomizedTestSaysSo()
    {
        var options = new SolverOptions { Algorithm = Algorithm.Algebraic };
        var (graph, _) = Problem.Exact(Shapes.Graph(Shapes.CyclicSquare(4)), [1, 1, 1, 1]).Named();
        MatchingResult largest = MatchingSolver.Solve(graph, new() { Rainbow = true, Maximum = true }, options);
        MatchingResult nearest = MatchingSolver.SolveOrNearest(graph, new() { Rainbow = true }, options).Nearest;
        Assert.All([largest, nearest], result => Assert.True(result is { IsOptimal: true, ErrorBound: > 0 and < 1e-8 }));
        Assert.Equal(0, MatchingSolver.Solve(graph, new() { Rainbow = true, Maximum = true }).ErrorBound);
    }

    private static int? Largest(Problem problem) => BruteForce.Matchings(problem.Graph)
        .Where(edges => BruteForce.IsSolution(problem.WithSize(edges.Length), edges)).Max(edges => (int?)edges.Length);

    /// <summary>One edge of each color, in a bipartite graph of mean degree 3 that has a perfect matching.</summary>
    private static Problem Rainbow(int vertices, int colors, int seed)
    {
        (int half, var random) = (vertices / 2, new Random(seed));
        (int, int)[] ends = [.. Enumerable.Range(0, 3 * half)
            .Select(edge => edge < half ? (edge, half + edge) : (random.Next(half), half + random.Next(half)))];
        random.Shuffle(ends);
        return Problem.Exact(
            Shapes.Graph(ends.Select((pair, edge) => (pair.Item1, pair.Item2, edge % colors))),
            [.. Enumerable.Repeat(1, colors)]);
    }
}
