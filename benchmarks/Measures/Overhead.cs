using System.Diagnostics;
using AtxCore.Benchmarks.Reports;

namespace AtxCore.Benchmarks.Measures;

/// <summary>What the module adds to PowerShell's own costs, where the solving itself is next to nothing.</summary>
internal static class Overhead
{
    private const int Starts = 15;

    public static void Pipeline(Settings settings)
    {
        int count = Math.Max(1, (int)(10_000 * settings.Scale));
        var report = new Report("Input", "Find-AdditiveTransversal", "ForEach-Object { $_ }", "Ratio");
        foreach (Reply reply in settings.Shell.Script<Reply>("Measure-Pipeline", count))
        {
            Cmdlets.Demand(reply.IsValid, "a small instance");
            report.Add(
                reply.Kind,
                Figures.Time(reply.Seconds),
                Figures.Time(reply.PassSeconds),
                Figures.Ratio(reply.Seconds / reply.PassSeconds));
        }

        report.Note($"{Wording.Count(count, "instance")} with k = 10 and m = 23, warm; medians of nine rounds.");
        report.Save("pipeline", settings);
    }

    public static void Startup(Settings settings)
    {
        string solve = "if ((Find-AdditiveTransversal 0,2,2,3,5 0,1,4,5,6 7).Status -ne 'Found') { exit 1 }";
        (string Name, string Command)[] sessions =
        [
            ("Does nothing", "exit"),
            .. Sessions("the module", Shell.Module),
            .. settings.Baseline is { } other ? Sessions("the other build", other) : [],
        ];

        // Taking turns spreads any drift of the machine over all of them.
        Shell shell = settings.Shell;
        IEnumerable<(string Name, string Command)> turns = Enumerable.Repeat(sessions, Starts).SelectMany(round => round);
        ILookup<string, double> seconds = turns.ToLookup(session => session.Name, session =>
        {
            long start = Stopwatch.GetTimestamp();
            shell.Command(session.Command);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });
        double idle = Figures.Median(seconds[sessions[0].Name], time => time);
        var report = new Report("A fresh PowerShell that", "Time", "Ratio");
        foreach ((string name, _) in sessions)
        {
            double median = Figures.Median(seconds[name], time => time);
            report.Add(name, Figures.Time(median), Figures.Ratio(median / idle));
        }

        report.Note($"Medians of {Starts} starts, from launch to exit.");
        report.Save("startup", settings);

        (string, string)[] Sessions(string name, string manifest)
        {
            string import = $"Import-Module '{manifest.Replace("'", "''", StringComparison.Ordinal)}'";
            return [($"Imports {name}", import), ($"Imports {name} and solves one instance", $"{import}; {solve}")];
        }
    }

    private sealed record Reply(string Kind, bool IsValid, double Seconds, double PassSeconds);
}
