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
            long[] numerators = [.. rest.Model.Lower.Select(lower => random.NextInt64(9) * (lower == -LinearModel.Unbounded ? -1 : 1))];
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
        for (int seed = 0; seed < 3000; seed++)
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

    [Fact]
    public void TheTimeLimitLeavesATrueAnswerWheneverItStrikes()
    {
        LinearModel model = Axial(7, seed: 3);
        ModelAnswer best = ModelSolver.Solve(model, new SolveContext());
        long[] diagonal = [.. Enumerable.Range(0, 343).Select(row => row % 57 == 0 ? 1L : 0)];
        HashSet<long?> bounds = [];
        for (int countdown = 0; countdown < 300; countdown += 3)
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
        Assert.Equal(Status.Unknown, ModelSolver.Solve(Axial(12, seed: 1), new SolveContext(), null, new() { MostSteps = 100 }).Status);

    [Fact]
    public void NumbersThatCouldOverflowAreRefused()
    {
        LinearModel model = SmallModels.Of(1, [], [], [], cost: [1L << 40], limit: [1L << 40]);
        Assert.Equal(ErrorId.LimitExceeded, Assert.Throws<AtxException>(() => ModelSolver.Solve(model, new SolveContext())).Id);
    }

    /// <summary>One cell from each plane of a cube, in all three directions.</summary>
    private static LinearModel Axial(int side, int seed)
    {
        (var random, int rows) = (new Random(seed), side * side * side);
        int[] index = [.. Enumerable.Range(0, rows)
            .SelectMany(row => new[] { row % side, side + (row / side % side), (2 * side) + (row / side / side) })];
        long[] ones = [.. Enumerable.Repeat(1L, 3 * side)];
        var lines = new SparseMatrix(3 * side, [.. Enumerable.Range(0, rows + 1).Select(row => 3 * row)], index);
        return new LinearModel(lines.Transpose(), ones, ones) { Cost = [.. Enumerable.Range(0, rows).Select(_ => random.NextInt64(1000))] };
    }
}
