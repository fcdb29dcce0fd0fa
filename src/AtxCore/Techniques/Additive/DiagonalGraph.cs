using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Additive;

namespace AtxCore.Transversals;

/// <summary>
/// The paper's diagonal graph. Its sources are the elements of B and its targets are the sums. Each b has an edge to
/// a + b, of color a, for each distinct value a of A. The matchings whose counts are the multiplicities are the
/// instance's solutions.
/// </summary>
public static class DiagonalGraph
{
    /// <summary>
    /// Builds the graph, with the multiplicities as its counts. Vertices and colors are named by their elements.
    /// </summary>
    /// <exception cref="AtxException">It would have more than ten million edges.</exception>
    public static ColoredGraph Build(TransversalInstance instance, CancellationToken cancellationToken = default)
    {
        var context = new SolveContext(new SolverOptions { CancellationToken = cancellationToken });
        return instance.IsSmall
            ? new DiagonalGraph<long>(instance.As<long>(context: context), context).Name()
            : new DiagonalGraph<BigInteger>(instance.As<BigInteger>(context: context), context).Name();
    }
}
