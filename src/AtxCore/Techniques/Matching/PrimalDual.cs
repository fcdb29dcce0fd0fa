using System.Buffers;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// The primal-dual blossom algorithm of Edmonds (1965), which on a bipartite graph is the Hungarian method. It works in two
/// stages. <see cref="Settle"/> finds the heaviest matching where a vertex earns the fallback by staying free, and
/// <see cref="MoveFallback"/> then makes it larger or smaller, edge by edge, keeping it the heaviest of its size.
/// </summary>
/// <remarks>
/// All alternating trees grow at once, breadth first, and an augmentation dissolves only the two that it joins, so one
/// change of the duals serves many augmentations. Duals move with a common clock instead of being updated, as in
/// Galil, Micali and Gabow (1986).
/// </remarks>
internal sealed partial class PrimalDual
{
    // A label is the rate at which a vertex's dual moves.
    private const int Outer = -1;
    private const int Unlabeled = 0;
    private const int Inner = 1;

    private const long Never = long.MaxValue;
    private const int StepsPerCheckpoint = 1 << 15;
    private const int StepsPerVisit = 16;

    private readonly WeightedArcs _arcs;
    private readonly bool[] _required;
    private readonly Vertex[] _vertices;

    // Vertices to scan, inner blossoms whose price has run out, and both by the time they are due, a blossom complemented.
    private readonly Queue<int> _work = new();
    private readonly Stack<int> _expired = new();
    private readonly RadixHeap _laterWork = new();

    // When a vertex next gets a tight edge. It enters the heap only once the clock must move, as most are revised first.
    private readonly long[] _due;
    private readonly List<int> _revised = [];

    // The fallback is _fallback + _fallbackRate * time.
    private readonly long _fallback;
    private int _fallbackRate;
    private long _time;

    // The clock stops here. Nothing overflows until then.
    private long _horizon;

    public PrimalDual(WeightedArcs arcs, bool[] required, DualStart start)
    {
        (_arcs, _required, _fallback, Size) = (arcs, required, start.Fallback, start.Size);
        _hubDegree = Math.Max(LeastHubDegree, HubFactor * (arcs.Count / (arcs.PresentCount + 1)));
        int count = _nodeCount = arcs.VertexCount;
        (_vertices, _due) = (new Vertex[count], new long[count]);
        (_top, _nextVertex, _lastMember) = (new int[count], new int[count], new int[count]);

        // The nodes are most of the memory, so they go back to a pool as soon as the matching is finished.
        _nodes = ArrayPool<Node>.Shared.Rent(count + 1);
        for (int vertex = 0; vertex < count; vertex++)
        {
            _vertices[vertex] = new Vertex { Dual = start.Duals[vertex], Group = vertex };
            var match = new Link(vertex, start.Matches[vertex].To, start.Matches[vertex].Edge);
            _nodes[vertex] = new Node { First = vertex, Last = vertex, Size = 1, Group = vertex, Match = match };
        }
    }

    /// <summary>The work done so far, in the steps of <see cref="ITechnique"/>.</summary>
    public long Steps { get; private set; }

    /// <summary>The edges in the matching. It never shrinks.</summary>
    public int Size { get; private set; }

    /// <summary>The trees that are still growing.</summary>
    public int TreeCount { get; private set; }

    public long Fallback => _fallback + (_fallbackRate * _time);

    /// <summary>
    /// Grows a tree from each free vertex that is required or above the fallback, until it is matched or at the fallback. Trees
    /// are left over if the clock runs out first, as it does if the required vertices cannot all be matched. It pauses every
    /// some thousand steps.
    /// </summary>
    public IEnumerable<long> Settle()
    {
        _horizon = DualStart.Limit;
        for (int vertex = 0; vertex < _vertices.Length; vertex++)
        {
            if (IsFree(vertex) && (_required[vertex] || _vertices[vertex].Dual > _fallback))
            {
                // Two trees meet at a whole time only if the duals of their roots have the same parity.
                _vertices[vertex].Dual += _vertices[vertex].Dual & 1;
                Plant(vertex, Outer);
            }
        }

        return Run(size: -1);
    }

