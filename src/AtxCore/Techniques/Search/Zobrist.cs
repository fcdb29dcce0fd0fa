using System.Runtime.CompilerServices;

namespace AtxCore.Techniques.Search;

/// <summary>Keys whose sums hash multisets, after Zobrist (1970). They are computed, so that no table is needed.</summary>
internal static class Zobrist
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Key(ulong number)
    {
        ulong key = number * 0x9E3779B97F4A7C15;
        return (key ^ (key >> 29)) * 0xBF58476D1CE4E5B9;
    }
}
