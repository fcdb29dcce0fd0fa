using AtxCore.Benchmarks.Peers;
using AtxCore.Benchmarks.Reports;
using AtxCore.Solving;

namespace AtxCore.Benchmarks.Measures;

/// <summary>The module beside the fastest peer on each instance.</summary>
internal static class SideBySide
{
    /// <summary>The module should take no longer than twice a peer's time, plus this.</summary>
    private const double SlackSeconds = 0.05;

    /// <summary>Makes the peers' measurements that are not saved yet.</summary>
    public static void RunPeers(Settings settings)
    {
        var log = new PeerLog(settings);
        foreach (Subject subject in settings.Suites.SelectMany(suite => settings.Subjects(suite, settings.PeerSeeds)))
        {
            log.Complete(subject, settings.Limit);
        }
    }

    public static void Run(Settings settings)
    {
        foreach (string suite in settings.Suites)
        {
            Run(suite == Settings.Families ? "suite" : suite, settings.Subjects(suite, settings.Seeds), settings);
        }
    }

    private static void Run(string name, Subject[] subjects, Settings settings)
    {
        var log = new PeerLog(settings);
        Timing[] timings = Cmdlets.Time(subjects, settings);
        Pair[] pairs = [.. subjects.Zip(timings, (subject, ours) => Compare(subject, ours, log, settings))];
        IGrouping<string, Pair>[] families = [.. pairs.GroupBy(pair => pair.Subject.Name)];
        var report = new Report(
            "Instance", "Answer", "Technique", "AtxModule", "Slowest seed", "Fastest peer", "Its time", "Ratio", "Least ratio");
        foreach (IGrouping<string, Pair> family in families)
        {
            Timing ours = Figures.Median(family, pair => pair.Ours.Seconds).Ours;
            Timing slowest = family.MaxBy(pair => pair.Ours.Seconds)!.Ours;
            string answer = ours.Total is null ? $"{ours.Status}" : $"{(ours.TimedOut ? "Found" : "Best")}: {ours.Total:G29}";
            report.Add([family.Key, answer, ours.Technique, ours.Shown, slowest.Shown, .. PeerCells(Compared(family))]);
        }

        report.Note(
            $"Times are medians over {Wording.Count(families.Max(family => family.Count()), "seed")}. "
            + $"{Figures.TimeOutNote(settings.Limit)} So does a solution that is not proved best.");
        Summarize(report, [.. families.Select(Compared).Where(family => family.Length > 0)]);
        NoteRivals(report, pairs, log);
        report.Save(name, settings);
        File.WriteAllText(settings.OutputPath($"{name}.svg"), Chart.Draw([.. families.Select(ChartRow)]));
    }

    private static Pair Compare(Subject subject, Timing ours, PeerLog log, Settings settings)
    {
        double alarming = ours.TimedOut ? settings.Limit : (ours.Seconds - SlackSeconds) / 2;
        if (!settings.Quick && subject.Seed <= settings.PeerSeeds)
        {
            log.Complete(subject, settings.Cap ? alarming : settings.Limit);
        }

        // A peer's solution has been checked, so it refutes a no or an optimum even where the answer was not known.
        var pair = new Pair(subject, ours, log.Fastest(subject, settings.Limit), log.Fastest(subject, alarming));
        Cmdlets.Demand(
            ours.TimedOut || !log.Runs(subject).Any(run => run.Answer is Answer.Found or Answer.Unproved
                && (ours.Status != Status.Found || run.Beats(ours.Total))),
            $"{pair}");
        return pair;
    }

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

    private static void Summarize(Report report, Pair[][] families)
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
            + $"the geometric mean is **{Figures.Ratio(mean, pairs.Any(pair => pair.TimedOut))}** "
            + $"and the least is **{Figures.Ratio(least.Ratio)}**, on {least}. "
            + $"The module decided {pairs.Count(pair => !pair.Ours.TimedOut)} of them, "
            + $"and the peers {pairs.Count(pair => pair.Peer!.Decided)}.");
        IEnumerable<string> losses = pairs.Where(pair => pair.Ratio < 1).Select(pair => $"{pair}");
        report.Note($"A peer wins on: {Wording.List(losses.DefaultIfEmpty("none"), most: 100)}.");
    }

    private static void NoteRivals(Report report, Pair[] pairs, PeerLog log)
    {
        Pair[] tried = [.. pairs.Where(pair => pair.Rival is not null)];
        IEnumerable<string> rivals = tried.Where(pair => pair.Rival!.Decided)
            .Select(pair => $"{pair} ({pair.Rival!.Peer}, {Figures.Time(pair.Rival.Seconds)} against {pair.Ours.Shown})");
        report.Note(
            $"A peer is over twice as fast plus {1000 * SlackSeconds} ms, or alone settles it, on: "
            + $"{Wording.List(rivals.DefaultIfEmpty("none"), most: 100)}. "
            + $"That was tried on {tried.Length} of {Wording.Count(pairs.Length, "instance")}.");
        Note("Peers with a better solution", (pair, run) =>
            run.Beats(pair.Ours.Total) ? $"{run.Total:G29} against {pair.Ours.Total?.ToString("G29", null) ?? "none"}" : null);
        Note("Solving alone, without building the model", (pair, run) => run is { Peer: Peer.Flow, Decided: true }
            ? $"{Figures.Time(run.SolvingSeconds)} against the result's Elapsed of {Figures.Time(pair.Ours.SolvingSeconds)}"
            : null);
        Note("Peers that crashed or were wrong", (pair, run) =>
            run.Answer is Answer.Wrong or Answer.Crashed || (run.Answer == Answer.Infeasible && pair.Ours.Status == Status.Found)
                ? $"{run.Answer}"
                : null);

        void Note(string heading, Func<Pair, PeerRun, string?> remark)
        {
            string[] remarks =
            [
                .. from pair in pairs
                   from run in log.Runs(pair.Subject)
                   where remark(pair, run) is not null
                   select $"{run.Peer} on {pair} ({remark(pair, run)})",
            ];
            if (remarks.Length > 0)
            {
                report.Note($"{heading}: {Wording.List(remarks, most: 100)}.");
            }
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

    /// <summary>The rival is the fastest peer within the time that would be too fast. Either is null until known.</summary>
    private sealed record Pair(Subject Subject, Timing Ours, PeerRun? Peer, PeerRun? Rival)
    {
        public double Ratio => Peer!.Seconds / Ours.Seconds;

        public bool TimedOut => Ours.TimedOut || !Peer!.Decided;

        public override string ToString() => $"{Subject.Name} seed {Subject.Seed}";
    }
}
