using System.Numerics;
using System.Runtime.CompilerServices;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>An edge, and the one that it would evict.</summary>
internal readonly record struct Move(int Edge, int Victim);

/// <summary>
/// Lists the moves of a <see cref="ConflictWalk"/> on a stack. An edge needs three things: its two ends and room in its
/// color. The edges of one that is free are scanned for those whose other two are held by no more than one edge.
/// </summary>
internal sealed class MoveFinder
{
    private const int Block = 64;

    /// <summary>A scan of a long list stops after so many blocks, once it has found a way on.</summary>
    private const int LeastBlocks = 2;

    /// <summary>Unlike any edge, and not negative.</summary>
    private const int NoEdge = int.MaxValue;

    private readonly DenseGraph _graph;
    private readonly CappedMatching _matching;
    private readonly int[] _colorStart;

    // The edges by color. Seen from its color, an edge's other two parts are its ends: To and Color.
    private readonly Arc[] _byColor;
    private Move[] _moves = new Move[64];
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

        _byColor = _graph.Workspace.Blank<Arc>(_colorStart[^1]);
        for (int edge = 0; edge < source.Length; edge++)
        {
            if (source[edge] != target[edge])
            {
                _byColor[--_colorStart[color[edge]]] = new Arc(source[edge], edge, target[edge]);
            }
        }
    }

    public int Count { get; private set; }

    /// <summary>An edge that evicts none, if one was found since the last <see cref="Truncate"/>.</summary>
    public int Gain { get; private set; } = CappedMatching.None;

    public long Steps { get; private set; }

    public Move this[int index] => _moves[index];

    /// <summary>Puts a random one of the moves from a place on at the top, so that the walk does not favor late edges.</summary>
    public void Stir(int start)
    {
        if (Count - start > 2)
        {
            int chosen = start + _rng.Next(Count - start);
            (_moves[chosen], _moves[Count - 1]) = (_moves[Count - 1], _moves[chosen]);
        }
    }

    public void Truncate(int count) => (Count, Gain) = (count, CappedMatching.None);

    /// <summary>Adds edges without conflict, serving the colors with the fewest edges first.</summary>
    public void FillGreedily()
    {
        int[] edgeAt = _matching.EdgeAt;
        foreach (int color in Enumerable.Range(0, _colorStart.Length - 1).OrderBy(color => EdgesOf(color).Length))
        {
            ReadOnlySpan<Arc> edges = EdgesOf(color);
            int i = _rng.Next(edges.Length);
            for (int left = edges.Length; left > 0 && _matching.HasRoom(color); left--, i = i + 1 < edges.Length ? i + 1 : 0)
            {
                if ((edgeAt[edges[i].To] & edgeAt[edges[i].Color]) == CappedMatching.None)
                {
                    _matching.Exchange(CappedMatching.None, edges[i].Edge);
                }
            }
        }
    }

    /// <summary>Lists again those moves from a place on that are still open after one of them was made.</summary>
    public void Inherit(int start, int made)
    {
        for (int i = start, end = Count; i < end; i++)
        {
            if (_moves[i].Edge != made)
            {
                Consider(_moves[i].Edge);
            }
        }
    }

    /// <summary>Scans what an eviction has left free.</summary>
    public void ScanFreed(int removed)
    {
        (int source, int target, int color) = _matching[removed];
        ScanVertex(source, removed);
        ScanVertex(target, removed);
        ScanColor(color, removed);
    }

    /// <summary>Scans every free vertex and a few open colors; for when hardly any are left.</summary>
    public void ScanAll()
    {
        for (int vertex = -1; _matching.EdgeAt.AsSpan(vertex + 1).IndexOf(CappedMatching.None) is >= 0 and int offset;)
        {
            ScanVertex(vertex += offset + 1);
        }

        Steps += _graph.VertexCount / 64;
        for (int i = 0, color = _rng.Next(_matching.FullColor.Length); i < 3; i++)
        {
            ScanColor(color = NextFree(_matching.FullColor, color + 1));
        }
    }

    public void ScanAtRandom(int count)
    {
        for (int i = 0; i < count; i++)
        {
            if (_rng.Next(3) == 0)
            {
                ScanColor(RandomFree(_matching.FullColor));
            }
            else
            {
                ScanVertex(RandomFree(_matching.EdgeAt));
            }
        }
    }

    /// <summary>A random edge, usually one that a free vertex or a missing color needs.</summary>
    public int RandomKick()
    {
        ReadOnlySpan<Arc> arcs = _rng.Next(4) switch
        {
            0 => [],
            1 => EdgesOf(RandomFree(_matching.FullColor)),
            _ => _graph.Adjacency[RandomFree(_matching.EdgeAt)],
        };
        arcs = arcs.IsEmpty ? _byColor : arcs;
        return arcs[_rng.Next(arcs.Length)].Edge;
    }

    private ReadOnlySpan<Arc> EdgesOf(int color) => _byColor.AsSpan(_colorStart[color].._colorStart[color + 1]);

    private int RandomFree(int[] holders) => NextFree(holders, _rng.Next(holders.Length));

    private int NextFree(int[] holders, int start)
    {
        int offset = holders.AsSpan(start).IndexOf(CappedMatching.None);
        int free = offset >= 0 ? start + offset : Math.Max(0, holders.AsSpan().IndexOf(CappedMatching.None));
        Steps += 1 + (Math.Abs(free - start) / 64);
        return free;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScanVertex(int vertex, int removed = NoEdge)
    {
        if (_matching.EdgeAt[vertex] == CappedMatching.None)
        {
            Scan(_graph.Adjacency[vertex], _matching.ColorAt, _matching.FullColor, removed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScanColor(int color, int removed = NoEdge)
    {
        if (_matching.FullColor[color] == CappedMatching.None)
        {
            Scan(EdgesOf(color), _matching.EdgeAt, _matching.EdgeAt, removed);
        }
    }

    /// <summary>The two tables say what holds an arc's two parts. They are equal where one eviction frees both.</summary>
    private void Scan(ReadOnlySpan<Arc> arcs, int[] firstHolder, int[] secondHolder, int removed)
    {
        if (arcs.Length <= Block)
        {
            ScanBlock(arcs, firstHolder, secondHolder, removed);
            return;
        }

        int blocks = (arcs.Length + Block - 1) / Block;
        int before = Count;
        int at = _rng.Next(blocks);
        for (int done = 0; done < blocks && Gain == CappedMatching.None && (done < LeastBlocks || Count == before); done++)
        {
            at = at + 1 < blocks ? at + 1 : 0;
            ScanBlock(arcs.Slice(at * Block, Math.Min(Block, arcs.Length - (at * Block))), firstHolder, secondHolder, removed);
        }
    }

    private void ScanBlock(ReadOnlySpan<Arc> arcs, int[] firstHolder, int[] secondHolder, int removed)
    {
        Steps += 1 + (arcs.Length / 4);
        for (ulong open = OpenArcs(arcs, firstHolder, secondHolder, removed); open != 0; open &= open - 1)
        {
            Consider(arcs[^(1 + BitOperations.TrailingZeroCount(open))].Edge);
        }
    }

    /// <summary>Nearly every edge would evict two, so a mask of the others is built without branches, last arc lowest.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ulong OpenArcs(ReadOnlySpan<Arc> arcs, int[] firstHolder, int[] secondHolder, int removed)
    {
        ulong open = 0;
        foreach (ref readonly Arc arc in arcs)
        {
            // The sign bit says: one part is free or both have the same holder, and this is not the removed edge.
            (int first, int second) = (firstHolder[arc.To], secondHolder[arc.Color]);
            int isOpen = (first | second | ((first ^ second) - 1)) & -(arc.Edge ^ removed);
            open = (2 * open) + ((uint)isOpen >> 31);
        }

        return open;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(int edge)
    {
        int victim = _matching.Victim(edge);
        if (victim == CappedMatching.None)
        {
            Gain = edge;
        }
        else if (victim != CappedMatching.Several)
        {
            if (Count == _moves.Length)
            {
                Array.Resize(ref _moves, 2 * Count);
            }

            _moves[Count++] = new Move(edge, victim);
        }
    }
}
