using System.Text.Json;
using System.Text.Json.Serialization;

namespace AtxCore.Benchmarks.Peers;

/// <summary>One peer on one instance. Without an answer, its seconds are its limit.</summary>
internal sealed record PeerRun(
    string Name, int Seed, string Fingerprint, string Peer, double Limit, double Seconds, Answer Answer)
{
    [JsonIgnore]
    public bool Decided => Answer is Answer.Found or Answer.Infeasible;
}

/// <summary>
/// The peers' measurements, one line of JSON each, appended as they come. They are costly, so none is made twice: a run
/// can be stopped and resumed, given more seeds, or split by instance.
/// </summary>
internal sealed class PeerLog(string path, double limit)
{
    private static readonly JsonSerializerOptions Json = new() { Converters = { new JsonStringEnumConverter() } };

    // A line without its closing brace was cut short by an interruption.
    private readonly List<PeerRun> _runs = File.Exists(path)
        ? [.. File.ReadLines(path)
            .Where(line => line.EndsWith('}'))
            .Select(line => JsonSerializer.Deserialize<PeerRun>(line, Json)!)]
        : [];

    /// <summary>Runs the peers that are missing. Only the fastest counts, so each is capped at the best time so far.</summary>
    public void Complete(Subject subject)
    {
        while (Missing(subject) is { } peer)
        {
            PeerRun run = PeerProcess.Run(subject, peer, Cap(subject));
            _runs.Add(run);
            File.AppendAllText(path, "\n" + JsonSerializer.Serialize(run, Json));
            Console.WriteLine($"{run.Name,-18} seed {run.Seed}  {peer,-13}{run.Seconds,8:F3} s  {run.Answer}");
        }
    }

    /// <summary>The fastest peer's run, or a time-out if none answered. Null until every peer has had its turn.</summary>
    public PeerRun? Fastest(Subject subject) => Missing(subject) is not null
        ? null
        : Best(subject) ?? new PeerRun(subject.Name, subject.Seed, subject.Fingerprint, "none", limit, limit, Answer.TimedOut);

    public IEnumerable<PeerRun> Runs(Subject subject) => _runs.Where(run => run.Fingerprint == subject.Fingerprint);

    private PeerRun? Best(Subject subject) =>
        Runs(subject).Where(run => run.Decided && run.Seconds <= limit).MinBy(run => run.Seconds);

    private double Cap(Subject subject) => Best(subject)?.Seconds ?? limit;

    /// <summary>The next peer to run. One that did well on other seeds goes first, to lower the cap for the rest.</summary>
    private string? Missing(Subject subject) => Peer.Names
        .Where(peer => !Runs(subject).Any(run => run.Peer == peer && (run.Decided || run.Limit >= Cap(subject))))
        .MinBy(peer => _runs
            .Where(run => run.Name == subject.Name && run.Peer == peer && run.Decided)
            .Min(run => (double?)run.Seconds) ?? limit);
}
