using System.Runtime.CompilerServices;

namespace AtxCore;

/// <summary>
/// A small, fast generator whose output is the same on every platform and runtime: SplitMix64 by Steele, Lea and
/// Flood (2014). It is a mutable struct, so keep it in a field that is not read-only and pass it by reference.
/// </summary>
internal struct Rng
{
    private ulong _state;

    public Rng(long seed, int stream = 0)
    {
        _state = (ulong)seed;
        _state = Next() + ((ulong)stream * 0xD1342543DE82EF95);
    }

    /// <summary>The stream that a name stands for. The runtime's hash of a string differs from process to process.</summary>
    public static int StreamOf(string name)
    {
        int hash = 0;
        foreach (char letter in name)
        {
            hash = (hash + letter) * 1_000_003;
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>A number in 0..bound-1, uniform to within bound / 2^64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound) => (int)Math.BigMul(Next(), (uint)bound, out _);

    /// <summary>A number in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(Next() >> 11) * (1.0 / (1UL << 53));

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }
}
