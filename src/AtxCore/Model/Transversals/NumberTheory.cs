using System.Numerics;

namespace AtxCore.Transversals;

/// <summary>Euclid's algorithm and a primality test.</summary>
internal static class NumberTheory
{
    public static T Gcd<T>(T x, T y, SolveContext? context = null)
        where T : struct, IBinaryInteger<T>
    {
        if ((x, y) is (BigInteger left, BigInteger right))
        {
            context?.Checkpoint();
            return T.CreateTruncating(BigInteger.GreatestCommonDivisor(left, right));
        }

        while (!T.IsZero(y))
        {
            (x, y) = (y, x % y);
        }

        return x;
    }

    /// <summary>
    /// Runs Euclid's algorithm on the modulus and x down to the first remainder that is at most the bound, and returns
    /// the q in 0..modulus-1 for which q x is that remainder. With a bound of 1 this is the inverse of a unit; with the
    /// root of the modulus it is, up to its sign, the denominator of the simplest fraction for x (Wang, 1981).
    /// </summary>
    public static T Cofactor<T>(T x, T modulus, T bound, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        (T previous, T previousFactor, T factor) = (modulus, T.Zero, T.One);
        for (int step = 1; x > bound; step++)
        {
            if (step % 256 == 0)
            {
                context.Checkpoint();
            }

            (T quotient, T remainder) = T.DivRem(previous, x);
            (previous, x) = (x, remainder);
            (previousFactor, factor) = (factor, previousFactor - (quotient * factor));
        }

        return T.IsNegative(factor) ? factor + modulus : factor;
    }

    /// <summary>The Miller-Rabin test to the first 13 prime bases, which never rejects a prime.</summary>
    public static bool IsProbablePrime(BigInteger n, SolveContext context)
    {
        int[] bases = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
        return n <= bases[^1] ? bases.Contains((int)n) : bases.All(witness => Passes(n, witness, context));
    }

    private static bool Passes(BigInteger n, int witness, SolveContext context)
    {
        // Squaring by hand, unlike ModPow, can be interrupted. Modulo a prime, only 1 and -1 square to 1.
        (BigInteger power, BigInteger minusOne) = (1, n - 1);
        for (int bit = (int)minusOne.GetBitLength() - 1; bit >= 0; bit--)
        {
            context.Checkpoint();
            BigInteger square = power * power % n;
            if (square.IsOne && !power.IsOne && power != minusOne)
            {
                return false;
            }

            power = (minusOne >> bit).IsEven ? square : square * witness % n;
        }

        return power.IsOne;
    }
}
