using AtxCore.Linear;
using AtxCore.Solving;
using AtxCore.Techniques.General;

namespace AtxCore.Tests.General;

public class GeneralSolverTests
{
    private static readonly Engine[] Engines = [Engine.Scip, Engine.CpSat];

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 100_000_000_007)]
    [InlineData(1_000_000_007, 1)]
    [InlineData(1, 10_000_000_000_000_000)]
    public void BothEnginesAgreeWithBruteForce(long weight, long price)
    {
        var random = new Random(1);
        HashSet<Status> seen = [];
        for (int trial = 0; trial < 40; trial++)
        {
            LinearModel model = SmallModel(random, weight, price);
            long[][] solutions = [.. Solutions(model)];
            long[] start = solutions.Length > 0 && trial % 3 == 0 ? solutions[^1] : trial % 3 == 1 ? new long[6] : null;
            long? best = solutions.Min(values => (long?)CostOf(model, values));
            long? cutoff = trial % 4 < 2 ? null : (best ?? 0) + (trial % 2);
            foreach (Engine engine in Engines)
            {
                using GeneralRun run = GeneralSolver.Start(model, engine, new SolveContext(), start, cutoff);
                ModelAnswer answer = run.Advance(long.MaxValue);
                Assert.True(run.IsSettled && run.IsFinished);
                Assert.Equal(best is null || best >= cutoff ? Status.Infeasible : Status.Found, answer.Status);
                seen.Add(answer.Status);
                if (answer.Status == Status.Found)
                {
                    Assert.Contains(answer.Values, solutions);
                    Assert.Equal((best, best), (CostOf(model, answer.Values), answer.Bound));
                }
            }
        }

        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void TheSameGrantsGiveTheSameAnswersAndScipLosesNothingByPausing()
    {
        LinearModel model = MarketSplit();
        Assert.All(Engines, engine => Assert.Equal(After(engine, 4, 10_000_000), After(engine, 4, 10_000_000)));
        Assert.Equal(After(Engine.Scip, 1, 40_000_000), After(Engine.Scip, 400, 100_000));

        string After(Engine engine, int rounds, long steps)
        {
            using GeneralRun run = GeneralSolver.Start(model, engine, new SolveContext());
            ModelAnswer answer = Enumerable.Range(0, rounds).Select(_ => run.Advance(steps)).ToList()[^1];
            Assert.Equal((Status.Found, false), (answer.Status, run.IsFinished));
            Assert.InRange(answer.Bound.Value, 0, CostOf(model, answer.Values) - 1);
            return $"{answer.Bound}: {string.Join(' ', answer.Values)}";
        }
    }

    [Fact]
    public void AnInterruptionACancellationAndTheTimeLimitEndAnEndlessSearch()
    {
        foreach (Engine engine in Engines)
        {
            using GeneralRun run = GeneralSolver.Start(MarketSplit(), engine, new SolveContext());
            using var timer = new Timer(_ => run.Interrupt(), null, 100, Timeout.Infinite);
            run.Advance(long.MaxValue);
            Assert.True(run.IsFinished && !run.IsSettled);
        }

        using var source = new CancellationTokenSource(100);
        var canceled = new SolveContext(new SolverOptions { CancellationToken = source.Token });
        Assert.Throws<OperationCanceledException>(() => GeneralSolver.Solve(MarketSplit(), canceled));
        Assert.NotEqual(Status.Infeasible, GeneralSolver.Solve(MarketSplit(), new SolveContext { Countdown = 10 }).Status);
    }

    [Fact]
    public void AGapOrPatienceEndsTheSearchWithTheSameSolutionOnAnyNumberOfThreads()
    {
        Assert.Equal(Status.Found, GeneralSolver.Solve(MarketSplit(), new SolveContext(new SolverOptions { Gap = 1 })).Status);
        Assert.Equal(On(threads: 1), On(threads: 2));

        static long[] On(int threads) => GeneralSolver
            .Solve(MarketSplit(), new SolveContext(new SolverOptions { ThreadCount = threads }), patience: 70_000_000).Values;
    }

    [Fact]
    public void AnAbsentSolverIsMentionedOnceAndRefusesWhenDemanded()
    {
        List<string> warnings = [];
        var context = new SolveContext(new SolverOptions { Warning = warnings.Add });
        using (GeneralSolver.PretendAbsent())
        {
            Assert.False(GeneralSolver.IsAvailable(context) || GeneralSolver.IsAvailable(context));
            Assert.Equal(ErrorId.AlgorithmNotApplicable, Assert.Throws<AtxException>(GeneralSolver.Demand).Id);
        }

        Assert.True(GeneralSolver.IsAvailable(context));
        Assert.Contains("cannot be loaded", Assert.Single(warnings));
    }

    [Fact]
    public void TotalsThatCouldOverflowAreRefused()
    {
        var model = new LinearModel(new SparseMatrix(2, [0, 2], [0, 1], [1L << 62, 1L << 62]), [1], [1]);
        Assert.Contains("too large", GeneralSolver.Refusal(model));
        Assert.Equal(ErrorId.LimitExceeded, Assert.Throws<AtxException>(() => GeneralSolver.Solve(model, new SolveContext())).Id);
    }

    /// <summary>The knapsack equations of Cornuéjols and Dawande with slack: solutions are easy, and the best is not.</summary>
    private static LinearModel MarketSplit()
    {
        const int Rows = 6, Items = 50;
        var random = new Random(2);
        long[][] rows = [.. Enumerable.Range(0, Rows).Select(row => Enumerable.Range(0, Items + Rows)
            .Select(i => i < Items ? random.NextInt64(100) : i - Items == row ? 1 : 0).ToArray())];
        long[] halves = Array.ConvertAll(rows, row => row.Sum() / 2);
        return new LinearModel(Dense(rows), halves, halves)
        {
            Cost = [.. Enumerable.Repeat(0L, Items), .. Enumerable.Repeat(1L, Rows)],
            Limit = [.. Enumerable.Repeat(1L, Items), .. halves],
        };
    }

    /// <summary>Large numbers are multiples of the weight or the price but for a unit, which rounding would lose.</summary>
    private static LinearModel SmallModel(Random random, long weight, long price)
    {
        long[][] rows = [.. Enumerable.Range(0, 3).Select(_ => Numbers(6, weight))];
        long[] lower = Numbers(3, weight);
        long[] upper = Array.ConvertAll(
            lower, low => random.Next(4) == 0 ? LinearModel.Unbounded : low + random.NextInt64(3 * weight));
        return new LinearModel(Dense(rows), lower, upper)
        {
            Cost = random.Next(5) == 0 ? null : Numbers(6, price),
            Limit = random.Next(3) == 0 ? null : [.. Enumerable.Range(0, 6).Select(_ => random.NextInt64(4))],
        };

        long[] Numbers(int count, long unit) =>
            [.. Enumerable.Range(0, count).Select(_ => (random.Next(-2, 3) * unit) + random.Next(2))];
    }

    private static SparseMatrix Dense(long[][] rows) => new(
        rows[0].Length,
        [.. Enumerable.Range(0, rows.Length + 1).Select(row => row * rows[0].Length)],
        [.. rows.SelectMany(row => Enumerable.Range(0, row.Length))],
        [.. rows.SelectMany(row => row)]);

    private static IEnumerable<long[]> Solutions(LinearModel model) => Enumerable.Range(0, model.VariableCount)
        .Aggregate(
            (IEnumerable<long[]>)[[]],
            (heads, i) => heads.SelectMany(head =>
                Enumerable.Range(0, 1 + (int)(model.Limit?[i] ?? 1)).Select(value => (long[])[.. head, value])))
        .Where(values => Enumerable.Range(0, model.GroupCount).All(group =>
            values.Select((value, i) => value * model.Groups.Value[(group * values.Length) + i]).Sum() is var total
            && total >= model.Lower[group] && total <= model.Upper[group]));

    private static long CostOf(LinearModel model, long[] values) =>
        model.Cost?.Zip(values, (cost, value) => cost * value).Sum() ?? 0;
}
