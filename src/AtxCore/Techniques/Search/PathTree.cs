using System.Numerics;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>
/// The alternating paths that <see cref="CycleRepair"/> has grown from one vertex, at most one for each end and change
/// of counts. A change is known by an additive hash, so that the path which completes another can be looked up.
/// </summary>
internal sealed class PathTree(DenseGraph graph)
{
    private const int MostDisturbance = 6;

    private readonly int[] _firstTo = graph.PerVertex(-1);
    private readonly Queue<int>[] _waiting = [.. Enumerable.Range(0, MostDisturbance + 1).Select(_ => new Queue<int>())];
    private Path[] _paths = [];
    private int[] _table = [];
    private int _count;
    private int _capacity;
    private int _mask;

    /// <summary>Whether there are still fewer paths than vertices, so that meeting one is an event.</summary>
    public bool IsSparse => _count < _firstTo.Length;

    public ref readonly Path this[int index] => ref _paths[index];

    /// <summary>What one more edge of a color adds to a hash.</summary>
    public static ulong Key(int color) => Zobrist.Key((ulong)color + 1);

    /// <summary>Starts again with the empty path at a root, which has index 0.</summary>
    public void Plant(int root, int capacity)
    {
        foreach (ref readonly Path path in _paths.AsSpan(0, _count))
        {
            _firstTo[path.End] = -1;
        }

        (_count, _capacity, _mask) = (0, capacity, (int)BitOperations.RoundUpToPowerOf2(2 * (uint)capacity) - 1);
        if (_paths.Length < capacity)
        {
            (_paths, _table) = (GC.AllocateUninitializedArray<Path>(capacity), GC.AllocateUninitializedArray<int>(_mask + 1));
        }

        _table.AsSpan(0, _mask + 1).Fill(-1);
        Array.ForEach(_waiting, queue => queue.Clear());
        Add(new Path(root, Parent: -1, Joining: -1, Leaving: -1, Length: 0, Disturbance: 0, Hash: 0));
    }

    /// <summary>The waiting path that disturbs the counts least, or -1 if there is none or no room for more.</summary>
    public int NextToExtend()
    {
        foreach (Queue<int> queue in _waiting)
        {
            if (_count < _capacity && queue.TryDequeue(out int index))
            {
                return index;
            }
        }

        return -1;
    }

    public void Add(Path path)
    {
        if (_count < _capacity && path.Disturbance <= MostDisturbance
            && Slot(path.End, path.Hash) is int slot && _table[slot] < 0)
        {
            _table[slot] = _count;
            _firstTo[path.End] = _firstTo[path.End] < 0 ? _count : _firstTo[path.End];
            _waiting[path.Disturbance].Enqueue(_count);
            _paths[_count++] = path;
        }
    }

    /// <summary>The first path that ended at a vertex, or -1.</summary>
    public int FirstTo(int vertex) => _firstTo[vertex];

    /// <summary>The path with this end and this hash, or -1.</summary>
    public int Find(int end, ulong hash) => _table[Slot(end, hash)];

    /// <summary>A path and its beginnings, but for the empty one.</summary>
    public IEnumerable<Path> StepsOf(int index)
    {
        for (; index > 0; index = _paths[index].Parent)
        {
            yield return _paths[index];
        }
    }

    private int Slot(int end, ulong hash)
    {
        int slot = (int)((hash + Key(~end)) >> 32) & _mask;
        while (_table[slot] >= 0 && (_paths[_table[slot]].Hash != hash || _paths[_table[slot]].End != end))
        {
            slot = (slot + 1) & _mask;
        }

        return slot;
    }

    /// <summary>
    /// A path that ends at a vertex which it leaves free. It extends its parent by an edge that joins the matching and
    /// one that leaves. Its disturbance is the number of its joining edges that no leaving edge makes up for in color.
    /// </summary>
    internal readonly record struct Path(int End, int Parent, int Joining, int Leaving, int Length, int Disturbance, ulong Hash);
}
