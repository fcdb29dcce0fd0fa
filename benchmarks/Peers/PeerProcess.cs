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

    public static async Task<PeerRun> Run(Subject subject, string peer, double limit)
    {
        string request = JsonSerializer.Serialize(new Request(subject, peer, limit));
        var start = new ProcessStartInfo("dotnet", [typeof(PeerProcess).Assembly.Location, Verb, request]) { RedirectStandardOutput = true };
        using Process child = Process.Start(start)!;
        var unanswered = new PeerRun(subject.Name, subject.Seed, subject.Fingerprint, peer, limit, limit, Answer.Crashed);
        try
        {
            if (await child.StandardOutput.ReadLineAsync() != Ready)
            {
                throw new InvalidOperationException($"The process for {peer} on {subject.Name} did not start.");
            }

            // The solvers overshoot their own limits, at times by minutes.
            using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(limit + GraceSeconds));
            string last = (await child.StandardOutput.ReadToEndAsync(deadline.Token)).TrimEnd().Split('\n')[^1];
            Reply? reply = last.StartsWith('{') ? JsonSerializer.Deserialize<Reply>(last) : null;
            return reply switch
            {
                null => unanswered,
                { Answer: Answer.Found or Answer.Infeasible } when reply.Seconds <= limit => unanswered with { Answer = reply.Answer, Seconds = reply.Seconds },
                { Answer: Answer.Wrong or Answer.Crashed } => unanswered with { Answer = reply.Answer },
                _ => unanswered with { Answer = Answer.TimedOut },
            };
        }
        catch (OperationCanceledException)
        {
            return unanswered with { Answer = Answer.TimedOut };
        }
        finally
        {
            child.Kill();
            await child.WaitForExitAsync();
        }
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
        bool isWrong = answer == Answer.Found ? !program.Accepts(chosen) : answer == Answer.Infeasible && instance.IsSolvable == true;
        Console.WriteLine(JsonSerializer.Serialize(new Reply(isWrong ? Answer.Wrong : answer, seconds)));
        return 0;
    }

    private sealed record Request(Subject Subject, string Peer, double Limit);

    private sealed record Reply(Answer Answer, double Seconds);
}
