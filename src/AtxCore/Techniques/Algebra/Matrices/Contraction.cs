using AtxCore.Graphs;

namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>
/// Shrinks a graph in linear time and keeps its perfect matchings one to one, by the rules of Karp and Sipser (1981).
/// Each edge carries a weight, a vector with an entry for each class of colors. The counts of a perfect matching of the
/// original are <see cref="Offset"/> plus the weights of its edges that survive, and surviving edges keep their index.
/// </summary>
internal sealed class Contraction
{
    private const int Gone = -1;

    // Edge e has the halves 2e and 2e + 1. Each half lies in one slot of the list of the vertex at its end.
    private readonly int[] _end;
    private readonly int[] _slotOfHalf;
    private readonly int[] _halfInSlot;
    private readonly int[] _start;
    private readonly int[] _degree;
    private readonly int[] _weights;
    private readonly Stack<int> _pending = [];
    private readonly SolveContext _context;
    private int _visits;

    public Contraction(DenseGraph graph, ColorClasses classes, SolveContext context)
    {
        _context = context;
        Offset = new int[classes.Count];
        _weights = new int[graph.EdgeCount * classes.Count];
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            Weight(edge)[classes.ClassOfColor[graph.Color[edge]]] = 1;
        }

        context.Checkpoint();
        (_start, Arc[] arcs) = (graph.Adjacency.Start, graph.Adjacency.Arcs);
        (_end, _slotOfHalf, _halfInSlot) = (new int[arcs.Length], new int[arcs.Length], new int[arcs.Length]);
        _degree = new int[graph.VertexCount];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Visit();
            _degree[vertex] = graph.Adjacency.Degree(vertex);
            for (int slot = _start[vertex]; slot < _start[vertex + 1]; slot++)
            {
                int half = (2 * arcs[slot].Edge) + (graph.Source[arcs[slot].Edge] == vertex ? 0 : 1);
                (_end[half], _slotOfHalf[half], _halfInSlot[slot]) = (vertex, slot, half);
            }
        }
    }

    public int[] Offset { get; }

    public bool HasVertex(int vertex) => _degree[vertex] != Gone;

    public bool HasEdge(int edge) => _end[2 * edge] != Gone;

    public int Source(int edge) => _end[2 * edge];

    public int Target(int edge) => _end[(2 * edge) + 1];

    public Span<int> Weight(int edge) => _weights.AsSpan(edge * Offset.Length, Offset.Length);

    /// <summary>Applies the rules until none fits, and leaves no weight negative. A vertex may end up without edges.</summary>
    public void Run()
    {
        for (int vertex = _degree.Length - 1; vertex >= 0; vertex--)
        {
            _pending.Push(vertex);
        }

        while (_pending.TryPop(out int vertex))
        {
            Visit();
            if (_degree[vertex] == 1)
            {
                Force(HalfAt(vertex, except: Gone));
            }
            else if (_degree[vertex] == 2)
            {
                int first = HalfAt(vertex, except: Gone), second = HalfAt(vertex, except: first);
                if (!TryShorten(first, second))
                {
                    TryShorten(second, first);
                }
            }
        }

        var least = new int[Offset.Length];
        for (int vertex = 0; vertex < _degree.Length; vertex++)
        {
            Visit();
            if (_degree[vertex] > 0)
            {
                Lighten(vertex, least);
            }
        }
    }

    private static void AddTo(Span<int> sum, ReadOnlySpan<int> weight, int sign)
    {
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] += sign * weight[i];
        }
    }

    private void Visit()
    {
        if (++_visits % 256 == 0)
        {
            _context.Checkpoint();
        }
    }

    private ReadOnlySpan<int> HalvesAt(int vertex) => _halfInSlot.AsSpan(_start[vertex].._start[vertex + 1]);

    private int HalfAt(int vertex, int except)
    {
        int slot = _start[vertex];
        while (_end[_halfInSlot[slot]] == Gone || _halfInSlot[slot] == except)
        {
            slot++;
        }

        return _halfInSlot[slot];
    }

    /// <summary>The only edge of a vertex is in every perfect matching.</summary>
    private void Force(int half)
    {
        (int vertex, int partner) = (_end[half], _end[half ^ 1]);
        AddTo(Offset, Weight(half / 2), 1);
        foreach (int rival in HalvesAt(partner))
        {
            if (_end[rival] != Gone)
            {
                Delete(rival / 2);
            }
        }

        _degree[vertex] = _degree[partner] = Gone;
    }

    /// <summary>
    /// If u and v have degree 2 on a path a-u-v-b, a perfect matching holds either uv or both au and vb. So au is
    /// stretched to b, with the weight by which the two outer edges exceed the middle one.
    /// </summary>
    private bool TryShorten(int outer, int middle)
    {
        (int a, int u, int v) = (_end[outer ^ 1], _end[outer], _end[middle ^ 1]);
        if (_degree[v] != 2 || v == a)
        {
            return false;
        }

        int far = HalfAt(v, except: middle ^ 1) ^ 1, b = _end[far];
        AddTo(Offset, Weight(middle / 2), 1);
        AddTo(Weight(outer / 2), Weight(far / 2), 1);
        AddTo(Weight(outer / 2), Weight(middle / 2), -1);
        (_end[outer], _slotOfHalf[outer]) = (b, _slotOfHalf[far]);
        _halfInSlot[_slotOfHalf[far]] = outer;
        _end[middle] = _end[middle ^ 1] = _end[far] = _end[far ^ 1] = _degree[u] = _degree[v] = Gone;
        _pending.Push(a);
        if (a == b)
        {
            Delete(outer / 2);
        }

        return true;
    }

    private void Delete(int edge)
    {
        for (int half = 2 * edge; half <= (2 * edge) + 1; half++)
        {
            if (--_degree[_end[half]] <= 2)
            {
                _pending.Push(_end[half]);
            }

            _end[half] = Gone;
        }
    }

    /// <summary>Exactly one edge of a vertex is matched, so what all of them weigh moves into the offset.</summary>
    private void Lighten(int vertex, int[] least)
    {
        Array.Fill(least, int.MaxValue);
        foreach (int half in HalvesAt(vertex))
        {
            for (int i = 0; _end[half] != Gone && i < least.Length; i++)
            {
                least[i] = Math.Min(least[i], Weight(half / 2)[i]);
            }
        }

        AddTo(Offset, least, 1);
        foreach (int half in HalvesAt(vertex))
        {
            AddTo(Weight(half / 2), least, -1);
        }
    }
}
