using AtxCore.Linear;

namespace AtxCore.Tests.Linear;

public class LinearProgramTests
{
    private const long AmpleSteps = 5_000_000;

    [Fact]
    public void WhatThePricesProveIsTrue()
    {
        (int refuted, int converged) = (0, 0);
        for (int seed = 0; seed < 1500; seed++)
        {
            LinearModel model = SmallModels.Mixed(seed);
            var program = new LinearProgram(model, new SolveContext());
            program.Advance(AmpleSteps / 50);
            long? least = SmallModels.Least(model);
            if (program.Refutation is not null)
            {
                Assert.Null(least);
                SmallModels.AssertRefutes(model, program.Refutation);
                refuted++;
                continue;
            }

            PriceProof proof = program.Prove();
            Assert.Equal(SmallModels.BoundOf(model, proof.Prices), proof.Bound);
            Assert.False(proof.Bound > least, $"Seed {seed}");
            converged += program.IsConverged ? 1 : 0;
        }

        Assert.InRange(refuted, 100, 700);
        Assert.InRange(refuted + converged, 1480, 1500);
    }

    [Fact]
    public void NestedGroupsLeaveNoGap()
    {
        for (int seed = 0; seed < 1000; seed++)
        {
            LinearModel model = SmallModels.Nested(seed);
            if (model.Cost?.Any(cost => Math.Abs(cost) > 1_000_000) != true)
            {
                var program = new LinearProgram(model, new SolveContext());
                Assert.True(program.Advance(AmpleSteps), $"Seed {seed}");
                Assert.Equal(SmallModels.Least(model), program.Refutation is null ? program.Prove().Bound : null);
            }
        }
    }

    [Fact]
    public void ARefutationNamesOnlyTheCulprits()
    {
        // Thirty shifts need one person each. The first three are offered only by the first two people.
        (int Shift, int Person)[] offers = [.. from shift in Enumerable.Range(0, 30)
                                               from person in Enumerable.Range(0, shift < 3 ? 2 : 30)
                                               select (shift, person)];
        LinearModel model = SmallModels.Of(
            offers.Length,
            [.. Enumerable.Range(0, 60).Select(group => Enumerable.Range(0, offers.Length)
                .Where(row => offers[row].Shift == group || offers[row].Person == group - 30).Select(row => (row, 1L)).ToList())],
            [.. Enumerable.Range(0, 60).Select(group => group < 30 ? 1L : 0)],
            [.. Enumerable.Repeat(1L, 60)],
            cost: null);
        var program = new LinearProgram(model, new SolveContext());
        program.Advance(AmpleSteps);
        Assert.Equal(
            [(0, 1), (1, 1), (2, 1), (30, -1), (31, -1L)],
            program.Refutation!.Numerators.Select((price, group) => (group, price)).Where(priced => priced.price != 0));
    }

    [Fact]
    public void ThreadsAndSlicesDoNotChangeABit()
    {
        const int Rows = 80_000, Groups = 6_000;
        var random = new Random(1);
        int[] index = [.. Enumerable.Range(0, 3 * Rows).Select(entry => (3 * random.Next(Groups / 3)) + (entry % 3))];
        var lines = new SparseMatrix(Groups, [.. Enumerable.Range(0, Rows + 1).Select(row => 3 * row)], index);
        var model = new LinearModel(lines.Transposed, new long[Groups], [.. Enumerable.Repeat(2L, Groups)])
        {
            Cost = [.. Enumerable.Range(0, Rows).Select(_ => -random.NextInt64(100))],
        };
        (LinearProgram alone, LinearProgram shared) =
            (new(model, new SolveContext(new() { ThreadCount = 1 })), new(model, new SolveContext(new() { ThreadCount = 3 })));
        alone.Advance(AmpleSteps);
        while (shared.Steps < alone.Steps)
        {
            shared.Advance(1000);
        }

        Assert.Contains(alone.Prices, price => price != 0);
        Assert.Equal(alone.Prices, shared.Prices);
    }

    [Fact]
    public void TheFirstPricesNeverLowerTheBound()
    {
        int raised = 0;
        for (int seed = 0; seed < 1000; seed++)
        {
            LinearModel model = seed % 2 == 0 ? SmallModels.Nested(seed) : SmallModels.Mixed(seed);
            var point = new Relaxation(model);
            point.Measure();
            (double before, double error) = (point.Bound, 1e-9 * point.Cost.Sum(Math.Abs));
            PriceSweep.Run(point, new SolveContext());
            point.Measure();
            Assert.InRange(point.Bound, before - error, (SmallModels.Least(model) ?? double.MaxValue) + error);
            raised += point.Bound > before ? 1 : 0;
        }

        Assert.InRange(raised, 100, 1000);
    }

    [Theory]
    [InlineData(10L)]
    [InlineData(1L << 62)]
    public void AProofIsExactWithinAndBeyond64Bits(long largest)
    {
        for (int seed = 0; seed < 500; seed++)
        {
            (LinearModel model, var random) = (SmallModels.Mixed(seed), new Random(seed));
            long[] numerators = [.. model.Lower.Zip(model.Upper, (lower, upper) => random.NextInt64(
                upper == LinearModel.Unbounded ? 0 : -largest, lower == -LinearModel.Unbounded ? 1 : largest))];
            var prices = new GroupPrices(numerators, 1 + random.Next(1000));
            Assert.Equal(SmallModels.Value(model, prices), PriceProof.Of(model, prices)!.Value);
        }
    }

    [Fact]
    public void ProductsAndSelectionsEqualThePlainOnes()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            double[] vector = [.. Enumerable.Range(0, 50).Select(_ => (double)random.Next(-3, 4))];
            int[][] lines = [.. Enumerable.Range(0, 50).Select(
                _ => Enumerable.Range(0, 50).OrderBy(_ => random.Next()).Take((round % 40) + (random.Next(5) / 4)).ToArray())];
            int[] start = [.. Enumerable.Range(0, 51).Select(count => lines.Take(count).Sum(line => line.Length))];
            var matrix = new SparseMatrix(
                50, start, [.. lines.SelectMany(line => line)], round % 3 == 0 ? [.. Enumerable.Repeat(2L, start[^1])] : null);
            double[] expected = [.. lines.Select(line => line.Sum(place => vector[place]) * (round % 3 == 0 ? 2 : 1))];
            (var product, var combination, int rank) = (new double[50], new double[50], random.Next(50));
            matrix.Multiply(vector, product);
            matrix.Transposed.Combine(vector, combination);
            Assert.Equal(expected, product);
            Assert.Equal(expected, combination);
            Assert.Equal(expected.Order().ElementAt(rank), Dense.Select(product, rank));
            Assert.All(product[..rank], number => Assert.True(number <= product[rank]));
        }
    }

    [Fact]
    public void PricesThatOverflowOrLackABoundProveNothing()
    {
        const long Huge = long.MaxValue - 1;
        LinearModel model = SmallModels.Of(1, [[(0, Huge)]], [1], [LinearModel.Unbounded], cost: null, limit: [Huge]);
        Assert.Null(PriceProof.Of(model, new GroupPrices([Huge], 0)));
        Assert.Null(PriceProof.Of(model, new GroupPrices([-1], 0)));
    }
}
