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

    public static PeerRun Run(Subject subject, string peer, double limit)
    {
        string request = JsonSerializer.Serialize(new Request(subject, peer, limit));
        var start = new ProcessStartInfo("dotnet", [typeof(PeerProcess).Assembly.Location, Verb, request])
        {
            RedirectStandardOutput = true,
        };
        using Process child = Process.Start(start)!;
        if (child.StandardOutput.ReadLine() != Ready)
        {
            throw new InvalidOperationException($"The process for {peer} on {subject.Name} did not start.");
        }

        // The solvers may overshoot their own limits.
        Task<string> output = child.StandardOutput.ReadToEndAsync();
        bool ended = child.WaitForExit(TimeSpan.FromSeconds(limit + GraceSeconds));
        child.Kill();
        child.WaitForExit();
        string? line = output.Result.Split('\n').LastOrDefault(line => line.StartsWith('{'));
        Reply reply = line is null
            ? new Reply(ended ? Answer.Crashed : Answer.TimedOut, limit)
            : JsonSerializer.Deserialize<Reply>(line)!;
        var run = new PeerRun(subject.Name, subject.Seed, subject.Fingerprint, peer, limit, reply.Seconds, reply.Answer);
        return run switch
        {
            { Decided: false } => run with { Seconds = limit },
            _ when run.Seconds > limit => run with { Seconds = limit, Answer = Answer.TimedOut },
            _ => run,
        };
    }

    /// <summary>The other process's side. The clock runs from the instance in memory to the solver's answer.</summary>
    public static int Serve(string request)
    {
        (Subject subject, string peer, double limit) = JsonSerializer.Deserialize<Request>(request)!;
        Instance instance = subject.Load();
        foreach (string family in (string[])["alon-half-s3", "sparse-h2"])
        {
            // Loads the native libraries and compiles the model's code, as a warm session would have.
            Peer.Solve(peer, ZeroOneProgram.Of(Suite.Create(family, scale: 0.001)), seconds: 1);
        }

        Console.WriteLine(Ready);
        long start = Stopwatch.GetTimestamp();
        var program = ZeroOneProgram.Of(instance);
        (Answer answer, int[] chosen) = Peer.Solve(peer, program, limit);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        bool isWrong = answer == Answer.Found
            ? !program.Accepts(chosen)
            : answer == Answer.Infeasible && instance.IsSolvable == true;
        Console.WriteLine(JsonSerializer.Serialize(new Reply(isWrong ? Answer.Wrong : answer, seconds)));
        return 0;
    }

    private sealed record Request(Subject Subject, string Peer, double Limit);

    private sealed record Reply(Answer Answer, double Seconds);
}
