namespace AtxCore.Checking;

/// <summary>What the check of a result's prices found.</summary>
public sealed class OptimalityCheck
{
    internal OptimalityCheck(IEnumerable<string> problems, decimal? provenBound = null) =>
        (Problems, ProvenBound) = (new CheckResult(problems).Problems, provenBound);

    /// <summary>Whether the prices prove that no solution is better.</summary>
    public bool IsValid => Problems.Length == 0;

    /// <summary>
    /// The total that no solution beats, as far as the prices prove it; without a cost or score, the size. Null if they prove
    /// nothing.
    /// </summary>
    public decimal? ProvenBound { get; }

    /// <summary>Why they do not prove the solution best, one sentence each.</summary>
    public string[] Problems { get; }
}
