namespace AtxCore.Linear;

/// <summary>A sparse matrix times a vector of doubles. Each line is summed in one fixed order, so the bits never vary.</summary>
internal static class SparseProduct
{
    public static void Multiply(this SparseMatrix matrix, double[] vector, double[] result) =>
        matrix.Multiply(vector, result, 0, matrix.LineCount);

    /// <summary>Fills the result for the lines from <paramref name="from"/> up to <paramref name="to"/>.</summary>
    public static unsafe void Multiply(this SparseMatrix matrix, double[] vector, double[] result, int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(vector.Length, matrix.Width);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(to, Math.Min(result.Length, matrix.LineCount));
        fixed (int* start = matrix.Start, index = matrix.Index)
        fixed (double* input = vector, output = result)
        fixed (long* value = matrix.Value)
        {
            for (nint line = from; line < to; line++)
            {
                nint entry = start[line], end = start[line + 1];
                double even = 0, odd = 0;
                if (value is null)
                {
                    // Two sums, each of pairs, so that a long line does not wait for one addition after another.
                    for (; entry + 4 <= end; entry += 4)
                    {
                        even += input[index[entry]] + input[index[entry + 2]];
                        odd += input[index[entry + 1]] + input[index[entry + 3]];
                    }

                    for (; entry < end; entry++)
                    {
                        even += input[index[entry]];
                    }
                }
                else
                {
                    for (; entry < end; entry++)
                    {
                        even += value[entry] * input[index[entry]];
                    }
                }

                output[line] = even + odd;
            }
        }
    }
}
