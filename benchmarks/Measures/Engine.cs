using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Reports;
using AtxCore.Solving;

namespace AtxCore.Benchmarks.Measures;

/// <summary>The algebraic engine alone on general graphs, matching included, on one thread and on two.</summary>
internal static class Engine
{
    /// <summary>The first two are over so soon that preprocessing, which takes one thread, weighs on their ratio.</summary>
    private static readonly (int Vertices, int Colors)[] Sizes = [(400, 2), (100, 3), (800, 2), (280, 3)];

    public static void Run(Settings settings)
    {
        var report = new Report("Graph", "One thread", "Two threads", "Ratio");
        foreach ((int size, int colors) in Sizes)
        {
            int vertices = 2 * Math.Max(2, (int)(size * settings.Scale / 2));
            string name = $"{vertices} vertices, {colors} colors";
            Job[] jobs =
            [
                .. from threads in Enumerable.Range(1, 2)
                   from seed in Enumerable.Range(1, settings.Seeds)
                   select new Job(name, () => Graph(seed), Algorithm.Algebraic, threads),
            ];
            Timing[] medians = [.. Cmdlets.Time(jobs, settings)
                .Chunk(settings.Seeds)
                .Select(runs => Figures.Median(runs, run => run.Seconds))];
            (Timing one, Timing two) = (medians[0], medians[1]);
            report.Add(name, one.Shown, two.Shown, Figures.Ratio(one.Seconds / two.Seconds, one.TimedOut));

            Instance Graph(int seed) => new GraphFamilies(new Random(seed)).Sparse(vertices, colors, degree: 6);
        }

        report.Note(
            "`-Algorithm Algebraic` on a perfect matching planted in a random graph of mean degree 7; "
            + $"medians over {Wording.Count(settings.Seeds, "seed")}. "
            + Figures.TimeOutNote(settings.Limit));
        report.Save("algebraic", settings);
    }
}
