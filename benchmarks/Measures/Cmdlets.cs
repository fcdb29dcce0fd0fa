using System.Text.Json;
using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Reports;
using AtxCore.Formats;
using AtxCore.Formats.Json;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Benchmarks.Measures;

/// <summary>An instance to put through the cmdlets, and how.</summary>
internal sealed record Job(string Name, Func<Instance> Load, Algorithm Algorithm = Algorithm.Auto, int? ThreadCount = null);

/// <summary>The median of a cmdlet's calls on one instance. Without an answer, its seconds are its limit.</summary>
internal sealed record Timing(Status Status, Technique Technique, bool IsValid, double Seconds)
{
    /// <summary>The same for calls that follow a full collection, and so inherit no arrays from the call before.</summary>
    public double SecondsAfresh { get; init; }

    /// <summary>All that such a call allocates.</summary>
    public long BytesAfresh { get; init; }

    public bool TimedOut => Status == Status.Unknown;

    /// <summary>The time as a table shows it.</summary>
    public string Shown => Figures.Time(Seconds, TimedOut);
}

/// <summary>Times the module as users run it: in PowerShell, from an instance in memory to a result.</summary>
internal static class Cmdlets
{
    public static Timing[] Time(IEnumerable<Subject> subjects, Settings settings) =>
        Time([.. subjects.Select(subject => new Job(subject.Name, subject.Load))], settings);

    /// <summary>One timing for each job. A wrong answer ends the run, since its figures would mean nothing.</summary>
    public static Timing[] Time(Job[] jobs, Settings settings)
    {
        using var folder = new TemporaryFolder();
        bool?[] expected = [.. jobs.Select((job, i) => Save(job.Load(), folder.PathOf($"{i}.json")))];
        File.WriteAllText(folder.PathOf("cases.json"), JsonSerializer.Serialize(jobs.Select((job, i) => new
        {
            job.Name,
            Path = folder.PathOf($"{i}.json"),
            Algorithm = $"{job.Algorithm}",
            ThreadCount = job.ThreadCount ?? Environment.ProcessorCount,
        })));
        return [.. settings.Shell.Script<Timing>("Measure-Instances", folder.PathOf("cases.json"), settings.Limit).Select(Check)];

        Timing Check(Timing timing, int i)
        {
            Console.WriteLine($"{jobs[i].Name,-18}{Figures.Time(timing.Seconds),10}  {timing.Status} by {timing.Technique}");
            bool isAsExpected = expected[i] is not { } isSolvable || isSolvable == (timing.Status == Status.Found);
            Demand(timing.IsValid && (timing.TimedOut || isAsExpected), jobs[i].Name);
            return timing.TimedOut ? timing with { Seconds = settings.Limit, SecondsAfresh = settings.Limit } : timing;
        }
    }

    public static void Demand(bool isRight, string instance)
    {
        if (!isRight)
        {
            throw new InvalidOperationException($"The module's answer to {instance} is wrong.");
        }
    }

    private static bool? Save(Instance instance, string path)
    {
        using var text = new StreamWriter(path);
        object saved = instance is TransversalCase t ? new TransversalInstance(t.A, t.B, t.Modulus) : ((GraphCase)instance).Graph;
        InstanceJson.Write(text, saved, new ExportOptions());
        return instance.IsSolvable;
    }
}
