using AtxCore.Benchmarks.Reports;

namespace AtxCore.Benchmarks.Measures;

/// <summary>The families, warm, in this build and in another. They take turns, so a drift of the machine hits both.</summary>
internal static class Baseline
{
    public static void Run(Settings settings)
    {
        if (settings.Baseline is not { } other)
        {
            Console.WriteLine("Skipped the baseline: --baseline names no other build.");
            return;
        }

        using Cmdlets ours = new(settings, Shell.Module), theirs = new(settings, other);
        var report = new Report("Family", "This build", "The other", "Ratio");
        Dictionary<string, double> ratios = [];
        foreach (IGrouping<string, Subject> family in settings.Subjects(Settings.Families, settings.Seeds).GroupBy(s => s.Name))
        {
            Job[] jobs = [.. family.Select(subject => new Job(subject.Name, subject.Load))];
            (Timing Ours, Timing Theirs)[] pairs = Array.ConvertAll(jobs, job => (ours.Time(job), theirs.Time(job)));
            double now = Figures.GeometricMean(pairs.Select(pair => pair.Ours.Seconds));
            double before = Figures.GeometricMean(pairs.Select(pair => pair.Theirs.Seconds));
            ratios[family.Key] = now / before;
            report.Add(family.Key, Figures.Time(now), Figures.Time(before), Figures.Ratio(now / before));
        }

        (string worst, double most) = ratios.MaxBy(entry => entry.Value);
        report.Note(
            $"A ratio is this build's time over the other's, in geometric mean over {Wording.Count(settings.Seeds, "seed")}. "
            + $"The geometric mean of all is **{Figures.Ratio(Figures.GeometricMean(ratios.Values))}**, "
            + $"and the greatest is **{Figures.Ratio(most)}**, on {worst}.");
        report.Save("baseline", settings);
    }
}
