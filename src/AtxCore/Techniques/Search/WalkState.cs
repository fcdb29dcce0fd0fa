using System.Runtime.CompilerServices;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>
/// The matching of a <see cref="PricedWalk"/>, with its free vertices queued and a saved state to return to.
/// Saving and restoring cost only as much as has changed in between.
/// </summary>
/// <remarks>On a large graph a move mostly waits for memory, so all that it needs of a vertex lies in one small slot.</remarks>
internal sealed class WalkState
{
    private const int None = -1;
    private const float LeastBias = 1e-14f;

    private readonly DenseGraph _graph;
    private readonly Adjacency _adjacency;
    private readonly ColorPrices _prices;

    // The vertices that have changed since the state was saved, each with the edge that it had then.
    private readonly (int Vertex, int Edge)[] _changes;
    private int _changeCount;
    private int _sinceRest;

    public WalkState(Problem problem, ColorPrices prices)
    {
        (_graph, _adjacency, _prices) = (problem.Graph, problem.Graph.Adjacency, prices);
        NoColor = (ushort)problem.ColorCount;
        Slots = _graph.PerVertex(new Slot { Edge = None, Bias = 1, Color = NoColor });
        (Required, Optional, _changes) = (new VertexQueue(_graph), new VertexQueue(_graph), _graph.PerVertex<(int, int)>());
        bool[] required = FindRequired(problem);
        for (int vertex = 0; vertex < Slots.Length; vertex++)
        {
            Slots[vertex].Marks = required[vertex] ? Marks.Required : 0;
            if (_adjacency.Degree(vertex) > 0)
            {
                Enqueue(vertex);
            }
        }
    }

    [Flags]
    internal enum Marks : byte
    {
        Required = 1,
        Queued = 2,
        Changed = 4,
    }

    /// <summary>The state of each vertex, for reading only.</summary>
    public Slot[] Slots { get; }

    public ushort NoColor { get; }

    public int Size { get; private set; }

    /// <summary>Free vertices that every solution covers. Some may have been matched since they were queued.</summary>
    public VertexQueue Required { get; }

    /// <summary>The other free vertices, likewise.</summary>
    public VertexQueue Optional { get; }

