using System.Runtime.CompilerServices;
using AtxCore.Graphs;

namespace AtxCore.Search;

/// <summary>
/// The matching of a <see cref="PricedWalk"/>, with its free vertices queued and a saved state to return to.
/// Saving and restoring cost only as much as has changed in between.
/// </summary>
internal sealed class WalkState
{
    private const int None = -1;
    private const int Unchanged = -2;
    private const float LeastBias = 1e-14f;

    private readonly DenseGraph _graph;
    private readonly ColorPrices _prices;
    private readonly Slot[] _slots;
    private readonly List<int> _changed = [];
    private int _sinceRest;

    public WalkState(Problem problem, ColorPrices prices)
    {
        (_graph, _prices) = (problem.Graph, prices);
        NoColor = (ushort)problem.ColorCount;
        ColorAt = new ushort[_graph.VertexCount];
        Array.Fill(ColorAt, NoColor);
        MateBias = new float[_graph.VertexCount];
        Array.Fill(MateBias, 1);
        _slots = new Slot[_graph.VertexCount];
        bool[] required = FindRequired(problem);
        for (int vertex = 0; vertex < _slots.Length; vertex++)
        {
            _slots[vertex] = new Slot { Edge = None, Bias = 1, Saved = Unchanged, IsRequired = required[vertex] };
            if (_graph.Adjacency.Degree(vertex) > 0)
            {
                Enqueue(vertex);
            }
        }
    }

    /// <summary>The color of each vertex's edge, or <see cref="NoColor"/>.</summary>
    public ushort[] ColorAt { get; }

    public ushort NoColor { get; }

    /// <summary>The bias of each vertex's mate, which weighs on freeing that mate; 1 for a free vertex.</summary>
    public float[] MateBias { get; }

    public int Size { get; private set; }

    /// <summary>Free vertices that every solution covers. Some may have been matched since they were queued.</summary>
    public Queue<int> Required { get; } = new();

    /// <summary>The other free vertices, likewise.</summary>
    public Queue<int> Optional { get; } = new();

    /// <summary>The vertex's edge; for a free vertex, the one that it had last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastEdge(int vertex) => _slots[vertex].Edge;

