using AtxCore.Benchmarks.Reports;

namespace AtxCore.Benchmarks.Measures;

/// <summary>How time and memory grow when every family is ten times as large.</summary>
internal static class Growth
{
    /// <summary>A table is solved to within this share of its bound, since a proof of the best grows by luck.</summary>
    private const double Gap = 0.001;

    public static void Run(Settings settings)
    {
        foreach (string suite in settings.Suites.Where(suite => suite != SharedSuite.Hard))
        {
            Run(suite, settings);
        }
    }

    private static void Run(string suite, Settings settings)
    {
        ILookup<(string, int), Subject> large = settings.Subjects(suite, settings.Seeds, factor: 10)
            .ToLookup(subject => (subject.Name, subject.Seed));
        Subject[] small = [.. settings.Subjects(suite, settings.Seeds).Where(one => large[(one.Name, one.Seed)].Any())];
        if (small is [])
        {
            Console.WriteLine("Files have no larger size, so their growth is not measured.");
            return;
        }

        // Taking turns spreads any drift of the machine over both sizes.
        Job[] jobs = [.. small.SelectMany(one => large[(one.Name, one.Seed)].Prepend(one))
            .Select(subject => new Job(subject.Name, subject.Load, Gap: suite == Settings.Families ? null : Gap))];
        var report = new Report(
            "Family", "Time", "At 10 times the size", "Slowest seed", "Ratio", "Afresh", "Ratio", "Allocated", "Ratio");
        foreach (var family in small.Zip(Cmdlets.Time(jobs, settings).Chunk(2)).GroupBy(run => run.First.Name))
        {
            Timing before = Medians([.. family.Select(run => run.Second[0])]);
            Timing after = Medians([.. family.Select(run => run.Second[1])]);
            Timing slowest = family.Select(run => run.Second[1]).MaxBy(run => run.Seconds)!;
            report.Add(
                family.Key, before.Shown, after.Shown, slowest.Shown, Ratio(run => run.Seconds),
                Figures.Time(after.SecondsAfresh, after.TimedOut), Ratio(run => run.SecondsAfresh),
                Figures.Memory(after.BytesAfresh), Ratio(run => run.BytesAfresh));

            string Ratio(Func<Timing, double> figure) => Figures.Ratio(figure(after) / figure(before), after.TimedOut);
        }

        report.Note(
            $"Medians over {Wording.Count(settings.Seeds, "seed")}. Each ratio is to the same figure at the first size. "
            + "*Afresh* is a call right after a full collection, which inherits only the pooled blossom nodes and lane "
            + "matrices. *Allocated* is the managed memory that such a call allocates; it leaves out those pools and the "
            + $"engine's native buffers. {Figures.TimeOutNote(settings.Limit)}");
        report.Save(suite == Settings.Families ? "scale" : $"scale-{suite}", settings);
    }

    private static Timing Medians(Timing[] seeds) => Figures.Median(seeds, run => run.Seconds) with
    {
        SecondsAfresh = Figures.Median(seeds, run => run.SecondsAfresh).SecondsAfresh,
        BytesAfresh = Figures.Median(seeds, run => run.BytesAfresh).BytesAfresh,
    };
}
