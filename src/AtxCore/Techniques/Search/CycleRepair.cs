using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Looks for one alternating cycle that brings the counts closer. It drops an edge of a color that can be spared and
/// grows alternating paths from both ends, those that disturb the counts least first, until two of them join up with
/// the right change. Meeting in the middle takes about the square root of the steps that a worm needs to close by luck.
/// </summary>
internal sealed class CycleRepair(Problem problem, SolveContext context)
{
    private const int SmallestSearch = 256;
    private const int LongestPath = 48;
    private const int MostArcs = 64;

    private readonly DenseGraph _graph = problem.Graph;
    private readonly PathTree[] _trees = [new(problem.Graph), new(problem.Graph)];

    // What the paths at hand would do to each count and to the total error, and a mark on their vertices.
    private readonly int[] _change = new int[problem.ColorCount];
    private readonly bool[] _isOnPath = problem.Graph.PerVertex<bool>();
    private int _errorChange;

    private Rng _rng = context.CreateRng(nameof(CycleRepair));
    private Incumbent _incumbent = null!;
    private int _dropped;
    private ulong _wanted;
    private long _steps;

    /// <summary>Makes one attempt on a color whose count is off, with an effort from 1 up, and returns the steps spent.</summary>
    public long Attempt(Incumbent incumbent, int color, int effort)
    {
        (_incumbent, _steps) = (incumbent, 16);
        if (!FindEdgeToDrop(ChooseTrades(color)))
        {
            return _steps;
        }

        _trees[0].Plant(_graph.Source[_dropped], SmallestSearch * effort);
        _trees[1].Plant(_graph.Target[_dropped], SmallestSearch * effort);
        for (int turn = 0, idle = 0; idle < 2; turn++)
        {
            if ((turn & 0xFF) == 0xFF)
            {
                context.Checkpoint();
            }

            int path = _trees[turn & 1].NextToExtend();
            idle = path < 0 ? idle + 1 : 0;
            if (path >= 0 && Extend(_trees[turn & 1], path, _trees[1 - (turn & 1)]))
            {
                break;
            }
        }

        return _steps;
    }

    /// <summary>Aims at one or two trades of a spare color for a scarce one. Returns the first spare color, or -1.</summary>
    private int ChooseTrades(int unmet)
    {
        int first = -1;
        _wanted = 0;
        for (int trades = 1 + _rng.Next(2); trades > 0 && Pick(-1) is int spare && Pick(1) is int scarce; trades--)
        {
            // The first spare edge is the dropped one, which is on neither path.
            _wanted += PathTree.Key(scarce) - (first < 0 ? 0 : PathTree.Key(spare));
            first = first < 0 ? spare : first;
            _change[spare]--;
            _change[scarce]++;
        }

        Array.Clear(_change);
        return first;

        // A color that should move in this direction or, for the first trade, one that may.
        int? Pick(int direction) => Math.Sign(_incumbent.Need(unmet, _change[unmet])) == direction
            ? unmet
            : _incumbent.RandomColor(ref _rng, color => Math.Sign(_incumbent.Need(color, _change[color])) == direction)
                ?? (first >= 0 ? null : _incumbent.RandomColor(ref _rng, color => _incumbent.Need(color, direction) == 0));
    }

    private bool FindEdgeToDrop(int color)
    {
        int[] matched = _incumbent.Matched;
        for (int left = matched.Length, vertex = _rng.Next(left); left > 0 && color >= 0; left--, _steps++)
        {
            vertex = vertex + 1 < matched.Length ? vertex + 1 : 0;
            if ((_dropped = matched[vertex]) >= 0 && _graph.Color[_dropped] == color)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Extends a path by each arc of its free end, and tells whether one of them closed a cycle that was taken.
    /// </summary>
    private bool Extend(PathTree tree, int index, PathTree other)
    {
        PathTree.Path path = tree[index];
        ReadOnlySpan<Arc> arcs = _graph.Adjacency[path.End];
        arcs = arcs.Length > MostArcs ? arcs.Slice(_rng.Next(arcs.Length - MostArcs + 1), MostArcs) : arcs;
        _steps += 8 + (4 * arcs.Length);
        Mark(tree, index, true);
        Count(tree, index, 1);
        (Arc closing, int partner) = (default, -1);
        for (int i = 0; i < arcs.Length && partner < 0; i++)
        {
            Arc arc = closing = arcs[i];
            if (_isOnPath[arc.To] || arc.Edge == _dropped)
            {
                continue;
            }

            // The hash finds the change that was aimed at; the first path to a vertex may give another that is as good.
            ulong hash = path.Hash + PathTree.Key(arc.Color);
            if (other.FirstTo(arc.To) is >= 0 and int first)
            {
                int exact = other.Find(arc.To, _wanted - hash);
                if (exact >= 0 && Improves(arc, other, exact))
                {
                    partner = exact;
                }
                else if (other.IsSparse && Improves(arc, other, first))
                {
                    partner = first;
                }
            }

            if (_incumbent.Matched[arc.To] is >= 0 and int leaving && leaving != _dropped && path.Length < LongestPath)
            {
                int color = _graph.Color[leaving];
                int added = color == arc.Color ? 0 : (_change[arc.Color] < 0 ? 0 : 1) - (_change[color] > 0 ? 1 : 0);
                (int end, int disturbance) = (_graph.OtherEnd(leaving, arc.To), path.Disturbance + added);
                tree.Add(new(end, index, arc.Edge, leaving, path.Length + 1, disturbance, hash - PathTree.Key(color)));
            }
        }

        Count(tree, index, -1);
        Mark(tree, index, false);
        if (partner >= 0)
        {
            PathTree.Path[] steps = [.. tree.StepsOf(index), .. other.StepsOf(partner)];
            _incumbent.Replace(
                [_dropped, .. steps.Select(step => step.Leaving)],
                [closing.Edge, .. steps.Select(step => step.Joining)]);
        }

        return partner >= 0;
    }

    /// <summary>Whether the path at hand, the arc and the other path make a simple cycle that lowers the error.</summary>
    private bool Improves(Arc arc, PathTree other, int partner)
    {
        int droppedColor = _graph.Color[_dropped];
        Trade(arc.Color, droppedColor, 1);
        Count(other, partner, 1);
        bool improves = _errorChange < 0;
        Count(other, partner, -1);
        Trade(arc.Color, droppedColor, -1);
        return improves && !other.StepsOf(partner).Any(step => _isOnPath[step.End]);
    }

    private void Mark(PathTree tree, int index, bool isOnPath)
    {
        for (; index > 0; index = tree[index].Parent)
        {
            _isOnPath[_graph.Source[tree[index].Leaving]] = _isOnPath[_graph.Target[tree[index].Leaving]] = isOnPath;
        }

        _isOnPath[tree[0].End] = isOnPath;
    }

    private void Count(PathTree tree, int index, int sign)
    {
        for (; index > 0; index = tree[index].Parent, _steps += 2)
        {
            Trade(_graph.Color[tree[index].Joining], _graph.Color[tree[index].Leaving], sign);
        }
    }

    private void Trade(int joining, int leaving, int sign)
    {
        if (joining != leaving)
        {
            _errorChange -= ErrorOf(joining) + ErrorOf(leaving);
            _change[joining] += sign;
            _change[leaving] -= sign;
            _errorChange += ErrorOf(joining) + ErrorOf(leaving);
        }
    }

    private int ErrorOf(int color) => Math.Abs(_incumbent.Need(color, _change[color]));
}
