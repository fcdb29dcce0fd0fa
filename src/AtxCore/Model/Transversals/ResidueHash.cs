using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Transversals;

/// <summary>What the hash tables of residues have in common. They probe linearly.</summary>
internal static class ResidueHash
{
    /// <summary>A power of two that so many entries fill to two thirds at most.</summary>
    public static int TableLength(int entries) => (int)BitOperations.RoundUpToPowerOf2((uint)(entries + (entries / 2) + 8));

    /// <summary>Progressions are the usual input, and one multiplication would leave some of them in long runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of<T>(T residue)
        where T : struct, IBinaryInteger<T>
    {
        long word = typeof(T) == typeof(long) ? long.CreateTruncating(residue) : residue.GetHashCode();
        ulong hash = (ulong)word * 0x9E3779B97F4A7C15;
        return (int)(((hash ^ (hash >> 32)) * 0xBF58476D1CE4E5B9) >> 33);
    }
}
