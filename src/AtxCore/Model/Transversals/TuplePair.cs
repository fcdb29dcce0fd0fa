namespace AtxCore.Transversals;

/// <summary>A pair in a group with several moduli, whose elements are arrays.</summary>
/// <remarks>A type of its own lets a shell turn those arrays into text, at no cost to the pairs of residues.</remarks>
public sealed class TuplePair : TransversalPair
{
    internal TuplePair(object a, object b, object sum)
        : base(a, b, sum)
    {
    }
}
