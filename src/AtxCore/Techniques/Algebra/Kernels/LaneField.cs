using System.Runtime.CompilerServices;

namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>Arithmetic modulo an odd prime p below 2^24 in every lane, on residues between about -p/2 and p/2.</summary>
/// <remarks>
/// A product of two residues is below 2^46, so many of them add up exactly in a double before one reduction is due.
/// Nothing but the quotient is ever rounded, so a fused and an unfused multiplication give the same residues.
/// </remarks>
internal readonly struct LaneField<T>(int prime)
    where T : unmanaged, ILanes<T>
{
    /// <summary>So many products of residues may be added up before a reduction.</summary>
    public const int MostProducts = 64;

    /// <summary>Doubles this large have no fraction, so adding it rounds to a whole number.</summary>
    private const double Rounder = 3L << 51;

    private readonly T _prime = T.Broadcast(prime);
    private readonly T _negatedReciprocal = T.Broadcast(-1.0 / prime);
    private readonly int _inverseExponent = prime - 2;

    /// <summary>The residue of a whole number of magnitude up to 1.5 times 2^52. A multiple of p gives exactly zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Reduce(T x)
    {
        T rounder = T.Broadcast(Rounder);
        return T.SubtractProduct(x, T.SubtractProduct(rounder, x, _negatedReciprocal) - rounder, _prime);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Multiply(T x, T y) => Reduce(x * y);

    /// <summary>The inverse by Fermat's little theorem, which leaves a zero lane zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Invert(T x)
    {
        T power = T.Broadcast(1);
        for (int exponent = _inverseExponent; exponent > 0; exponent >>= 1, x = Multiply(x, x))
        {
            if ((exponent & 1) != 0)
            {
                power = Multiply(power, x);
            }
        }

        return power;
    }
}
