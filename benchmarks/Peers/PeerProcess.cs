using System.Diagnostics;
using System.Text.Json;
using AtxCore.Benchmarks.Families;

namespace AtxCore.Benchmarks.Peers;

/// <summary>Times one peer on one instance in a process of its own, which may crash or be ended without harm.</summary>
internal static class PeerProcess
{
    /// <summary>The first argument of such a process.</summary>
    public const string Verb = "--as-peer";

    private const string Ready = "ready";
    private const double GraceSeconds = 1;

    /// <summary>A warm run is timed from the instance in memory. A cold one is timed from the launch of its process.</summary>
    public static PeerRun Run(Subject subject, string peer, double limit, bool isCold = false)
    {
        string request = JsonSerializer.Serialize(new Request(subject, peer, limit, isCold));
        var start = new ProcessStartInfo("dotnet", [typeof(PeerProcess).Assembly.Location, Verb, request])
        {
            RedirectStandardOutput = true,
        };
        long launch = Stopwatch.GetTimestamp();
        using Process child = Process.Start(start)!;

        // HiGHS prints a banner.
        while (child.StandardOutput.ReadLine() is var said and not Ready)
        {
            _ = said ?? throw new InvalidOperationException($"The process for {peer} on {subject.Name} did not start.");
        }

        // The solvers may overshoot their own limits.
        Task<string> output = child.StandardOutput.ReadToEndAsync();
        bool ended = child.WaitForExit(TimeSpan.FromSeconds(limit + GraceSeconds));
        double lifetime = Stopwatch.GetElapsedTime(launch).TotalSeconds;
        child.Kill();
        child.WaitForExit();
        PeerRun run = output.Result.Split('\n').LastOrDefault(line => line.StartsWith('{')) is { } line
            ? JsonSerializer.Deserialize<PeerRun>(line)!
            : new PeerRun(subject.Name, subject.Seed, subject.Fingerprint, peer, limit, limit, ended ? Answer.Crashed : default);
        return run switch
        {
            { Decided: false } => run with { Seconds = limit },
            _ when run.Seconds > limit => run with { Seconds = limit, Answer = Answer.TimedOut },
            _ => isCold ? run with { Seconds = lifetime } : run,
        };
    }

    /// <summary>The other process's side.</summary>
    public static int Serve(string request)
    {
        (Subject subject, string peer, double limit, bool isCold) = JsonSerializer.Deserialize<Request>(request)!;
        Instance instance = subject.Load();

        // The user knows how the quotas nest, so finding that out is not timed.
        FlowNetwork? network = peer == Peer.Flow ? FlowNetwork.Of(PeerModel.Of(instance)) : null;
        if (!isCold)
        {
            WarmUp(peer, network);
        }

        Console.WriteLine(Ready);
        var run = new PeerRun(subject.Name, subject.Seed, subject.Fingerprint, peer, limit, limit, Answer.NotApplicable);
        Console.WriteLine(JsonSerializer.Serialize(peer == Peer.Flow && network is null ? run : Time(run, instance, network)));
        return 0;
    }

    /// <summary>Loads the native libraries and compiles the model's code, as a warm session would have.</summary>
    private static void WarmUp(string peer, FlowNetwork? network)
    {
        network?.Build()();
        foreach (string family in peer == Peer.Flow ? [] : (string[])["alon-half-s3", "sparse-h2"])
        {
            Peer.Build(peer, PeerModel.Of(Suite.Create(family, scale: 0.001)), seconds: 1)();
        }
    }

    private static PeerRun Time(PeerRun run, Instance instance, FlowNetwork? network)
    {
        var clock = Stopwatch.StartNew();
        var model = PeerModel.Of(instance);
        Func<(Answer, int[])> solve = network?.Build() ?? Peer.Build(run.Peer, model, run.Limit);
        double building = clock.Elapsed.TotalSeconds;
        (Answer answer, int[] chosen) = solve();
        double seconds = clock.Elapsed.TotalSeconds;
        bool isFound = answer is Answer.Found or Answer.Unproved;
        bool isWrong = isFound ? !model.Accepts(chosen) : answer == Answer.Infeasible && instance.IsSolvable == true;
        return run with
        {
            Answer = isWrong ? Answer.Wrong : answer,
            Seconds = seconds,
            SolvingSeconds = seconds - building,
            Total = isFound && !isWrong && model.Cost is { } cost ? model.Unit * chosen.Sum(x => cost[x]) : null,
            Maximizes = model.Unit < 0,
        };
    }

    private sealed record Request(Subject Subject, string Peer, double Limit, bool IsCold);
}
