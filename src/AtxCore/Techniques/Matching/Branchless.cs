using System.Runtime.CompilerServices;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// Comparisons by arithmetic, for numbers whose difference fits a long. Inside a loop the compiler makes a jump of
/// <see cref="Math.Min(long, long)"/>, and each jump that the processor guesses wrong throws away the loads under way.
/// </summary>
internal static class Branchless
{
    /// <summary>All ones if the first is less, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long IsLess(long first, long second) => (first - second) >> 63;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long first, long second) => second + ((first - second) & IsLess(first, second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long first, long second) => first - ((first - second) & IsLess(first, second));
}
