using System.Numerics;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Plane;

/// <summary>
/// Shrinks Kasteleyn's matrix of a directed graph to a small one with the same determinant, up to its sign. The rows are one
/// side of a bipartite graph and the columns the other; in any other graph each vertex is both.
/// </summary>
/// <remarks>
/// A row with one unknown column left gives that column in terms of earlier ones, by additions alone, and the edge between
/// them is its pivot. Where no row has just one, a column is declared a sink; a row left with none is a source. The entry for
/// a source and a sink counts the alternating paths between them, with signs (Lindström; Gessel and Viennot). A region of
/// width k has about k of each, so n vertices take n k additions.
/// </remarks>
internal sealed class PathMatrix
{
    /// <summary>The cost of adding two large integers, or of dividing one by a prime, beside a step for each word.</summary>
    public const int NumberSteps = 8;

    /// <summary>The multiplications of residues that take one step, when they are done a vector at a time.</summary>
    public const int ProductsPerStep = 16;

    private const int NoEdge = -1;
    private const long MostColumnWords = 1 << 24;
    private const long MostEntries = 1 << 22;

    private readonly DenseGraph _graph;
    private readonly bool[] _isReversed;
    private readonly bool[] _isGone;
    private readonly List<int> _sinks = [];

    /// <summary>Finds the pivots, in O(E log E).</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="isReversed">For each edge, whether it points from its target to its source.</param>
    /// <param name="isGone">For each vertex, whether it is left out.</param>
    /// <param name="context">The solve's limits.</param>
    public PathMatrix(DenseGraph graph, bool[] isReversed, bool[] isGone, SolveContext context)
    {
        (_graph, _isReversed, _isGone) = (graph, isReversed, isGone);
        (Pivot, Turn) = (graph.PerVertex(NoEdge), graph.PerVertex(-1));
        Substitute(context);
    }

    public List<int> Sources { get; } = [];

    /// <summary>The columns in the order in which they became known.</summary>
    public List<int> Columns { get; } = [];

    /// <summary>Each column's place in <see cref="Columns"/>.</summary>
    public int[] Turn { get; }

    /// <summary>Each column's pivot; negative for a sink.</summary>
    public int[] Pivot { get; }

    /// <summary>For each column, the signed number of its paths to each sink; null unless they were to be kept.</summary>
    public BigInteger[][]? Paths { get; private set; }

    /// <summary>The same for each source.</summary>
    public BigInteger[][] Matrix { get; private set; } = [];

    /// <summary>The determinant's magnitude; null until <see cref="Compute"/> has ended, and for ever if it gave up.</summary>
    public BigInteger? Determinant { get; private set; }

    /// <summary>The number of primes that the determinant needs at most, by Hadamard's inequality.</summary>
    public long PrimeCount => field > 0 ? field : field = Residues.PrimesFor(BoundBits());

    /// <summary>The steps that <see cref="Compute"/> takes, roughly.</summary>
    public double Work =>
        (NumberSteps * (double)_graph.Pass * Sources.Count) + (PrimeCount * EliminationSteps(Sources.Count));

    /// <summary>The entry that an edge makes in a row.</summary>
    public int Sign(int edge, int row) => (_graph.Source[edge] == row) != _isReversed[edge] ? 1 : -1;

    /// <summary>Finds the determinant, as a <see cref="Coroutine"/>. It gives up if the numbers do not fit in memory.</summary>
    public IEnumerable<long> Compute(bool keepsPaths, SolveContext context)
    {
        int order = Sources.Count;
        if (order != _sinks.Count || (long)order * order > MostEntries)
        {
            Determinant = order != _sinks.Count ? 0 : null;
            yield break;
        }

        Matrix = [.. Sources.Select(_ => new BigInteger[order])];
        Paths = keepsPaths ? [.. Turn.Select(turn => new BigInteger[turn < 0 ? 0 : order])] : null;
        long keptWords = 0;
        for (int sink = 0; sink < order; sink++)
        {
            var paths = new BigInteger[_graph.VertexCount];
            paths[_sinks[sink]] = 1;
            long words = 0;
            foreach (int[] batch in Columns.Skip(Turn[_sinks[sink]]).Chunk(1 << 10))
            {
                long batchWords = batch.Sum(column => 1 + (Extend(paths, column, sink).GetBitLength() / 64));
                if (keptWords + (words += batchWords) > MostColumnWords)
                {
                    yield break;
                }

                yield return 2 * ((NumberSteps * batch.Length) + batchWords);
            }

            keptWords += keepsPaths ? words : 0;
            for (int source = 0; source < order; source++)
            {
                Matrix[source][sink] = SumOfRow(Sources[source], paths);
            }
        }

        var residues = new int[PrimeCount];
        for (int prime = 0; prime < residues.Length; prime++)
        {
            residues[prime] = ModularMatrix.Determinant(Matrix, Residues.Field(prime), context);
            yield return (long)EliminationSteps(order) + prime;
        }

        Determinant = BigInteger.Abs(Residues.Combine(residues.Select((residue, prime) =>
        {
            context.Checkpoint();
            return (Residues.Field(prime), residue);
        })));
    }

