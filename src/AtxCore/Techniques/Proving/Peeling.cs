using AtxCore.Graphs;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// An order in which to solve <see cref="LabelEquations"/>: an equation with one unknown left gives that unknown, and
/// when none does, a price becomes a parameter. A Latin square of any order needs only a few parameters. This is the
/// structured elimination of LaMacchia and Odlyzko (1990), in linear time.
/// </summary>
internal sealed class Peeling(LabelEquations equations, DenseGraph graph)
{
    private const int UnknownsPerCheckpoint = 4096;

    private readonly bool[] _isKnown = new bool[equations.UnknownCount];
    private readonly byte[] _knownTerms = new byte[graph.EdgeCount];

    /// <summary>The unknowns in the order in which they became known, each with the edge that gave it, or -1.</summary>
    public List<(int Unknown, int Edge)> Order { get; } = new(equations.UnknownCount);

    public List<int> Parameters { get; } = [];

    /// <summary>Peels from the vertices whose label is 0.</summary>
    public void Run(IEnumerable<int> anchors, SolveContext context)
    {
        foreach (int vertex in anchors)
        {
            Learn(vertex, -1);
        }

        (int[] start, int[] edges) = ListEdgesOfPricesAndTwists();
        for (int head = 0, frontier = 0, offset = 0; head < Order.Count || AddParameter(ref frontier, ref offset); head++)
        {
            if (head % UnknownsPerCheckpoint == 0)
            {
                context.Checkpoint();
            }

            int unknown = Order[head].Unknown;
            if (unknown < graph.VertexCount)
            {
                foreach (Arc arc in graph.Adjacency[unknown])
                {
                    Visit(arc.Edge);
                }
            }
            else
            {
                for (int i = start[unknown - graph.VertexCount]; i < start[unknown - graph.VertexCount + 1]; i++)
                {
                    Visit(edges[i]);
                }
            }

            // The last few unknowns usually come early, and the rest of the graph has nothing to add.
            if (Order.Count == _isKnown.Length - equations.IdleTwistCount)
            {
                return;
            }
        }
    }

    private void Learn(int unknown, int edge)
    {
        _isKnown[unknown] = true;
        Order.Add((unknown, edge));
    }

    private void Visit(int edge)
    {
        bool isTwisted = equations.TwistSign(edge) != 0;
        if (++_knownTerms[edge] == (isTwisted ? 3 : 2))
        {
            int last = !_isKnown[graph.Source[edge]] ? graph.Source[edge]
                : !_isKnown[graph.Target[edge]] ? graph.Target[edge]
                : isTwisted && !_isKnown[equations.TwistOf(edge)] ? equations.TwistOf(edge)
                : equations.PriceOf(edge);
            if (!_isKnown[last])
            {
                Learn(last, edge);
            }
        }
    }

    /// <summary>
    /// Takes the price of an edge at the oldest known vertex that has an unknown one, so that peeling goes on there.
    /// </summary>
    private bool AddParameter(ref int frontier, ref int offset)
    {
        for (; frontier < Order.Count; frontier++, offset = 0)
        {
            int unknown = Order[frontier].Unknown;
            ReadOnlySpan<Arc> arcs = unknown < graph.VertexCount ? graph.Adjacency[unknown] : [];
            for (; offset < arcs.Length; offset++)
            {
                int price = equations.PriceOf(arcs[offset].Edge);
                if (!_isKnown[price])
                {
                    Parameters.Add(price);
                    Learn(price, -1);
                    return true;
                }
            }
        }

        return false;
    }

    private (int[] Start, int[] Edges) ListEdgesOfPricesAndTwists()
    {
        int first = graph.VertexCount;
        var start = new int[equations.UnknownCount - first + 1];
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            start[equations.PriceOf(edge) - first]++;
            if (equations.TwistSign(edge) != 0)
            {
                start[equations.TwistOf(edge) - first]++;
            }
        }

        for (int i = 1; i < start.Length; i++)
        {
            start[i] += start[i - 1];
        }

        var edges = new int[start[^1]];
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            edges[--start[equations.PriceOf(edge) - first]] = edge;
            if (equations.TwistSign(edge) != 0)
            {
                edges[--start[equations.TwistOf(edge) - first]] = edge;
            }
        }

        return (start, edges);
    }
}
