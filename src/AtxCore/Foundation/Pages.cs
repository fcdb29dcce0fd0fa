using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AtxCore;

/// <summary>
/// Makes arrays that are about to be filled. A large one lies on fresh pages, each of which would stop the thread when it is
/// first written. Linux can map them all in one call, which halves that cost.
/// </summary>
internal static unsafe class Pages
{
    /// <summary>The runtime keeps arrays of this size apart. The memory of smaller ones is used again at once.</summary>
    public const int LargeObjectBytes = 85_000;

    private const int PopulateForWriting = 23;

    /// <summary>The call cannot be interrupted, so the pages past so many bytes are left to be mapped one by one.</summary>
    private const int MostPopulatedBytes = 32 << 20;

    private static readonly delegate* unmanaged<nint, nint, int, int> Advise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<nint, nint, int, int>)address
            : null;

    /// <summary>An array that may hold anything, for a caller who writes each item before reading it.</summary>
    public static T[] Blank<T>(int length)
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        long bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes >= LargeObjectBytes)
        {
            Populate(ref Unsafe.As<T, byte>(ref array[0]), (nint)Math.Min(bytes, MostPopulatedBytes));
        }

        return array;
    }

    /// <summary>It changes no byte, and a kernel that refuses it only leaves the pages to be mapped one by one.</summary>
    private static void Populate(ref byte first, nint bytes)
    {
        fixed (byte* start = &first)
        {
            nint page = (nint)start & -Environment.SystemPageSize;
            _ = Advise is null ? 0 : Advise(page, (nint)start + bytes - page, PopulateForWriting);
        }
    }
}
