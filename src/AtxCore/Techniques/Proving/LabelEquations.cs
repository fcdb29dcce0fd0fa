using System.Runtime.CompilerServices;
using AtxCore.Certificates;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// The equations of a congruence, one for each edge, solved for all unknowns but a few prices, which are the parameters.
/// With few classes of colors the spanning forest gives the order of solving, and otherwise <see cref="Peeling"/> does.
/// </summary>
/// <remarks>
/// The unknowns are a label for each vertex, a price for each class of colors, and a twist for each component. A
/// vertex that may stay free has label 0. In a component without such a vertex the root has, and the potentials are
/// the labels plus half the twist on the root's side and minus it on the other; so only edges within a side feel it.
/// </remarks>
internal sealed class LabelEquations
{
    /// <summary>With no more classes than this, and every vertex covered, parameter i is the price of class i.</summary>
    public const int FewClasses = 10;

    private readonly DenseGraph _graph;
    private readonly SpanningForest _forest;
    private readonly int[] _priceOfColor;
    private readonly int _firstTwist;
    private readonly int[] _parameters;

    // The order of solving: the forest's if it is followed, then these unknowns, each with the edge that gives it, or -1.
    private readonly bool _followsForest;
    private readonly List<(int Unknown, int Edge)> _order;

    // The sides in the components that have a twist, and 0 in the others; null if none has.
    private readonly sbyte[]? _twistedSide;

    public LabelEquations(
        DenseGraph graph, SpanningForest forest, bool[] covered, int[] classOf, int classCount, SolveContext context)
    {
        (_graph, _forest, _firstTwist) = (graph, forest, graph.VertexCount + classCount);
        _priceOfColor = Array.ConvertAll(classOf, group => graph.VertexCount + group);
        IdleTwistCount = forest.Components.Count(part => !HasTwist(part));
        _twistedSide = TwistedSides(forest, IdleTwistCount);
        _followsForest = classCount <= FewClasses && forest.Components.TrueForAll(part => part.IsCovered || part.Size == 1);
        if (_followsForest)
        {
            (_parameters, _order) = ([.. Enumerable.Range(graph.VertexCount, classCount)], EdgesForTwists());
        }
        else
        {
            var peeling = new Peeling(this, graph);
            peeling.Run(
                Enumerable.Range(0, graph.VertexCount).Where(vertex => !covered[vertex])
                    .Concat(forest.Components.Where(part => part.IsCovered).Select(part => part.Root)),
                context);
            (_parameters, _order) = ([.. peeling.Parameters], peeling.Order);
        }
    }

    public int ParameterCount => _parameters.Length;

    public int UnknownCount => _firstTwist + _forest.Components.Count;

