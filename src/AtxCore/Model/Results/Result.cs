using AtxCore.Certificates;

namespace AtxCore.Solving;

/// <summary>What a solver says of one instance. "No solution" is a result, not an error.</summary>
public abstract class Result
{
    private protected Result(Verdict verdict) => Verdict = verdict;

    /// <summary>What is known of the instance.</summary>
    public Status Status => Verdict.Status;

    /// <summary>Why there is no solution, in the user's names and numbers; empty when one was found.</summary>
    public string Reason => Verdict.Reason;

    /// <summary>Evidence of infeasibility that can be checked without solving; null after an exhaustive search.</summary>
    public Certificate? Certificate => Verdict.Certificate;

    /// <summary>For a probable "no", a proven bound on the chance that a solution was missed; otherwise 0.</summary>
    public double ErrorBound => Verdict.ErrorBound;

    /// <summary>The technique that decided.</summary>
    public Technique Algorithm => Verdict.Algorithm;

    /// <summary>The seed that was used.</summary>
    public long Seed => Verdict.Seed;

    /// <summary>For a solution that was drawn at random, whether every one was exactly as likely; otherwise null.</summary>
    public bool? IsUniform => Verdict.IsUniform;

    /// <summary>The solver's time.</summary>
    public TimeSpan Elapsed => Verdict.Elapsed;

    internal Verdict Verdict { get; set; }
}
