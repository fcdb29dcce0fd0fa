using AtxCore.Graphs;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// Maximum matching in a general graph by Edmonds's blossom algorithm, with Gabow's labels (1976) and a union-find
/// structure for the bases. Each phase grows trees from all free vertices at once, takes an augmenting path wherever
/// two live trees meet, and costs about O(E).
/// </summary>
internal sealed class BlossomForest(DenseGraph graph, int[] matched, SolveContext context)
{
    private const int None = -1;

    private readonly int[] _root = graph.PerVertex<int>();
    private readonly bool[] _isEven = graph.PerVertex<bool>();
    private readonly bool[] _isSpent = graph.PerVertex<bool>();
    private readonly int[] _base = graph.PerVertex<int>();
    private readonly int[] _seenBy = graph.PerVertex<int>();
    private readonly int[] _queue = graph.PerVertex<int>();
    private readonly Stack<(int Vertex, int Edge)> _pending = new();

    // For a vertex that was reached as odd: the edge that reached it, and the edge whose blossom made it even.
    private readonly int[] _parentEdge = graph.PerVertex<int>();
    private readonly int[] _bridge = graph.PerVertex<int>();
    private int _tail;

    /// <summary>Adds up to so many edges to the matching, in place.</summary>
    public void Augment(int missing)
    {
        while (missing > 0 && RunPhase(missing) is > 0 and int added)
        {
            missing -= added;
        }
    }

    private int RunPhase(int missing)
    {
        PlantTrees();
        int added = 0;
        for (int head = 0; head < _tail && added < missing; head++)
        {
            if ((head & 0xFFF) == 0)
            {
                context.Checkpoint();
            }

            int vertex = _queue[head];
            added += !_isSpent[_root[vertex]] && Scan(vertex) ? 1 : 0;
        }

        return added;
    }

    private void PlantTrees()
    {
        _tail = 0;
        for (int vertex = 0; vertex < matched.Length; vertex++)
        {
            (_root[vertex], _bridge[vertex], _seenBy[vertex], _base[vertex]) = (None, None, None, vertex);
            _isEven[vertex] = _isSpent[vertex] = false;
            if (matched[vertex] < 0)
            {
                _root[vertex] = vertex;
                MakeEven(vertex);
            }
        }
    }

    /// <summary>Follows the arcs of an even vertex, and tells whether one of them gave an augmenting path.</summary>
    private bool Scan(int vertex)
    {
        int root = _root[vertex];
        foreach (Arc arc in graph.Adjacency[vertex])
        {
            int other = _root[arc.To];
            if (other == None)
            {
                int mate = Mate(arc.To);
                _root[arc.To] = _root[mate] = root;
                _parentEdge[arc.To] = arc.Edge;
                MakeEven(mate);
            }
            else if (_isEven[arc.To] && other == root)
            {
                Shrink(Base(vertex), Base(arc.To), arc.Edge);
            }
            else if (_isEven[arc.To] && !_isSpent[other])
            {
                _isSpent[root] = _isSpent[other] = true;
                Rematch(vertex, arc.Edge);
                Rematch(arc.To, arc.Edge);
                return true;
            }
        }

        return false;
    }

    private void Shrink(int first, int second, int bridge)
    {
        if (first == second)
        {
            return;
        }

        // Climbing on both sides in turn finds the common base in time proportional to the blossom.
        (int top, int waiting) = (first, second);
        while (top == None || _seenBy[top] != bridge)
        {
            if (top != None)
            {
                _seenBy[top] = bridge;
                top = matched[top] < 0 ? None : BaseAbove(top);
            }

            (top, waiting) = (waiting, top);
        }

        Absorb(first, top, bridge);
        Absorb(second, top, bridge);
    }

    private void Absorb(int from, int top, int bridge)
    {
        for (int even = from; even != top; even = BaseAbove(even))
        {
            int odd = Mate(even);
            _base[even] = _base[odd] = top;
            _bridge[odd] = bridge;
            MakeEven(odd);
        }
    }

    /// <summary>Matches an even vertex by the edge and flips its alternating path to the root.</summary>
    private void Rematch(int start, int startEdge)
    {
        _pending.Push((start, startEdge));
        while (_pending.TryPop(out (int Vertex, int Edge) next))
        {
            int old = matched[next.Vertex];
            matched[next.Vertex] = next.Edge;
            if (old < 0 || graph.OtherEnd(old, next.Vertex) is int mate && matched[mate] != old)
            {
                continue;
            }

            if (_bridge[next.Vertex] is not None and int bridge)
            {
                _pending.Push((graph.Target[bridge], bridge));
                _pending.Push((graph.Source[bridge], bridge));
            }
            else
            {
                matched[mate] = _parentEdge[mate];
                _pending.Push((graph.OtherEnd(_parentEdge[mate], mate), _parentEdge[mate]));
            }
        }
    }

    private void MakeEven(int vertex)
    {
        _isEven[vertex] = true;
        _queue[_tail++] = vertex;
    }

    private int Mate(int vertex) => graph.OtherEnd(matched[vertex], vertex);

    private int BaseAbove(int even)
    {
        int odd = Mate(even);
        return Base(graph.OtherEnd(_parentEdge[odd], odd));
    }

    private int Base(int vertex)
    {
        while (_base[vertex] != vertex)
        {
            vertex = _base[vertex] = _base[_base[vertex]];
        }

        return vertex;
    }
}
