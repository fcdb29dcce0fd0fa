using System.Diagnostics;
using AtxCore.Benchmarks.Peers;
using AtxCore.Benchmarks.Reports;

namespace AtxCore.Benchmarks.Measures;

/// <summary>One call in a fresh PowerShell, from the file to the answer, beside a fresh process of the fastest peer.</summary>
internal static class Cold
{
    private const int Starts = 3;

    public static void Run(Settings settings)
    {
        foreach (string suite in settings.Suites)
        {
            Run(suite, settings.Subjects(suite, seeds: 1), settings);
        }
    }

    private static void Run(string suite, Subject[] subjects, Settings settings)
    {
        using var folder = new TemporaryFolder();
        var log = new PeerLog(settings);
        var report = new Report(
            "Instance", "Import", "Reading", "First solve", "Warm solve", "First over warm", "Whole process", "Fastest peer",
            "Its process", "Ratio");
        List<(double Slowdown, double? Ratio, bool TimedOut, bool PeerWins)> rows = [];
        foreach ((Subject subject, Timing warm) in subjects.Zip(Cmdlets.Time(subjects, settings)))
        {
            string file = subject.File ?? Cmdlets.Save(subject.Load(), folder.PathOf($"{subject.Name}.json"));
            Start[] starts = [.. Enumerable.Range(0, warm.Seconds < 1 ? Starts : 1).Select(_ => Launch(file, settings))];
            (double first, double whole) = (Median(start => start.Solving), Median(start => start.Whole));
            PeerRun? peer = Rival(subject with { File = file }, subject, log, settings);
            bool timedOut = warm.TimedOut || peer is { Decided: false };
            rows.Add((first / warm.Seconds, peer?.Seconds / whole, timedOut, peer is { Decided: true } && peer.Seconds < whole));
            report.Add(
                subject.Name,
                Figures.Time(Median(start => start.Import)),
                Figures.Time(Median(start => start.Reading)),
                Figures.Time(first, warm.TimedOut),
                warm.Shown,
                Figures.Ratio(first / warm.Seconds),
                Figures.Time(whole, warm.TimedOut),
                peer?.Peer ?? "not run",
                peer is null ? "" : Figures.Time(peer.Seconds, !peer.Decided),
                peer is null ? "" : Figures.Ratio(peer.Seconds / whole, timedOut));

            double Median(Func<Start, double> part) => part(Figures.Median(starts, part));
        }

        report.Note(
            $"Seed 1; medians of {Starts} starts where a solve takes under a second. A process is timed from launch to exit. "
            + $"{Figures.TimeOutNote(settings.Limit)} In geometric mean, the first solve takes "
            + $"**{Figures.Ratio(Figures.GeometricMean(rows.Select(row => row.Slowdown)))}** times as long as a warm one.");
        if (rows.Select(row => row.Ratio).OfType<double>().ToArray() is [_, ..] ratios)
        {
            report.Note(
                $"A ratio is the peer's process over PowerShell's. Over {Wording.Count(ratios.Length, "instance")}, "
                + $"the geometric mean is **{Figures.Ratio(Figures.GeometricMean(ratios), rows.Any(row => row.TimedOut))}**, "
                + $"and the peer wins on {rows.Count(row => row.PeerWins)}.");
        }

        report.Save($"cold-{suite}", settings);
    }

    /// <summary>A cold run of the peer that was fastest warm, as far as the saved measurements tell.</summary>
    private static PeerRun? Rival(Subject inFile, Subject subject, PeerLog log, Settings settings) =>
        log.Fastest(subject, settings.Limit) switch
        {
            { Decided: true } run => settings.Quick ? null : PeerProcess.Run(inFile, run.Peer, settings.Limit, isCold: true),
            var none => none,
        };

    private static Start Launch(string file, Settings settings)
    {
        Shell shell = settings.Shell;
        long launch = Stopwatch.GetTimestamp();
        Start start = shell.Script<Start>("Measure-Cold", file, settings.Limit).ToArray().Single();
        return start with { Whole = Stopwatch.GetElapsedTime(launch).TotalSeconds };
    }

    private sealed record Start(double Import, double Reading, double Solving, double Whole);
}
