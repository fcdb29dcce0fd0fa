using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Reports;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Benchmarks.Measures;

/// <summary>Auto on the families that were made to defeat it, called from .NET.</summary>
internal static class Hostile
{
    public static void Run(Settings settings)
    {
        int vertices = Math.Max(100, (int)(10_000 * settings.Scale)) & ~1;
        var report = new Report("Family", "Answer", "Technique", "Time", "Slowest seed");
        foreach (string name in HostileFamilies.All.Keys)
        {
            Timing[] timings =
                [.. Enumerable.Range(1, settings.Seeds).Select(seed => Time(name, vertices, seed, settings.Limit))];
            Timing median = Figures.Median(timings, timing => timing.Seconds);
            Timing slowest = timings.MaxBy(timing => timing.Seconds)!;
            report.Add(name, median.Status, median.Technique, median.Shown, slowest.Shown);
        }

        report.Note(
            $"About {vertices:N0} vertices; one solve for each of {Wording.Count(settings.Seeds, "seed")}. "
            + Figures.TimeOutNote(settings.Limit));
        report.Save("hostile", settings);
    }

    private static Timing Time(string name, int vertices, int seed, double limit)
    {
        (Problem problem, bool isSolvable) = HostileFamilies.Create(name, vertices, seed);
        (ColoredGraph graph, MatchingGoal goal) = problem.Named();
        MatchingResult result = MatchingSolver.Solve(graph, goal, new SolverOptions { Timeout = TimeSpan.FromSeconds(limit) });

        // The solver has checked its solution or certificate, so it remains to compare the answers.
        bool isValid = result.Status == Status.Unknown || isSolvable == (result.Status == Status.Found);
        Cmdlets.Demand(isValid, name);
        return new Timing(result.Status, result.Algorithm, isValid, Math.Min(limit, result.Elapsed.TotalSeconds));
    }
}
