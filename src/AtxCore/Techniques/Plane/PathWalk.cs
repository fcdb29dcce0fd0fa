using System.Numerics;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Plane;

/// <summary>
/// Finds the perfect matching that has a given number, in a plane bipartite graph. A perfect matching differs from the pivots of
/// a <see cref="PathMatrix"/> by disjoint paths from the sources to the sinks. These grow an edge at a time, the hindmost
/// first, and the number of ways to finish them is the determinant of their ends' rows (after Wilson, 1997).
/// </summary>
/// <remarks>
/// That number is known exactly, modulo as many primes as it needs. With k paths, an edge takes 2 k^2 steps for each prime.
/// </remarks>
internal sealed class PathWalk
{
    private readonly DenseGraph _graph;
    private readonly PathMatrix _matrix;
    private readonly SolveContext _context;

    /// <summary>The matrix of the paths' ends, modulo each of the primes in use.</summary>
    private readonly List<ModularMatrix> _images;

    /// <summary>For each path, the signed number of ways from its end to each sink.</summary>
    private readonly BigInteger[][] _rows;
    private BigInteger _ways;
    private int _nextPrime;

    /// <summary>Stands at the sources of a matrix that has kept its paths, and whose determinant is not zero.</summary>
    public PathWalk(DenseGraph graph, PathMatrix matrix, SolveContext context)
    {
        (_graph, _matrix, _context, _images) = (graph, matrix, context, []);
        (_rows, _ways) = (matrix.Matrix, matrix.Determinant!.Value);
        FitPrimes();
    }

    private PathWalk(PathWalk start, SolveContext context)
    {
        (_graph, _matrix, _context) = (start._graph, start._matrix, context);
        _images = start._images.ConvertAll(image => image.Copy());
        (_rows, _ways, _nextPrime) = (start._rows[..], start._ways, start._nextPrime);
    }

    /// <summary>The steps of one walk, roughly: half the columns lie on paths, and half the primes are left on average.</summary>
    public static double Work(PathMatrix matrix)
    {
        (double order, double primes) = (matrix.Sources.Count, matrix.PrimeCount / 2.0);
        double stepsPerPrime = primes + (order * (PathMatrix.NumberSteps + (order / PathMatrix.ProductsPerStep)));
        return matrix.Columns.Count / 2.0 * primes * stepsPerPrime;
    }

    /// <summary>The matching that has this number. The walk itself stays at the sources.</summary>
    public int[] At(BigInteger rank, SolveContext context) => new PathWalk(this, context).Walk(rank);

    private int[] Walk(BigInteger rank)
    {
        int[] matched = [.. _matrix.Pivot];
        var ends = new PriorityQueue<(int Path, int Row, int Sign), int>(
            _matrix.Sources.Select((row, path) => ((path, row, 1), int.MinValue + path)));
        while (ends.TryDequeue(out (int Path, int Row, int Sign) end, out _))
        {
            _context.Checkpoint();
            (int column, int edge, _) = Choose(end.Path, end.Row, end.Sign, matched, ref rank);
            matched[column] = edge;

            // The column's own row has lost it, and must take another of its edges.
            if (_matrix.Pivot[column] is >= 0 and int pivot)
            {
                int row = _graph.OtherEnd(pivot, column);
                int sign = -end.Sign * _matrix.Sign(edge, end.Row) * _matrix.Sign(pivot, row);
                ends.Enqueue((end.Path, row, sign), -_matrix.Turn[column]);
            }
        }

        return [.. matched.Where(edge => edge >= 0)];
    }

    /// <summary>Extends a path by the edge among whose matchings the rank falls, and makes the rank one among those.</summary>
    private Arc Choose(int path, int row, int sign, int[] matched, ref BigInteger rank)
    {
        foreach (Arc arc in _graph.Adjacency[row])
        {
            if (matched[arc.To] != _matrix.Pivot[arc.To])
            {
                continue;
            }

            (BigInteger[] vector, int factor) = (_matrix.Paths![arc.To], sign * _matrix.Sign(arc.Edge, row));
            BigInteger ways = Residues.Combine(_images.Select(image =>
                (image.Field, image.Field.Multiply(image.Try(path, vector, factor), Residues.Of(_ways, image.Field)))));
            if (rank < ways)
            {
                (_ways, _rows[path]) = (ways, factor > 0 ? vector : Array.ConvertAll(vector, BigInteger.Negate));
                _images.RemoveAll(image => !image.Accept(path));
                FitPrimes();
                return arc;
            }

            rank -= ways;
        }

        throw new AtxException(
            ErrorId.InternalCheckFailed, "The counts of a draw do not add up. This is a fault of AtxModule; please report it.");
    }

    /// <summary>Drops the primes that are needed no more, and replaces those that divide the number of ways.</summary>
    private void FitPrimes()
    {
        int needed = (int)Residues.PrimesFor(_ways.GetBitLength());
        while (_images.Count > needed)
        {
            _images.RemoveAt(_images.Count - 1);
        }

        while (_images.Count < needed)
        {
            if (ModularMatrix.Of(_rows, Residues.Field(_nextPrime++), _context) is { } image)
            {
                _images.Add(image);
            }
        }
    }
}
