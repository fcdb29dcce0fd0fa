using System.Text.Json;
using System.Text.Json.Serialization;

namespace AtxCore.Benchmarks.Peers;

/// <summary>One peer on one instance. Without a final answer, its seconds are its limit.</summary>
internal sealed record PeerRun(
    string Name, int Seed, string Fingerprint, string Peer, double Limit, double Seconds, Answer Answer)
{
    /// <summary>The seconds without those for building the model.</summary>
    public double SolvingSeconds { get; init; }

    /// <summary>The cost, score or size of its solution, where the best is sought.</summary>
    public decimal? Total { get; init; }

    public bool Maximizes { get; init; }

    [JsonIgnore]
    public bool Decided => Answer is Answer.Found or Answer.Infeasible;

    public bool Beats(decimal? total) => Total is not null && (total is null || (Maximizes ? Total > total : Total < total));
}

/// <summary>
/// The peers' measurements, one line of JSON each, appended as they come. They are costly, so none is made twice: a run
/// can be stopped and resumed, given more seeds, or split by instance.
/// </summary>
internal sealed class PeerLog(Settings settings)
{
    private static readonly JsonSerializerOptions Json = new() { Converters = { new JsonStringEnumConverter() } };

    private readonly string _path = settings.OutputPath("peers.jsonl");

    // A line without its closing brace was cut short by an interruption.
    private List<PeerRun> Saved => field ??= File.Exists(_path)
        ? [.. File.ReadLines(_path)
            .Where(line => line.EndsWith('}'))
            .Select(line => JsonSerializer.Deserialize<PeerRun>(line, Json)!)]
        : [];

    /// <summary>Runs the peers that are missing. Only the fastest counts, so each is capped at the best time so far.</summary>
    public void Complete(Subject subject, double limit)
    {
        while (Missing(subject, limit) is { } peer)
        {
            PeerRun run = PeerProcess.Run(subject, peer, Cap(subject, limit));
            Saved.Add(run);
            File.AppendAllText(_path, "\n" + JsonSerializer.Serialize(run, Json));
            Console.WriteLine($"{run.Name,-18} seed {run.Seed}  {peer,-13}{run.Seconds,8:F3} s  {run.Answer} {run.Total}");
        }
    }

    /// <summary>The fastest peer's run within the limit, or a time-out if none answered. Null until all have run.</summary>
    public PeerRun? Fastest(Subject subject, double limit) => Missing(subject, limit) is not null
        ? null
        : Best(subject, limit) ?? new PeerRun(subject.Name, subject.Seed, subject.Fingerprint, "none", limit, limit, default);

    public IEnumerable<PeerRun> Runs(Subject subject) => Saved.Where(run => run.Fingerprint == subject.Fingerprint);

    private PeerRun? Best(Subject subject, double limit) =>
        Runs(subject).Where(run => run.Decided && run.Seconds <= limit).MinBy(run => run.Seconds);

    private double Cap(Subject subject, double limit) => Best(subject, limit)?.Seconds ?? limit;

    /// <summary>The next peer to run. One that did well on other seeds goes first, to lower the cap for the rest.</summary>
    private string? Missing(Subject subject, double limit) => settings.Peers
        .Where(peer => limit > 0 && (peer != Peer.Flow || subject.IsTable))
        .Where(peer => !Runs(subject).Any(run =>
            run.Peer == peer && (run.Decided || run.Answer == Answer.NotApplicable || run.Limit >= Cap(subject, limit))))
        .MinBy(peer => Saved
            .Where(run => run.Name == subject.Name && run.Peer == peer && run.Decided)
            .Min(run => (double?)run.Seconds) ?? limit);
}
