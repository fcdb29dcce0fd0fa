using AtxCore.Certificates;
using static System.FormattableString;

namespace AtxCore.Solving;

/// <summary>The properties that every <see cref="Result"/> has.</summary>
internal sealed record Verdict(
    Status Status, string Reason, Certificate? Certificate, double ErrorBound, Technique Algorithm, long Seed, TimeSpan Elapsed)
{
    public bool? IsUniform { get; init; }
}

/// <summary>Makes the verdicts of a solve.</summary>
internal static class Verdicts
{
    /// <summary>The verdict on an instance, as of now.</summary>
    public static Verdict Conclude(
        this SolveContext context,
        Status status,
        Technique technique,
        string reason = "",
        Certificate? certificate = null,
        double errorBound = 0)
    {
        context.Summarize(technique, status);
        return new(status, reason, certificate, errorBound, technique, context.Options.Seed, context.Elapsed);
    }

    /// <summary>The verdict after a <see cref="TimeLimitException"/>.</summary>
    public static Verdict ConcludeOutOfTime(this SolveContext context) => context.Conclude(
        Status.Unknown,
        context.Technique,
        Invariant($"The time limit of {context.Options.Timeout?.TotalSeconds:G6} s struck before the work was done. ")
        + "Raise -TimeoutSeconds to go on longer.");
}
