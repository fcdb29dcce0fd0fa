using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Certificates;

/// <summary>
/// The equations of a congruence, one for each edge, solved for as many unknowns as peeling allows: an equation with
/// one unknown left gives that unknown, and when none does, a price becomes a parameter. A Latin square of any order
/// needs only a few parameters. This is the structured elimination of LaMacchia and Odlyzko (1990), in linear time.
/// </summary>
/// <remarks>
/// The unknowns are a label for each vertex, a price for each class of colors, and a twist for each component. A
/// vertex that may stay free has label 0. In a component without such a vertex the root has, and the potentials are
/// the labels plus half the twist on the root's side and minus it on the other; so only edges within a side feel it.
/// </remarks>
internal sealed class LabelEquations
{
    /// <summary>Values within this limit can be summed over all vertices without overflow.</summary>
    public const long ValueLimit = 1L << 34;

    private const int UnknownsPerCheckpoint = 4096;

    private readonly DenseGraph _graph;
    private readonly SpanningForest _forest;
    private readonly int[] _classOf;
    private readonly int _firstTwist;

    // How each edge feels its component's twist: 1, -1 or not at all.
    private readonly sbyte[] _twistSign;
    private readonly bool[] _isKnown;

    // The unknowns in the order in which they became known, each with the edge that gave it, or -1.
    private readonly List<(int Unknown, int Edge)> _order;
    private readonly List<int> _parameters = [];

    public LabelEquations(DenseGraph graph, SpanningForest forest, bool[] covered, int[] classOf, int classCount, SolveContext context)
    {
        (_graph, _forest, _classOf, _firstTwist) = (graph, forest, classOf, graph.VertexCount + classCount);
        _isKnown = new bool[_firstTwist + forest.Components.Count];
        _order = new(_isKnown.Length);
        _twistSign = new sbyte[graph.EdgeCount];
        if (forest.Components.Exists(part => part.HasOddCycle && part.IsCovered))
        {
            for (int edge = 0; edge < graph.EdgeCount; edge++)
            {
                int source = graph.Source[edge];
                int sign = (forest.Side[source] + forest.Side[graph.Target[edge]]) / 2;
                _twistSign[edge] = (sbyte)(forest.Components[forest.ComponentOf[source]].IsCovered ? sign : 0);
            }
        }

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (!covered[vertex] || (forest.Components[forest.ComponentOf[vertex]] is { IsCovered: true } part && part.Root == vertex))
            {
                Learn(vertex, -1);
            }
        }

