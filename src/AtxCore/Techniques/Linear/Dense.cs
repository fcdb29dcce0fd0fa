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

    /// <summary>
    /// The number that would stand at a place if all were sorted. It is moved there, and none before it is greater (Hoare, 1961).
    /// </summary>
    public static double Select(Span<double> numbers, int place)
    {
        for ((int low, int high) = (0, numbers.Length - 1); low < high;)
        {
            (double first, double middle, double last) = (numbers[low], numbers[(low + high) >>> 1], numbers[high]);
            double pivot = Math.Clamp(middle, Math.Min(first, last), Math.Max(first, last));
            (int left, int right) = (low, high);
            while (left <= right)
            {
                if (numbers[left] < pivot)
                {
                    left++;
                }
                else if (numbers[right] > pivot)
                {
                    right--;
                }
                else
                {
                    (numbers[left], numbers[right]) = (numbers[right], numbers[left]);
                    (left, right) = (left + 1, right - 1);
                }
            }

            (low, high) = (place >= left ? left : place > right ? high : low, place <= right ? right : high);
        }

        return numbers[place];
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
