using System.Numerics;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Priority queues over small integer keys with every operation in constant time. Keys from 32 on are compared by
/// their logarithm. Among equals the item that moved last comes first, which keeps a search in one neighborhood.
/// </summary>
internal sealed class BucketQueue
{
    private const int Buckets = 64;
    private const int None = -1;

    private readonly ulong[] _occupied;
    private readonly int[] _first;
    private readonly (int Bucket, int Previous, int Next)[] _links;

    public BucketQueue(int queueCount, int itemCount)
    {
        _occupied = new ulong[queueCount];
        _first = new int[queueCount * Buckets];
        _links = new (int, int, int)[itemCount];
        Array.Fill(_first, None);
        Array.Fill(_links, (None, None, None));
    }

    /// <summary>An item of least key in the queue, or -1.</summary>
    public int Least(int queue) =>
        _occupied[queue] == 0 ? None : _first[(queue * Buckets) + BitOperations.TrailingZeroCount(_occupied[queue])];

    /// <summary>Puts the item into a queue, taking it out of the one that it was in.</summary>
    public void Move(int item, int queue, int key)
    {
        int bucket = (queue * Buckets) + (key < 32 ? key : 27 + BitOperations.Log2((uint)key));
        if (bucket == _links[item].Bucket)
        {
            return;
        }

        Remove(item);
        int next = _first[bucket];
        _links[item] = (bucket, None, next);
        _first[bucket] = item;
        _occupied[queue] |= 1UL << bucket;
        if (next != None)
        {
            _links[next].Previous = item;
        }
    }

    public void Remove(int item)
    {
        (int bucket, int previous, int next) = _links[item];
        if (bucket == None)
        {
            return;
        }

        _links[item].Bucket = None;
        if (next != None)
        {
            _links[next].Previous = previous;
        }

        if (previous != None)
        {
            _links[previous].Next = next;
        }
        else if ((_first[bucket] = next) == None)
        {
            _occupied[bucket / Buckets] &= ~(1UL << bucket);
        }
    }
}
