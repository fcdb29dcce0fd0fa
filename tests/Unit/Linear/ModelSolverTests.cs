using AtxCore.Linear;
using AtxCore.Solving;
using AtxCore.Techniques.General;

namespace AtxCore.Tests.Linear;

public class ModelSolverTests
{
    [Fact]
    public void PresolveKeepsTheOptimumAndLiftsPricesWithoutLoss()
    {
        int narrowed = 0;
        for (int seed = 0; seed < 3000; seed++)
        {
            LinearModel model = SmallModels.Mixed(seed);
            var presolve = new Presolve(model, new SolveContext());
            if (presolve.Rest is not { } rest)
            {
                SmallModels.AssertRefutes(model, presolve.Refutation().Prices);
                continue;
            }

            Assert.Equal(SmallModels.Least(model), SmallModels.Least(rest.Model) + rest.Offset);
            var random = new Random(seed);
            long[] numerators =
                [.. rest.Model.Lower.Select(lower => random.NextInt64(9) * (lower == -LinearModel.Unbounded ? -1 : 1))];
            var prices = new GroupPrices(numerators, seed % 3);
            GroupPrices lifted = presolve.Lift(new ModelAnswer(Status.Unknown, default) { Prices = prices }).Prices!;
            Assert.Equal(SmallModels.Value(rest.Model, prices) + (prices.Scale * rest.Offset), SmallModels.Value(model, lifted));
            narrowed += rest.Variables.Length < model.VariableCount ? 1 : 0;
        }

        Assert.InRange(narrowed, 500, 2500);
    }

    [Fact]
    public void BranchAndBoundAgreesWithEnumeration()
    {
        var rng = new Rng(1);
        for (int seed = 0; seed < 3000; seed++)
        {
            LinearModel model = SmallModels.Mixed(seed, mostVariables: 11);
            var search = new BranchAndBound(model, new SolveContext(), ref rng);
            Assert.True(search.Advance(10_000_000), $"Seed {seed}");
            Assert.Equal(SmallModels.Least(model), search.Best is null ? null : SmallModels.CostOf(model, search.Best));
        }
    }

    [Fact]
    public void TheSolverAgreesWithEnumerationAndNeedsNoGeneralSolver()
    {
        using IDisposable absent = GeneralSolver.PretendAbsent();
        var context = new SolveContext(new() { Warning = Assert.Fail });
        for (int seed = 0; seed < 2000; seed++)
        {
            LinearModel model = SmallModels.Mixed(seed, mostVariables: 11);
            (ModelAnswer answer, long? least) = (ModelSolver.Solve(model, context), SmallModels.Least(model));
            Assert.Equal((seed, least is null ? Status.Infeasible : Status.Found, least), (seed, answer.Status, answer.Bound));
            if (least is not null)
            {
                Assert.Equal(least, SmallModels.CostOf(model, answer.Values));
                Assert.True(SmallModels.BoundOf(model, answer.Prices!) <= least);
            }
            else if (answer.Prices is not null)
            {
                SmallModels.AssertRefutes(model, answer.Prices);
            }
        }
    }

    /// <summary>Floating point cannot tell such totals apart, and no search could go through the ranges of the misses.</summary>
    [Fact]
    public void SumsOfHugeNumbersAreMetAndMissedExactly()
    {
        const int Rows = 8, Groups = 3;
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            (long size, int soft) = (1L << random.Next(4, 53), random.Next(Groups + 1));
            long[][] hours =
                [.. Enumerable.Range(0, Groups).Select(_ => Draw(() => (random.Next(4) * size) + random.Next(1, 4)))];
            (long[] cost, int planted) = (Draw(() => random.Next(-9, 10)), random.Next(1 << Rows));
            long[] wanted = [.. hours.Select(line => Sum(line, planted) + (random.Next(4) / 3))];
            LinearModel model = SmallModels.Of(
                Rows + (2 * soft),
                [.. hours.Select((line, group) => line.Select((value, row) => (row, value))
                    .Concat(group < soft ? [(Rows + (2 * group), 1L), (Rows + (2 * group) + 1, -1L)] : []).ToList())],
                wanted,
                wanted,
                [.. cost, .. Enumerable.Repeat(1L, 2 * soft)],
                [.. Draw(() => 1), .. Enumerable.Repeat(25 * (size + 1), 2 * soft)]);
            long? least = Enumerable.Range(0, 1 << Rows)
                .Where(set => Enumerable.Range(soft, Groups - soft).All(group => Sum(hours[group], set) == wanted[group]))
                .Min(set => (long?)Sum(cost, set)
                    + hours[..soft].Zip(wanted, (line, sum) => Math.Abs(Sum(line, set) - sum)).Sum());
            ModelAnswer answer = ModelSolver.Solve(model, new SolveContext(), null, new() { MostSteps = 20_000_000 });
            Assert.Equal((seed, least is null ? Status.Infeasible : Status.Found, least), (seed, answer.Status, answer.Bound));
            Assert.Equal(least, least is null ? null : SmallModels.CostOf(model, answer.Values));
        }

