using System.Numerics;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Plane;

/// <summary>Large integers as their residues modulo many primes, each as large as <see cref="RowArithmetic"/> allows.</summary>
internal static class Residues
{
    /// <summary>Each prime exceeds two to this power.</summary>
    private const int PrimeBits = 23;

    private static readonly List<PrimeField> Fields = [];

    /// <summary>The number of primes that tell apart all integers of so many bits, with either sign.</summary>
    public static long PrimesFor(long bits) => 1 + (bits / PrimeBits);

    /// <summary>The field of the largest prime for index 0, of the next for 1, and so on, for 500,000 primes.</summary>
    public static PrimeField Field(int index)
    {
        lock (Fields)
        {
            for (int odd = (Fields.Count == 0 ? (2 << PrimeBits) + 1 : Fields[^1].Prime) - 2; Fields.Count <= index; odd -= 2)
            {
                if (IsPrime(odd))
                {
                    Fields.Add(new PrimeField(odd));
                }
            }

            return Fields[index];
        }
    }

    public static int Of(BigInteger number, PrimeField field)
    {
        int rest = number.IsZero ? 0 : (int)(number % field.Prime);
        return rest < 0 ? rest + field.Prime : rest;
    }

    /// <summary>The integer nearest to zero that has these residues, by the Chinese remainder theorem in Garner's form.</summary>
    public static BigInteger Combine(IEnumerable<(PrimeField Field, int Residue)> residues)
    {
        (BigInteger number, BigInteger modulus) = (0, 1);
        foreach ((PrimeField field, int residue) in residues)
        {
            number += modulus * field.Multiply(field.Subtract(residue, Of(number, field)), field.Invert(Of(modulus, field)));
            modulus *= field.Prime;
        }

        return 2 * number > modulus ? number - modulus : number;
    }

    private static bool IsPrime(int odd)
    {
        int divisor = 3;
        while (divisor * divisor <= odd && odd % divisor != 0)
        {
            divisor += 2;
        }

        return divisor * divisor > odd;
    }
}
