using AtxCore.Graphs;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// Guesses the face that the counts lie on or beyond, without finding a matching. It fits the fractional matching of
/// greatest entropy, a factor for each vertex and color in turn, as Sinkhorn (1964) did for matrices. Where the counts
/// lie inside, the factors settle. Elsewhere the colors' factors drift for ever, at rates in proportion to the prices
/// of the face. A sweep is a pass over the edges, however many colors there are.
/// </summary>
internal sealed class PriceDrift
{
    /// <summary>Factors that move less than this in a stage have settled.</summary>
    private const double Settled = 0.05;
    private const int MostSweeps = 256;

    private readonly DenseGraph _graph;
    private readonly Facts _facts;

    // An edge is used to the extent of the product of its ends' and its color's factors.
    private readonly double[] _vertexFactor;
    private readonly double[] _colorFactor;

    // The factor of a color that presses against neither of its bounds.
    private double _sizeFactor = 1;
    private double[] _levels;
    private int _sweeps;

    public PriceDrift(Argument argument)
    {
        (_graph, _facts) = (argument.Graph, argument.Facts);
        _vertexFactor = _graph.PerVertex(1.0);
        _colorFactor = new double[_facts.Lower.Length];
        _levels = new double[_facts.Lower.Length];
        Array.Fill(_colorFactor, 1);
    }

    /// <summary>By how many doublings each color's factor grew against the size's in the last stage.</summary>
    public double[] Rates { get; private set; } = [];

    /// <summary>The difference between the highest rate and the lowest; not a number once a factor has overflowed.</summary>
    public double Spread { get; private set; } = double.PositiveInfinity;

    public bool IsDrifting => Spread > Settled && _sweeps < MostSweeps;

    /// <summary>Doubles the number of sweeps made. Yields the steps spent.</summary>
    public IEnumerable<long> Stage()
    {
        for (int goal = Math.Max(1, 2 * _sweeps); _sweeps < goal; _sweeps++)
        {
            Sweep();
            yield return _graph.Pass;
        }

        double[] before = _levels;
        _levels = [.. _colorFactor.Select((factor, color) =>
            _facts.Upper[color] == 0 ? 0 : PortableMath.Log2(factor / _sizeFactor))];
        Rates = [.. _levels.Zip(before, (now, then) => now - then)];
        double[] usable = [.. Rates.Where((_, color) => _facts.Upper[color] > 0)];
        Spread = usable.DefaultIfEmpty().Max() - usable.DefaultIfEmpty().Min();
    }

    private void Sweep()
    {
        (double[] vertexFactor, double[] colorFactor, bool[] covered) = (_vertexFactor, _colorFactor, _facts.Covered);
        Adjacency adjacency = _graph.Adjacency;
        for (int vertex = 0; vertex < vertexFactor.Length; vertex++)
        {
            // Staying free is one more choice for a vertex that may.
            double load = covered[vertex] ? 0 : 1;
            foreach (Arc arc in adjacency[vertex])
            {
                load += vertexFactor[arc.To] * colorFactor[arc.Color];
            }

            vertexFactor[vertex] = 1 / load;
        }

        (int[] source, int[] target, int[] colors) = (_graph.Source, _graph.Target, _graph.Color);
        var offered = new double[colorFactor.Length];
        for (int edge = 0; edge < source.Length; edge++)
        {
            offered[colors[edge]] += vertexFactor[source[edge]] * vertexFactor[target[edge]];
        }

        FitColors(offered);
    }

    private void FitColors(double[] offered)
    {
        double total = 0;
        for (int color = 0; color < offered.Length; color++)
        {
            total += CountOf(color);
        }

        _sizeFactor *= _facts.Problem.Size / total;
        for (int color = 0; color < offered.Length; color++)
        {
            _colorFactor[color] = offered[color] > 0 ? CountOf(color) / offered[color] : _sizeFactor;
        }

        double CountOf(int color) => Math.Max(_facts.Lower[color], Math.Min(_facts.Upper[color], _sizeFactor * offered[color]));
    }
}
