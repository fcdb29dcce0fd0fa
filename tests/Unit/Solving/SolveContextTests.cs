using AtxCore.Solving;

namespace AtxCore.Tests.Solving;

public class SolveContextTests
{
    [Fact]
    public void ADerivedContextIsNotChargedForTheConsumersTime()
    {
        var context = new SolveContext(new SolverOptions { Timeout = TimeSpan.FromHours(1) });
        context.RewindTo(TimeSpan.FromHours(2));
        SolveContext derived = context.With(context.Options with { Seed = 1 });
        Assert.Throws<TimeLimitException>(derived.Checkpoint);

        context.RewindTo(TimeSpan.Zero);
        Assert.InRange(derived.Elapsed, TimeSpan.Zero, TimeSpan.FromMinutes(30));
    }
}
