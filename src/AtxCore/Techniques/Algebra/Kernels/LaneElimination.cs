using System.Runtime.CompilerServices;

namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>
/// Gaussian elimination in all lanes at once: the determinant in n^3/3 multiplications, the Pfaffian in n^3/6, and the
/// inverse with either in three times as many. "Value" below is the Pfaffian of a skew matrix, else the determinant.
/// </summary>
/// <remarks>
/// The lanes share their pivots, so they cannot swap rows. Where a lane's pivot is zero, a later column is added to the
/// pivot's column in that lane alone, which keeps the value. So every lane's result is exact, whatever the others hold.
/// </remarks>
internal static unsafe class LaneElimination
{
    /// <summary>The value of the leading block of this order. Its Schur complement is left in the other rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Eliminate<T>(this LaneMatrix<T> matrix, int order)
        where T : unmanaged, ILanes<T>
    {
        T value = T.Broadcast(1);
        for (int row = 0, step = matrix.IsSkew ? 2 : 1; row < order; row += step)
        {
            T pivot = ReadPivot(matrix, row, row + step - 1, order, additions: null);
            value = matrix.Field.Multiply(value, pivot);
            matrix.Retire(row + step);
            matrix.SubtractOuterProduct(matrix.Field.Invert(pivot));
        }

        return value;
    }

    /// <summary>The value of the whole matrix, which is replaced by its inverse in the lanes where it has one.</summary>
    public static T Invert<T>(this LaneMatrix<T> matrix, int order)
        where T : unmanaged, ILanes<T>
    {
        T value = T.Broadcast(1);
        List<Addition<T>> additions = [];
        for (int row = 0, step = matrix.IsSkew ? 2 : 1; row < order; row += step)
        {
            int column = row + step - 1;
            T pivot = ReadPivot(matrix, row, column, order, additions);
            value = matrix.Field.Multiply(value, pivot);

            // The inverse is the Schur complement of A in [A I; -I 0]. Each row and column of that border takes the
            // place of the one that has just been eliminated.
            matrix.Erase(row);
            matrix.Erase(column);
            matrix.NextRow[column] = matrix.NextColumn[row] = default;
            matrix.NextRow[row] = T.Broadcast(1);
            matrix.NextColumn[column] = T.Broadcast(-1);
            matrix.SubtractOuterProduct(matrix.Field.Invert(pivot));
        }

        // What was inverted is A E, for the column additions E, and E times that inverse is the inverse of A.
        additions.Reverse();
        foreach ((int target, int source, T lanes) in additions)
        {
            matrix.ReadRow(target, matrix.Spare);
            for (int column = 0; column < order; column++)
            {
                if (!matrix.IsSkew || column != source)
                {
                    matrix.Add(source, column, lanes * matrix.Spare[column]);
                }
            }
        }

        return value;
    }

    /// <summary>
    /// Takes the Schur complement of one entry, which must not be zero in any lane. If the matrix is an inverse, this
    /// gives the inverse of the original without that entry's vertices.
    /// </summary>
    public static void Pivot<T>(this LaneMatrix<T> matrix, int row, int column)
        where T : unmanaged, ILanes<T> =>
        matrix.SubtractOuterProduct(matrix.Field.Invert(ReadPivot(matrix, row, column, order: 0, additions: null)));

    /// <summary>Reads the pivot's row and column, and mends zero lanes with the later columns below the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T ReadPivot<T>(LaneMatrix<T> matrix, int row, int column, int order, List<Addition<T>>? additions)
        where T : unmanaged, ILanes<T>
    {
        T* pivotRow = matrix.NextRow, pivotColumn = matrix.NextColumn;
        matrix.ReadRow(row, pivotRow);
        matrix.ReadColumn(column, pivotColumn);
        T pivot = pivotRow[column];
        for (int later = column + 1; later < order && !T.OneWhereZero(pivot).IsZero; later++)
        {
            T lanes = T.OneWhereZero(pivot);
            if (!(lanes * pivotRow[later]).IsZero)
            {
                pivot += lanes * pivotRow[later];
                additions?.Add(new Addition<T>(column, later, lanes));
                matrix.ReadColumn(later, matrix.Spare);
                for (int i = matrix.First; i < matrix.End; i++)
                {
                    pivotColumn[i] = matrix.Field.Reduce(pivotColumn[i] + (lanes * matrix.Spare[i]));
                }
            }
        }

        return pivot;
    }

    /// <summary>The source column was added to the target column in the lanes that hold a one.</summary>
    private readonly record struct Addition<T>(int Target, int Source, T Lanes);
}