    /// <summary>
    /// Moves the fallback toward a limit until it is there or the matching has the size. Falling, it adds edges, and rising
    /// it takes them away. A later call must go on in the same direction. It pauses every some thousand steps.
    /// </summary>
    public IEnumerable<long> MoveFallback(long limit, int size)
    {
        if (_fallbackRate == 0)
        {
            StartFallback(Math.Sign(limit - _fallback));
        }

        _horizon = Math.Abs(limit - _fallback);
        return Run(size);
    }

    /// <summary>The free vertices move with the fallback, as roots. Rising, it also meets each other vertex in time.</summary>
    private void StartFallback(int rate)
    {
        (_fallbackRate, _time) = (rate, 0);
        _laterWork.Clear();
        Array.Clear(_due);
        _revised.ForEach(vertex => _vertices[vertex].IsRevised = false);
        _revised.Clear();
        for (int vertex = 0; vertex < _vertices.Length; vertex++)
        {
            if (IsFree(vertex))
            {
                Plant(vertex, rate);
            }
            else if (rate > 0 && !_required[vertex] && _arcs.Degree(vertex) > 0)
            {
                _laterWork.Add(vertex, _due[vertex] = _vertices[vertex].Dual - _fallback);
            }
        }
    }

    private bool IsFree(int vertex) => _nodes[Top(vertex)].Match == new Link(vertex, -1, -1) && _arcs.Degree(vertex) > 0;

    private IEnumerable<long> Run(int size)
    {
        bool isDone;
        do
        {
            long before = Steps;
            isDone = !Advance(size);
            yield return Steps - before;
        }
        while (!isDone);
    }

    private bool Advance(int size)
    {
        for (long pause = Steps + StepsPerCheckpoint; Steps < pause;)
        {
            if ((_fallbackRate == 0 ? TreeCount == 0 : Size == size) || (_work.Count + _expired.Count == 0 && !MoveClock()))
            {
                return false;
            }

            // Opening nested blossoms all at once lets many trees share what comes out, instead of one at a time.
            if (!_expired.TryPop(out int blossom))
            {
                Scan(_work.Dequeue());
            }
            else if (_nodes[blossom].Label == Inner && PriceOf(blossom) == 0)
            {
                ExpandInner(blossom);
            }
        }

        return true;
    }

    private void Enqueue(int vertex)
    {
        if (!_vertices[vertex].IsQueued)
        {
            _vertices[vertex].IsQueued = true;
            _work.Enqueue(vertex);
            _arcs.Prefetch(vertex);
        }
    }

    /// <summary>Changes the duals until something happens; false if nothing does before the horizon.</summary>
    private bool MoveClock()
    {
        foreach (int vertex in _revised)
        {
            _vertices[vertex].IsRevised = false;
            if (_due[vertex] != Never && _vertices[vertex].Label != Inner)
            {
                _laterWork.Add(vertex, _due[vertex]);
            }
        }

        _revised.Clear();
        while (_work.Count + _expired.Count == 0)
        {
            ReadOnlySpan<(long Due, int Item)> earliest = _laterWork.TakeEarliest(_horizon);
            if (earliest.IsEmpty)
            {
                _time = _horizon;
                return false;
            }

            _time = earliest[0].Due;
            Steps += StepsPerVisit * earliest.Length;
            foreach ((_, int item) in earliest)
            {
                if (item < 0)
                {
                    _expired.Push(~item);
                }
                else if (_due[item] == _time && _vertices[item].Label != Inner)
                {
                    Enqueue(item);
                }
            }
        }

        return true;
    }

    /// <summary>The vertex's dual is Dual + Label * time. Vertices of one outermost blossom share a group.</summary>
    private struct Vertex
    {
        public long Dual;
        public int Group;
        public sbyte Label;
        public bool IsQueued, IsRevised, IsInBlossom;
    }

    /// <summary>An edge with a direction.</summary>
    private readonly record struct Link(int From, int To, int Edge)
    {
        public Link Reversed => new(To, From, Edge);
    }
}
