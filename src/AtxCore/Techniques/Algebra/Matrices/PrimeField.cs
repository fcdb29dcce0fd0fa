using System.Runtime.CompilerServices;

namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>Arithmetic modulo a prime p below 2^31, on residues in 0..p-1, with the reduction of Barrett (1986).</summary>
internal sealed class PrimeField
{
    private readonly ulong _reciprocal;
    private readonly int _generator;

    public PrimeField(int prime)
    {
        Prime = prime;
        _reciprocal = ulong.MaxValue / (uint)prime;
        int[] factors = [.. PrimeFactors(prime - 1)];
        _generator = Enumerable.Range(1, prime - 1)
            .First(candidate => factors.All(factor => Power(candidate, (prime - 1) / factor) != 1));
    }

    /// <summary>
    /// The algebraic engine's field. The prime is below 2^24, as the vector kernels need, and p - 1 has 504 divisors,
    /// so there are roots of unity of an order just above any that is wanted.
    /// </summary>
    public static PrimeField Default { get; } = new(14_414_401);

    public int Prime { get; }

    /// <summary>The least order of a root of unity that is at least the given one, or 0 if there is none.</summary>
    public int RootOrderFrom(long least)
    {
        // Walking over the orders, then over their cofactors, takes at most the square root of p steps.
        long order = Math.Max(least, 1);
        for (; order < Prime && order * order < Prime; order++)
        {
            if ((Prime - 1) % order == 0)
            {
                return (int)order;
            }
        }

        for (long cofactor = (Prime - 1) / order; cofactor > 0; cofactor--)
        {
            if ((Prime - 1) % cofactor == 0)
            {
                return (int)((Prime - 1) / cofactor);
            }
        }

        return 0;
    }

    /// <summary>A root of unity of exactly the given order, which must divide p - 1.</summary>
    public int RootOfUnity(int order) => Power(_generator, (Prime - 1) / order);

    /// <summary>A residue other than zero. None is drawn with a chance above 1 / (p - 2).</summary>
    public int RandomUnit(ref Rng rng) => 1 + rng.Next(Prime - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Reduce(ulong value)
    {
        ulong rest = value - (Math.BigMul(value, _reciprocal, out _) * (uint)Prime);
        return (int)(rest >= (uint)Prime ? rest - (uint)Prime : rest);
    }

    public int Add(int x, int y) => Subtract(x, Prime - y);

    public int Subtract(int x, int y) => x - y + (((x - y) >> 31) & Prime);

    public int Negate(int x) => Subtract(0, x);

    public int Multiply(int x, int y) => Reduce((ulong)x * (ulong)y);

    /// <summary>x y + z.</summary>
    public int MultiplyAdd(int x, int y, int z) => Reduce(((ulong)x * (ulong)y) + (ulong)z);

    /// <summary>x to a power that is not negative.</summary>
    public int Power(int x, long exponent)
    {
        int power = 1;
        for (; exponent > 0; exponent >>= 1, x = Multiply(x, x))
        {
            power = (exponent & 1) == 0 ? power : Multiply(power, x);
        }

        return power;
    }

    /// <summary>The inverse of a residue other than zero, by Fermat's little theorem.</summary>
    public int Invert(int x) => Power(x, Prime - 2);

    private static IEnumerable<int> PrimeFactors(int number)
    {
        for (int factor = 2; number > 1; factor++)
        {
            if ((long)factor * factor > number)
            {
                factor = number;
            }

            if (number % factor == 0)
            {
                yield return factor;
                while (number % factor == 0)
                {
                    number /= factor;
                }
            }
        }
    }
}
