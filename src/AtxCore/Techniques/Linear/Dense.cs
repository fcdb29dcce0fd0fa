using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AtxCore.Linear;

/// <summary>
/// Loops on dense vectors. They use four lanes on every processor, so their sums have the same bits everywhere.
/// </summary>
internal static class Dense
{
    /// <summary>Adds a multiple of one vector to another of the same length, and returns the squared length of the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double AddMultiple(double[] sum, double[] addend, double factor)
    {
        Span<Vector256<double>> sums = MemoryMarshal.Cast<double, Vector256<double>>(sum.AsSpan());
        ReadOnlySpan<Vector256<double>> addends = MemoryMarshal.Cast<double, Vector256<double>>(addend.AsSpan())[..sums.Length];
        (Vector256<double> factors, Vector256<double> squares) = (Vector256.Create(factor), Vector256<double>.Zero);
        for (int i = 0; i < sums.Length; i++)
        {
            Vector256<double> result = sums[i] += factors * addends[i];
            squares += result * result;
        }

        double square = squares[0] + squares[1] + (squares[2] + squares[3]);
        for (int i = 4 * sums.Length; i < sum.Length; i++)
        {
            sum[i] += factor * addend[i];
            square += sum[i] * sum[i];
        }

        return square;
    }

    /// <summary>The place of the least number below the greatest double, or -1.</summary>
    public static int Least(ReadOnlySpan<double> numbers)
    {
        (int place, double least) = (-1, double.MaxValue);
        for (int i = 0; i < numbers.Length; i++)
        {
            if (numbers[i] < least)
            {
                (place, least) = (i, numbers[i]);
            }
        }

        return place;
    }
}
