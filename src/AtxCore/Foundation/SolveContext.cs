using System.Diagnostics;
using System.Runtime.CompilerServices;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore;

/// <summary>The clock, the limits and the reporting of one solve. Every long loop calls <see cref="Checkpoint"/>.</summary>
internal sealed class SolveContext(SolverOptions? options = null)
{
    private static readonly SolverOptions Defaults = new();
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(500);

    private readonly int _callerThread = Environment.CurrentManagedThreadId;
    private StrongBox<long> _start = new(Stopwatch.GetTimestamp());
    private StrongBox<long> _countdown = new(long.MaxValue);
    private int _holds;
    private TimeSpan _nextProgress = ProgressInterval;

    public SolverOptions Options { get; } = options ?? Defaults;

    public Technique Technique { get; private set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_start.Value);

    /// <summary>Lets tests strike the time limit after so many checkpoints, so that they repeat.</summary>
    public long Countdown
    {
        get => _countdown.Value;
        set => _countdown.Value = value;
    }

    /// <summary>Whether the general solver is at work on one of the threads, which other work must then do without.</summary>
    public bool HasSolverThread { get; set; }

    /// <summary>The counters; null without a log, and on any thread but the caller's.</summary>
    public Counters? Counters => Options.Log is not null && OnCallerThread ? field ??= new Counters() : null;

    /// <summary>Words the total and the bound so far for the progress bar, while a best solution is sought.</summary>
    public Func<string?>? Standing { get; set; }

    /// <summary>Notes which technique runs now.</summary>
    public void Enter(Technique technique)
    {
        if (_holds > 0)
        {
            return;
        }

        Counters?.Enter(technique);
        if (technique != Technique)
        {
            Technique = technique;
            if (OnCallerThread)
            {
                Options.Log?.Invoke(Invariant($"Running {technique} at {Elapsed.TotalMilliseconds:F1} ms."));
            }
        }
    }

    /// <summary>Ends the log with each technique's steps, time and outcome.</summary>
    public void Summarize(Technique decisive, Status status)
    {
        foreach (string line in Counters?.Summarize(decisive, status) ?? [])
        {
            Options.Log!(line);
        }
    }

    /// <summary>Enters a technique that calls others, which go unreported until the hold is disposed.</summary>
    public IDisposable Hold(Technique technique)
    {
        Enter(technique);
        _holds++;
        return new Release(this);
    }

    /// <summary>
    /// Throws if the solve was canceled or is out of time. It reads the clock, so call it every few thousand steps.
    /// Any thread may call it.
    /// </summary>
    public void Checkpoint()
    {
        Options.CancellationToken.ThrowIfCancellationRequested();
        TimeSpan elapsed = Elapsed;

        // Only a countdown that is in use is written to, or threads would pass its cache line back and forth.
        if (elapsed >= Options.Timeout || (Countdown < long.MaxValue && --Countdown < 0))
        {
            throw new TimeLimitException();
        }

        if (elapsed >= _nextProgress && OnCallerThread)
        {
            _nextProgress = elapsed + ProgressInterval;
            Options.Standing?.Invoke(Standing?.Invoke());
            Options.Progress?.Invoke(Technique, elapsed);
        }
    }

    /// <summary>Stops charging the solve for time that a stream's consumer has spent.</summary>
    public void RewindTo(TimeSpan elapsed) =>
        _start.Value = Stopwatch.GetTimestamp() - (long)(elapsed.TotalSeconds * Stopwatch.Frequency);

    /// <summary>A context for a solve within this one, of which the user hears nothing.</summary>
    public SolveContext Quietly(SolverOptions settings) =>
        With(settings with { Log = null, Progress = null, Standing = null, Warning = null });

    /// <summary>A context with other settings on the same clock and countdown, so that rewinding one rewinds both.</summary>
    public SolveContext With(SolverOptions settings) =>
        new(settings) { _start = _start, _countdown = _countdown, _nextProgress = _nextProgress };

    /// <summary>A generator that depends only on the seed, on the name of what it serves, and on which replica that is.</summary>
    public Rng CreateRng(string user, int replica = 0) => new(Options.Seed, Rng.StreamOf(user) + replica);

    /// <summary>Whether the options' callbacks may be called here.</summary>
    public bool OnCallerThread => Environment.CurrentManagedThreadId == _callerThread;

    private sealed class Release(SolveContext context) : IDisposable
    {
        public void Dispose() => context._holds--;
    }
}

/// <summary>Unwinds a solve that is out of time. Each public entry point turns it into <see cref="Status.Unknown"/>.</summary>
internal sealed class TimeLimitException : Exception;