    private static double EliminationSteps(double order) => order * order * (NumberSteps + (order / 3 / ProductsPerStep));

    /// <summary>Sets a column's value so that its pivot's row adds up to zero.</summary>
    private BigInteger Extend(BigInteger[] paths, int column, int sink)
    {
        if (Pivot[column] != NoEdge)
        {
            int row = _graph.OtherEnd(Pivot[column], column);
            BigInteger others = SumOfRow(row, paths);
            paths[column] = Sign(Pivot[column], row) > 0 ? -others : others;
        }

        Paths?[column][sink] = paths[column];
        return paths[column];
    }

    private BigInteger SumOfRow(int row, BigInteger[] paths)
    {
        BigInteger sum = 0;
        foreach (Arc arc in _graph.Adjacency[row])
        {
            sum = Sign(arc.Edge, row) > 0 ? sum + paths[arc.To] : sum - paths[arc.To];
        }

        return sum;
    }

    private IEnumerable<int> Rows() =>
        Enumerable.Range(0, _graph.VertexCount).Where(vertex => !_isGone[vertex] && _graph.Sides?[vertex] != true);

    /// <summary>
    /// Takes the row with the fewest unknown columns, and of those the one first reached, so as to sweep evenly.
    /// </summary>
    private void Substitute(SolveContext context)
    {
        (int[] unknown, int[] reached) = (_graph.PerVertex(0), _graph.PerVertex(int.MaxValue));
        var rows = new PriorityQueue<int, (int Unknown, int Reached, int Row)>();
        foreach (int row in Rows())
        {
            foreach (Arc arc in _graph.Adjacency[row])
            {
                unknown[row] += _isGone[arc.To] ? 0 : 1;
            }

            rows.Enqueue(row, (unknown[row], reached[row], row));
        }

        while (rows.TryDequeue(out int row, out (int Unknown, int, int) then))
        {
            if (then.Unknown != unknown[row])
            {
                continue;
            }

            if (unknown[row] == 0)
            {
                Sources.Add(row);
                continue;
            }

            (int column, int edge, _) = FirstUnknown(row);
            if (unknown[row] == 1)
            {
                (Pivot[column], unknown[row]) = (edge, 0);
                Learn(column, pivotRow: row);
            }
            else
            {
                _sinks.Add(column);
                Learn(column, pivotRow: -1);
            }
        }

        void Learn(int column, int pivotRow)
        {
            Turn[column] = Columns.Count;
            Columns.Add(column);
            if (Columns.Count % Coroutine.Slice == 0)
            {
                context.Checkpoint();
            }

            foreach (Arc arc in _graph.Adjacency[column])
            {
                if (arc.To != pivotRow && !_isGone[arc.To])
                {
                    reached[arc.To] = Math.Min(reached[arc.To], Columns.Count);
                    rows.Enqueue(arc.To, (--unknown[arc.To], reached[arc.To], arc.To));
                }
            }
        }
    }

    private Arc FirstUnknown(int row)
    {
        int arc = _graph.Adjacency.Start[row];
        while (Turn[_graph.Adjacency.Arcs[arc].To] >= 0 || _isGone[_graph.Adjacency.Arcs[arc].To])
        {
            arc++;
        }

        return _graph.Adjacency.Arcs[arc];
    }

    /// <summary>The bits of the product of the rows' lengths, and one more against rounding.</summary>
    private long BoundBits()
    {
        (double product, long exponent) = (1, 0);
        foreach (int row in Rows())
        {
            var entries = _graph.Adjacency[row].ToArray().GroupBy(arc => arc.To);
            product *= entries.Sum(parallel => (double)parallel.Count() * parallel.Count());
            exponent += Math.ILogB(product);
            product = Math.ScaleB(product, -Math.ILogB(product));
        }

        return (exponent / 2) + 2;
    }
}
