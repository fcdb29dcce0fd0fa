using System.Runtime.CompilerServices;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Search;

/// <summary>
/// A matching that never rules out the wanted counts: no color passes its upper bound, and the edges beyond the
/// lower bounds leave room for those bounds to be met. At full size it is therefore a solution. Changes can be undone.
/// </summary>
internal sealed class CappedMatching
{
    public const int None = -1;

    private readonly Problem _problem;
    private readonly DenseGraph _graph;
    private readonly int[] _counts;

    // The matched edges of each color form a doubly linked ring, threaded through their source vertices.
    private readonly int[] _next;
    private readonly int[] _previous;

    // An added edge, or the complement of a removed one.
    private readonly List<int> _journal = [];

    // How many more edges may be beyond their color's lower bound.
    private long _spare;

    public CappedMatching(Problem problem)
    {
        (_problem, _graph) = (problem, problem.Graph);
        EdgeAt = MaximumMatching.Empty(_graph.VertexCount);
        IsCovered = new byte[_graph.VertexCount];
        _counts = new int[problem.ColorCount];
        _next = [.. Enumerable.Range(0, _graph.VertexCount + problem.ColorCount)];
        _previous = [.. _next];
        _spare = problem.Size - Problem.Sum(problem.Lower);
        IsFull = [.. Enumerable.Range(0, problem.ColorCount).Select(color => (byte)(HasRoom(color) ? 0 : 1))];
    }

    public int[] EdgeAt { get; }

    /// <summary>1 for a matched vertex, else 0.</summary>
    public byte[] IsCovered { get; }

    /// <summary>1 for a color that had no room when it last changed, else 0. It guides the search and binds nothing.</summary>
    public byte[] IsFull { get; }

    public int Size { get; private set; }

    /// <summary>The exclusive or of the edges' keys, after Zobrist (1970).</summary>
    public ulong Hash { get; private set; }

    /// <summary>A point in time that <see cref="Rewind"/> can return to.</summary>
    public int Mark => _journal.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoom(int color) => _counts[color] < (_spare > 0 ? _problem.Upper : _problem.Lower)[color];

    /// <summary>Adds an edge after removing those in its way: up to one at each end, and one for its color.</summary>
    public void Force(int edge, ref Rng rng)
    {
        Evict(EdgeAt[_graph.Source[edge]]);
        Evict(EdgeAt[_graph.Target[edge]]);
        int color = _graph.Color[edge];
        if (!HasRoom(color))
        {
            int donor = _counts[color] >= _problem.Upper[color] ? color : ColorAboveLower(ref rng);
            Evict(EdgeAt[_previous[_graph.VertexCount + donor]]);
        }

        Add(edge);
        _journal.Add(edge);
    }

    /// <summary>The edge that was removed at a mark; negative if one was added there.</summary>
    public int RemovedAt(int mark) => ~_journal[mark];

    public void Rewind(int mark)
    {
        while (_journal.Count > mark)
        {
            int entry = _journal[^1];
            _journal.RemoveAt(_journal.Count - 1);
            if (entry >= 0)
            {
                Remove(entry);
            }
            else
            {
                Add(~entry);
            }
        }
    }

    /// <summary>Makes the changes so far final.</summary>
    public void Commit() => _journal.Clear();

    private int ColorAboveLower(ref Rng rng)
    {
        int color = rng.Next(_counts.Length);
        while (_counts[color] <= _problem.Lower[color])
        {
            color = color + 1 < _counts.Length ? color + 1 : 0;
        }

        return color;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Evict(int edge)
    {
        if (edge != None)
        {
            Remove(edge);
            _journal.Add(~edge);
        }
    }

    /// <summary>New edges join their ring at the front, so the one at the back, which is evicted, is the oldest.</summary>
    private void Add(int edge)
    {
        (int source, int target, int color) = (_graph.Source[edge], _graph.Target[edge], _graph.Color[edge]);
        EdgeAt[source] = EdgeAt[target] = edge;
        IsCovered[source] = IsCovered[target] = 1;
        int head = _graph.VertexCount + color;
        (_next[source], _previous[source]) = (_next[head], head);
        _previous[_next[head]] = source;
        _next[head] = source;
        _spare -= _counts[color]++ >= _problem.Lower[color] ? 1 : 0;
        Size++;
        Note(edge, color);
    }

    private void Remove(int edge)
    {
        (int source, int target, int color) = (_graph.Source[edge], _graph.Target[edge], _graph.Color[edge]);
        EdgeAt[source] = EdgeAt[target] = None;
        IsCovered[source] = IsCovered[target] = 0;
        _next[_previous[source]] = _next[source];
        _previous[_next[source]] = _previous[source];
        _spare += --_counts[color] >= _problem.Lower[color] ? 1 : 0;
        Size--;
        Note(edge, color);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(int edge, int color)
    {
        IsFull[color] = (byte)(HasRoom(color) ? 0 : 1);
        ulong key = ((ulong)edge + 1) * 0x9E3779B97F4A7C15;
        Hash ^= (key ^ (key >> 29)) * 0xBF58476D1CE4E5B9;
    }
}
