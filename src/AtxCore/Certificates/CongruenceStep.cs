namespace AtxCore.Certificates;

/// <summary>
/// Labels under which every usable edge is worth exactly the potentials of its ends, modulo some number. A vertex that
/// may stay uncovered has potential 0, so every solution has the same worth.
/// </summary>
public sealed class CongruenceStep : CertificateStep
{
    internal CongruenceStep(long modulus, long[] colorPrices, long sizePrice, long[] potentials)
        : base(colorPrices, sizePrice, potentials) => Modulus = modulus;

    /// <summary>The modulus, or 0 where the equations hold in the integers.</summary>
    public long Modulus { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        Modulus == 0 ? $"Invariant on {Extent}" : FormattableString.Invariant($"Congruence modulo {Modulus} on {Extent}");
}
