using System.Text.RegularExpressions;
using AtxCore.Solving;

namespace AtxCore.Tests.Solving;

public class SolveContextTests
{
    [Fact]
    public void ADerivedContextSharesTheCountdown()
    {
        var context = new SolveContext { Countdown = 2 };
        SolveContext derived = context.With(context.Options with { Seed = 1 });
        context.Checkpoint();
        derived.Checkpoint();
        Assert.Throws<TimeLimitException>(derived.Checkpoint);
    }

    [Fact]
    public void TheLogEndsWithEachTechniquesStepsTimeAndOutcome()
    {
        List<string> log = [];
        MatchingSolver.Solve(((GraphCase)Suite.Create("gap-no", seed: 1, scale: 0.5)).Graph, options: new() { Log = log.Add });
        string[] summary = [.. log.SkipWhile(line => line.StartsWith("Running", StringComparison.Ordinal))];
        Assert.All(summary, line => Assert.Matches(@"^\w+: (given [\d,]+ steps, )?ran [\d.]+ ms, .+\.$", line));
        Assert.Contains(summary, line => Regex.IsMatch(line, "^LocalSearch: given .* undecided"));
        Assert.Single(summary, line => line.EndsWith("Infeasible.", StringComparison.Ordinal));
    }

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
