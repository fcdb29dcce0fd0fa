using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Techniques.Costs;

/// <summary>
/// A tree of paths, each of which can be found by its end and a key. Of several with one end and one key, only the first can.
/// </summary>
/// <param name="vertexKeys">A random number for each vertex.</param>
internal sealed class PathTable(ulong[] vertexKeys)
{
    private readonly List<(int Parent, int Edge, int End)> _paths = [];
    private (uint Check, int Path)[] _slots = [];

    /// <summary>A bit for each hash in the table. Nearly every look-up ends here, in the cache and as predicted.</summary>
    private ulong[] _filter = [];

    public int Count => _paths.Count;

    /// <summary>The steps that clearing it takes.</summary>
    public int ClearingSteps => _slots.Length / 8;

    /// <summary>The path that this one extends, the edge that it adds, and where it stops.</summary>
    public (int Parent, int Edge, int End) this[int path] => _paths[path];

    /// <summary>Drops all paths, and makes room for three times the usual number.</summary>
    public void Clear(int usualCount)
    {
        int length = (int)BitOperations.RoundUpToPowerOf2(5 * (uint)usualCount);
        if (length > _slots.Length)
        {
            (_slots, _filter) = (new (uint, int)[length], new ulong[length / 8]);
        }

        Array.Clear(_slots);
        Array.Clear(_filter);
        _paths.Clear();
    }

    /// <summary>Returns the new path's number.</summary>
    public int Add(int end, int parent, int edge, ulong key)
    {
        ulong hash = Hash(end, key);
        ref (uint Check, int Path) slot = ref SlotOf(hash);
        slot = slot.Check == 0 ? (CheckOf(hash), _paths.Count) : slot;
        WordOf(hash) |= 1UL << (int)(hash >> 40);
        _paths.Add((parent, edge, end));
        return _paths.Count - 1;
    }

    /// <summary>The path with this end and most likely this key, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int end, ulong key)
    {
        ulong hash = Hash(end, key);
        bool mayBeThere = ((WordOf(hash) >> (int)(hash >> 40)) & 1) != 0;
        return mayBeThere && SlotOf(hash) is { Check: not 0, Path: int path } && _paths[path].End == end ? path : -1;
    }

    private static uint CheckOf(ulong hash) => (uint)(hash >> 8) | 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Hash(int end, ulong key) => (key + vertexKeys[end]) * 0x9E3779B97F4A7C15;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong WordOf(ulong hash) => ref _filter[(int)(hash >> 46) & (_filter.Length - 1)];

    private ref (uint Check, int Path) SlotOf(ulong hash)
    {
        int place = (int)(hash >> 40) & (_slots.Length - 1);
        while (_slots[place].Check != 0 && _slots[place].Check != CheckOf(hash))
        {
            place = (place + 1) & (_slots.Length - 1);
        }

        return ref _slots[place];
    }
}
