using static System.FormattableString;

namespace AtxCore;

/// <summary>
/// Tells whether so many more bytes fit into the memory that this process may use: the machine's, its container's, or
/// what DOTNET_GCHeapHardLimit allows. Ask before building something large, since a nearly full heap crawls before it fails.
/// </summary>
internal static class MemoryLimit
{
    private const long Megabyte = 1 << 20;
    private const string Remedy = "Use a smaller input, or give the process more memory.";

    /// <summary>Less than this is not worth asking the collector about, so small instances pay nothing.</summary>
    private const long Negligible = 4 * Megabyte;

    /// <summary>The bytes that the heap may grow to, less a tenth, which the collector needs to move objects.</summary>
    public static long Usable => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 9;

    /// <summary>Whether the bytes fit beside all that is alive. It collects garbage only before it says no.</summary>
    public static bool Fits(long bytes)
    {
        if (bytes < Negligible || bytes <= Usable - GC.GetTotalMemory(forceFullCollection: false))
        {
            return true;
        }

        if (bytes > Usable)
        {
            return false;
        }

        GC.Collect();
        return bytes <= Usable - GC.GetTotalMemory(forceFullCollection: false);
    }

    /// <summary>Refuses with <see cref="ErrorId.LimitExceeded"/> unless the bytes fit.</summary>
    /// <param name="bytes">An estimate of what is about to be allocated.</param>
    /// <param name="what">The subject of a sentence, as in "A transversal of 20,000,000 elements".</param>
    public static void Require(long bytes, string what)
    {
        if (!Fits(bytes))
        {
            long free = Math.Max(0, Usable - GC.GetTotalMemory(forceFullCollection: false));
            throw new AtxException(
                ErrorId.LimitExceeded,
                Invariant($"{what} would take about {bytes / Megabyte:N0} MB of memory, ")
                + Invariant($"and only {free / Megabyte:N0} MB are free. {Remedy}"));
        }
    }

    /// <summary>Whether a fault, or the one that it wraps, says that memory ran out.</summary>
    public static bool RanOut(Exception fault) => fault.GetBaseException() is OutOfMemoryException;

    /// <summary>The module's own error for memory that ran out although no estimate foresaw it.</summary>
    public static AtxException Exceeded(Exception cause) => new(
        ErrorId.LimitExceeded,
        Invariant($"The work does not fit into the {Usable / Megabyte:N0} MB of memory that this process may use. ")
        + Remedy,
        cause);
}
