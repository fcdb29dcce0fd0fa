using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Reports;
using AtxCore.Solving;

namespace AtxCore.Benchmarks.Measures;

/// <summary>The algebraic engine alone on general graphs, matching included, on one thread and on two.</summary>
internal static class Engine
{
    private const int Turns = 5;

    private static readonly (int Vertices, int Colors)[] Sizes = [(400, 2), (100, 3), (800, 2), (280, 3)];

    /// <summary>Each graph's name, and how to make it from a seed.</summary>
    public static IEnumerable<(string Name, Func<int, Instance> Create)> Graphs(Settings settings)
    {
        foreach ((int size, int colors) in Sizes)
        {
            int vertices = 2 * Math.Max(2, (int)(size * settings.Scale / 2));
            yield return ($"{vertices} vertices, {colors} colors", Create);

            Instance Create(int seed) => new GraphFamilies(new Random(seed)).Sparse(vertices, colors, degree: 6);
        }
    }

    public static void Run(Settings settings)
    {
        var report = new Report("Graph", "One thread", "Two threads", "Ratio");
        foreach ((string name, Func<int, Instance> create) in Graphs(settings))
        {
            // Taking turns spreads any drift of the machine over both.
            Job[] jobs =
            [
                .. from turn in Enumerable.Range(0, Turns)
                   from seed in Enumerable.Range(1, settings.Seeds)
                   from threads in Enumerable.Range(1, 2)
                   select new Job(name, () => create(seed), Algorithm.Algebraic, threads),
            ];
            Timing[] median = Figures.Median(Cmdlets.Time(jobs, settings).Chunk(2), pair => pair[0].Seconds / pair[1].Seconds);
            (Timing one, Timing two) = (median[0], median[1]);
            report.Add(name, one.Shown, two.Shown, Figures.Ratio(one.Seconds / two.Seconds, one.TimedOut));
        }

        report.Note(
            "`-Algorithm Algebraic` on a perfect matching planted in a random graph of mean degree 7. Of "
            + $"{Turns} turns on each of {Wording.Count(settings.Seeds, "seed")}, the one with the median ratio is shown. "
            + Figures.TimeOutNote(settings.Limit));
        report.Save("algebraic", settings);
    }
}
