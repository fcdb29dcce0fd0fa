using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// Items by the time that they are due, for a clock that never goes back: the radix heap of Ahuja, Mehlhorn, Orlin and
/// Tarjan (1990). An item waits in the bucket of the highest bit in which its time differs from the clock, and only ever
/// moves to a lower one, so adding is O(1) and an item is moved at most 63 times.
/// </summary>
internal sealed class RadixHeap
{
    private const int Bits = 64;

    private readonly Bucket[] _buckets = [.. Enumerable.Repeat(new Bucket(), Bits)];
    private ulong _occupied;
    private long _now;

    /// <summary>Adds an item that is not yet overdue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item, long due)
    {
        int index = Bits - BitOperations.LeadingZeroCount((ulong)(due ^ _now));
        ref Bucket bucket = ref _buckets[index];
        if (bucket.Count == bucket.Entries.Length)
        {
            Array.Resize(ref bucket.Entries, Math.Max(16, 4 * bucket.Count));
        }

        bucket.Entries[bucket.Count++] = (due, item);
        bucket.Earliest = Branchless.Min(due, bucket.Earliest);
        _occupied |= 1UL << index;
    }

    /// <summary>Removes the earliest items, unless they are due after the end. They last until the next is added.</summary>
    public ReadOnlySpan<(long Due, int Item)> TakeEarliest(long end)
    {
        int index = BitOperations.TrailingZeroCount(_occupied);
        if (_occupied == 0 || _buckets[index].Earliest > end)
        {
            return [];
        }

        _now = _buckets[index].Earliest;
        if (index == 0 || _buckets[index].Count == 1)
        {
            return Empty(index);
        }

        foreach ((long due, int item) in Empty(index))
        {
            Add(item, due);
        }

        return Empty(0);
    }

    /// <summary>Drops every item, and puts the clock back to 0.</summary>
    public void Clear()
    {
        for (_now = 0; _occupied != 0;)
        {
            Empty(BitOperations.TrailingZeroCount(_occupied));
        }
    }

    private ReadOnlySpan<(long Due, int Item)> Empty(int index)
    {
        ref Bucket bucket = ref _buckets[index];
        ReadOnlySpan<(long, int)> entries = bucket.Entries.AsSpan(0, bucket.Count);
        (bucket.Count, bucket.Earliest) = (0, long.MaxValue);
        _occupied &= ~(1UL << index);
        return entries;
    }

    private struct Bucket()
    {
        public (long Due, int Item)[] Entries = [];
        public int Count;
        public long Earliest = long.MaxValue;
    }
}