        static long[] Draw(Func<long> next) => [.. Enumerable.Range(0, Rows).Select(_ => next())];

        static long Sum(long[] line, int set) => line.Where((_, row) => (set >> row) % 2 == 1).Sum();
    }

    [Fact]
    public void TheTimeLimitLeavesATrueAnswerWheneverItStrikes()
    {
        LinearModel model = Axial(7, seed: 3);
        ModelAnswer best = ModelSolver.Solve(model, new SolveContext());
        long[] diagonal = [.. Enumerable.Range(0, 343).Select(row => row % 57 == 0 ? 1L : 0)];
        HashSet<long?> bounds = [];
        for (int countdown = 0; countdown < 300; countdown += 7)
        {
            long[]? start = countdown % 2 == 0 ? diagonal : null;
            ModelAnswer answer = ModelSolver.Solve(model, new SolveContext { Countdown = countdown }, start);
            Assert.True(answer.Bound <= best.Bound);
            Assert.True(answer.Status == Status.Found ? SmallModels.CostOf(model, answer.Values) >= best.Bound : start is null);
            bounds.Add(answer.Bound);
        }

        Assert.True(bounds.Count > 2);
    }

    [Fact]
    public void AGapIsAShareOfTheTotalWithItsOffset()
    {
        LinearModel model = Axial(12, seed: 1);
        long[] diagonal = [.. Enumerable.Range(0, 1728).Select(row => row % 157 == 0 ? 1L : 0)];
        var context = new SolveContext(new() { Gap = 0.01 });
        Assert.Equal(diagonal, ModelSolver.Solve(model, context, diagonal, new() { Offset = -1_000_000 }).Values);
        ModelAnswer answer = ModelSolver.Solve(model, context, diagonal);
        Assert.InRange(model.Total(answer.Values), answer.Bound!.Value, answer.Bound.Value / 0.99);
    }

    [Fact]
    public void AProbeStopsAtItsBudget() =>
        Assert.Equal(Status.Unknown,
            ModelSolver.Solve(Axial(12, seed: 1), new SolveContext(), null, new() { MostSteps = 100 }).Status);

    [Fact]
    public void NumbersThatCouldOverflowAreRefused()
    {
        LinearModel model = SmallModels.Of(1, [], [], [], cost: [1L << 40], limit: [1L << 40]);
        Assert.Equal(ErrorId.LimitExceeded, Assert.Throws<AtxException>(() => ModelSolver.Solve(model, new SolveContext())).Id);
    }

    /// <summary>One cell from each plane of a cube, in all three directions.</summary>
    internal static LinearModel Axial(int side, int seed)
    {
        (var random, int rows) = (new Random(seed), side * side * side);
        int[] index = [.. Enumerable.Range(0, rows)
            .SelectMany(row => new[] { row % side, side + (row / side % side), (2 * side) + (row / side / side) })];
        long[] ones = [.. Enumerable.Repeat(1L, 3 * side)];
        var lines = new SparseMatrix(3 * side, [.. Enumerable.Range(0, rows + 1).Select(row => 3 * row)], index);
        return new LinearModel(lines.Transposed, ones, ones)
        {
            Cost = [.. Enumerable.Range(0, rows).Select(_ => random.NextInt64(1000))],
        };
    }
}
