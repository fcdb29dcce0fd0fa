using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// The diagonal graph over dense integers, with the ways between its matchings and orders of B. Vertex i is B[i], and
/// with s values its edge of color j is i s + j. Only the support is computed until the edges are asked for.
/// </summary>
internal sealed class DiagonalGraph<T>(TransversalProblem<T> transversal, SolveContext context)
    where T : struct, IBinaryInteger<T>
{
    private readonly List<T> _sums = [];

    public Support<T> Support { get; } = new(transversal);

    public long EdgeCount => (long)transversal.Size * Support.Count;

    public bool IsWithinLimit => EdgeCount <= Limit;

    /// <summary>Says that the graph is too large.</summary>
    public string Excess =>
        $"The diagonal graph would have {Wording.Count(EdgeCount, "edge")} ({Wording.Count(transversal.Size, "element")} of B "
        + $"times {Wording.Count(Support.Count, "distinct value")} of A), and the limit is {Wording.Count(Limit, "edge")}.";

    /// <summary>The color-counted matching problem. Asking for it builds the edges.</summary>
    public Problem Problem => field ??= Problem.Exact(BuildEdges(), [.. Support.Multiplicities]);

    private int Limit => transversal.DiagonalEdgeLimit;

    private ResidueMap<T> IndexInB => field ??= ResidueMap<T>.Of(transversal.B, transversal);

    /// <summary>The order of B that a solution of <see cref="Problem"/> stands for.</summary>
    public T[] ToOrder(int[] edges)
    {
        var colors = new int[transversal.Size];
        foreach (int edge in edges)
        {
            colors[edge / Support.Count] = edge % Support.Count;
        }

        return Support.Deal(transversal.B, colors, out _);
    }

    /// <summary>The edge that joins A[index] with an element of B, whether or not the edges can be built.</summary>
    public long EdgeOf(int index, T partner) => ((long)IndexInB[partner] * Support.Count) + Support.ColorOf[index];

    /// <summary>The solution of <see cref="Problem"/> that an order of B stands for.</summary>
    public int[] ToEdges(T[] order) => [.. order.Select((partner, index) => (int)EdgeOf(index, partner))];

    /// <summary>The graph as a user sees it.</summary>
    public ColoredGraph Name()
    {
        DenseGraph graph = Problem.Graph;
        string[] colors = [.. Support.Values.Select(NameOf)];
        var isTargetSide = new bool[graph.VertexCount];
        isTargetSide.AsSpan(transversal.Size).Fill(true);
        string[] vertices = [.. transversal.B.Concat(_sums).Select(NameOf)];
        return new ColoredGraph(vertices, colors, graph.Source, graph.Target, graph.Color)
        {
            Counts = colors.Zip(Support.Multiplicities).ToDictionary().AsReadOnly(),
            IsTargetSide = isTargetSide,
        };
    }

    private string NameOf(T element, int index)
    {
        if (index % 1024 == 0 || transversal.Words > 8)
        {
            context.Checkpoint();
        }

        return transversal.Moduli.Name(element);
    }

    private DenseGraph BuildEdges()
    {
        if (!IsWithinLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded, $"{Excess} Find-AdditiveTransversal with -Algorithm Auto finds a solution without it.");
        }

        (int[] source, int[] target, int[] color) = (new int[EdgeCount], new int[EdgeCount], new int[EdgeCount]);
        var vertexOfSum = new ResidueMap<T>(transversal.Group.Order, transversal.Size);
        for (int edge = 0, interval = transversal.MovesPerCheckpoint; edge < source.Length; edge++)
        {
            if (edge % interval == 0)
            {
                context.Checkpoint();
            }

            (source[edge], color[edge]) = Math.DivRem(edge, Support.Count);
            T sum = transversal.Group.Add(Support.Values[color[edge]], transversal.B[source[edge]]);
            if ((target[edge] = vertexOfSum[sum]) < 0)
            {
                vertexOfSum.Exchange(sum, target[edge] = transversal.Size + _sums.Count);
                _sums.Add(sum);
            }
        }

        return new DenseGraph(transversal.Size + _sums.Count, source, target, color);
    }
}
