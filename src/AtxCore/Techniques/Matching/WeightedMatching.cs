using System.Buffers;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// The heaviest matching whose size lies in a range, with the duals that prove it: the
/// primal-dual blossom algorithm of Edmonds (1965), which on a bipartite graph is the Hungarian method.
/// </summary>
/// <remarks>
/// All alternating trees grow at once, breadth first, and an augmentation dissolves only the two that it joins, so one
/// change of the duals serves many augmentations. Duals move with a common clock instead of being updated, as in
/// Galil, Micali and Gabow (1986). Weights are doubled, which keeps every dual whole.
/// </remarks>
internal sealed partial class WeightedMatching
{
    /// <summary>A weight that is within <see cref="WeightLimit"/> on any graph that fits in memory.</summary>
    public const long PriceLimit = 1L << 30;

    // A label is the rate at which a vertex's dual moves.
    private const int Outer = -1;
    private const int Unlabeled = 0;
    private const int Inner = 1;

    private const long Never = long.MaxValue;
    private const int StepsPerCheckpoint = 1 << 15;
    private const int StepsPerVisit = 16;

    private readonly Adjacency _adjacency;
    private readonly long[] _weights;
    private readonly int _leastSize, _mostSize;
    private readonly bool[]? _required;
    private readonly SolveContext _context;
    private readonly Vertex[] _vertices;

    // Vertices to scan, inner blossoms whose price has run out, and both by the time they are due, a blossom complemented.
    private readonly Queue<int> _work = new();
    private readonly Stack<int> _expired = new();
    private readonly PriorityQueue<int, long> _laterWork = new();

    // When a vertex next gets a tight edge. It enters the heap only once the clock must move, as most are revised first.
    private readonly long[] _due;
    private readonly List<int> _revised = [];
    private readonly List<Link> _branches = [];

    private readonly long _freeDualAtStart;
    private readonly long _horizon;
    private long _time;
    private int _matched;

    /// <param name="graph">The graph.</param>
    /// <param name="weights">The weight of each edge, within <see cref="WeightLimit"/>.</param>
    /// <param name="leastSize">The fewest edges wanted. If no matching has so many, the heaviest of the largest is found.</param>
    /// <param name="mostSize">The most edges wanted.</param>
    /// <param name="required">The vertices to cover before weight is considered, or null.</param>
    /// <param name="context">The solve.</param>
    public WeightedMatching(DenseGraph graph, long[] weights, int leastSize, int mostSize, bool[]? required, SolveContext context)
    {
        (_adjacency, _weights, _required, _context) = (graph.Adjacency, weights, required, context);
        (_leastSize, _mostSize) = (leastSize, mostSize);
        (long lightest, long heaviest) = (weights.Length == 0 ? 0 : weights.Min(), weights.Length == 0 ? 0 : weights.Max());
        ArgumentOutOfRangeException.ThrowIfGreaterThan(heaviest, WeightLimit(graph.VertexCount), nameof(weights));
        ArgumentOutOfRangeException.ThrowIfLessThan(lightest, -WeightLimit(graph.VertexCount), nameof(weights));
        int count = _nodeCount = graph.VertexCount;
        (_vertices, _due) = (graph.PerVertex<Vertex>(), graph.PerVertex<long>());
        (_top, _nextVertex, _lastMember) = (graph.PerVertex<int>(), graph.PerVertex<int>(), graph.PerVertex(-1));

        // The nodes are most of the memory, so they go back to a pool as soon as the matching is finished.
        _nodes = ArrayPool<Node>.Shared.Rent(count + 1);
        for (int vertex = 0; vertex < count; vertex++)
        {
            _vertices[vertex].Group = vertex;
            var unmatched = new Link(vertex, -1, -1);
            _nodes[vertex] = new Node { First = vertex, Last = vertex, Size = 1, Group = vertex, Match = unmatched };
        }

        _freeDualAtStart = StartDuals(required, 2 * lightest, 2 * heaviest, ref _leastSize);
        _horizon = Math.Abs(_freeDualAtStart) + ((count + 1L) * Math.Max(heaviest, -lightest)) + 2;
        MatchTightEdges(graph);
        for (int vertex = 0; vertex < count; vertex++)
        {
            if (_adjacency.Degree(vertex) > 0 && _nodes[vertex].Match.Edge < 0)
            {
                Attach(vertex, Outer, vertex);
            }
        }
    }

