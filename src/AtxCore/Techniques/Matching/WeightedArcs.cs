using System.Buffers;
using System.Runtime.CompilerServices;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Matching;

/// <summary>An edge seen from one of its ends. Its weight is doubled, which keeps every dual whole.</summary>
internal readonly record struct WeightedArc(int To, int Edge, long Weight);

/// <summary>The arcs of every vertex with their weights beside them, so that a scan reads one stretch of memory.</summary>
internal sealed class WeightedArcs
{
    private readonly int[] _start;
    private WeightedArc[] _arcs;

    public WeightedArcs(DenseGraph graph, long[] weights)
    {
        (_start, Arc[] plain) = (graph.Adjacency.Start, graph.Adjacency.Arcs);
        WeightedArc[] arcs = _arcs = ArrayPool<WeightedArc>.Shared.Rent(plain.Length);
        for (int i = 0; i < plain.Length; i++)
        {
            arcs[i] = new WeightedArc(plain[i].To, plain[i].Edge, 2 * weights[plain[i].Edge]);
        }

        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            PresentCount += Degree(vertex) > 0 ? 1 : 0;
        }
    }

    public int VertexCount => _start.Length - 1;

    /// <summary>The vertices that have an arc.</summary>
    public int PresentCount { get; }

    public int Count => _start[^1];

    public ReadOnlySpan<WeightedArc> this[int vertex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _arcs.AsSpan(_start[vertex], Degree(vertex));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int vertex) => _start[vertex + 1] - _start[vertex];

    /// <summary>Starts to load the first three cache lines of a vertex's arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int vertex)
    {
        const int ArcsPerLine = 4;
        int first = _start[vertex];
        Cache.Prefetch(_arcs, first);
        Cache.Prefetch(_arcs, first + ArcsPerLine);
        Cache.Prefetch(_arcs, first + (2 * ArcsPerLine));
    }

    /// <summary>Leaves the memory to the next run.</summary>
    public void Release()
    {
        ArrayPool<WeightedArc>.Shared.Return(_arcs);
        _arcs = [];
    }
}
