using System.Runtime.InteropServices;

namespace AtxCore.Graphs;

/// <summary>
/// The pairs of vertices that a graph's edges join, each with its parallel edges: the cheapest one of each color, by color.
/// It takes a pass over the arcs, and a sort of each pair's edges.
/// </summary>
internal sealed class VertexPairs
{
    /// <summary>So many edges are looked at to see whether parallel ones are common.</summary>
    private const int SampleSize = 24;

    private readonly List<int> _start = [0];
    private readonly List<int> _edges = [];

    public VertexPairs(DenseGraph graph, SolveContext context)
    {
        List<(int To, int Color, long Cost, int Edge)> arcs = [];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            arcs.Clear();
            foreach (Arc arc in graph.Adjacency[vertex])
            {
                if (arc.To > vertex)
                {
                    arcs.Add((arc.To, arc.Color, graph.Cost?[arc.Edge] ?? 0, arc.Edge));
                }
            }

            if (vertex % 256 == 0 || arcs.Count > 256)
            {
                context.Checkpoint();
            }

            arcs.Sort();
            for (int i = 0; i < arcs.Count; i++)
            {
                if (i == 0 || arcs[i].To != arcs[i - 1].To || arcs[i].Color != arcs[i - 1].Color)
                {
                    _edges.Add(arcs[i].Edge);
                }

                if (i == arcs.Count - 1 || arcs[i].To != arcs[i + 1].To)
                {
                    _start.Add(_edges.Count);
                }
            }
        }
    }

    public int Count => _start.Count - 1;

    /// <summary>The edges of one pair.</summary>
    public ReadOnlySpan<int> this[int pair] => CollectionsMarshal.AsSpan(_edges)[_start[pair].._start[pair + 1]];

    /// <summary>Whether a quarter of an evenly spread sample of the edges have a parallel one.</summary>
    public static bool AreWorthFinding(DenseGraph graph)
    {
        int found = 0;
        for (int i = 0; i < SampleSize && graph.EdgeCount > 0; i++)
        {
            int edge = (int)((long)i * graph.EdgeCount / SampleSize);
            foreach (Arc arc in graph.Adjacency[graph.Source[edge]])
            {
                if (arc.To == graph.Target[edge] && arc.Edge != edge)
                {
                    found++;
                    break;
                }
            }
        }

        return 4 * found >= SampleSize;
    }
}
