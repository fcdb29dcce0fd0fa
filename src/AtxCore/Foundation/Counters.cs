using System.Diagnostics;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore;

/// <summary>What each technique of one solve was given, and what came of it. They are kept only where somebody listens.</summary>
internal sealed class Counters
{
    private readonly List<Entry> _entries = [];
    private Entry? _running;
    private long _since;

    /// <summary>Charges the time since the last call to the technique that ran, and what follows to this one.</summary>
    public void Enter(Technique? technique)
    {
        long now = Stopwatch.GetTimestamp();
        _running?.Time += Stopwatch.GetElapsedTime(_since, now);
        (_running, _since) = (technique is { } next ? Find(next) : null, now);
    }

    /// <summary>Notes a turn of so many steps, with its status if it gave one, and the limit if it gave up.</summary>
    public void Count(Technique technique, long steps, Status? status, string? limit)
    {
        Entry entry = Find(technique);
        entry.Steps = long.CreateSaturating((Int128)entry.Steps + steps);
        (entry.Status, entry.Limit) = (status ?? entry.Status, limit);
    }

    /// <summary>A line for each technique that has run since the last summary.</summary>
    public string[] Summarize(Technique decisive, Status status)
    {
        Enter(null);
        if (_entries.Count > 0 && status != Status.Unknown)
        {
            Find(decisive).Status = status;
        }

        string[] lines = [.. _entries.Select(entry => entry.ToString())];
        _entries.Clear();
        return lines;
    }

    private Entry Find(Technique technique)
    {
        if (_entries.Find(entry => entry.Technique == technique) is not { } found)
        {
            _entries.Add(found = new Entry(technique));
        }

        return found;
    }

    private sealed class Entry(Technique technique)
    {
        public Technique Technique => technique;

        public long Steps { get; set; }

        public TimeSpan Time { get; set; }

        public Status? Status { get; set; }

        public string? Limit { get; set; }

        public override string ToString()
        {
            string outcome = Status switch
            {
                null => "undecided",
                Solving.Status.Unknown => Limit is null ? "gave up" : $"gave up: {Limit}",
                _ => Status.Value.ToString(),
            };
            string steps = Steps > 0 ? $"given {Wording.Count(Steps, "step")}, " : "";
            return Invariant($"{technique}: {steps}ran {Time.TotalMilliseconds:F2} ms, {outcome}.");
        }
    }
}
