using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>
/// A node of the search tree: the edges taken so far, those that can still join them, and the counting bounds.
/// Every change costs time in proportion to the edges that it removes or restores.
/// </summary>
internal sealed class PartialMatching
{
    // Queues 0 and 1 hold the vertices of the two sides; a graph with odd cycles has only side 0.
    private const int NeededColors = 2;
    private const int OptionalColors = 3;
    private const int MostCandidates = 24;

    private readonly Problem _problem;
    private readonly DenseGraph _graph;
    private readonly bool[]? _sides;
    private readonly LiveEdges _live;
    private readonly BucketQueue _queues;
    private readonly List<(int Edge, int LiveBefore)> _taken = [];
    private readonly int[] _used;

    // Items are reassessed once for each node, however many of their edges have come and gone.
    private readonly int[] _changed;
    private readonly bool[] _isChanged;
    private int _changedCount;

    // The most edges that each item can still receive, and its sums over each side and over the colors.
    private readonly int[] _capacity;
    private readonly int[] _totalCapacity = new int[3];
    private long _needed;

    public PartialMatching(Problem problem)
    {
        (_problem, _graph, _sides) = (problem, problem.Graph, problem.Graph.Sides);
        int items = _graph.VertexCount + problem.ColorCount;
        _live = new LiveEdges(_graph, problem.ColorCount);
        _queues = new BucketQueue(OptionalColors + 1, items);
        (_changed, _isChanged, _capacity) = (new int[items], new bool[items], new int[items]);
        _used = new int[problem.ColorCount];
        _needed = Problem.Sum(problem.Lower);
        for (int item = items - 1; item >= 0; item--)
        {
            Touch(item);
        }

        CloseFullColors();
    }

    /// <summary>The work done so far.</summary>
    public long Steps { get; private set; }

    public int Depth => _taken.Count;

    /// <summary>The number of edges that are still to be taken.</summary>
    public int Missing => _problem.Size - Depth;

    public int LiveCount => _live.Count;

    public bool IsSolution => Missing == 0 && _needed == 0;

    public int EdgeAt(int depth) => _taken[depth].Edge;

    public int LiveCountAt(int depth) => depth < Depth ? _taken[depth].LiveBefore : _live.Count;

    public int[] Edges() => [.. _taken.Select(entry => entry.Edge)];

    /// <summary>What was left to do when so many edges had been taken, optionally without one more edge.</summary>
    public Subproblem Residual(int depth, int without = -1)
    {
        int[] edges = _live.AsOf(LiveCountAt(depth));
        int[] used = _problem.CountColors(Edges().AsSpan(0, depth));
        return Subproblem.Of(
            _graph,
            without < 0 ? edges : Array.FindAll(edges, edge => edge != without),
            [.. _problem.Lower.Select((lower, color) => Math.Max(0, lower - used[color]))],
            [.. _problem.Upper.Select((upper, color) => upper - used[color])],
            _problem.Size - depth);
    }

    /// <summary>Takes a live edge, and removes those that can no longer join the matching.</summary>
    public void Take(int edge)
    {
        int color = _graph.Color[edge];
        bool wasTight = _needed == Missing;
        _taken.Add((edge, _live.Count));
        _needed -= _used[color]++ < _problem.Lower[color] ? 1 : 0;
        RemoveAll(_graph.Source[edge]);
        RemoveAll(_graph.Target[edge]);
        if (!wasTight && _needed == Missing && Missing > 0)
        {
            CloseFullColors();
        }
        else if (Missing > 0 && IsFull(color))
        {
            RemoveAll(_graph.VertexCount + color);
        }
    }

    /// <summary>Goes back to the moment before the last edge was taken, and returns that edge.</summary>
    public int Undo()
    {
        (int edge, int liveBefore) = _taken[^1];
        _taken.RemoveAt(Depth - 1);
        _needed += --_used[_graph.Color[edge]] < _problem.Lower[_graph.Color[edge]] ? 1 : 0;
        while (_live.Count < liveBefore)
        {
            TouchEdge(_live.Restore());
        }

        return edge;
    }

    /// <summary>Rules out a live edge until the edge that was taken before it is undone.</summary>
    public void Ban(int edge)
    {
        _live.Remove(edge);
        TouchEdge(edge);
    }

