using AtxCore.Linear;
using AtxCore.Solving;

namespace AtxCore.Tests.Linear;

/// <summary>Each technique of the search by itself.</summary>
public class ModelSearchTests
{
    [Fact]
    public void WideningCoresReachTheOptimumOfAPlainSearch()
    {
        var rng = new Rng(1);
        for (int seed = 0; seed < 60; seed++)
        {
            LinearModel model = seed % 2 == 0 ? ModelSolverTests.Axial(7, seed) : Jobs(16, 4, seed);
            (Findings findings, _) = Priced(model);
            Assert.True(new Coroutine(WideningCores.Search(findings, new SolveContext()), new SolveContext()).Advance(1L << 30));
            var plain = new BranchAndBound(model, new SolveContext(), ref rng);
            plain.Advance(1L << 30);
            Assert.Equal(plain.Best is null ? null : model.Total(plain.Best), findings.Answer().Bound);
            Assert.Equal(findings.Total, findings.Answer().Bound);
        }
    }

    [Fact]
    public void ACoreHoldsEverySolutionUpToItsCost()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            LinearModel model = SmallModels.Mixed(seed);
            if (SmallModels.Least(model) is { } least)
            {
                Core core = Core.UpTo(least + (seed % 3), model, Priced(model).Findings.Proof, new SolveContext())!;
                Assert.Equal(least, SmallModels.Least(core.Model) + core.Offset);
            }
        }
    }

    [Fact]
    public void TheDiveRoundsToNearTheOptimum()
    {
        LinearModel model = Jobs(40, 8, seed: 1, hasHours: false);
        AssertNear(model, 1.02, (findings, program) => Dive.Repeat(findings, program, new SolveContext()));
    }

    [Fact]
    public void TheWalkMeetsTightSums() => AssertNear(
        Jobs(30, 5, seed: 1), 1.1, (findings, program) => new Walking(findings, program.Point, new SolveContext()).Work());

    [Fact]
    public void TheWalkGivesTheSameAnswerOnAThreadOfItsOwn()
    {
        LinearModel model = Jobs(200, 10, seed: 2);
        ModelAnswer[] answers = [.. Enumerable.Range(1, 2).Select(threads => ModelSolver.Solve(
            model, new SolveContext(new() { ThreadCount = threads }), request: new ModelRequest { MostSteps = 20_000_000 }))];
        Assert.Equal((Status.Found, Technique.LocalSearch), (answers[0].Status, answers[0].Technique));
        Assert.Equal(answers[0].Values, answers[1].Values);
    }

    [Fact]
    public void TheGeneralSolverSettlesWideningCores()
    {
        for (int seed = 0; seed < 4; seed++)
        {
            LinearModel model = seed % 2 == 0 ? ModelSolverTests.Axial(7, seed) : Jobs(16, 4, seed);
            (Findings findings, _) = Priced(model);
            findings.Offer(seed < 2 ? [.. Enumerable.Range(0, 343).Select(row => row % 57 == 0 ? 1L : 0)] : null, default);
            using var general = new GeneralSearch(findings, new SolveContext());
            for (int turn = 0; turn < 100 && !findings.IsSettled; turn++)
            {
                general.Grant(50_000_000);
                general.Collect();
            }

            ModelAnswer own = ModelSolver.Solve(model, new SolveContext());
            Assert.Equal((own.Status, own.Bound, own.Bound), (findings.Answer().Status, findings.Answer().Bound, findings.Total));
        }
    }

    private static void AssertNear(LinearModel model, double factor, Func<Findings, LinearProgram, IEnumerable<long>> technique)
    {
        (Findings findings, LinearProgram program) = Priced(model);
        new Coroutine(technique(findings, program).TakeWhile(_ => !findings.IsSettled), new SolveContext()).Advance(5_000_000);
        long least = ModelSolver.Solve(model, new SolveContext()).Bound!.Value;
        Assert.InRange(SmallModels.CostOf(model, findings.Best!)!.Value, least, factor * least);
    }

    private static (Findings Findings, LinearProgram Program) Priced(LinearModel model)
    {
        (var findings, var program) = (new Findings(model, new SolveContext(), 0), new LinearProgram(model, new SolveContext()));
        program.Advance(200_000);
        findings.Adopt(program.Prove());
        return (findings, program);
    }

    /// <summary>Each job goes to one person, who has few hours to spare and takes few jobs of any one kind.</summary>
    private static LinearModel Jobs(int jobs, int people, int seed, bool hasHours = true)
    {
        var random = new Random(seed);
        int[] all = [.. Enumerable.Range(0, jobs)];
        long[] hours = [.. all.Select(_ => hasHours ? random.NextInt64(2, 20) : 1)];
        List<(List<(int, long)> Entries, long Lower, long Upper)> groups =
            [.. all.Select(job => (Enumerable.Range(job * people, people).Select(row => (row, 1L)).ToList(), 1L, 1L))];
        for (int person = 0; person < people; person++)
        {
            groups.Add(([.. all.Select(job => ((job * people) + person, hours[job]))], 0, (hours.Sum() / people) + 1));
            foreach (IGrouping<int, int> mark in all.GroupBy(job => job % 3).Concat(all.GroupBy(job => job % 4)))
            {
                long most = (mark.Count() / people) + (hasHours ? 2 : 1);
                groups.Add(([.. mark.Select(job => ((job * people) + person, 1L))], 0, most));
            }
        }

        return SmallModels.Of(
            jobs * people,
            [.. groups.Select(group => group.Entries)],
            [.. groups.Select(group => group.Lower)],
            [.. groups.Select(group => group.Upper)],
            [.. Enumerable.Range(0, jobs * people).Select(_ => random.NextInt64(1, 50))]);
    }
}
