using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Peers;
using AtxCore.Benchmarks.Reports;
using AtxCore.Formats;
using AtxCore.Formats.Json;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Benchmarks.Measures;

/// <summary>
/// Looks for a random graph that stalls the module although a peer settles it at once. It calls from .NET, runs the peers only
/// where the module is slow, and saves each such graph.
/// </summary>
internal static class CrossCheck
{
    private const double OurSeconds = 2, PeerSeconds = 1;

    public static void Run(Settings settings)
    {
        var log = new PeerLog(settings);
        int count = Math.Max(1, (int)(2_000 * settings.Scale));
        Trial[] trials = [.. Enumerable.Range(1, count).Select(seed => Try(seed, log, settings))];
        var report = new Report("Goal", "Graphs", "Found", "Infeasible", "Median", $"Over {OurSeconds} s", "Of those, a peer's");
        foreach (IGrouping<string, Trial> kind in trials.GroupBy(trial => RandomGraphs.KindOf(trial.Seed).Goal))
        {
            report.Add(
                kind.Key,
                kind.Count(),
                kind.Count(trial => trial.Status == Status.Found),
                kind.Count(trial => trial.Status == Status.Infeasible),
                Figures.Time(Figures.Median(kind, trial => trial.Seconds).Seconds),
                kind.Count(trial => trial.Status == Status.Unknown),
                kind.Count(trial => trial.Peer is { Decided: true }));
        }

        IEnumerable<string> losses = trials.Where(trial => trial.Peer is { Decided: true })
            .Select(trial => $"seed {trial.Seed} ({trial.Peer!.Peer}, {Figures.Time(trial.Peer.Seconds)})");
        int untried = trials.Count(trial => trial is { Status: Status.Unknown, Peer: null });
        report.Note(
            $"Settled by a peer in {PeerSeconds} s and not by the module in {OurSeconds} s: "
            + $"{Wording.List(losses.DefaultIfEmpty("none"), most: 100)}."
            + (untried > 0 ? $" The peers were not run on {untried} that took longer." : ""));
        report.Save("random", settings);
    }

    private static Trial Try(int seed, PeerLog log, Settings settings)
    {
        ColoredGraph graph = RandomGraphs.Create(seed).Graph;
        var options = new SolverOptions { Timeout = TimeSpan.FromSeconds(OurSeconds) };
        MatchingResult result = MatchingSolver.Solve(graph, goal: null, options);
        if (result.Status != Status.Unknown && result.IsOptimal != false)
        {
            return new Trial(seed, result.Status, result.Elapsed.TotalSeconds, Peer: null);
        }

        Console.WriteLine($"Seed {seed} {RandomGraphs.KindOf(seed)} is not settled in {OurSeconds} s.");
        using (var text = new StreamWriter(settings.OutputPath(Path.Combine("random", $"{seed}.json"))))
        {
            InstanceJson.Write(text, graph, new ExportOptions());
        }

        var subject = new Subject(RandomGraphs.Name, seed, Scale: 1);
        log.Complete(subject, settings.Quick ? 0 : PeerSeconds);
        return new Trial(seed, Status.Unknown, OurSeconds, log.Fastest(subject, PeerSeconds));
    }

    private sealed record Trial(int Seed, Status Status, double Seconds, PeerRun? Peer);
}
