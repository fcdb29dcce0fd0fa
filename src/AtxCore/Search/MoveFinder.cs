using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Search;

/// <summary>
/// Finds the edges that a <see cref="ConflictWalk"/> may force in. An edge needs three things: its two ends and room
/// in its color. Scanning the edges of one that is free sorts them by how many of the other two are busy.
/// </summary>
internal sealed class MoveFinder
{
    /// <summary>A scan of a long list stops after so many edges, once it has found a way on.</summary>
    private const int ScanLength = 128;
    private const int MostKicksPerScan = 32;

    private readonly DenseGraph _graph;
    private readonly CappedMatching _matching;
    private readonly int[] _colorStart;

    // The edges by color. Seen from its color, an edge's other two parts are its ends: To and Color.
    private readonly Arc[] _byColor;
    private Rng _rng;

    public MoveFinder(Problem problem, CappedMatching matching, Rng rng)
    {
        (_graph, _matching, _rng) = (problem.Graph, matching, rng);
        _colorStart = new int[problem.ColorCount + 1];
        (int[] source, int[] target, int[] color) = (_graph.Source, _graph.Target, _graph.Color);
        for (int edge = 0; edge < source.Length; edge++)
        {
            _colorStart[color[edge]] += source[edge] != target[edge] ? 1 : 0;
        }

        for (int next = 1; next < _colorStart.Length; next++)
        {
            _colorStart[next] += _colorStart[next - 1];
        }

        _byColor = GC.AllocateUninitializedArray<Arc>(_colorStart[^1]);
        for (int edge = 0; edge < source.Length; edge++)
        {
            if (source[edge] != target[edge])
            {
                _byColor[--_colorStart[color[edge]]] = new Arc(source[edge], edge, target[edge]);
            }
        }
    }

    /// <summary>The edges found since the lists were cleared, by their conflicts: 0 gains an edge, 2 is a kick.</summary>
    public List<int>[] Found { get; } = [[], [], []];

    public long Steps { get; private set; }

    /// <summary>Adds edges without conflict, serving the colors with the fewest edges first.</summary>
    public void FillGreedily()
    {
        (byte[] covered, byte[] full) = (_matching.IsCovered, _matching.IsFull);
        foreach (int color in Enumerable.Range(0, full.Length).OrderBy(color => EdgesOf(color).Length))
        {
            ReadOnlySpan<Arc> edges = EdgesOf(color);
            int i = _rng.Next(edges.Length);
            for (int left = edges.Length; left > 0 && _matching.HasRoom(color); left--, i = i + 1 < edges.Length ? i + 1 : 0)
            {
                if (covered[edges[i].To] + covered[edges[i].Color] == 0)
                {
                    _matching.Force(edges[i].Edge, ref _rng);
                }
            }
        }
    }

    /// <summary>Scans what the changes since a mark have left free.</summary>
    public void ScanFreedSince(int mark, bool findKicks)
    {
        for (mark = Math.Max(mark, _matching.Mark - 32); mark < _matching.Mark; mark++)
        {
            if (_matching.RemovedAt(mark) is >= 0 and int removed)
            {
                ScanVertex(_graph.Source[removed], removed, findKicks);
                ScanVertex(_graph.Target[removed], removed, findKicks);
                ScanColor(_graph.Color[removed], removed, findKicks);
            }
        }
    }

    /// <summary>Scans every free vertex and a few open colors; for when hardly any are left.</summary>
    public void ScanAll()
    {
        for (int vertex = -1; _matching.IsCovered.AsSpan(vertex + 1).IndexOf((byte)0) is >= 0 and int offset;)
        {
            ScanVertex(vertex += offset + 1, CappedMatching.None, findKicks: true);
        }

        Steps += _graph.VertexCount / 256;
        ScanColor(RandomFree(_matching.IsFull), CappedMatching.None, findKicks: true);
    }

