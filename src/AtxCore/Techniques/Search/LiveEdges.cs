using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>
/// The edges that a search may still use, listed by item: by each vertex, by each color, and all together. These are
/// Knuth's dancing cells (TAOCP 7.2.2.3): a removed edge is swapped behind the end of its lists, so that restoring it
/// only lengthens them again. Loops are never live.
/// </summary>
internal sealed class LiveEdges
{
    // A slot is an edge's membership in one of its lists, numbered 4 * edge + (source, target, color, all).
    private const int Slots = 4;

    private readonly (int Item, int Cell)[] _slots;
    private readonly (int Start, int Length)[] _lists;
    private readonly int[] _cells;
    private readonly int _all;

    public LiveEdges(DenseGraph graph, int colorCount)
    {
        _all = graph.VertexCount + colorCount;
        _slots = new (int, int)[Slots * graph.EdgeCount];
        _lists = new (int, int)[_all + 1];
        _cells = new int[_slots.Length];
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            ReadOnlySpan<int> items = [graph.Source[edge], graph.Target[edge], graph.VertexCount + graph.Color[edge], _all];
            for (int i = 0; i < Slots && !graph.IsLoop(edge); i++)
            {
                _slots[(Slots * edge) + i] = (items[i], _lists[items[i]].Length++);
            }
        }

        for (int item = 1; item <= _all; item++)
        {
            _lists[item].Start = _lists[item - 1].Start + _lists[item - 1].Length;
        }

        for (int slot = 0; slot < _slots.Length; slot++)
        {
            if (!graph.IsLoop(slot / Slots))
            {
                _cells[_slots[slot].Cell += _lists[_slots[slot].Item].Start] = slot;
            }
        }
    }

    public int Count => _lists[_all].Length;

    /// <summary>The number of live edges of a vertex v, or of a color c as item VertexCount + c.</summary>
    public int CountOf(int item) => _lists[item].Length;

    public int EdgeOf(int item, int index) => _cells[_lists[item].Start + index] >> 2;

    /// <summary>The edges that were live when <see cref="Count"/> last had this value.</summary>
    public int[] AsOf(int count)
    {
        var edges = new int[count];
        for (int i = 0; i < count; i++)
        {
            edges[i] = EdgeOf(_all, i);
        }

        return edges;
    }

    public void Remove(int edge)
    {
        for (int slot = Slots * edge; slot < Slots * (edge + 1); slot++)
        {
            (int item, int cell) = _slots[slot];
            int end = _lists[item].Start + --_lists[item].Length;
            int last = _cells[end];
            (_cells[cell], _slots[last].Cell) = (last, cell);
            (_cells[end], _slots[slot].Cell) = (slot, end);
        }
    }

    /// <summary>Brings back the edge that was removed last, and returns it.</summary>
    public int Restore()
    {
        int edge = EdgeOf(_all, Count);
        for (int slot = Slots * edge; slot < Slots * (edge + 1); slot++)
        {
            _lists[_slots[slot].Item].Length++;
        }

        return edge;
    }
}
