using System.Numerics;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Plane;

/// <summary>A square matrix of k rows modulo a prime, known by its inverse, so that replacing a row takes 2 k^2 steps.</summary>
internal sealed class ModularMatrix
{
    /// <summary>Rows are padded to a multiple of this, so that they hold whole vectors.</summary>
    private const int Lanes = 8;

    private readonly int[][] _inverse;
    private readonly int[] _candidate;
    private readonly int[] _change;

    private ModularMatrix(PrimeField field, int[][] inverse) =>
        (Field, _inverse, _candidate, _change) = (field, inverse, new int[inverse.Length], new int[Padded(inverse.Length)]);

    public PrimeField Field { get; }

    /// <summary>Inverts a matrix in 2 k^3 steps; null if it is singular modulo this prime.</summary>
    public static ModularMatrix? Of(BigInteger[][] matrix, PrimeField field, SolveContext context)
    {
        int width = Padded(matrix.Length);
        int[][] rows = Reduce(matrix, field, 2 * width);
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row][width + row] = 1;
        }

        return Eliminate(rows, field, clearsAbove: true, context) == 0
            ? null
            : new ModularMatrix(field, Array.ConvertAll(rows, row => row[width..]));
    }

    /// <summary>A matrix's determinant modulo a prime, in k^3 / 3 steps.</summary>
    public static int Determinant(BigInteger[][] matrix, PrimeField field, SolveContext context) =>
        Eliminate(Reduce(matrix, field, Padded(matrix.Length)), field, clearsAbove: false, context);

    public ModularMatrix Copy() => new(Field, Array.ConvertAll(_inverse, row => row[..]));

    /// <summary>The factor by which the determinant would change if a vector, times a sign, took a row's place.</summary>
    public int Try(int row, BigInteger[] vector, int sign)
    {
        ulong sum = 0;
        for (int column = 0; column < vector.Length; column++)
        {
            int residue = Residues.Of(vector[column], Field);
            _candidate[column] = sign > 0 ? residue : Field.Negate(residue);
            sum += (ulong)_candidate[column] * (ulong)_inverse[column][row];
        }

        return Field.Reduce(sum);
    }

    /// <summary>Puts the vector last tried in the row's place (Sherman and Morrison); false if that is singular.</summary>
    public bool Accept(int row)
    {
        Array.Clear(_change);
        for (int column = 0; column < _candidate.Length; column++)
        {
            AddMultiple(Field, _change, _inverse[column], _candidate[column]);
        }

        if (_change[row] == 0)
        {
            return false;
        }

        int scale = Field.Negate(Field.Invert(_change[row]));
        _change[row]--;
        foreach (int[] target in _inverse)
        {
            AddMultiple(Field, target, _change, Field.Multiply(target[row], scale));
        }

        return true;
    }

    private static int Padded(int length) => (length + Lanes - 1) / Lanes * Lanes;

    private static int[][] Reduce(BigInteger[][] matrix, PrimeField field, int width) => Array.ConvertAll(matrix, numbers =>
    {
        var row = new int[width];
        for (int column = 0; column < numbers.Length; column++)
        {
            row[column] = Residues.Of(numbers[column], field);
        }

        return row;
    });

    /// <summary>Gaussian elimination, which leaves ones on the diagonal and returns the determinant.</summary>
    private static int Eliminate(int[][] rows, PrimeField field, bool clearsAbove, SolveContext context)
    {
        int determinant = 1;
        for (int column = 0; column < rows.Length; column++)
        {
            context.Checkpoint();
            int found = Array.FindIndex(rows, column, row => row[column] != 0);
            if (found < 0)
            {
                return 0;
            }

            (rows[column], rows[found]) = (rows[found], rows[column]);
            int pivot = rows[column][column];
            determinant = field.Multiply(determinant, found == column ? pivot : field.Negate(pivot));
            int start = column / Lanes * Lanes;
            Span<int> source = rows[column].AsSpan(start);
            AddMultiple(field, source, source, field.Invert(pivot) - 1);
            for (int row = clearsAbove ? 0 : column; row < rows.Length; row++)
            {
                AddMultiple(field, rows[row].AsSpan(start), source, row == column ? 0 : field.Negate(rows[row][column]));
            }
        }

        return determinant;
    }

    private static void AddMultiple(PrimeField field, Span<int> target, ReadOnlySpan<int> source, int factor)
    {
        if (factor != 0)
        {
            field.AddMultiple(target, source, factor);
        }
    }
}
