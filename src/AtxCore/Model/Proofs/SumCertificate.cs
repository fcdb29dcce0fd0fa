namespace AtxCore.Certificates;

/// <summary>Hall's sum condition for a transversal instance, coset by coset.</summary>
/// <remarks>
/// Shift A so that its first element is 0, and let it lie in the subgroup H of the given order. Where B holds a whole
/// coset of H, the sums fill that coset again, so the elements of A that go with it add up to 0. The elements that go
/// with the rest of B must therefore add up to the total of A. The certificate claims that no choice of so many
/// elements of A does, even if its commonest value never runs out.
/// </remarks>
public sealed class SumCertificate : Certificate
{
    internal SumCertificate(long subgroupOrder) => SubgroupOrder = subgroupOrder;

    /// <inheritdoc/>
    public override string Kind => "Sum";

    /// <summary>
    /// The number of elements in the subgroup. With one modulus it consists of the multiples of the modulus over this; with
    /// several, it is the one that the differences of A generate.
    /// </summary>
    public long SubgroupOrder { get; }

    /// <inheritdoc/>
    public override string ToString() => $"Sum over a subgroup of {Wording.Count(SubgroupOrder, "residue")}";

    /// <summary>The most steps that the checker's table of sums may take, for an instance of this size.</summary>
    internal static long Allowance(int size) => (1 << 16) + (48L * size);
}
