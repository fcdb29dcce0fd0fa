using static System.FormattableString;

namespace AtxCore.Solving;

/// <summary>The settings that every solver takes.</summary>
public sealed record SolverOptions
{
    /// <summary>The algorithm to run.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>
    /// Within one version, the same input and seed give the same answer with any thread count, unless the time limit strikes.
    /// </summary>
    public long Seed { get; init; }

    /// <summary>The time limit for one instance, after which the status is <see cref="Status.Unknown"/>.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>The largest <see cref="Result.ErrorBound"/> accepted; above 0 and below 1.</summary>
    public double FailureProbability
    {
        get;
        init => field = value is > 0 and < 1
            ? value
            : throw new AtxException(
                ErrorId.InvalidInput, Invariant($"-FailureProbability is {value}. Use a number above 0 and below 1."));
    } = 1e-9;

    /// <summary>The most threads to use; at least 1.</summary>
    public int ThreadCount
    {
        get;
        init => field = value >= 1
            ? value
            : throw new AtxException(ErrorId.InvalidInput, Invariant($"-ThreadCount is {value}. Use 1 or more."));
    } = Environment.ProcessorCount;

    /// <summary>
    /// Where the best solution is sought, the search stops once total and bound differ by at most this share of the total's
    /// magnitude. With neither this nor a <see cref="Timeout"/>, a solution in hand is improved for a fixed number of steps.
    /// </summary>
    public double? Gap
    {
        get;
        init => field = value is null or (>= 0 and < double.PositiveInfinity)
            ? value
            : throw new AtxException(ErrorId.InvalidInput, Invariant($"-Gap is {value}. Use a share such as 0.001, or 0."));
    }

    /// <summary>Stops the solver with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Is told each time that another technique starts. It is called on the caller's thread.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>Is told what the user should know of a solve that goes on all the same, on the caller's thread.</summary>
    public Action<string>? Warning { get; init; }

    /// <summary>Is told how good the best solution so far is, in a few words, just before <see cref="Progress"/>.</summary>
    internal Action<string?>? Standing { get; init; }

    /// <summary>Lists the properties of an edge's data that only the caller understands; gives null for other data.</summary>
    internal Func<object, IEnumerable<(string Name, object? Value)>?>? DescribeRow { get; init; }

    /// <summary>Is told the technique and the time spent, a few times a second of a long solve, on the caller's thread.</summary>
    public Action<Technique, TimeSpan>? Progress { get; init; }
}
