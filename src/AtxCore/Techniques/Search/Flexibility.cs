using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Counts each edge's substitutes: the edges that share two of its three parts, which are its ends and its color. A
/// matched edge with a substitute can let go of its third part without disturbing any other, so a matching of such
/// edges takes up its last defects far more readily.
/// It is a small form of the absorbers of Rödl, Ruciński and Szemerédi (2006).
/// </summary>
internal static class Flexibility
{
    private const int Most = 3;

    /// <summary>Each edge's flexibility: the number of its substitutes, up to <see cref="Most"/>.</summary>
    public static byte[] Count(Problem problem)
    {
        DenseGraph graph = problem.Graph;
        var flexibility = new byte[graph.EdgeCount];
        var toNeighbor = new int[graph.VertexCount];
        var ofColor = new int[problem.ColorCount];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            ReadOnlySpan<Arc> arcs = graph.Adjacency[vertex];
            foreach (Arc arc in arcs)
            {
                toNeighbor[arc.To]++;
                ofColor[arc.Color]++;
            }

            foreach (Arc arc in arcs)
            {
                int substitutes = ofColor[arc.Color] - 1 + (vertex < arc.To ? toNeighbor[arc.To] - 1 : 0);
                flexibility[arc.Edge] = (byte)Math.Min(Most, flexibility[arc.Edge] + substitutes);
            }

            foreach (Arc arc in arcs)
            {
                toNeighbor[arc.To] = ofColor[arc.Color] = 0;
            }
        }

        return flexibility;
    }
}
