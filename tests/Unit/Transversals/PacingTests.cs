using AtxCore.Checking;
using AtxCore.Transversals;

namespace AtxCore.Tests.Transversals;

public class PacingTests
{
    [Fact]
    public void ReadingAndCheckingCanBeInterrupted()
    {
        long[] range = SmallInstances.Range(50_001);
        var instance = new TransversalInstance(range, range, range.Length);
        Assert.Throws<TimeLimitException>(() => new TransversalInstance(range, range, instance.Moduli, new() { Countdown = 3 }));
        TransversalProblem<long> problem = instance.As<long>(context: new() { Countdown = 3 });
        Assert.Throws<TimeLimitException>(() => TransversalChecker.Check(problem, range));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(int.MaxValue)]
    public void TheSortInPiecesKeepsEachItemWithItsKey(int bound)
    {
        // Keys that are not words are cut into smaller pieces.
        var random = new Random(1);
        int[] original = [.. Enumerable.Range(0, 400_000).Select(_ => random.Next(bound))];
        (int[] keys, int[] items) = ([.. original], [.. Enumerable.Range(0, original.Length)]);
        new SolveContext().Sort(keys, items);
        Assert.True(original.Order().SequenceEqual(keys) && items.Select(item => original[item]).SequenceEqual(keys));
        Assert.Equal(original.Length, items.Distinct().Count());
    }
}
