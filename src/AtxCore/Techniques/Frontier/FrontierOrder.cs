using AtxCore.Graphs;

namespace AtxCore.Techniques.Frontier;

/// <summary>
/// Orders the vertices so that the frontier, the later vertices with an earlier neighbor, stays narrow. It greedily
/// takes the vertex that widens the frontier least, from several starts, in O(E log E) each.
/// </summary>
internal sealed class FrontierOrder(DenseGraph graph, int widest, SolveContext context)
{
    // A frontier this narrow is not worth a second attempt.
    private const int Narrow = 4;

    private readonly Adjacency _adjacency = graph.Adjacency;
    private readonly PriorityQueue<int, long> _candidates = new();
    private readonly Vertex[] _vertices = new Vertex[graph.VertexCount];
    private bool _prefersRecent;
    private int _clock;
    private int _width;

    /// <summary>The best order found, or null if none keeps within the widest frontier allowed.</summary>
    public int[]? Find()
    {
        int[] starts = [.. Enumerable.Range(0, graph.VertexCount)];
        Array.Sort(Array.ConvertAll(starts, vertex => ((long)_adjacency.Degree(vertex) << 32) + vertex), starts);
        (int[]? best, double least) = (null, double.PositiveInfinity);
        for (int attempt = 0; attempt < 4 && least > (double)graph.VertexCount * (1 << Narrow); attempt++)
        {
            // Oldest first sweeps a lattice evenly; newest first finishes one branch of a tree before the next.
            _prefersRecent = attempt % 2 == 1;
            if (Sweep(starts, out double states) is int[] order && states < least)
            {
                (best, least) = (order, states);
            }

            // A sweep ends at the rim of the graph, which is the best place to start from.
            starts = attempt == 1 && best is not null ? [.. Enumerable.Reverse(best)] : starts;
        }

        return best;
    }

    private int[]? Sweep(int[] starts, out double states)
    {
        (_clock, _width, states) = (0, 0, 0);
        _candidates.Clear();
        for (int vertex = 0; vertex < _vertices.Length; vertex++)
        {
            _vertices[vertex] = new Vertex { Growth = _adjacency.Degree(vertex) };
        }

        DiscountParallelEdges();
        var order = new int[_vertices.Length];
        for (int place = 0, start = 0; place < order.Length; place++)
        {
            if ((place & 0xFF) == 0xFF)
            {
                context.Checkpoint();
            }

            int next;
            do
            {
                next = _candidates.Count > 0 ? _candidates.Dequeue() : starts[start++];
            }
            while (_vertices[next].IsPlaced);

            if (_width + _vertices[next].Growth > widest)
            {
                return null;
            }

            Place(order[place] = next);
            states += Math.ScaleB(1, _width);
        }

        return order;
    }

    private void DiscountParallelEdges()
    {
        for (int vertex = 0; vertex < _vertices.Length; vertex++)
        {
            foreach (Arc arc in _adjacency[vertex])
            {
                _vertices[vertex].Growth -= _vertices[arc.To].LastNeighbor == ~vertex ? 1 : 0;
                _vertices[arc.To].LastNeighbor = ~vertex;
            }
        }
    }

    private void Place(int vertex)
    {
        _width += _vertices[vertex].Growth;
        _vertices[vertex].IsPlaced = true;
        Reach(vertex);
        foreach (Arc arc in _adjacency[vertex])
        {
            Reach(arc.To);
        }
    }

    /// <summary>A vertex that has been reached widens the frontier no more, and narrows it when it is placed.</summary>
    private void Reach(int vertex)
    {
        if (_vertices[vertex].IsReached)
        {
            return;
        }

        _vertices[vertex].IsReached = true;
        Promote(vertex);
        foreach (Arc arc in _adjacency[vertex])
        {
            if (_vertices[arc.To].LastNeighbor != vertex + 1)
            {
                _vertices[arc.To].LastNeighbor = vertex + 1;
                Promote(arc.To);
            }
        }
    }

    private void Promote(int vertex)
    {
        ref Vertex state = ref _vertices[vertex];
        if (!state.IsPlaced)
        {
            if (_prefersRecent)
            {
                state.Time = --_clock;
            }
            else if (state.Time == 0)
            {
                state.Time = ++_clock;
            }

            _candidates.Enqueue(vertex, ((long)--state.Growth << 32) + state.Time);
        }
    }

    private struct Vertex
    {
        /// <summary>By how much the frontier would grow if this vertex came next.</summary>
        public int Growth;

        /// <summary>Marks the neighbor that last looked here, so that parallel edges count once.</summary>
        public int LastNeighbor;

        public int Time;
        public bool IsReached;
        public bool IsPlaced;
    }
}
