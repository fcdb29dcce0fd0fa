using AtxCore.Benchmarks.Peers;
using AtxCore.Benchmarks.Reports;
using AtxCore.Solving;

namespace AtxCore.Benchmarks.Measures;

/// <summary>The module beside the fastest peer on each instance.</summary>
internal static class SideBySide
{
    /// <summary>Makes the peers' measurements that are not saved yet.</summary>
    public static void RunPeers(Settings settings)
    {
        PeerLog log = OpenLog(settings);
        foreach (Subject subject in settings.Subjects(settings.PeerSeeds))
        {
            log.Complete(subject);
        }
    }

    public static void Run(Settings settings)
    {
        Subject[] subjects = settings.Subjects(settings.Seeds);
        Timing[] timings = Cmdlets.Time(subjects, settings);
        if (!settings.Quick)
        {
            RunPeers(settings);
        }

        PeerLog log = OpenLog(settings);
        Pair[] pairs = [.. subjects.Zip(timings, (subject, ours) => new Pair(subject, ours, log.Fastest(subject)))];
        foreach (Pair pair in pairs)
        {
            // A peer's solution has been checked, so it refutes a no even where the answer was not known.
            Cmdlets.Demand(pair.Ours.Status is Status.Found or Status.Unknown || pair.Peer?.Answer != Answer.Found, $"{pair}");
        }

        IGrouping<string, Pair>[] families = [.. pairs.GroupBy(pair => pair.Subject.Name)];
        var report = new Report(
            "Instance", "Answer", "Technique", "AtxModule", "Slowest seed", "Fastest peer", "Its time", "Ratio", "Least ratio");
        foreach (IGrouping<string, Pair> family in families)
        {
            Timing ours = Figures.Median(family, pair => pair.Ours.Seconds).Ours;
            Timing slowest = family.MaxBy(pair => pair.Ours.Seconds)!.Ours;
            report.Add([family.Key, ours.Status, ours.Technique, ours.Shown, slowest.Shown, .. PeerCells(Compared(family))]);
        }

        report.Note(
            $"Times are medians over {Wording.Count(families.Max(family => family.Count()), "seed")}. "
            + Figures.TimeOutNote(settings.Limit));
        Summarize(report, [.. families.Select(Compared).Where(family => family.Length > 0)], log);
        report.Save("suite", settings);
        File.WriteAllText(settings.OutputPath("suite.svg"), Chart.Draw([.. families.Select(ChartRow)]));
    }

    private static PeerLog OpenLog(Settings settings) => new(settings.OutputPath("peers.jsonl"), settings.Limit);

    private static Pair[] Compared(IEnumerable<Pair> pairs) => [.. pairs.Where(pair => pair.Peer is not null)];

    private static double MeanRatio(Pair[] family) => Figures.GeometricMean(family.Select(pair => pair.Ratio));

    private static PeerRun? MedianPeer(Pair[] family) =>
        family is [] ? null : Figures.Median(family, pair => pair.Peer!.Seconds).Peer;

    private static string[] PeerCells(Pair[] family)
    {
        if (MedianPeer(family) is not { } peer)
        {
            return ["not run", "", "", ""];
        }

        Pair least = family.MinBy(pair => pair.Ratio)!;
        return
        [
            peer.Peer, Figures.Time(peer.Seconds, !peer.Decided),
            Figures.Ratio(MeanRatio(family), family.Any(pair => pair.TimedOut)), Figures.Ratio(least.Ratio, least.TimedOut),
        ];
    }

    private static void Summarize(Report report, Pair[][] families, PeerLog log)
    {
        Pair[] pairs = [.. families.SelectMany(family => family)];
        if (pairs.MinBy(pair => pair.Ratio) is not { } least)
        {
            return;
        }

        double mean = Figures.GeometricMean(families.Select(MeanRatio));
        report.Note(
            "A ratio is the fastest peer's time over the module's on the same instance, in geometric mean over a family's seeds. "
            + $"Over {Wording.Count(pairs.Length, "instance")} of {Wording.Count(families.Length, "family", "families")}, "
            + $"the geometric mean is **{Figures.Ratio(mean)}** and the least is **{Figures.Ratio(least.Ratio)}**, on {least}. "
            + $"The module decided {pairs.Count(pair => !pair.Ours.TimedOut)} of them, "
            + $"and the peers {pairs.Count(pair => pair.Peer!.Decided)}.");
        IEnumerable<string> losses = pairs.Where(pair => pair.Ratio < 1).Select(pair => $"{pair}");
        report.Note($"A peer wins on: {Wording.List(losses.DefaultIfEmpty("none"), most: 100)}.");
        string[] faults =
        [
            .. from pair in pairs
               from run in log.Runs(pair.Subject)
               where run.Answer is Answer.Wrong or Answer.Crashed
                   || (run.Answer == Answer.Infeasible && pair.Ours.Status == Status.Found)
               select $"{run.Peer} on {pair} ({run.Answer})",
        ];
        if (faults.Length > 0)
        {
            report.Note($"Peers that crashed or were wrong: {Wording.List(faults, most: 100)}.");
        }
    }

    private static Chart.Row ChartRow(IGrouping<string, Pair> family)
    {
        Timing ours = Figures.Median(family, pair => pair.Ours.Seconds).Ours;
        PeerRun? peer = MedianPeer(Compared(family));
        return new Chart.Row(
            family.Key,
            new Chart.Mark(ours.Seconds, ours.TimedOut),
            peer is null ? null : new Chart.Mark(peer.Seconds, !peer.Decided));
    }

    private sealed record Pair(Subject Subject, Timing Ours, PeerRun? Peer)
    {
        public double Ratio => Peer!.Seconds / Ours.Seconds;

        public bool TimedOut => Ours.TimedOut || !Peer!.Decided;

        public override string ToString() => Subject.File is null ? $"{Subject.Name} seed {Subject.Seed}" : Subject.Name;
    }
}
