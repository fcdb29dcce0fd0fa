using AtxCore.Flow;
using AtxCore.Linear;
using AtxCore.Solving;

namespace AtxCore.Tests.Linear;

public class FlowTests
{
    [Fact]
    public void NestedGroupsAreSolvedWithExactPrices()
    {
        int refuted = 0;
        for (int seed = 0; seed < 4000; seed++)
        {
            if (new Presolve(SmallModels.Nested(seed), new SolveContext()).Rest?.Model is { } model)
            {
                ModelAnswer answer = ModelFlow.Solve(model, new SolveContext())!;
                AssertProved(model, answer);
                Assert.Equal(SmallModels.Least(model), answer.Bound);
                refuted += answer.Status == Status.Infeasible ? 1 : 0;
            }
        }

        Assert.InRange(refuted, 20, 2000);
    }

    [Fact]
    public void WhateverIsTakenForAFlowIsOne()
    {
        (int flows, int others) = (0, 0);
        for (int seed = 0; seed < 2000; seed++)
        {
            if (new Presolve(SmallModels.Mixed(seed), new SolveContext()).Rest?.Model is { GroupCount: > 1 } model)
            {
                ModelAnswer? answer = ModelFlow.Solve(model, new SolveContext());
                (flows, others) = answer is null ? (flows, others + 1) : (flows + 1, others);
                Assert.True(answer is null || answer.Bound == SmallModels.Least(model), $"Seed {seed}");
            }
        }

        Assert.True(flows > 50 && others > 50, $"{flows} and {others}");
    }

    [Fact]
    public void LargerFlowsProveTheirOwnAnswers()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            LinearModel model = SmallModels.Nested(seed, mostRows: 1500);
            AssertProved(model, ModelSolver.Solve(model, new SolveContext()));
        }
    }

    /// <summary>Few large groups with costs that never tie make every path long, and so call for scaling.</summary>
    [Theory]
    [InlineData(3000, 4, 750, 1_000_000)]
    [InlineData(3000, 4, 749, 1_000_000)]
    [InlineData(2000, 5, 400, 1L << 45)]
    [InlineData(150, 150, 1, 1000)]
    [InlineData(3000, 6, 500, 3)]
    public void TransportsProveTheirOwnAnswers(int people, int places, int capacity, long dearest)
    {
        var random = new Random(people);
        int rows = people * places;
        int[] index = [.. Enumerable.Range(0, rows).SelectMany(row => new[] { row / places, people + (row % places) })];
        var lines = new SparseMatrix(people + places, [.. Enumerable.Range(0, rows + 1).Select(row => 2 * row)], index);
        var model = new LinearModel(
            lines.Transposed,
            [.. Enumerable.Repeat(1L, people), .. new long[places]],
            [.. Enumerable.Repeat(1L, people), .. Enumerable.Repeat((long)capacity, places)])
        {
            Cost = [.. Enumerable.Range(0, rows).Select(row => random.NextInt64(dearest) * (1 + (row % places)))],
        };
        ModelAnswer answer = ModelSolver.Solve(model, new SolveContext());
        Assert.Equal((Technique.Flow, places * capacity >= people), (answer.Technique, answer.Status == Status.Found));
        AssertProved(model, answer);
    }

    private static void AssertProved(LinearModel model, ModelAnswer answer)
    {
        if (answer.Status == Status.Infeasible)
        {
            SmallModels.AssertRefutes(model, answer.Prices);
            return;
        }

        Assert.Equal(Technique.Flow, answer.Technique);
        Assert.Equal(answer.Bound, SmallModels.CostOf(model, answer.Values));
        Assert.Equal(answer.Bound, SmallModels.BoundOf(model, answer.Prices!));
    }
}
