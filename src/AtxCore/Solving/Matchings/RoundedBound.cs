using AtxCore.Graphs;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// A ceiling on the size of a matching within upper bounds that can lie below any certificate's. The vertices and
/// colors that the linear program charges in full are granted all the edges that they can have. What is left without
/// them falls into small clusters, which are solved exactly, so that the rounding of all clusters adds up.
/// </summary>
internal static class RoundedBound
{
    /// <summary>The passes over the edges that it takes to guess the charges.</summary>
    public const int Sweeps = 1000;

    private const int FewEdges = 64;

    /// <summary>How near to a whole charge a guessed one must be. Any choice gives a true ceiling.</summary>
    private const double Tolerance = 0.1;

    /// <summary>The ceiling, with about so many steps for each size that is tried on a cluster of at most so many edges.</summary>
    public static long Of(Cluster whole, long steps, SolveContext context, int mostEdges = int.MaxValue)
    {
        DenseGraph graph = whole.Graph;
        if (graph.EdgeCount <= FewEdges)
        {
            return LargestUnrefuted(whole, steps, context);
        }

        var program = new PricedBound(whole.OfSize(0), Aim.Largest, context);
        _ = program.Run().Sum();
        bool[] isHub = Array.ConvertAll(program.VertexPrices, price => price < Tolerance - 1);
        bool[] isPlentiful = Array.ConvertAll(program.ColorPrices, price => price < Tolerance - 1);
        long ceiling = isHub.Count(hub => hub);
        foreach (Cluster cluster in whole.Split(edge => !isHub[graph.Source[edge]] && !isHub[graph.Target[edge]]))
        {
            // A color can be charged in full and still be rounded away, so a small cluster keeps all its colors.
            bool[] isGranted =
                Array.ConvertAll(cluster.Colors, color => isPlentiful[color] && cluster.Graph.EdgeCount > FewEdges);
            ceiling += cluster.Caps.Where((_, color) => isGranted[color]).Sum(cap => (long)cap);
            foreach (Cluster rest in cluster.Split(edge => !isGranted[cluster.Graph.Color[edge]]))
            {
                ceiling += rest.Graph.EdgeCount <= mostEdges ? LargestUnrefuted(rest, steps, context) : Problem.Sum(rest.Caps);
            }
        }

        return ceiling;
    }

    private static int LargestUnrefuted(Cluster cluster, long steps, SolveContext context)
    {
        (int least, int most) = (0, (int)Math.Min(Problem.Sum(cluster.Caps), cluster.Graph.VertexCount / 2));
        while (least < most)
        {
            int size = (least + most + 1) / 2;
            bool isRefuted = Auto.Try(cluster.OfSize(size), steps, context)?.Status == Status.Infeasible;
            (least, most) = isRefuted ? (least, size - 1) : (size, most);
        }

        return most;
    }
}