    /// <summary>The vertex in the queue that has been free the longest, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextFree(VertexQueue queue)
    {
        while (queue.Count > 0)
        {
            int vertex = queue.Dequeue();
            Slots[vertex].Marks &= ~Marks.Queued;
            if (Slots[vertex].Color == NoColor)
            {
                LookAhead(queue);
                return vertex;
            }
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(int vertex)
    {
        ref Slot slot = ref Slots[vertex];
        if ((slot.Marks & Marks.Queued) == 0)
        {
            slot.Marks |= Marks.Queued;
            ((slot.Marks & Marks.Required) != 0 ? Required : Optional).Enqueue(vertex);
        }
    }

    /// <summary>Matches a free vertex along an arc, and drops the edge that is in the way.</summary>
    public void Take(int vertex, Arc arc)
    {
        ref Slot here = ref Touch(vertex), there = ref Touch(arc.To);
        int dropped = there.Color;
        if (dropped == NoColor)
        {
            Size++;
            _prices.Add(arc.Color);
        }
        else
        {
            Part(ref there);
            if (dropped != arc.Color)
            {
                _prices.Remove(dropped);
                _prices.Add(arc.Color);
            }
        }

        (here.Mate, here.Edge, here.Color) = (arc.To, arc.Edge, (ushort)arc.Color);
        (there.Mate, there.Edge, there.Color) = (vertex, arc.Edge, (ushort)arc.Color);
        (here.Bias, there.Bias) = (there.Bias, here.Bias);
    }

    /// <summary>Drops the edge of a matched vertex.</summary>
    public void Drop(int vertex)
    {
        ref Slot slot = ref Touch(vertex);
        Size--;
        _prices.Remove(slot.Color);
        Enqueue(vertex);
        Part(ref slot);
    }

    /// <summary>
    /// Makes it less attractive to free this free vertex again. Once in so many calls, every vertex recovers as much.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Tire(int vertex, float factor)
    {
        ref float bias = ref Slots[vertex].Bias;
        bias *= bias > LeastBias ? factor : 1;
        if (++_sinceRest == Slots.Length)
        {
            Rest(1 / factor);
        }
    }

    public void Save()
    {
        foreach ((int vertex, _) in Changes)
        {
            Slots[vertex].Marks &= ~Marks.Changed;
        }

        _changeCount = 0;
    }

    public void Restore()
    {
        Become(_changeCount, index => _changes[index]);
        Save();
    }

    /// <summary>Changes to another matching, given as each vertex's edge.</summary>
    public void Become(int[] matched) => Become(matched.Length, vertex => (vertex, matched[vertex]));

    /// <summary>Each vertex's edge or -1, now or in the saved state.</summary>
    public int[] Snapshot(bool saved = false)
    {
        int[] matched = _graph.Workspace.Blank<int>(Slots.Length);
        for (int vertex = 0; vertex < matched.Length; vertex++)
        {
            matched[vertex] = EdgeAt(vertex);
        }

        foreach ((int vertex, int edge) in saved ? Changes : [])
        {
            matched[vertex] = edge;
        }

        return matched;
    }

    private ReadOnlySpan<(int Vertex, int Edge)> Changes => _changes.AsSpan(0, _changeCount);

    /// <summary>Besides those that are known: every vertex on a side that has no more vertices than edges are wanted.</summary>
    private static bool[] FindRequired(Problem problem)
    {
        DenseGraph graph = problem.Graph;
        bool[] required = problem.KnownCovered is null ? graph.PerVertex<bool>() : [.. problem.KnownCovered];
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

    /// <summary>Starts to load what the next moves will read: first a vertex's arcs, then its neighbors' slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookAhead(VertexQueue queue)
    {
        if (queue.Count > 4)
        {
            _adjacency.Prefetch(queue[4]);
            Cache.Prefetch(Slots, queue[4]);
        }

        if (queue.Count > 1)
        {
            ReadOnlySpan<Arc> arcs = _adjacency[queue[1]];
            foreach (Arc arc in arcs[..Math.Min(arcs.Length, 8)])
            {
                Cache.Prefetch(Slots, arc.To);
            }
        }
    }

    private void Rest(float factor)
    {
        _sinceRest = 0;
        foreach (ref Slot slot in Slots.AsSpan())
        {
            slot.Bias = Math.Min(1, slot.Bias * factor);
        }
    }

    /// <summary>Gives so many vertices each an edge, or none.</summary>
    private void Become(int count, Func<int, (int Vertex, int Edge)> goal)
    {
        for (int index = 0; index < count; index++)
        {
            (int vertex, int edge) = goal(index);
            if (Slots[vertex].Color != NoColor && Slots[vertex].Edge != edge)
            {
                Drop(vertex);
            }
        }

        for (int index = 0; index < count; index++)
        {
            (int vertex, int edge) = goal(index);
            if (Slots[vertex].Color == NoColor && edge >= 0)
            {
                Take(vertex, new Arc(_graph.OtherEnd(edge, vertex), edge, _graph.Color[edge]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EdgeAt(int vertex) => Slots[vertex].Color == NoColor ? None : Slots[vertex].Edge;

    /// <summary>Frees a matched vertex and its mate, and queues the mate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Part(ref Slot slot)
    {
        _adjacency.Prefetch(slot.Mate);
        ref Slot mate = ref Touch(slot.Mate);
        (slot.Bias, mate.Bias) = (mate.Bias, slot.Bias);
        slot.Color = mate.Color = NoColor;
        Enqueue(slot.Mate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Slot Touch(int vertex)
    {
        ref Slot slot = ref Slots[vertex];
        if ((slot.Marks & Marks.Changed) == 0)
        {
            slot.Marks |= Marks.Changed;
            _changes[_changeCount++] = (vertex, EdgeAt(vertex));
        }

        return ref slot;
    }

    internal struct Slot
    {
        public int Mate;

        /// <summary>The vertex's edge; for a free vertex, the one that it had last.</summary>
        public int Edge;

        /// <summary>
        /// How readily a vertex is freed. While it is matched its mate keeps that, since taking the mate is what frees it.
        /// </summary>
        public float Bias;

        /// <summary>The color of the vertex's edge, or <see cref="NoColor"/>.</summary>
        public ushort Color;
        public Marks Marks;
    }
}
