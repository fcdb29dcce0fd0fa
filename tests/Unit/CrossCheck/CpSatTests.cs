using System.Globalization;
using AtxCore.Checking;
using AtxCore.Solving;
using Xunit.Abstractions;

namespace AtxCore.Tests.CrossCheck;

/// <summary>
/// Auto beside CP-SAT. ATX_CROSS_CHECK sets the number of instances; the output tallies them and names the undecided.
/// </summary>
public sealed class CpSatTests(ITestOutputHelper output)
{
    private const int QuickSample = 60;

    /// <summary>Auto's limit, in checkpoints rather than seconds so that a run repeats.</summary>
    private const long Checkpoints = 30_000;

    private static readonly TimeSpan WorthNaming = TimeSpan.FromSeconds(0.3);

    [Fact]
    public void AutoNeverDisagreesWithCpSat()
    {
        int count = Environment.GetEnvironmentVariable("ATX_CROSS_CHECK") is { } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : QuickSample;
        List<(string Kind, bool IsCompared)> verdicts = [.. Enumerable.Range(1, count)
            .Select(seed => Compare(new MixedInstance(seed)))];
        var tally = verdicts.CountBy(verdict => verdict.Kind).OrderBy(entry => entry.Key, StringComparer.Ordinal);
        foreach ((string kind, int times) in tally)
        {
            output.WriteLine($"{times,6} {kind}");
        }

        int compared = verdicts.Count(verdict => verdict.IsCompared);
        output.WriteLine($"{compared,6} of {count} were decided by both");
        Assert.InRange(compared, 0.9 * count, count);
    }

    private (string Kind, bool IsCompared) Compare(MixedInstance instance)
    {
        var (graph, goal) = instance.Named();
        var context = new SolveContext(new() { ThreadCount = 1 }) { Countdown = Checkpoints };
        MatchingResult result = MatchingSolver.Solve(new(graph, goal), context);
        Assert.Equal(result.Status == Status.Found, MatchingChecker.Check(result).IsValid);
        Assert.Equal(result.Certificate is not null, InfeasibilityChecker.Check(result).IsValid);

        // Either side's answer is the size of its matching, or -1 for none.
        int? ours = result switch
        {
            { Status: Status.Unknown } or { IsOptimal: false } => null,
            { Status: Status.Found } => result.Edges.Length,
            _ => -1,
        };
        int? theirs = goal.Maximum ? CpSat.LargestSize(instance.Problem) : CpSat.IsSolvable(instance.Problem) switch
        {
            null => null,
            true => instance.Problem.Size,
            false => -1,
        };
        Assert.True(
            ours is null || theirs is null || ours == theirs,
            $"{instance.Description}: Auto says {result}, and CP-SAT {theirs}.");

        string kind = (ours is null ? "undecided by Auto" : $"{result.Status} {result.Certificate?.Kind}".TrimEnd())
            + (theirs is null ? ", undecided by CP-SAT" : "");
        if (ours is null || result.Elapsed > WorthNaming)
        {
            output.WriteLine(
                $"{instance.Description}: {kind} after {result.Elapsed.TotalSeconds:F2} s of {result.Algorithm}; "
                + $"CP-SAT says {theirs}");
        }

        return ($"{instance.Target}: {kind}", ours is not null && theirs is not null);
    }
}
