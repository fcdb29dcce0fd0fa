using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Transversals;

/// <summary>Arithmetic on the residues 0..m-1, as <see cref="long"/> or <see cref="BigInteger"/>. Nothing overflows.</summary>
internal readonly struct CyclicGroup<T>(T modulus) : IAddition<T>
    where T : struct, IBinaryInteger<T>
{
    public T Modulus { get; } = modulus;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Add(T x, T y) => typeof(T) == typeof(long) ? Lift(x - Modulus + y) : Lower(x + y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Subtract(T x, T y) => Lift(x - y);

    public T Multiply(T x, T y)
    {
        if ((x, y, Modulus) is not (long left, long right, long modulus))
        {
            return x * y % Modulus;
        }

        return T.CreateTruncating(modulus <= int.MaxValue ? left * right % modulus : (long)((Int128)left * right % modulus));
    }

    // Whether a sum wraps is a coin toss, so for machine words a mask stands in for the branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Lift(T x) => typeof(T) == typeof(long) ? x + ((x >> 63) & Modulus) : T.IsNegative(x) ? x + Modulus : x;

    private T Lower(T x) => x >= Modulus ? x - Modulus : x;
}
