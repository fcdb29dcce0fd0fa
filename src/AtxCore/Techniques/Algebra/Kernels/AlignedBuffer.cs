using System.Buffers;
using System.Runtime.InteropServices;

namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>
/// Memory that starts on a cache line, stays in place, and may hold anything. Small buffers come from a pool, since
/// threads that fault in fresh pages wait for each other. Large ones go back to the system as soon as they are disposed.
/// </summary>
internal sealed unsafe class AlignedBuffer : IDisposable
{
    private const int Alignment = 64;
    private const int MostPooledBytes = 16 << 20;

    /// <summary>The pool rounds sizes up to powers of two, so past this total it would upset the engine's memory limit.</summary>
    private const int MostRentedBytes = 64 << 20;

    private static long _rentedBytes;

    private readonly byte[]? _pooled;
    private MemoryHandle _pin;

    public AlignedBuffer(long bytes)
    {
        if (bytes + Alignment > MostPooledBytes || Volatile.Read(ref _rentedBytes) > MostRentedBytes)
        {
            Start = NativeMemory.AlignedAlloc((nuint)bytes, Alignment);
            return;
        }

        _pooled = ArrayPool<byte>.Shared.Rent((int)bytes + Alignment);
        Interlocked.Add(ref _rentedBytes, _pooled.Length);
        _pin = _pooled.AsMemory().Pin();
        Start = (void*)(((nint)_pin.Pointer + Alignment - 1) & -Alignment);
    }

    public void* Start { get; }

    /// <summary>Call it once.</summary>
    public void Dispose()
    {
        if (_pooled is null)
        {
            NativeMemory.AlignedFree(Start);
            return;
        }

        _pin.Dispose();
        Interlocked.Add(ref _rentedBytes, -_pooled.Length);
        ArrayPool<byte>.Shared.Return(_pooled);
    }
}
