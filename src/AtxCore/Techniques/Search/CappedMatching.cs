using System.Runtime.CompilerServices;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>
/// A matching that never rules out the wanted counts: no color passes its upper bound, and the edges beyond the
/// lower bounds leave room for those bounds to be met. At full size it is therefore a solution. Changes can be undone.
/// </summary>
internal sealed class CappedMatching
{
    public const int None = -1;
    public const int Several = -2;

    private readonly KeyedEdge[] _edges;
    private readonly Tally[] _colors;

    // The matched edges of each color form a doubly linked ring, threaded through their source vertices.
    private readonly (int Next, int Previous)[] _ring;

    // An added edge, or the complement of a removed one.
    private readonly List<int> _journal = [];

    // How many more edges may be beyond their color's lower bound.
    private long _spare;

    public CappedMatching(Problem problem)
    {
        DenseGraph graph = problem.Graph;
        _edges = graph.Workspace.Blank<KeyedEdge>(graph.EdgeCount);
        for (int edge = 0; edge < _edges.Length; edge++)
        {
            _edges[edge] = new KeyedEdge(graph.Source[edge], graph.Target[edge], graph.Color[edge]);
        }

        _colors = [.. problem.Lower.Zip(problem.Upper, (lower, upper) => new Tally(lower, upper))];
        _ring = [.. Enumerable.Range(0, graph.VertexCount + problem.ColorCount).Select(node => (node, node))];
        _spare = problem.Size - Problem.Sum(problem.Lower);
        EdgeAt = graph.PerVertex(-1);
        ColorAt = [.. EdgeAt];
        FullColor = [.. Enumerable.Range(0, problem.ColorCount).Select(color => HasRoom(color) ? None : color)];
    }

    /// <summary>Each vertex's edge, or <see cref="None"/>.</summary>
    public int[] EdgeAt { get; }

    /// <summary>That edge's color, or <see cref="None"/>.</summary>
    public int[] ColorAt { get; }

    /// <summary>
    /// For each color, itself if it had no room when it last changed, else <see cref="None"/>. It only guides the search.
    /// </summary>
    public int[] FullColor { get; }

    public int Size { get; private set; }

    /// <summary>A point in time that <see cref="Rewind"/> can return to.</summary>
    public int Mark => _journal.Count;

    public ref readonly KeyedEdge this[int edge] => ref _edges[edge];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoom(int color)
    {
        ref Tally tally = ref _colors[color];
        return tally.Count < (_spare > 0 ? tally.Upper : tally.Lower);
    }

    /// <summary>The one edge that is in this one's way, or <see cref="None"/> or <see cref="Several"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Victim(int edge)
    {
        (int first, int second, int color) = (EdgeAt[_edges[edge].Source], EdgeAt[_edges[edge].Target], _edges[edge].Color);
        int victim = Math.Max(first, second);
        if (victim == None)
        {
            return HasRoom(color) ? None : _colors[color].Count > 0 ? Oldest(color) : Several;
        }

        bool isOnlyOne = (first | second) < 0 || first == second;
        return isOnlyOne && victim != edge && (_edges[victim].Color == color || HasRoom(color)) ? victim : Several;
    }

    /// <summary>Adds an edge in place of its <see cref="Victim"/>, if it has one.</summary>
    public void Exchange(int victim, int edge)
    {
        Evict(victim);
        Add(edge);
        _journal.Add(edge);
    }

    /// <summary>Adds an edge after removing all in its way: up to one at each end, and one for its color.</summary>
    public void Force(int edge, ref Rng rng)
    {
        Evict(EdgeAt[_edges[edge].Source]);
        Evict(EdgeAt[_edges[edge].Target]);
        int color = _edges[edge].Color;
        int victim = None;
        if (!HasRoom(color))
        {
            bool isAtUpper = _colors[color].Count >= _colors[color].Upper;
            victim = Oldest(isAtUpper ? color : ColorAboveLower(ref rng));
        }

        Exchange(victim, edge);
    }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Oldest(int color) => EdgeAt[_ring[EdgeAt.Length + color].Previous];

    private int ColorAboveLower(ref Rng rng)
    {
        int color = rng.Next(_colors.Length);
        while (_colors[color].Count <= _colors[color].Lower)
        {
            color = color + 1 < _colors.Length ? color + 1 : 0;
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int edge)
    {
        (int source, int target, int color) = _edges[edge];
        EdgeAt[source] = EdgeAt[target] = edge;
        ColorAt[source] = ColorAt[target] = color;
        int head = EdgeAt.Length + color;
        int first = _ring[head].Next;
        _ring[source] = (first, head);
        _ring[first].Previous = _ring[head].Next = source;
        _spare -= _colors[color].Count++ >= _colors[color].Lower ? 1 : 0;
        FullColor[color] = HasRoom(color) ? None : color;
        Size++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remove(int edge)
    {
        (int source, int target, int color) = _edges[edge];
        EdgeAt[source] = EdgeAt[target] = ColorAt[source] = ColorAt[target] = None;
        (int next, int previous) = _ring[source];
        (_ring[previous].Next, _ring[next].Previous) = (next, previous);
        _spare += --_colors[color].Count >= _colors[color].Lower ? 1 : 0;
        FullColor[color] = None;
        Size--;
    }

    private record struct Tally(int Lower, int Upper, int Count = 0);
}

/// <summary>An edge's three parts side by side, for a search that always reads them together.</summary>
internal readonly record struct KeyedEdge(int Source, int Target, int Color)
{
    /// <summary>Summed over a matching, the keys hash its covered vertices and its counts.</summary>
    public uint Key { get; } = Scramble(Source) + Scramble(Target) + Scramble(~Color);

    private static uint Scramble(int number) => (uint)(Zobrist.Key((ulong)number + 0x632BE59BD9B4E019) >> 32);
}