    public void ScanAtRandom(int count)
    {
        for (int i = 0; i < count; i++)
        {
            if (_rng.Next(3) == 0)
            {
                ScanColor(RandomFree(_matching.IsFull), CappedMatching.None, findKicks: true);
            }
            else
            {
                ScanVertex(RandomFree(_matching.IsCovered), CappedMatching.None, findKicks: true);
            }
        }
    }

    /// <summary>Files an edge again if it has no more than one conflict.</summary>
    public void Reconsider(int edge)
    {
        int conflicts = _matching.IsCovered[_graph.Source[edge]] + _matching.IsCovered[_graph.Target[edge]] + _matching.IsFull[_graph.Color[edge]];
        if (conflicts < 2)
        {
            Found[conflicts].Add(edge);
        }
    }

    private ReadOnlySpan<Arc> EdgesOf(int color) => _byColor.AsSpan(_colorStart[color].._colorStart[color + 1]);

    private int RandomFree(byte[] busy)
    {
        int start = _rng.Next(busy.Length);
        int offset = busy.AsSpan(start).IndexOf((byte)0);
        int free = offset >= 0 ? start + offset : Math.Max(0, busy.AsSpan().IndexOf((byte)0));
        Steps += 1 + (Math.Abs(free - start) / 256);
        return free;
    }

    private void ScanVertex(int vertex, int removed, bool findKicks)
    {
        if (_matching.IsCovered[vertex] == 0)
        {
            Scan(_graph.Adjacency[vertex], _matching.IsFull, removed, findKicks);
        }
    }

    private void ScanColor(int color, int removed, bool findKicks)
    {
        if (_matching.IsFull[color] == 0)
        {
            Scan(EdgesOf(color), _matching.IsCovered, removed, findKicks);
        }
    }

    private void Scan(ReadOnlySpan<Arc> arcs, byte[] isThirdBusy, int removed, bool findKicks)
    {
        const int Block = 64;
        (byte[] isCovered, List<int> gains, List<int> sidesteps) = (_matching.IsCovered, Found[0], Found[1]);
        int blocks = (arcs.Length + Block - 1) / Block;
        int before = sidesteps.Count;
        for (int done = 0, at = blocks > 1 ? _rng.Next(blocks) : 0; done < blocks && gains.Count == 0; done++, at = at + 1 < blocks ? at + 1 : 0)
        {
            // Nearly every edge has two conflicts, so a mask is built without branches and the rest are picked from it.
            ReadOnlySpan<Arc> block = arcs.Slice(at * Block, Math.Min(Block, arcs.Length - (at * Block)));
            ulong open = 0;
            for (int i = 0; i < block.Length; i++)
            {
                open |= (ulong)(1 ^ (isCovered[block[i].To] & isThirdBusy[block[i].Color])) << i;
            }

            for (; open != 0; open &= open - 1)
            {
                Arc arc = block[BitOperations.TrailingZeroCount(open)];
                if (arc.Edge != removed)
                {
                    (isCovered[arc.To] + isThirdBusy[arc.Color] == 0 ? gains : sidesteps).Add(arc.Edge);
                }
            }

            Steps += 1 + (block.Length / 4);
            if (done * Block >= ScanLength && sidesteps.Count > before)
            {
                break;
            }
        }

        if (findKicks && gains.Count == 0 && sidesteps.Count - before < 3)
        {
            for (int left = Math.Min(arcs.Length, MostKicksPerScan), i = _rng.Next(arcs.Length); left > 0; left--, i = i + 1 < arcs.Length ? i + 1 : 0)
            {
                Found[2].Add(arcs[i].Edge);
            }
        }

        // A random choice among the sidesteps keeps the walk from favoring the edges that come last.
        if (sidesteps.Count > 1)
        {
            int chosen = _rng.Next(sidesteps.Count);
            (sidesteps[chosen], sidesteps[^1]) = (sidesteps[^1], sidesteps[chosen]);
        }
    }
}
