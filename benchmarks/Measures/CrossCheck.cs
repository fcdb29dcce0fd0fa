using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Peers;
using AtxCore.Benchmarks.Reports;
using AtxCore.Solving;

namespace AtxCore.Benchmarks.Measures;

/// <summary>
/// Looks for a random graph that stalls the module although a peer settles it at once. Near the boundary many graphs stall
/// everybody, so it sifts: the module gets a moment on one thread, the peers get what is left, each on one core, and the module
/// gets its full time on what a peer has settled. It calls from .NET, and saves the peers' answers.
/// </summary>
internal static class CrossCheck
{
    private const double SiftSeconds = 0.1, PeerSeconds = 1, OurSeconds = 2;

    private static readonly string[] Peers = ["scip", "highs", "cp-sat-1"];

    public static void Run(Settings settings)
    {
        int[] seeds = [.. Enumerable.Range(1, Math.Max(1, (int)(2_000 * settings.Scale)))];
        string log = settings.OutputPath("random-peers.tsv");
        var winners = new ConcurrentDictionary<int, string>(File.Exists(log)
            ? File.ReadLines(log)
                .Select(line => line.Split('\t'))
                .Select(cells => KeyValuePair.Create(ToSeed(cells[0]), cells[1]))
            : []);
        ConcurrentBag<int> slow = [];
        var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEach(Partitioner.Create(seeds, loadBalance: true), cores, seed =>
        {
            if (winners.ContainsKey(seed) || Time(seed, SiftSeconds, threads: 1) is null)
            {
                slow.Add(seed);
                if (!winners.ContainsKey(seed) && (winners[seed] = FirstToSettle(seed)) is var winner)
                {
                    lock (slow)
                    {
                        File.AppendAllText(log, $"{seed}\t{winner}\n");
                    }
                }
            }
        });

        Dictionary<int, double?> ours = slow.Where(seed => winners[seed] != "").Order()
            .ToDictionary(seed => seed, seed => Time(seed, OurSeconds, Environment.ProcessorCount));
        var report = new Report("Goal", "Graphs", $"Over {SiftSeconds} s", "Of those, by a peer", "Of those, by the module");
        foreach (IGrouping<string, int> kind in seeds.GroupBy(seed => RandomGraphs.KindOf(seed).Goal))
        {
            report.Add(
                kind.Key,
                kind.Count(),
                kind.Intersect(slow).Count(),
                kind.Count(ours.ContainsKey),
                kind.Count(seed => ours.GetValueOrDefault(seed) is not null));
        }

        IEnumerable<string> losses = ours.Where(each => each.Value is null)
            .Select(each => $"seed {each.Key} ({winners[each.Key]})");
        report.Note(
            $"Settled by a peer in {PeerSeconds} s and not by the module in {OurSeconds} s: "
            + $"{Wording.List(losses.DefaultIfEmpty("none"), most: 100)}.");
        report.Save("random", settings);
    }

    private static int ToSeed(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The module's time, or null if it does not settle the graph within the limit.</summary>
    private static double? Time(int seed, double seconds, int threads)
    {
        var options = new SolverOptions { Timeout = TimeSpan.FromSeconds(seconds), ThreadCount = threads };
        MatchingResult result = MatchingSolver.Solve(RandomGraphs.Create(seed).Graph, null, options);
        return result.Status != Status.Unknown && result.IsOptimal != false ? result.Elapsed.TotalSeconds : null;
    }

    /// <summary>The first peer that settles the graph in time, and its time; empty if none does.</summary>
    private static string FirstToSettle(int seed)
    {
        var model = PeerModel.Of(RandomGraphs.Create(seed));
        foreach (string peer in Peers)
        {
            var clock = Stopwatch.StartNew();
            if (Peer.Build(peer, model, PeerSeconds)().Answer is Answer.Found or Answer.Infeasible
                && clock.Elapsed.TotalSeconds is <= PeerSeconds and var seconds)
            {
                return $"{peer}, {Figures.Time(seconds)}";
            }
        }

        return "";
    }
}
