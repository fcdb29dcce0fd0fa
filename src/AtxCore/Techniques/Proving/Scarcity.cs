using AtxCore.Graphs;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// Guesses which of many colors stand in each other's way, without finding a matching. It smooths the linear program
/// "as many edges as possible, with at most so many of each color" by entropy, and fits a factor for each vertex and
/// color in turn, as Sinkhorn (1964) did for matrices. Each sweep is a pass over the edges.
/// </summary>
internal sealed class Scarcity(DenseGraph graph, int[] caps)
{
    /// <summary>How often <see cref="Sharpen"/> may be called before the factors leave the range of a double.</summary>
    public const int MostSharpenings = 5;

    // An edge is used to the extent of the product of its ends' and its color's factors.
    private readonly double[] _vertexFactor = [.. Enumerable.Repeat(1.0, graph.VertexCount)];
    private readonly double[] _colorFactor = [.. Enumerable.Repeat(1.0, caps.Length)];

    // The factor of a color that stays under its cap. The larger it is, the less the smoothing matters.
    private double _reward = 16;

    /// <summary>Halves the smoothing.</summary>
    public void Sharpen()
    {
        _reward *= _reward;
        foreach (double[] factors in new[] { _vertexFactor, _colorFactor })
        {
            for (int i = 0; i < factors.Length; i++)
            {
                factors[i] *= factors[i];
            }
        }
    }

    public void Sweep()
    {
        (double[] vertexFactor, double[] colorFactor) = (_vertexFactor, _colorFactor);
        Adjacency adjacency = graph.Adjacency;
        var offered = new double[caps.Length];
        for (int vertex = 0; vertex < vertexFactor.Length; vertex++)
        {
            double load = 0;
            foreach (Arc arc in adjacency[vertex])
            {
                load += vertexFactor[arc.To] * colorFactor[arc.Color];
            }

            vertexFactor[vertex] = 1 / Math.Max(1, load);
        }

        (int[] source, int[] target, int[] colors) = (graph.Source, graph.Target, graph.Color);
        for (int edge = 0; edge < source.Length; edge++)
        {
            offered[colors[edge]] += vertexFactor[source[edge]] * vertexFactor[target[edge]];
        }

        for (int color = 0; color < caps.Length; color++)
        {
            colorFactor[color] = caps[color] == 0 ? 0 : Math.Min(_reward, caps[color] / offered[color]);
        }
    }

    /// <summary>For each color, from 0 if its cap is easily reached to 1 if it is out of reach.</summary>
    public double[] Levels() =>
        Array.ConvertAll(_colorFactor, factor => factor <= 1 ? 0 : PortableMath.Log2(factor) / PortableMath.Log2(_reward));

    /// <summary>For each vertex, from 0 if it can be spared to 1 if the matching would lose an edge without it.</summary>
    public double[] VertexLevels() =>
        Array.ConvertAll(_vertexFactor, factor => -PortableMath.Log2(factor) / PortableMath.Log2(_reward));
}