    /// <summary>The work done so far, in the steps of <see cref="ITechnique"/>.</summary>
    public long Steps { get; private set; }

    /// <summary>The size to stop at. Once the free vertices' dual is 0, a further edge gains nothing.</summary>
    private int Wanted => _time < _freeDualAtStart ? _mostSize : _leastSize;

    /// <summary>The largest weight, in absolute value, at which no dual can overflow.</summary>
    public static long WeightLimit(int vertexCount) => (1L << 59) / (vertexCount + 1L);

    /// <summary>Does all the work at once.</summary>
    public HeaviestMatching Solve()
    {
        while (Advance())
        {
        }

        return Finish();
    }

    /// <summary>Works for some thousand steps.</summary>
    /// <returns>Whether there is more to do before <see cref="Finish"/>.</returns>
    public bool Advance()
    {
        _context.Checkpoint();
        for (long pause = Steps + StepsPerCheckpoint; Steps < pause;)
        {
            if (_matched >= Wanted || (_work.Count + _expired.Count == 0 && !MoveClock()))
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

    /// <summary>Starts from a largest matching of the tight edges, which a plain algorithm finds several times faster.</summary>
    private void MatchTightEdges(DenseGraph graph)
    {
        int[] tight = graph.Workspace.Blank<int>(graph.EdgeCount);
        int count = 0;
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            tight[count] = edge;
            long duals = _vertices[graph.Source[edge]].Dual + _vertices[graph.Target[edge]].Dual;
            count += duals == 2 * _weights[edge] ? 1 : 0;
        }

        DenseGraph subgraph = graph.Restrict(tight.AsSpan(0, count));
        foreach (int edge in MaximumMatching.Edges(subgraph, MaximumMatching.Find(subgraph, _context, enough: Wanted)))
        {
            var link = new Link(subgraph.Source[edge], subgraph.Target[edge], tight[edge]);
            (_nodes[link.From].Match, _nodes[link.To].Match) = (link, link.Reversed);
            _matched++;
        }

        Steps += graph.Pass + (4 * subgraph.Pass);
    }

    /// <summary>Sets feasible duals of one parity, and returns that of the vertices that may stay free.</summary>
    private long StartDuals(bool[]? required, long lightest, long heaviest, ref int leastSize)
    {
        (int present, int presentAndRequired) = (0, 0);
        for (int vertex = 0; vertex < _vertices.Length; vertex++)
        {
            present += _adjacency.Degree(vertex) > 0 ? 1 : 0;
            presentAndRequired += _adjacency.Degree(vertex) > 0 && required?[vertex] == true ? 1 : 0;
        }

        leastSize = Math.Max(leastSize, Math.Min(_mostSize, (presentAndRequired + 1) / 2));
        if (leastSize < _mostSize)
        {
            (lightest, heaviest) = (Math.Min(lightest, 0), Math.Max(heaviest, 0));
        }

        if (presentAndRequired == present && present == 2L * leastSize && lightest < heaviest)
        {
            StartEachDualLow();
            return 0;
        }

        // A head start that no difference in weight can make up has the required vertices matched first.
        bool areAllAlike = presentAndRequired == 0 || presentAndRequired == present;
        long headStart = areAllAlike ? 0 : ((heaviest - lightest) * Math.Min(_mostSize, present / 2)) + 2;
        for (int vertex = 0; vertex < _vertices.Length; vertex++)
        {
            _vertices[vertex].Dual = (heaviest / 2) + (required?[vertex] == true ? 0 : headStart);
        }

        return (heaviest / 2) + headStart;
    }

    /// <summary>Where no vertex stays free, duals need not start equal, so every vertex can start with a tight edge.</summary>
    private void StartEachDualLow()
    {
        for (int vertex = 0; vertex < _vertices.Length; vertex++)
        {
            long heaviest = -2 * WeightLimit(_vertices.Length);
            foreach (Arc arc in _adjacency[vertex])
            {
                heaviest = Math.Max(heaviest, 2 * _weights[arc.Edge]);
            }

            _vertices[vertex].Dual = ((heaviest / 2) + 1) & ~1L;
        }

        for (int vertex = 0; vertex < _vertices.Length; vertex++)
        {
            long needed = long.MinValue;
            foreach (Arc arc in _adjacency[vertex])
            {
                needed = Math.Max(needed, (2 * _weights[arc.Edge]) - _vertices[arc.To].Dual);
            }

            _vertices[vertex].Dual = needed == long.MinValue ? 0 : needed;
        }

        Steps += _adjacency.Arcs.Length;
    }

    /// <summary>
    /// Acts on a vertex's tight edges and notes when the next one comes. An edge that tightens is always watched by the
    /// end whose label changed last.
    /// </summary>
    private void Scan(int vertex)
    {
        _vertices[vertex].IsQueued = false;
        Vertex[] vertices = _vertices;
        (int label, long time, long wait) = (vertices[vertex].Label, _time, Never);
        Steps += StepsPerVisit;
        if (label == Inner)
        {
            return;
        }

        long dual = vertices[vertex].Dual + (label * time);
        Steps += _adjacency.Degree(vertex);
        _branches.Clear();
        foreach (Arc arc in _adjacency[vertex])
        {
            ref Vertex other = ref vertices[arc.To];
            int closingRate = -(label + other.Label);
            if (closingRate <= 0 || other.Group == vertices[vertex].Group)
            {
                continue;
            }

            long slack = dual + other.Dual + (other.Label * time) - (2 * _weights[arc.Edge]);
            if (slack > 0)
            {
                wait = Math.Min(wait, slack >> (closingRate - 1));
            }
            else if (label == Unlabeled)
            {
                Grow(new Link(vertex, arc.To, arc.Edge));
                return;
            }
            else if (other.Label == Unlabeled)
            {
                // Growing waits until the end, since an augmentation would undo it.
                _branches.Add(new Link(arc.To, vertex, arc.Edge));
            }
            else if (_nodes[Top(vertex)].Tree == _nodes[Top(arc.To)].Tree)
            {
                Shrink(new Link(vertex, arc.To, arc.Edge));
            }
            else
            {
                Augment(new Link(vertex, arc.To, arc.Edge));
                Enqueue(vertex);
                return;
            }
        }

        foreach (Link branch in _branches)
        {
            if (vertices[branch.From].Label == Unlabeled)
            {
                Grow(branch);
            }
        }

        _due[vertex] = wait == Never ? Never : time + wait;
        if (wait != Never && !_vertices[vertex].IsRevised)
        {
            _vertices[vertex].IsRevised = true;
            _revised.Add(vertex);
        }
    }

    private void Enqueue(int vertex)
    {
        if (!_vertices[vertex].IsQueued)
        {
            _vertices[vertex].IsQueued = true;
            _work.Enqueue(vertex);
        }
    }

    /// <summary>Changes the duals until something happens; false if nothing ever will.</summary>
    private bool MoveClock()
    {
        foreach (int vertex in _revised)
        {
            _vertices[vertex].IsRevised = false;
            if (_due[vertex] != Never && _vertices[vertex].Label != Inner)
            {
                _laterWork.Enqueue(vertex, _due[vertex]);
            }
        }

        _revised.Clear();
        long end = _matched < _leastSize ? _horizon : _freeDualAtStart - 1;
        while (_laterWork.TryPeek(out int item, out long due) && due <= end
            && (_work.Count + _expired.Count == 0 || due == _time))
        {
            _laterWork.Dequeue();
            Steps += 2 * StepsPerVisit;
            if (item < 0)
            {
                _time = due;
                _expired.Push(~item);
            }
            else if (_due[item] == due)
            {
                _time = due;
                Enqueue(item);
            }
        }

        return _work.Count + _expired.Count > 0;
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
