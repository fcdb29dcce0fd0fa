using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using AtxCore.Benchmarks.Measures;

namespace AtxCore.Benchmarks.Weighted;

/// <summary>The weighted matching of the LEMON graph library, through the driver lemon.cpp.</summary>
internal sealed class Lemon(TemporaryFolder folder)
{
    private readonly string _program = folder.PathOf("lemon.exe");
    private readonly string _graphFile = folder.PathOf("graph");

    /// <summary>Compiles the driver. Returns why that failed, or null.</summary>
    public string? Compile()
    {
        string source = Path.Combine(Settings.Checkout, "benchmarks", "Weighted", "lemon.cpp");
        try
        {
            var start = new ProcessStartInfo("g++", ["-O3", "-DNDEBUG", "-o", _program, source]) { RedirectStandardError = true };
            using Process compiler = Process.Start(start)!;
            string[] complaints = compiler.StandardError.ReadToEnd().Split('\n');
            compiler.WaitForExit();
            return compiler.ExitCode == 0 ? null
                : complaints.FirstOrDefault(line => line.Contains("error", StringComparison.Ordinal)) ?? "g++ failed";
        }
        catch (Win32Exception)
        {
            return "g++ was not found";
        }
    }

    public void Load(WeightedGraph graph)
    {
        long[] numbers = [graph.VertexCount, .. graph.Edges.SelectMany(edge => new[] { edge.Source, edge.Target, edge.Weight })];
        File.WriteAllBytes(_graphFile, MemoryMarshal.AsBytes<long>(numbers));
    }

    /// <summary>Solves the graph that was loaded last; null if that takes more than so many seconds.</summary>
    public (long Total, double Seconds)? Solve(bool isPerfect, double limit)
    {
        var start = new ProcessStartInfo(_program, [_graphFile, isPerfect ? "perfect" : "any"]) { RedirectStandardOutput = true };
        using Process driver = Process.Start(start)!;
        if (!driver.WaitForExit(TimeSpan.FromSeconds(limit)))
        {
            driver.Kill();
            driver.WaitForExit();
            return null;
        }

        return driver.StandardOutput.ReadToEnd().Split() is [string total, string seconds, ..] && driver.ExitCode == 0
            ? (long.Parse(total, CultureInfo.InvariantCulture), double.Parse(seconds, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"LEMON's driver ended with code {driver.ExitCode}.");
    }
}