    /// <summary>Rules out an edge together with its parallel edges of the same color.</summary>
    public void BanWithParallels(int edge)
    {
        (int source, int target) = (_graph.Source[edge], _graph.Target[edge]);
        for (int i = _live.CountOf(source) - 1; i >= 0; i--)
        {
            int other = _live.EdgeOf(source, i);
            if (_graph.OtherEnd(other, source) == target && _graph.Color[other] == _graph.Color[edge])
            {
                Ban(other);
            }
        }
    }

    /// <summary>The edge to branch on, from the item with the fewest choices; -1 if counting rules out a solution.</summary>
    public int ChooseEdge()
    {
        Steps += 8;
        if (Missing == 0 || _needed > Missing || !Reassess())
        {
            return -1;
        }

        (int best, long fewest) = (-1, long.MaxValue);
        for (int queue = 0; queue <= OptionalColors; queue++)
        {
            // An item that may go without an edge has as many more choices as its kind has capacity to spare.
            long spare = queue == NeededColors ? 0 : Spare(queue);
            if (spare < 0)
            {
                return -1;
            }

            if (_queues.Least(queue) is >= 0 and int item && Choices(item) + spare < fewest)
            {
                (best, fewest) = (item, Choices(item) + spare);
            }
        }

        return LeastConstraining(best);
    }

    private long Spare(int queue) => queue == OptionalColors ? _totalCapacity[NeededColors] - Missing
        : _sides is null ? _totalCapacity[0] - (2L * Missing)
        : _totalCapacity[queue] - Missing;

    /// <summary>How many of an item's edges can be the first that it takes, if it takes all that it should.</summary>
    private int Choices(int item) => _live.CountOf(item) + 1 - (Need(item) is > 0 and int need ? need : _capacity[item]);

    private int Need(int item) => item - _graph.VertexCount is >= 0 and int color ? _problem.Lower[color] - _used[color] : 0;

    /// <summary>Updates the changed items, and stops with false at a color that has fewer edges than it needs.</summary>
    private bool Reassess()
    {
        for (; _changedCount > 0; _changedCount--, Steps++)
        {
            int item = _changed[_changedCount - 1];
            (int color, int live, int need) = (item - _graph.VertexCount, _live.CountOf(item), Need(item));
            int capacity = Math.Min(live, color < 0 ? 1 : _problem.Upper[color] - _used[color]);
            if (capacity < need)
            {
                return false;
            }

            int kind = color >= 0 ? NeededColors : _sides is not null && _sides[item] ? 1 : 0;
            _totalCapacity[kind] += capacity - _capacity[item];
            (_capacity[item], _isChanged[item]) = (capacity, false);
            if (live == 0)
            {
                _queues.Remove(item);
            }
            else
            {
                _queues.Move(item, color >= 0 && need <= 0 ? OptionalColors : kind, Choices(item));
            }
        }

        return true;
    }

    /// <summary>Prefers ends with few other edges, and a color that needs a large share of its edges.</summary>
    private int LeastConstraining(int item)
    {
        (int best, double least) = (-1, double.MaxValue);
        for (int i = Math.Min(_live.CountOf(item), MostCandidates) - 1; i >= 0; i--, Steps++)
        {
            int edge = _live.EdgeOf(item, i);
            int color = _graph.VertexCount + _graph.Color[edge];
            double share = Math.Max(Need(color), 0.5 * Math.Min(_capacity[color], Missing - _needed)) / _live.CountOf(color);
            double cost = (double)_live.CountOf(_graph.Source[edge]) * _live.CountOf(_graph.Target[edge]) / share;
            if (cost < least)
            {
                (best, least) = (edge, cost);
            }
        }

        return best;
    }

    // Once the lower bounds claim every missing edge, they are upper bounds too.
    private bool IsFull(int color) => _used[color] >= (_needed == Missing ? _problem.Lower : _problem.Upper)[color];

    private void CloseFullColors()
    {
        for (int color = 0; color < _used.Length; color++, Steps++)
        {
            if (IsFull(color))
            {
                RemoveAll(_graph.VertexCount + color);
            }
        }
    }

    private void RemoveAll(int item)
    {
        for (int i = _live.CountOf(item) - 1; i >= 0; i--)
        {
            Ban(_live.EdgeOf(item, i));
        }
    }

    private void TouchEdge(int edge)
    {
        Steps += 3;
        Touch(_graph.Source[edge]);
        Touch(_graph.Target[edge]);
        Touch(_graph.VertexCount + _graph.Color[edge]);
    }

    private void Touch(int item)
    {
        if (!_isChanged[item])
        {
            _isChanged[item] = true;
            _changed[_changedCount++] = item;
        }
    }
}
