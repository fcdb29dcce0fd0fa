using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>Arithmetic on whole rows of residues, a vector at a time. The prime must be below 2^24.</summary>
internal static class RowArithmetic
{
    /// <summary>Adds a multiple of the source to the target.</summary>
    /// <remarks>
    /// A float holds each residue exactly, and so gives the quotient of a product by p to within 3. The remainder that
    /// this leaves is small, so it comes out right in 32 bits although the product overflows them.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(this PrimeField field, Span<int> target, ReadOnlySpan<int> source, int factor)
    {
        Span<Vector<int>> targets = MemoryMarshal.Cast<int, Vector<int>>(target);
        ReadOnlySpan<Vector<int>> sources = MemoryMarshal.Cast<int, Vector<int>>(source);
        (Vector<int> prime, Vector<int> factors) = (new(field.Prime), new(factor));
        (Vector<uint> once, Vector<float> ratio) = (new((uint)field.Prime), new((float)factor / field.Prime));
        (Vector<uint> twice, Vector<uint> fourTimes) = (once * 2, once * 4);
        for (int i = 0; i < targets.Length; i++)
        {
            Vector<int> quotient = Vector.ConvertToInt32(Vector.ConvertToSingle(sources[i]) * ratio);
            Vector<uint> sum = Vector.AsVectorUInt32(targets[i] + (sources[i] * factors) - (quotient * prime)) + fourTimes;

            // The sum is below 8p. A difference that would be negative wraps around, and so is never the smaller.
            sum = Vector.Min(sum, sum - fourTimes);
            sum = Vector.Min(sum, sum - twice);
            targets[i] = Vector.AsVectorInt32(Vector.Min(sum, sum - once));
        }

        for (int i = targets.Length * Vector<int>.Count; i < target.Length; i++)
        {
            target[i] = field.MultiplyAdd(factor, source[i], target[i]);
        }
    }
}
