namespace AtxCore.Tests.Solving;

public class WorkersTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void EveryJobIsDoneOnce(int threads)
    {
        for (int jobs = 0; jobs < 300; jobs++)
        {
            var times = new int[jobs];
            Workers.Each(jobs, steps: 1e9, new SolveContext(new() { ThreadCount = threads }), job =>
            {
                Thread.SpinWait(20);
                Interlocked.Increment(ref times[job]);
            });
            Assert.All(times, count => Assert.Equal(1, count));
        }
    }

    [Fact]
    public void AWorkerDoesNotShareItsJobAgain()
    {
        var context = new SolveContext(new() { ThreadCount = 4 });
        var shares = new int[8];
        Workers.Each(shares.Length, steps: 1e9, context, job =>
            Workers.Share(jobs: 8, steps: 1e9, mostWorkers: 8, context, _ => Interlocked.Increment(ref shares[job])));
        Assert.All(shares, count => Assert.Equal(1, count));
    }
}