        Peel(context);
    }

    public int ParameterCount => _parameters.Count;

    public int UnknownCount => _isKnown.Length;

    /// <summary>All unknowns for these parameters, by a modulus unless it is 0; null if one passes <see cref="ValueLimit"/>.</summary>
    public long[]? Solve(long[] parameters, long modulus)
    {
        var values = new long[UnknownCount];
        for (int i = 0; i < parameters.Length; i++)
        {
            values[_parameters[i]] = parameters[i];
        }

        foreach ((int unknown, int edge) in _order)
        {
            if (edge >= 0)
            {
                int sign = unknown < _graph.VertexCount ? 1 : unknown < _firstTwist ? -1 : _twistSign[edge];
                long value = -sign * Residual(values, edge);
                values[unknown] = modulus > 0 && Math.Abs(value) >= modulus ? value % modulus : value;
                if (Math.Abs(values[unknown]) > ValueLimit)
                {
                    return null;
                }
            }
        }

        return values;
    }

    /// <summary>The potentials of an edge's ends less its price.</summary>
    public long Residual(long[] values, int edge) =>
        values[_graph.Source[edge]] + values[_graph.Target[edge]] - values[PriceOf(edge)]
        + (_twistSign[edge] == 0 ? 0 : _twistSign[edge] * values[TwistOf(edge)]);

    /// <summary>The sum of all potentials less the worth of so many edges of each class.</summary>
    public long Imbalance(long[] values, int[] classCounts)
    {
        long sum = 0;
        for (int unknown = 0; unknown < values.Length; unknown++)
        {
            sum += values[unknown] * (unknown < _graph.VertexCount ? 1
                : unknown < _firstTwist ? -classCounts[unknown - _graph.VertexCount]
                : _forest.Components[unknown - _firstTwist].Balance / 2);
        }

        return sum;
    }

    /// <summary>The step that the values stand for, doubled to keep half a twist whole.</summary>
    public CongruenceStep ToStep(long[] values, long modulus)
    {
        var potentials = new long[_graph.VertexCount];
        for (int vertex = 0; vertex < potentials.Length; vertex++)
        {
            potentials[vertex] = (2 * values[vertex]) + (_forest.Side[vertex] * values[_firstTwist + _forest.ComponentOf[vertex]]);
        }

        long sizePrice = 2 * values[_graph.VertexCount];
        return new CongruenceStep(
            2 * modulus, Array.ConvertAll(_classOf, group => (2 * values[_graph.VertexCount + group]) - sizePrice), sizePrice, potentials);
    }

    private int PriceOf(int edge) => _graph.VertexCount + _classOf[_graph.Color[edge]];

    private int TwistOf(int edge) => _firstTwist + _forest.ComponentOf[_graph.Source[edge]];

    private void Learn(int unknown, int edge)
    {
        _isKnown[unknown] = true;
        _order.Add((unknown, edge));
    }

    private void Peel(SolveContext context)
    {
        (int[] start, int[] edges) = ListEdgesOfPricesAndTwists();
        Adjacency adjacency = _graph.Adjacency;
        var known = new byte[_graph.EdgeCount];
        for (int head = 0, frontier = 0, offset = 0; head < _order.Count || AddParameter(ref frontier, ref offset); head++)
        {
            if (head % UnknownsPerCheckpoint == 0)
            {
                context.Checkpoint();
            }

            int unknown = _order[head].Unknown;
            if (unknown < _graph.VertexCount)
            {
                foreach (Arc arc in adjacency[unknown])
                {
                    Visit(arc.Edge, known);
                }
            }
            else
            {
                for (int i = start[unknown - _graph.VertexCount]; i < start[unknown - _graph.VertexCount + 1]; i++)
                {
                    Visit(edges[i], known);
                }
            }
        }
    }

    private void Visit(int edge, byte[] known)
    {
        if (++known[edge] == 2 + (_twistSign[edge] & 1))
        {
            int last = !_isKnown[_graph.Source[edge]] ? _graph.Source[edge]
                : !_isKnown[_graph.Target[edge]] ? _graph.Target[edge]
                : _twistSign[edge] != 0 && !_isKnown[TwistOf(edge)] ? TwistOf(edge)
                : PriceOf(edge);
            if (!_isKnown[last])
            {
                Learn(last, edge);
            }
        }
    }

    /// <summary>Takes the price of an edge at the oldest known vertex that has an unknown one, so that peeling goes on there.</summary>
    private bool AddParameter(ref int frontier, ref int offset)
    {
        for (; frontier < _order.Count; frontier++, offset = 0)
        {
            int unknown = _order[frontier].Unknown;
            for (ReadOnlySpan<Arc> arcs = unknown < _graph.VertexCount ? _graph.Adjacency[unknown] : []; offset < arcs.Length; offset++)
            {
                int price = _graph.VertexCount + _classOf[arcs[offset].Color];
                if (!_isKnown[price])
                {
                    _parameters.Add(price);
                    Learn(price, -1);
                    return true;
                }
            }
        }

        return false;
    }

    private (int[] Start, int[] Edges) ListEdgesOfPricesAndTwists()
    {
        int first = _graph.VertexCount;
        var start = new int[UnknownCount - first + 1];
        for (int edge = 0; edge < _graph.EdgeCount; edge++)
        {
            start[PriceOf(edge) - first]++;
            if (_twistSign[edge] != 0)
            {
                start[TwistOf(edge) - first]++;
            }
        }

        for (int i = 1; i < start.Length; i++)
        {
            start[i] += start[i - 1];
        }

        var edges = new int[start[^1]];
        for (int edge = 0; edge < _graph.EdgeCount; edge++)
        {
            edges[--start[PriceOf(edge) - first]] = edge;
            if (_twistSign[edge] != 0)
            {
                edges[--start[TwistOf(edge) - first]] = edge;
            }
        }

        return (start, edges);
    }
}
