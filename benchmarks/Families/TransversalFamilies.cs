using System.Numerics;

namespace AtxCore.Benchmarks.Families;

/// <summary>Transversal instances that are decided by the theorems of Alon (2000) and M. Hall (1952).</summary>
internal sealed class TransversalFamilies(Random random)
{
    /// <summary>The least prime that is not below n, for n of 2 or more.</summary>
    public static int PrimeFrom(int n) => Enumerable.Range(n, n).First(
        candidate => Enumerable.Range(2, (int)Math.Sqrt(candidate) - 1).All(divisor => candidate % divisor != 0));

    /// <summary>A random B that fills a share of a prime field, though never all of it, so there is a solution.</summary>
    /// <param name="size">The modulus is the next prime.</param>
    /// <param name="share">k as a share of the modulus.</param>
    /// <param name="support">The number of values that A draws from.</param>
    /// <param name="below">Those values lie below this.</param>
    public Instance Alon(int size, double share, int support = int.MaxValue, int below = int.MaxValue)
    {
        int p = PrimeFrom(size);
        int k = Math.Min((int)(share * p), p - 2);
        return Shuffled(p, Draw(k, Subset(support, Math.Min(below, p))), Subset(k, p), isSolvable: true);
    }

    /// <summary>B = 0..k-1 and a few small values in A, all multiplied by one random unit of a prime field.</summary>
    public Instance Progression(int k, int support, BigInteger prime)
    {
        var bytes = new byte[prime.GetByteCount() + 8];
        random.NextBytes(bytes);
        BigInteger unit = 1 + (new BigInteger(bytes, isUnsigned: true) % (prime - 1));
        return Shuffled(prime, Draw(k, Subset(support, (2 * support) + 2)), Enumerable.Range(0, k), isSolvable: true, unit);
    }

    /// <summary>B is the whole group, so there is a solution exactly when A sums to 0.</summary>
    public Instance Hall(int m, int support, int sum) =>
        Shuffled(m, WithSum(sum, m, Subset(support, m)), Enumerable.Range(0, m), isSolvable: sum == 0);

    /// <summary>
    /// A lies in a subgroup, and B is a union of its cosets. Each coset must receive a part of A that sums to 0, so A
    /// is made of such parts, except that the first has the given sum.
    /// </summary>
    public Instance Cosets(int order, int cosets, int sum)
    {
        int index = (2 * cosets) + 1;
        int[] subgroup = [.. Enumerable.Range(0, order)];
        IEnumerable<int> a = Enumerable.Range(0, cosets).SelectMany(part => WithSum(part == 0 ? sum : 0, order, subgroup));
        IEnumerable<int> b = Subset(cosets, index).SelectMany(offset => subgroup.Select(x => offset + (index * x)));
        return Shuffled(index * order, a.Select(x => index * x), b, isSolvable: sum == 0);
    }

    /// <summary>So many different numbers below a bound, or all of them where there are fewer.</summary>
    private int[] Subset(int count, int bound)
    {
        int[] all = [.. Enumerable.Range(0, bound)];
        random.Shuffle(all);
        return all[..Math.Min(count, bound)];
    }

    private int[] Draw(int count, int[] values) =>
        [.. Enumerable.Range(0, count).Select(_ => values[random.Next(values.Length)])];

    /// <summary>m residues, all but the last drawn from the values, that have the given sum modulo m.</summary>
    private int[] WithSum(int sum, int m, int[] values)
    {
        int[] drawn = Draw(m - 1, values);
        return [.. drawn, drawn.Aggregate(sum, (rest, value) => (rest - value + m) % m)];
    }

    private TransversalCase Shuffled(
        BigInteger modulus, IEnumerable<int> a, IEnumerable<int> b, bool isSolvable, BigInteger? unit = null)
    {
        return new TransversalCase(modulus, Residues(a), Residues(b), isSolvable);

        BigInteger[] Residues(IEnumerable<int> values)
        {
            BigInteger[] residues = [.. values.Select(value => value * (unit ?? 1) % modulus)];
            random.Shuffle(residues);
            return residues;
        }
    }
}
