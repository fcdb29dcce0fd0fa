using System.Globalization;
using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// The diagonal graph over dense integers, with the ways between its matchings and orders of B. Vertex i is B[i], and
/// with s values its edge of color j is i s + j. Only the support is computed until the edges are asked for.
/// </summary>
internal sealed class DiagonalGraph<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly TransversalProblem<T> _transversal;
    private readonly SolveContext _context;
    private readonly List<T> _values = [];
    private readonly List<int> _multiplicities = [];
    private readonly List<T> _sums = [];
    private readonly int[] _colorOf;

    public DiagonalGraph(TransversalProblem<T> transversal, SolveContext context)
    {
        (_transversal, _context, _colorOf) = (transversal, context, new int[transversal.Size]);
        var colors = new ResidueMap<T>(transversal.Modulus, transversal.Size);
        for (int i = 0; i < _colorOf.Length; i++)
        {
            if (!colors.Contains(transversal.A[i]))
            {
                colors.Exchange(transversal.A[i], _values.Count);
                _values.Add(transversal.A[i]);
                _multiplicities.Add(0);
            }

            _multiplicities[_colorOf[i] = colors[transversal.A[i]]]++;
        }
    }

    public long EdgeCount => (long)_transversal.Size * _values.Count;

    public bool IsWithinLimit => EdgeCount <= Limit;

    /// <summary>Says that the graph is too large.</summary>
    public string Excess =>
        $"The diagonal graph would have {Wording.Count(EdgeCount, "edge")} ({Wording.Count(_transversal.Size, "element")} of B "
        + $"times {Wording.Count(_values.Count, "distinct value")} of A), and the limit is {Wording.Count(Limit, "edge")}.";

    /// <summary>The color-counted matching problem. Asking for it builds the edges.</summary>
    public Problem Problem => field ??= Problem.Exact(BuildEdges(), [.. _multiplicities]);

    private int Limit => _transversal.DiagonalEdgeLimit;

    private ResidueMap<T> IndexInB => field ??= ResidueMap<T>.Of(_transversal.B, _transversal);

    /// <summary>The order of B that a solution of <see cref="Problem"/> stands for.</summary>
    public T[] ToOrder(int[] edges)
    {
        // Each color's edges are threaded into a list, from which the elements of A draw in turn.
        var first = new int[_values.Count];
        var next = new int[_transversal.Size];
        foreach (int edge in edges.OrderDescending())
        {
            (int vertex, int color) = Math.DivRem(edge, _values.Count);
            (next[vertex], first[color]) = (first[color], vertex);
        }

        var order = new T[_transversal.Size];
        for (int i = 0; i < order.Length; i++)
        {
            ref int vertex = ref first[_colorOf[i]];
            (order[i], vertex) = (_transversal.B[vertex], next[vertex]);
        }

        return order;
    }

    /// <summary>The edge that joins A[index] with an element of B, whether or not the edges can be built.</summary>
    public long EdgeOf(int index, T partner) => ((long)IndexInB[partner] * _values.Count) + _colorOf[index];

    /// <summary>The solution of <see cref="Problem"/> that an order of B stands for.</summary>
    public int[] ToEdges(T[] order) => [.. order.Select((partner, index) => (int)EdgeOf(index, partner))];

    /// <summary>The graph as a user sees it.</summary>
    public ColoredGraph Name()
    {
        DenseGraph graph = Problem.Graph;
        string[] colors = [.. _values.Select(NameOf)];
        var isTargetSide = new bool[graph.VertexCount];
        isTargetSide.AsSpan(_transversal.Size).Fill(true);
        string[] vertices = [.. _transversal.B.Concat(_sums).Select(NameOf)];
        return new ColoredGraph(vertices, colors, graph.Source, graph.Target, graph.Color)
        {
            Counts = colors.Zip(_multiplicities).ToDictionary().AsReadOnly(),
            IsTargetSide = isTargetSide,
        };
    }

    private string NameOf(T residue, int index)
    {
        if (index % 1024 == 0 || _transversal.Words > 8)
        {
            _context.Checkpoint();
        }

        return residue.ToString(null, CultureInfo.InvariantCulture);
    }

    private DenseGraph BuildEdges()
    {
        if (!IsWithinLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded, $"{Excess} Find-AdditiveTransversal with -Algorithm Auto finds a solution without it.");
        }

        (int[] source, int[] target, int[] color) = (new int[EdgeCount], new int[EdgeCount], new int[EdgeCount]);
        var vertexOfSum = new ResidueMap<T>(_transversal.Modulus, _transversal.Size);
        for (int edge = 0, interval = _transversal.MovesPerCheckpoint; edge < source.Length; edge++)
        {
            if (edge % interval == 0)
            {
                _context.Checkpoint();
            }

            (source[edge], color[edge]) = Math.DivRem(edge, _values.Count);
            T sum = _transversal.Group.Add(_values[color[edge]], _transversal.B[source[edge]]);
            if ((target[edge] = vertexOfSum[sum]) < 0)
            {
                vertexOfSum.Exchange(sum, target[edge] = _transversal.Size + _sums.Count);
                _sums.Add(sum);
            }
        }

        return new DenseGraph(_transversal.Size + _sums.Count, source, target, color);
    }
}
