using System.Runtime.CompilerServices;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>A first-in, first-out queue that lets its caller look ahead. No vertex may be in it twice.</summary>
internal sealed class VertexQueue(DenseGraph graph)
{
    private readonly int[] _ring = graph.PerVertex<int>();
    private int _head;

    public int Count { get; private set; }

    /// <summary>The vertex that has so many before it.</summary>
    public int this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _ring[Wrap(_head + place)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(int vertex) => _ring[Wrap(_head + Count++)] = vertex;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Dequeue()
    {
        int vertex = _ring[_head];
        (_head, Count) = (Wrap(_head + 1), Count - 1);
        return vertex;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Wrap(int index) => index < _ring.Length ? index : index - _ring.Length;
}
