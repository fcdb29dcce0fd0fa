using AtxCore.Graphs;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// Maximum bipartite matching by Goldberg and Tarjan's push-relabel method, with double pushes, a FIFO queue and
/// periodic global relabeling. O(VE) at worst; on lattices, where augmenting paths are long and share their way, it
/// needs far fewer passes than a search for disjoint paths.
/// </summary>
internal sealed class PushRelabel(DenseGraph graph, bool[] isRight, int[] matched, SolveContext context)
{
    private readonly Adjacency _adjacency = graph.Adjacency;
    private readonly int _unreachable = graph.VertexCount;
    private readonly int[] _mate = graph.PerVertex<int>();
    private readonly int[] _frontier = graph.PerVertex<int>();

    // For a right vertex, a lower bound on the matched edges on an alternating path to a free right vertex.
    private readonly int[] _label = graph.PerVertex<int>();

    /// <summary>Adds up to so many edges to the matching, in place.</summary>
    public void Augment(int missing)
    {
        var active = new Queue<int>();
        for (int vertex = 0; vertex < matched.Length; vertex++)
        {
            _mate[vertex] = matched[vertex] < 0 ? -1 : graph.OtherEnd(matched[vertex], vertex);
            if (!isRight[vertex] && matched[vertex] < 0)
            {
                active.Enqueue(vertex);
            }
        }

        long untilRelabel = 0;
        while (missing > 0 && active.TryDequeue(out int left))
        {
            if (untilRelabel <= 0)
            {
                Relabel();
                untilRelabel = (_adjacency.Arcs.Length / 2) + matched.Length;
            }

            untilRelabel -= _adjacency.Degree(left) + 1;
            (Arc best, int lowest, int second) = (default, _unreachable, _unreachable);
            foreach (Arc arc in _adjacency[left])
            {
                int label = _label[arc.To];
                second = Math.Min(second, Math.Max(label, lowest));
                if (label < lowest)
                {
                    (best, lowest) = (arc, label);
                }
            }

            if (lowest == _unreachable)
            {
                continue;
            }

            int evicted = _mate[best.To];
            if (evicted < 0)
            {
                missing--;
            }
            else
            {
                matched[evicted] = _mate[evicted] = -1;
                active.Enqueue(evicted);
                _adjacency.Prefetch(evicted);
            }

            matched[left] = matched[best.To] = best.Edge;
            (_mate[left], _mate[best.To]) = (best.To, left);
            _label[best.To] = Math.Min(second + 1, _unreachable);
        }
    }

    /// <summary>Makes every label exact by a breadth-first search from the free right vertices.</summary>
    private void Relabel()
    {
        int tail = 0;
        for (int vertex = 0; vertex < _label.Length; vertex++)
        {
            _label[vertex] = _unreachable;
            if (isRight[vertex] && _mate[vertex] < 0)
            {
                _label[vertex] = 0;
                _frontier[tail++] = vertex;
            }
        }

        for (int head = 0; head < tail; head++)
        {
            if ((head & 0xFFF) == 0)
            {
                context.Checkpoint();
            }

            int right = _frontier[head];
            foreach (Arc arc in _adjacency[right])
            {
                int next = _mate[arc.To];
                if (next >= 0 && _label[next] == _unreachable)
                {
                    _label[next] = _label[right] + 1;
                    _frontier[tail++] = next;
                    _adjacency.Prefetch(next);
                }
            }
        }
    }
}
