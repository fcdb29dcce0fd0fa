namespace AtxCore.Transversals;

/// <summary>
/// An instance that stands for its class: all that come of it by shifting A, shifting B and multiplying both by a unit.
/// They have equally many solutions.
/// </summary>
public sealed class TransversalClass : TransversalInstance
{
    internal TransversalClass(Moduli moduli, Array codesOfA, Array codesOfB, long classSize)
        : base(moduli, codesOfA, codesOfB) => ClassSize = classSize;

    /// <summary>The number of pairs of a multiset A and a set B in the class.</summary>
    public long ClassSize { get; }
}
