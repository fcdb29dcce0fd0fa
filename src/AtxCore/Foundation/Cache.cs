using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace AtxCore;

/// <summary>
/// Hints to the processor's cache. A search of a large graph mostly waits for memory, and can wait for several things at once.
/// </summary>
internal static class Cache
{
    /// <summary>Starts to load an item that will soon be read. It reads nothing itself, so any index is safe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(T[] items, int index)
        where T : unmanaged
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items)) + index);
        }
    }
}
