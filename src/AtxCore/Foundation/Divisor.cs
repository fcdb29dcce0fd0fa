using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore;

/// <summary>A modulus, or 0 for equality, that spares the division where it is a power of two, as it most often is.</summary>
internal readonly struct Divisor(long modulus)
{
    private readonly long _mask = modulus == 0 || BitOperations.IsPow2(modulus) ? modulus - 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Divides(long value) => (_mask != 0 ? value & _mask : value % modulus) == 0;

    /// <summary>The least residue that is not negative, or the value itself for a modulus of 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Reduce(long value)
    {
        long residue = _mask != 0 ? value & _mask : value % modulus;
        return residue + (modulus & (residue >> 63));
    }
}
