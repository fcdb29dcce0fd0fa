using AtxCore.Benchmarks.Reports;

namespace AtxCore.Benchmarks.Measures;

/// <summary>How time and memory grow when every family is ten times as large.</summary>
internal static class Growth
{
    public static void Run(Settings settings)
    {
        Subject[] small = settings.Subjects(settings.Seeds);
        if (small[0].File is not null)
        {
            Console.WriteLine("Files have no larger size, so their growth is not measured.");
            return;
        }

        Subject[] subjects = [.. small, .. small.Select(subject => new Subject(subject.Name, subject.Seed, 10 * subject.Scale))];
        var timings = subjects.Zip(Cmdlets.Time(subjects, settings))
            .ToLookup(run => (run.First.Name, run.First.Scale), run => run.Second);
        var report = new Report(
            "Family", "Time", "At 10 times the size", "Slowest seed", "Ratio", "Allocated", "At 10 times the size", "Ratio");
        foreach (string name in small.Select(subject => subject.Name).Distinct())
        {
            IEnumerable<Timing> before = timings[(name, settings.Scale)];
            IEnumerable<Timing> after = timings[(name, 10 * settings.Scale)];
            (Timing from, Timing to) = (Figures.Median(before, run => run.Seconds), Figures.Median(after, run => run.Seconds));
            long fromBytes = Figures.Median(before, run => run.Bytes).Bytes;
            long toBytes = Figures.Median(after, run => run.Bytes).Bytes;
            Timing slowest = after.MaxBy(run => run.Seconds)!;
            report.Add(
                name, from.Shown, to.Shown, slowest.Shown, Figures.Ratio(to.Seconds / from.Seconds, to.TimedOut),
                Figures.Memory(fromBytes), Figures.Memory(toBytes), Figures.Ratio((double)toBytes / fromBytes, to.TimedOut));
        }

        report.Note(
            $"Medians over {Wording.Count(settings.Seeds, "seed")}. "
            + $"Memory is all that one call allocates, which bounds its peak. {Figures.TimeOutNote(settings.Limit)}");
        report.Save("scale", settings);
    }
}
