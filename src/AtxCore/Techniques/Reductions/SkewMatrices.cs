using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// Skew-symmetric matrices of one order over a prime field, each stored as its lower triangle. Their one operation is
/// the principal pivot transform (Tucker, 1960) on two indexes, in O(n^2) steps. Pivoting on all indexes inverts a
/// matrix; pivoting its inverse on two of them gives the inverse of the matrix without those rows and columns.
/// </summary>
internal sealed class SkewMatrices(int count, int order, PrimeField field, SolveContext context)
{
    private readonly int[] _cells = new int[checked(count * Triangle(order))];
    private readonly int[] _firstRow = new int[order];
    private readonly int[] _secondRow = new int[order];
    private readonly List<int> _waiting = [];

    public int this[int matrix, int row, int column]
    {
        get => row > column ? _cells[Start(matrix, row) + column]
            : row < column ? field.Negate(_cells[Start(matrix, column) + row])
            : 0;
        set => _cells[Start(matrix, Math.Max(row, column)) + Math.Min(row, column)] = row > column ? value : field.Negate(value);
    }

    /// <summary>Replaces a matrix by its inverse and returns its Pfaffian. If that is 0, the matrix is spoiled.</summary>
    public int Invert(int matrix)
    {
        _waiting.Clear();
        _waiting.AddRange(Enumerable.Range(0, order));
        int pfaffian = 1;
        while (_waiting.Count > 0)
        {
            int place = 1;
            while (place < _waiting.Count && this[matrix, _waiting[0], _waiting[place]] == 0)
            {
                place++;
            }

            if (place == _waiting.Count)
            {
                return 0;
            }

            // Bringing the two indexes together passes over those between them, and each changes the sign.
            (int first, int second) = (_waiting[0], _waiting[place]);
            pfaffian = field.Multiply(pfaffian, place % 2 == 1 ? this[matrix, first, second] : this[matrix, second, first]);
            Pivot(matrix, first, second);
            _waiting.RemoveAt(place);
            _waiting.RemoveAt(0);
        }

        return pfaffian;
    }

    /// <summary>The transform on two indexes whose common entry is not 0.</summary>
    public void Pivot(int matrix, int first, int second)
    {
        context.Checkpoint();
        (int[] u, int[] v) = (_firstRow, _secondRow);
        for (int i = 0; i < order; i++)
        {
            (u[i], v[i]) = (this[matrix, first, i], this[matrix, second, i]);
        }

        int reciprocal = field.Invert(u[second]);
        for (int row = 1; row < order; row++)
        {
            if ((u[row] | v[row]) != 0)
            {
                // Two products of residues and a third residue fit 64 bits, so one reduction serves.
                ulong byU = (ulong)field.Multiply(v[row], reciprocal);
                ulong byV = (ulong)field.Multiply(field.Negate(u[row]), reciprocal);
                Span<int> cells = _cells.AsSpan(Start(matrix, row), row);
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = field.Reduce((byU * (uint)u[column]) + (byV * (uint)v[column]) + (uint)cells[column]);
                }
            }
        }

        for (int i = 0; i < order; i++)
        {
            if (i != first && i != second)
            {
                this[matrix, first, i] = field.Multiply(v[i], reciprocal);
                this[matrix, i, second] = field.Multiply(u[i], reciprocal);
            }
        }

        this[matrix, second, first] = reciprocal;
    }

    private static int Triangle(int rows) => rows * (rows - 1) / 2;

    private int Start(int matrix, int row) => (matrix * Triangle(order)) + Triangle(row);
}
