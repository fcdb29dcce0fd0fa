using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Search;

public class EnumerationTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(1)]
    [InlineData(150)]
    public void ListsEachSolutionOnceDespiteStalls(int? patience) => RandomProblems.Bounded(12, 24, 3).ForAll(500, problem =>
    {
        int[][] expected = [.. BruteForce.Solutions(problem)];
        if (expected.Length > 0)
        {
            int[][] listed = [.. Enumeration.Solutions(problem, expected[^1], new SolveContext(), patience)];
            Assert.Equal(expected[^1], listed[0]);
            Assert.Equal(expected.Order(SequenceComparer.Instance), listed.Order(SequenceComparer.Instance));
        }
    });

    [Fact]
    public void ListsTheMaximumMatchingsOrSaysWhyThereIsNone() => RandomProblems.Bounded().ForAll(500, problem =>
    {
        var (graph, goal) = problem.Named();
        goal = goal with { Size = null, Maximum = true };
        int[][] expected = Enumerable.Range(0, 6)
            .Select(size => BruteForce.Solutions(problem.WithSize(size)).ToArray())
            .LastOrDefault(all => all.Length > 0, []);
        MatchingResult[] results = [.. MatchingEnumerator.All(graph, goal)];
        if (expected.Length == 0)
        {
            Assert.Equal(Status.Infeasible, Assert.Single(results).Status);
            return;
        }

        Assert.All(results, result => Assert.True(result.IsOptimal));
        Assert.Equal(
            expected.Order(SequenceComparer.Instance),
            results.Select(result => result.EdgeIndexes).Order(SequenceComparer.Instance));
    });

    [Fact]
    public void ACutListEndsInUnknown()
    {
        var (graph, goal) = Naming.Named(Shapes.AnyColors(Shapes.Graph(Shapes.Board(8, 8)), 32));
        var instance = new MatchingInstance(graph, goal);
        MatchingResult[] results = [.. MatchingEnumerator.All(instance, () => new SolveContext { Countdown = 300 })];
        Assert.Equal(Status.Unknown, results[^1].Status);
        Assert.Equal([Status.Found], results[..^1].Select(result => result.Status).Distinct());
    }
}
