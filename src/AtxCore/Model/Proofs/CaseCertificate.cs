namespace AtxCore.Certificates;

/// <summary>A proof by cases that a transversal instance has no solution.</summary>
/// <remarks>
/// A case gives values of A to some elements of B. It is either split, into a case for each value that one more element
/// might take, or closed: the last value has run out, its sum is taken, or the sum condition can no longer be met. With a
/// subgroup, only the elements outside the whole cosets of B get values, which must add up as
/// <see cref="SumCertificate"/> says.
/// </remarks>
public sealed class CaseCertificate : Certificate
{
    /// <summary>The most cases that a certificate may list.</summary>
    internal const int MostCases = 250_000;

    /// <summary>The entry of a case that is closed. Any other entry is the place in B, from 1, that a case is split on.</summary>
    internal const int Closed = 0;

    internal CaseCertificate(long subgroupOrder, int filler, int terms, int[] cases) =>
        (SubgroupOrder, Filler, Terms, Cases) = (subgroupOrder, filler, terms, cases);

    /// <inheritdoc/>
    public override string Kind => "Cases";

    /// <summary>The number of elements in the subgroup, as for the sum condition; 0 if the proof uses none.</summary>
    public long SubgroupOrder { get; }

    /// <summary>The number of cases.</summary>
    public int CaseCount => Cases.Length;

    /// <summary>The place in A of the value that the sum condition takes never to run out.</summary>
    internal int Filler { get; }

    /// <summary>The sum condition closes a case only where at most so many elements still lack a value.</summary>
    internal int Terms { get; }

    /// <summary>Each case before those that it is split into, which follow the values in the order of A.</summary>
    internal int[] Cases { get; }

    /// <inheritdoc/>
    public override string ToString() => Wording.Count(CaseCount, "case")
        + (SubgroupOrder > 0 ? $" over a subgroup of {Wording.Count(SubgroupOrder, "element")}" : "");

    /// <inheritdoc cref="SumCertificate.Allowance"/>
    internal static long Allowance(int size) => (1 << 22) + SumCertificate.Allowance(size);
}
