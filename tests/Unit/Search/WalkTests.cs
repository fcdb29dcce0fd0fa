using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Search;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Search;

public class WalkTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ThePricedWalkFindsExactlyTheSolvable(bool bounded) =>
        AgreesWithBruteForce(bounded, (problem, context) => new PricedWalk(problem, context));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheConflictWalkFindsExactlyTheSolvable(bool bounded) =>
        AgreesWithBruteForce(bounded, (problem, context) => new ConflictWalk(problem, context));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CycleRepairFindsAnyCycleThatIsTheOnlyFault(bool bounded)
    {
        int mended = 0;
        (bounded ? RandomProblems.Bounded(8, 30) : RandomProblems.Exact(8, 30)).ForAll(3000, whole =>
        {
            // But for parallel edges, two perfect matchings of at most six vertices differ by one cycle.
            // An error of 2 can only fall to 0.
            Problem problem = Subproblem.OfAllowedColors(whole).Problem;
            var context = new SolveContext();
            int[] start = MaximumMatching.Find(problem.Graph, context);
            if (!problem.IsPerfect || problem.Size == 0 || start.Contains(-1) || Dispatcher.DecideTrivially(problem) is not null)
            {
                return;
            }

            var walk = new PricedWalk(problem, context);
            walk.Offer(start);
            long error = walk.BestError;
            Outcome outcome = new Repair(problem, walk, context).Advance(20_000);
            Assert.True(walk.BestError <= error);
            if (outcome is not null || (problem is { Size: <= 3, HasExactCounts: true } && error == 2))
            {
                AssertRight(problem, outcome);
            }

            mended += error > 0 && outcome is not null ? 1 : 0;
        });
        Assert.InRange(mended, 50, int.MaxValue);
    }

    private static void AgreesWithBruteForce(bool bounded, Func<Problem, SolveContext, ITechnique> create) =>
        Problems(bounded, problem =>
        {
            long steps = BruteForce.IsSolvable(problem) ? 1_000_000 : 5_000;
            AssertRight(problem, create(problem, new SolveContext()).Advance(steps));
        });

    private static void Problems(bool bounded, Action<Problem> check) =>
        (bounded ? RandomProblems.Bounded() : RandomProblems.Exact()).ForAll(2000, problem =>
        {
            if (Dispatcher.DecideTrivially(problem) is null)
            {
                check(Subproblem.OfAllowedColors(problem).Problem);
            }
        });

    private static void AssertRight(Problem problem, Outcome outcome)
    {
        Assert.Equal(BruteForce.IsSolvable(problem) ? Status.Found : Status.Unknown, outcome?.Status ?? Status.Unknown);
        Assert.True(outcome?.Status != Status.Found || BruteForce.IsSolution(problem, outcome.Edges));
    }
}
