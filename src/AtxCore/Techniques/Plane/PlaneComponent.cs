using System.Numerics;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Plane;

/// <summary>
/// The perfect matchings of a connected planar graph. Their number is a determinant if the graph is bipartite, and otherwise
/// the square root of one (Kasteleyn, 1967). With odd cycles, finding one by its number takes a determinant for each edge.
/// </summary>
internal sealed class PlaneComponent(DenseGraph graph)
{
    /// <summary>A few minutes' work, which is a tiling of the hexagon 110, 110, 110.</summary>
    private const double MostDrawSteps = 3e10;

    private bool[] _isReversed = [];
    private PathWalk? _walk;

    /// <summary>Null until <see cref="Build"/> has ended, and for ever if the graph is not planar or is too large.</summary>
    public BigInteger? Count { get; private set; }

    /// <summary>Counts, as a <see cref="Coroutine"/>. If there will be draws, it also pays for one in advance.</summary>
    public IEnumerable<long> Build(bool draws, SolveContext context)
    {
        if (PlaneEmbedding.Find(graph, context) is not { } embedding)
        {
            yield break;
        }

        _isReversed = embedding.Orient();
        var matrix = new PathMatrix(graph, _isReversed, new bool[graph.VertexCount], context);
        bool walks = draws && graph.Sides is not null;
        double drawSteps = walks ? PathWalk.Work(matrix) : draws ? matrix.Work * graph.VertexCount / 8 : 0;
        if (drawSteps > MostDrawSteps)
        {
            yield break;
        }

        yield return (long)drawSteps;
        foreach (long steps in matrix.Compute(keepsPaths: walks, context))
        {
            yield return steps;
        }

        _walk = walks && matrix.Determinant > 0 ? new PathWalk(graph, matrix, context) : null;
        Count = graph.Sides is null && matrix.Determinant is { } square ? SquareRoot(square) : matrix.Determinant;
    }

    public int[] At(BigInteger rank, SolveContext context) => _walk?.At(rank, context) ?? [.. Recount(rank, context)];

    /// <summary>Newton's iteration, from above.</summary>
    private static BigInteger SquareRoot(BigInteger square)
    {
        BigInteger root = BigInteger.One << (int)((square.GetBitLength() + 1) / 2);
        while (root * root > square)
        {
            root = (root + (square / root)) / 2;
        }

        return root;
    }

    /// <summary>Matches one vertex after another, counting what each of its edges would leave.</summary>
    private IEnumerable<int> Recount(BigInteger rank, SolveContext context)
    {
        var isGone = new bool[graph.VertexCount];
        foreach (int vertex in Enumerable.Range(0, graph.VertexCount).Where(vertex => !isGone[vertex]))
        {
            isGone[vertex] = true;
            Arc[] arcs = Array.FindAll(graph.Adjacency[vertex].ToArray(), arc => !isGone[arc.To]);
            int chosen = 0;
            for (; chosen < arcs.Length - 1 && CountWithout(arcs[chosen].To) is var ways && rank >= ways; chosen++)
            {
                rank -= ways;
            }

            isGone[arcs[chosen].To] = true;
            yield return arcs[chosen].Edge;
        }

        BigInteger CountWithout(int partner)
        {
            bool[] isLeftOut = [.. isGone];
            isLeftOut[partner] = true;
            var matrix = new PathMatrix(graph, _isReversed, isLeftOut, context);
            new Coroutine(matrix.Compute(keepsPaths: false, context), context).Advance(long.MaxValue);
            return SquareRoot(matrix.Determinant ?? throw new AtxException(
                ErrorId.LimitExceeded, "The counts of this draw do not fit into memory. Use a smaller graph."));
        }
    }
}