    /// <summary>The vertex in the queue that has been free the longest, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextFree(Queue<int> queue)
    {
        while (queue.TryDequeue(out int vertex))
        {
            _slots[vertex].IsQueued = false;
            if (ColorAt[vertex] == NoColor)
            {
                return vertex;
            }
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(int vertex)
    {
        ref Slot slot = ref _slots[vertex];
        if (!slot.IsQueued)
        {
            slot.IsQueued = true;
            (slot.IsRequired ? Required : Optional).Enqueue(vertex);
        }
    }

    /// <summary>Starts to load what <see cref="Take"/> will read of a neighbor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int vertex) => Cache.Prefetch(_slots, vertex);

    /// <summary>Matches a free vertex along an arc, and drops the edge that is in the way.</summary>
    public void Take(int vertex, Arc arc)
    {
        int dropped = ColorAt[arc.To];
        if (dropped == NoColor)
        {
            Size++;
            _prices.Add(arc.Color);
        }
        else
        {
            Free(_slots[arc.To].Mate);
            if (dropped != arc.Color)
            {
                _prices.Remove(dropped);
                _prices.Add(arc.Color);
            }
        }

        Cover(vertex, arc.To, arc);
        Cover(arc.To, vertex, arc);
    }

    /// <summary>Drops the edge of a matched vertex.</summary>
    public void Drop(int vertex)
    {
        Size--;
        _prices.Remove(ColorAt[vertex]);
        Free(vertex);
        Free(_slots[vertex].Mate);
    }

    /// <summary>
    /// Makes it less attractive to free this vertex again. Once in so many calls, every vertex recovers as much.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Tire(int vertex, float factor)
    {
        ref float bias = ref _slots[vertex].Bias;
        bias *= bias > LeastBias ? factor : 1;
        if (++_sinceRest == _slots.Length)
        {
            Rest(1 / factor);
        }
    }

    public void Save()
    {
        foreach (int vertex in _changed)
        {
            _slots[vertex].Saved = Unchanged;
        }

        _changed.Clear();
    }

    public void Restore()
    {
        Become([.. _changed], vertex => _slots[vertex].Saved);
        Save();
    }

    /// <summary>Changes to another matching, given as each vertex's edge.</summary>
    public void Become(int[] matched) => Become([.. Enumerable.Range(0, matched.Length)], vertex => matched[vertex]);

    /// <summary>Each vertex's edge or -1, now or in the saved state.</summary>
    public int[] Snapshot(bool saved = false)
    {
        var matched = new int[_slots.Length];
        for (int vertex = 0; vertex < matched.Length; vertex++)
        {
            matched[vertex] = saved && _slots[vertex].Saved != Unchanged ? _slots[vertex].Saved : EdgeAt(vertex);
        }

        return matched;
    }

    /// <summary>Besides those that are known: every vertex on a side that has no more vertices than edges are wanted.</summary>
    private static bool[] FindRequired(Problem problem)
    {
        DenseGraph graph = problem.Graph;
        bool[] required = problem.KnownCovered is null ? new bool[graph.VertexCount] : [.. problem.KnownCovered];
        if (problem.IsPerfect)
        {
            Array.Fill(required, true);
        }
        else if (graph.Sides is bool[] sides)
        {
            Span<int> sizes = [0, 0];
            for (int vertex = 0; vertex < sides.Length; vertex++)
            {
                sizes[sides[vertex] ? 1 : 0] += Math.Min(1, graph.Adjacency.Degree(vertex));
            }

            for (int vertex = 0; vertex < sides.Length; vertex++)
            {
                required[vertex] |= sizes[sides[vertex] ? 1 : 0] == problem.Size;
            }
        }

        return required;
    }

    private void Rest(float factor)
    {
        _sinceRest = 0;
        for (int vertex = 0; vertex < _slots.Length; vertex++)
        {
            ref Slot slot = ref _slots[vertex];
            slot.Bias = Math.Min(1, slot.Bias * factor);
            if (ColorAt[vertex] != NoColor)
            {
                MateBias[slot.Mate] = slot.Bias;
            }
        }
    }

    private void Become(int[] vertices, Func<int, int> edgeOf)
    {
        foreach (int vertex in vertices)
        {
            if (ColorAt[vertex] != NoColor && EdgeAt(vertex) != edgeOf(vertex))
            {
                Drop(vertex);
            }
        }

        foreach (int vertex in vertices)
        {
            if (ColorAt[vertex] == NoColor && edgeOf(vertex) is >= 0 and int edge)
            {
                Take(vertex, new Arc(_graph.OtherEnd(edge, vertex), edge, _graph.Color[edge]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EdgeAt(int vertex) => ColorAt[vertex] == NoColor ? None : _slots[vertex].Edge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cover(int vertex, int mate, Arc arc)
    {
        ref Slot slot = ref Touch(vertex);
        (slot.Mate, slot.Edge) = (mate, arc.Edge);
        ColorAt[vertex] = (ushort)arc.Color;
        MateBias[mate] = slot.Bias;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Free(int vertex)
    {
        _graph.Adjacency.Prefetch(vertex);
        Touch(vertex);
        ColorAt[vertex] = NoColor;
        MateBias[vertex] = 1;
        Enqueue(vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Touch(int vertex)
    {
        ref Slot slot = ref _slots[vertex];
        if (slot.Saved == Unchanged)
        {
            slot.Saved = EdgeAt(vertex);
            _changed.Add(vertex);
        }

        return ref slot;
    }

    private struct Slot
    {
        public int Mate;
        public int Edge;
        public int Saved;
        public float Bias;
        public bool IsQueued;
        public bool IsRequired;
    }
}
