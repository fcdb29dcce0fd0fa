using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Fills colors to their upper bounds, the rarest first, as augmenting paths fill one side of a bipartite graph: an edge
/// may evict those in its way if their colors find other places. It is not exact, since an edge can evict two.
/// </summary>
internal sealed class ColorPlacement
{
    private const int MostDepth = 10;

    private readonly Problem _problem;
    private readonly DenseGraph _graph;
    private readonly SolveContext _context;
    private readonly int[] _edgeAt;

    // The search in which each color was last expanded, and the changes to take back, a removed edge complemented.
    private readonly int[] _expandedIn;
    private readonly Stack<int> _trail = new();
    private readonly List<int> _stuck = [];
    private int _search;
    private long _lastStep;
    private long _nextCheckpoint;

    public ColorPlacement(Problem problem, int[] start, SolveContext context)
    {
        (_problem, _graph, _context) = (problem, problem.Graph, context);
        _edgeAt = _graph.PerVertex(-1);
        (Counts, _expandedIn) = (new int[problem.ColorCount], new int[problem.ColorCount]);
        int[] usable = [.. Enumerable.Range(0, _graph.EdgeCount).Where(edge => !_graph.IsLoop(edge))];
        int[] supply = problem.CountColors(usable);
        Caps = [.. supply.Zip(problem.Upper, Math.Min)];

        // A color first tries the vertices that rare colors need least.
        var demand = new double[_graph.VertexCount];
        foreach (int edge in usable)
        {
            double share = (double)Caps[_graph.Color[edge]] / supply[_graph.Color[edge]];
            demand[_graph.Source[edge]] += share;
            demand[_graph.Target[edge]] += share;
        }

        ILookup<int, int> byColor = usable.ToLookup(edge => _graph.Color[edge]);
        EdgesOf = [.. Enumerable.Range(0, problem.ColorCount).Select(color => byColor[color]
            .DistinctBy(KeyOfEnds)
            .OrderBy(edge => demand[_graph.Source[edge]] + demand[_graph.Target[edge]])
            .ToArray())];
        context.Checkpoint();
        Array.ForEach(start, Force);
    }

    /// <summary>Each color's edges, without loops. One of several parallel edges stands for all: not valid with costs.</summary>
    public int[][] EdgesOf { get; }

    /// <summary>The most edges that each color can have.</summary>
    public int[] Caps { get; }

    public int[] Counts { get; }

    public int[] Edges => MaximumMatching.Edges(_graph, _edgeAt);

    public long Steps { get; private set; }

    /// <summary>
    /// Places what it can until <see cref="Steps"/> gets there. Returns the colors at which the failed searches ended.
    /// </summary>
    public HashSet<int> Fill(long lastStep)
    {
        HashSet<int> stuck = [];
        _lastStep = lastStep;
        foreach (int color in Enumerable.Range(0, _problem.ColorCount).OrderBy(color => EdgesOf[color].Length))
        {
            while (Counts[color] < Caps[color] && Steps < lastStep)
            {
                _search++;
                _trail.Clear();
                _stuck.Clear();
                if (!Place(color, 0))
                {
                    stuck.UnionWith(_stuck);
                    break;
                }
            }
        }

        return stuck;
    }

    /// <summary>Replaces the edges of some colors, dropping whatever else is in the way.</summary>
    public void Replace(int[] colors, int[] edges)
    {
        foreach (int edge in colors.SelectMany(color => EdgesOf[color]))
        {
            Evict(_graph.Source[edge], onlyOfColor: _graph.Color[edge]);
        }

        Array.ForEach(edges, Force);
    }

    /// <summary>A number that parallel edges share, whichever way they are written.</summary>
    private long KeyOfEnds(int edge)
    {
        (int source, int target) = (_graph.Source[edge], _graph.Target[edge]);
        return ((long)Math.Min(source, target) * _graph.VertexCount) + Math.Max(source, target);
    }

    private bool Place(int color, int depth)
    {
        if (Steps >= _nextCheckpoint)
        {
            _context.Checkpoint();
            _nextCheckpoint = Steps + Coroutine.Slice;
        }

        foreach (int edge in EdgesOf[color])
        {
            Steps++;
            if ((_edgeAt[_graph.Source[edge]] & _edgeAt[_graph.Target[edge]]) == -1)
            {
                Apply(edge);
                return true;
            }
        }

        if (depth < MostDepth && _expandedIn[color] != _search)
        {
            _expandedIn[color] = _search;
            if (Array.Exists(EdgesOf[color], edge => PlaceByEviction(edge, 1, depth))
                || Array.Exists(EdgesOf[color], edge => PlaceByEviction(edge, 2, depth)))
            {
                return true;
            }

            _stuck.Add(color);
        }

        return false;
    }

    private bool PlaceByEviction(int edge, int conflicts, int depth)
    {
        Steps += 4;
        (int first, int second) = (_edgeAt[_graph.Source[edge]], _edgeAt[_graph.Target[edge]]);
        (first, second) = (Math.Max(first, second), first == second ? -1 : Math.Min(first, second));
        if (Steps >= _lastStep || (second < 0 ? 1 : 2) != conflicts || IsFixed(first) || (second >= 0 && IsFixed(second)))
        {
            return false;
        }

        int mark = _trail.Count;
        Force(edge);
        if (Place(_graph.Color[first], depth + 1) && (second < 0 || Place(_graph.Color[second], depth + 1)))
        {
            return true;
        }

        while (_trail.Count > mark)
        {
            Toggle(~_trail.Pop());
        }

        return false;

        bool IsFixed(int matched) => _expandedIn[_graph.Color[matched]] == _search;
    }

    private void Force(int edge)
    {
        Evict(_graph.Source[edge]);
        Evict(_graph.Target[edge]);
        Apply(edge);
    }

    private void Evict(int vertex, int onlyOfColor = -1)
    {
        if (_edgeAt[vertex] is >= 0 and int edge && (onlyOfColor < 0 || _graph.Color[edge] == onlyOfColor))
        {
            Apply(~edge);
        }
    }

    private void Apply(int change)
    {
        _trail.Push(change);
        Toggle(change);
    }

    private void Toggle(int change)
    {
        int edge = change < 0 ? ~change : change;
        _edgeAt[_graph.Source[edge]] = _edgeAt[_graph.Target[edge]] = Math.Max(change, -1);
        Counts[_graph.Color[edge]] += change < 0 ? -1 : 1;
    }
}
