using AtxCore.Benchmarks.Reports;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace AtxCore.Benchmarks.Kernels;

/// <summary>Determinants on one core at each vector width, beside FLINT where it is installed.</summary>
internal static class KernelRace
{
    public static void Run(Settings settings)
    {
        string[] kernels = [.. DeterminantBenchmark.Kernels];
        string[] widths = [.. kernels.Except([DeterminantBenchmark.Flint])];
        string[] compared = FlintDeterminants.Version is null ? [] : widths;
        Console.WriteLine($"Timing the kernels {Wording.List(kernels)}.");
        Summary summary = BenchmarkRunner.Run<DeterminantBenchmark>(Configuration(settings));

        var report = new Report(["Order", .. kernels, .. compared.Select(width => $"FLINT / {width}")]);
        foreach (int order in DeterminantBenchmark.Orders)
        {
            Dictionary<string, Timed> timed = kernels.ToDictionary(kernel => kernel, kernel => Read(summary, kernel, order));
            if (timed.Values.DistinctBy(run => run.Determinant).Count() > 1)
            {
                throw new InvalidOperationException($"The kernels disagree on a determinant of order {order}.");
            }

            report.Add(
            [
                order,
                .. kernels.Select(kernel => $"{timed[kernel].Microseconds:F2} µs"),
                .. compared.Select(width =>
                    Figures.Ratio(timed[DeterminantBenchmark.Flint].Microseconds / timed[width].Microseconds)),
            ]);
        }

        report.Note(
            $"The median time for one determinant of a dense matrix modulo {DenseSample.Prime:N0}, on one core, "
            + "by BenchmarkDotNet. A vector takes 8, 4 or 2 matrices at once, so its time, which includes evaluating "
            + "their entries, is divided by that. "
            + (FlintDeterminants.Version is { } version ? $"FLINT {version} runs `nmod_mat_det`." : "FLINT is not installed."));
        report.Save("kernels", settings);
    }

    private static ManualConfig Configuration(Settings settings) => ManualConfig.CreateEmpty()
        .AddJob(Job.Default
            .WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithUnrollFactor(1)
            .WithWarmupCount(3)
            .WithIterationCount(15))
        .AddLogger(NullLogger.Instance)
        .AddColumnProvider(DefaultColumnProviders.Instance)
        .WithArtifactsPath(settings.OutputPath("kernels"));

    private static Timed Read(Summary summary, string kernel, int order)
    {
        double nanoseconds = summary.Reports
            .SingleOrDefault(report => report.BenchmarkCase.Parameters.Items
                .All(parameter => parameter.Value.Equals(kernel) || parameter.Value.Equals(order)))
            ?.ResultStatistics?.Median
            ?? throw new InvalidOperationException(
                $"BenchmarkDotNet did not time {kernel} at order {order}. See {summary.LogFilePath}.");
        using IDeterminants determinants = DeterminantBenchmark.Create(kernel, order);
        return new Timed(nanoseconds / 1000 / determinants.Count, determinants.Compute());
    }

    private sealed record Timed(double Microseconds, int Determinant);
}
