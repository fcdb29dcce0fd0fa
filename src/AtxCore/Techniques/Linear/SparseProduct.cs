using System.Runtime.CompilerServices;

namespace AtxCore.Linear;

/// <summary>A sparse matrix times a vector of doubles. Each line is summed in one fixed order, so the bits never vary.</summary>
internal static unsafe class SparseProduct
{
    /// <summary>A line with fewer entries is summed from left to right.</summary>
    public const int LongLine = 32;

    public static void Multiply(this SparseMatrix matrix, double[] vector, double[] result) =>
        matrix.Multiply(vector, result, 0, matrix.LineCount);

    /// <summary>
    /// Fills the result for the lines from <paramref name="from"/> up to <paramref name="to"/>. It is fastest where neighbors
    /// are equally long, since four such lines share one loop.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(this SparseMatrix matrix, double[] vector, double[] result, int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(vector.Length, matrix.Width);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(to, Math.Min(result.Length, matrix.LineCount));
        fixed (int* starts = matrix.Start, indexes = matrix.Index)
        fixed (double* inputs = vector, outputs = result)
        fixed (long* values = matrix.Value)
        {
            double* input = inputs, output = outputs + from;
            for (int* start = starts + from, end = starts + to; start < end; start++, output++)
            {
                nint first = start[0], length = start[1] - first;
                int* index = indexes + first;
                if (values is not null)
                {
                    *output = WeightedSum(input, index, values + first, length);
                }
                else if (length < LongLine && start + 4 <= end
                    && ((start[2] - start[1] - length) | (start[3] - start[2] - length) | (start[4] - start[3] - length)) == 0)
                {
                    FourSums(input, index, length, output);
                    start += 3;
                    output += 3;
                }
                else
                {
                    *output = Sum(input, index, length);
                }
            }
        }
    }

    /// <summary>The sum of the lines, each times its factor. It takes time only for the factors that are not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(this SparseMatrix matrix, double[] factors, double[] result)
    {
        Array.Clear(result);
        long[]? values = matrix.Value;
        for (int line = 0; line < factors.Length; line++)
        {
            if (factors[line] is not 0 and double factor)
            {
                int entry = matrix.Start[line];
                foreach (int place in matrix[line])
                {
                    result[place] += values is null ? factor : factor * values[entry++];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourSums(double* input, int* index, nint length, double* output)
    {
        double first = 0, second = 0, third = 0, fourth = 0;
        for (int* end = index + length, later = end + length; index < end; index++, later++)
        {
            first += input[(uint)index[0]];
            second += input[(uint)index[length]];
            third += input[(uint)later[0]];
            fourth += input[(uint)later[length]];
        }

        output[0] = first;
        output[1] = second;
        output[2] = third;
        output[3] = fourth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(double* input, int* index, nint length)
    {
        // Two sums, each of pairs, so that a long line does not wait for one addition after another.
        double even = 0, odd = 0;
        int* end = index + length;
        for (; length >= LongLine && index + 4 <= end; index += 4)
        {
            even += input[(uint)index[0]] + input[(uint)index[2]];
            odd += input[(uint)index[1]] + input[(uint)index[3]];
        }

        for (; index < end; index++)
        {
            even += input[(uint)*index];
        }

        return even + odd;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double WeightedSum(double* input, int* index, long* value, nint length)
    {
        double sum = 0;
        for (nint entry = 0; entry < length; entry++)
        {
            sum += value[entry] * input[(uint)index[entry]];
        }

        return sum;
    }
}