    /// <summary>The number of twists that no edge feels.</summary>
    public int IdleTwistCount { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PriceOf(int edge) => _priceOfColor[_graph.Color[edge]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TwistOf(int edge) => _firstTwist + _forest.ComponentOf[_graph.Source[edge]];

    /// <summary>How an edge feels its component's twist: 1, -1 or not at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TwistSign(int edge) => _twistedSide is { } side ? (side[_graph.Source[edge]] + side[_graph.Target[edge]]) >> 1 : 0;

    /// <summary>
    /// All unknowns for these parameters, by a modulus unless it is 0; null if one passes the limit of a label.
    /// </summary>
    public long[]? Solve(long[] parameters, long modulus)
    {
        long[] values = _graph.Workspace.Zeros<long>(UnknownCount);
        for (int i = 0; i < parameters.Length; i++)
        {
            values[_parameters[i]] = parameters[i];
        }

        foreach ((int vertex, int edge) in _followsForest ? _forest.Order : [])
        {
            if (edge >= 0 && !Fits(values[PriceOf(edge)] - values[_graph.OtherEnd(edge, vertex)], modulus, out values[vertex]))
            {
                return null;
            }
        }

        foreach ((int unknown, int edge) in _order)
        {
            if (edge >= 0 && !Fits(-Coefficient(unknown, edge) * Residual(values, edge), modulus, out values[unknown]))
            {
                return null;
            }
        }

        return values;
    }

    /// <summary>The unknowns when one parameter is 1 and the others are 0.</summary>
    public long[]? SolveForUnit(int parameter)
    {
        var unit = new long[ParameterCount];
        unit[parameter] = 1;
        return Solve(unit, 0);
    }

    /// <summary>The potentials of an edge's ends less its price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Residual(long[] values, int edge) =>
        values[_graph.Source[edge]] + values[_graph.Target[edge]] - values[PriceOf(edge)]
        + (_twistedSide is null ? 0 : TwistSign(edge) * values[TwistOf(edge)]);

    /// <summary>The first edge from this one on whose equation the values break, or the number of edges.</summary>
    public int NextFailure(long[] values, Divisor modulus, int edge)
    {
        while (edge < _graph.EdgeCount && modulus.Divides(Residual(values, edge)))
        {
            edge++;
        }

        return edge;
    }

    /// <summary>The sum of all potentials less the worth of so many edges of each class.</summary>
    public long Imbalance(long[] values, int[] classCounts)
    {
        long sum = 0;
        foreach (long label in values.AsSpan(0, _graph.VertexCount))
        {
            sum += label;
        }

        for (int unknown = _graph.VertexCount; unknown < values.Length; unknown++)
        {
            sum += values[unknown] * (unknown < _firstTwist
                ? -classCounts[unknown - _graph.VertexCount]
                : _forest.Components[unknown - _firstTwist].Balance / 2);
        }

        return sum;
    }

    /// <summary>The step that the values stand for, in lowest terms. Half a twist is kept whole by doubling.</summary>
    public CongruenceStep ToStep(long[] values, long modulus)
    {
        long[] potentials = _graph.Workspace.Copy<long>(values.AsSpan(0, _graph.VertexCount));
        int factor = _twistedSide is null ? 1 : 2;
        for (int vertex = 0; vertex < potentials.Length && _twistedSide is not null; vertex++)
        {
            long twist = values[_firstTwist + _forest.ComponentOf[vertex]];
            potentials[vertex] = (2 * values[vertex]) + (_twistedSide[vertex] * twist);
        }

        long sizePrice = factor * values[_graph.VertexCount];
        long[] colorPrices = Array.ConvertAll(_priceOfColor, price => (factor * values[price]) - sizePrice);
        return new CongruenceStep(factor * modulus, colorPrices, sizePrice, potentials).InLowestTerms();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fits(long value, long modulus, out long kept)
    {
        bool isSmall = value is >= -CongruenceStep.LabelLimit and <= CongruenceStep.LabelLimit;
        kept = isSmall || modulus == 0 ? value : value % modulus;
        return isSmall || modulus > 0;
    }

    private static bool HasTwist(SpanningForest.Component part) => part.HasOddCycle && part.IsCovered;

    private static sbyte[]? TwistedSides(SpanningForest forest, int idleTwists)
    {
        if (idleTwists == forest.Components.Count)
        {
            return null;
        }

        sbyte[] sides = idleTwists == 0 ? forest.Side : [.. forest.Side];
        for (int vertex = 0; vertex < sides.Length && idleTwists > 0; vertex++)
        {
            sides[vertex] = HasTwist(forest.Components[forest.ComponentOf[vertex]]) ? sides[vertex] : (sbyte)0;
        }

        return sides;
    }

    private int Coefficient(int unknown, int edge) =>
        unknown < _graph.VertexCount ? 1
        : unknown < _firstTwist ? -1
        : TwistSign(edge);

    /// <summary>For each twist, the first edge that feels it.</summary>
    private List<(int Unknown, int Edge)> EdgesForTwists()
    {
        List<(int, int)> chosen = [];
        var isChosen = new bool[_forest.Components.Count];
        for (int edge = 0; chosen.Count < isChosen.Length - IdleTwistCount; edge++)
        {
            if (TwistSign(edge) != 0 && !isChosen[TwistOf(edge) - _firstTwist])
            {
                isChosen[TwistOf(edge) - _firstTwist] = true;
                chosen.Add((TwistOf(edge), edge));
            }
        }

        return chosen;
    }
}
