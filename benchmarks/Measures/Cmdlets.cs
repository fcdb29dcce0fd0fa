using System.Diagnostics;
using System.Text.Json;
using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Reports;
using AtxCore.Formats;
using AtxCore.Formats.Json;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Benchmarks.Measures;

/// <summary>An instance to put through the cmdlets, and how.</summary>
internal sealed record Job(
    string Name, Func<Instance> Load, Algorithm Algorithm = Algorithm.Auto, int? ThreadCount = null, double? Gap = null);

/// <summary>The median of a cmdlet's calls on one instance. Without a final answer, its seconds are its limit.</summary>
internal sealed record Timing(Status Status, Technique Technique, bool IsValid, double Seconds)
{
    /// <summary>The same for calls that follow a full collection, and so inherit no arrays from the call before.</summary>
    public double SecondsAfresh { get; init; }

    /// <summary>All that such a call allocates.</summary>
    public long BytesAfresh { get; init; }

    /// <summary>The result's own Elapsed.</summary>
    public double SolvingSeconds { get; init; }

    /// <summary>Whether the solution is proved best, or within the job's gap.</summary>
    public bool? IsOptimal { get; init; }

    /// <summary>The cost, score or size of the solution, where the best is sought.</summary>
    public decimal? Total { get; init; }

    public bool TimedOut => Status == Status.Unknown || IsOptimal == false;

    /// <summary>The time as a table shows it.</summary>
    public string Shown => Figures.Time(Seconds, TimedOut);
}

/// <summary>A PowerShell that times the module as users run it, warm: from an instance in memory to a result.</summary>
/// <param name="settings">The command line.</param>
/// <param name="module">The manifest of the build to time.</param>
internal sealed class Cmdlets(Settings settings, string module) : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Process _shell = settings.Shell.Start("Measure-Instances", module, settings.Limit);

    public static Timing[] Time(IEnumerable<Subject> subjects, Settings settings) =>
        Time([.. subjects.Select(subject => new Job(subject.Name, subject.Load))], settings);

    /// <summary>One timing for each job.</summary>
    public static Timing[] Time(Job[] jobs, Settings settings)
    {
        using var cmdlets = new Cmdlets(settings, Shell.Module);
        return Array.ConvertAll(jobs, cmdlets.Time);
    }

    public static void Demand(bool isRight, string instance)
    {
        if (!isRight)
        {
            throw new InvalidOperationException($"The module's answer to {instance} is wrong.");
        }
    }

    /// <summary>Writes the instance to a file that Import-AtxInstance reads.</summary>
    public static string Save(Instance instance, string path)
    {
        using var text = new StreamWriter(path);
        if (instance is TableCase table)
        {
            text.Write(table.Json.GetRawText());
        }
        else
        {
            object saved =
                instance is TransversalCase t ? new TransversalInstance(t.A, t.B, t.Modulus) : ((GraphCase)instance).Graph;
            InstanceJson.Write(text, saved, new ExportOptions());
        }

        return path;
    }

    /// <summary>A wrong answer ends the run, since its figures would mean nothing.</summary>
    public Timing Time(Job job)
    {
        Instance instance = job.Load();
        _shell.StandardInput.WriteLine(JsonSerializer.Serialize(new
        {
            job.Name,
            job.Gap,
            Path = Save(instance, _folder.PathOf("instance.json")),
            Algorithm = $"{job.Algorithm}",
            ThreadCount = job.ThreadCount ?? Environment.ProcessorCount,
        }));
        Timing timing = Shell.Objects<Timing>(_shell).First();
        Console.WriteLine($"{job.Name,-18}{timing.Shown,10}  {timing.Status} by {timing.Technique} {timing.Total}");
        bool isAsExpected = instance.IsSolvable is not { } isSolvable || isSolvable == (timing.Status == Status.Found);
        Demand(timing.IsValid && (timing.Status == Status.Unknown || isAsExpected), job.Name);
        return timing.TimedOut ? timing with { Seconds = settings.Limit, SecondsAfresh = settings.Limit } : timing;
    }

    public void Dispose()
    {
        _shell.StandardInput.Close();
        _shell.WaitForExit();
        _shell.Dispose();
        _folder.Dispose();
    }
}
