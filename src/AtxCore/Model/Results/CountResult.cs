using System.Globalization;
using System.Numerics;
using AtxCore.Solving;

namespace AtxCore.Counting;

/// <summary>The exact number of an instance's solutions. The status is Found where there is at least one.</summary>
public sealed class CountResult : Result
{
    internal CountResult(Verdict verdict, BigInteger? solutions)
        : base(verdict) => Solutions = solutions;

    /// <summary>The count of an instance that the solver did not solve.</summary>
    internal CountResult(Result unsolved)
        : this(unsolved.Verdict, unsolved.Status == Status.Unknown ? null : 0) => Unsolved = unsolved;

    /// <summary>The number of solutions; null, and never a partial count, where the status is Unknown.</summary>
    public BigInteger? Solutions { get; }

    /// <summary>The solver's result, if it found no solution. It holds the instance that a certificate speaks of.</summary>
    internal Result? Unsolved { get; }

    /// <inheritdoc/>
    public override string ToString() => Status == Status.Found
        ? string.Create(CultureInfo.InvariantCulture, $"Found: {Solutions:N0} {(Solutions == 1 ? "solution" : "solutions")}")
        : $"{Status}: {Reason}";
}
