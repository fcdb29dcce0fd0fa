using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Tests.Algebra;

/// <summary>
/// The determinant and the Pfaffian of one matrix over a prime field, by textbook elimination in O(n^3) steps.
/// The vector kernels are held against it. Matrices are stored row by row and are overwritten.
/// </summary>
internal static class PlainElimination
{
    public static int Determinant(Span<int> matrix, int order, PrimeField field) =>
        Eliminate(matrix, order, skew: false, field);

    /// <summary>The Pfaffian of a skew-symmetric matrix, of which both triangles must be given.</summary>
    public static int Pfaffian(Span<int> matrix, int order, PrimeField field) =>
        order % 2 == 0 ? Eliminate(matrix, order, skew: true, field) : 0;

    private static int Eliminate(Span<int> matrix, int order, bool skew, PrimeField field)
    {
        int product = 1;
        for (int row = 0; row < order; row += skew ? 2 : 1)
        {
            int column = skew ? row + 1 : row;
            int gap = matrix[((row * order) + column)..((row + 1) * order)].IndexOfAnyExcept(0);
            if (gap < 0)
            {
                return 0;
            }

            // Adding one column to another, and in a skew matrix the row as well, mends the pivot and keeps the value.
            for (int i = row; gap > 0 && i < order; i++)
            {
                matrix[(i * order) + column] = field.Add(matrix[(i * order) + column], matrix[(i * order) + column + gap]);
            }

            if (gap > 0 && skew)
            {
                AddRow(matrix, order, column, column + gap, 1, row, field);
            }

            product = field.Multiply(product, matrix[(row * order) + column]);
            ClearColumn(matrix, order, row, column, field);
            if (skew)
            {
                ClearColumn(matrix, order, column, row, field);
            }
        }

        return product;
    }

    private static void ClearColumn(Span<int> matrix, int order, int row, int column, PrimeField field)
    {
        int scale = field.Negate(field.Invert(matrix[(row * order) + column]));
        for (int below = Math.Max(row, column) + 1; below < order; below++)
        {
            if (matrix[(below * order) + column] is int entry and not 0)
            {
                AddRow(matrix, order, below, row, field.Multiply(entry, scale), Math.Min(row, column), field);
            }
        }
    }

    private static void AddRow(Span<int> matrix, int order, int target, int source, int factor, int from, PrimeField field)
    {
        for (int j = from; j < order; j++)
        {
            matrix[(target * order) + j] = field.MultiplyAdd(factor, matrix[(source * order) + j], matrix[(target * order) + j]);
        }
    }
}
