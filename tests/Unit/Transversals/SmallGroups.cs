using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Tests.Transversals;

/// <summary>Instances in products of cyclic groups, and an oracle for them that works on the tuples a user sees.</summary>
internal static class SmallGroups
{
    public static Moduli Of(params long[] moduli) => new([.. moduli.Select(modulus => (BigInteger)modulus)]);

    public static long[][] Elements(params long[] moduli) => moduli is [long first, .. var others]
        ? [.. from x in SmallInstances.Range((int)first) from rest in Elements(others) select (long[])[x, .. rest]]
        : [[]];

    public static long[] Add(long[] x, long[] y, long[] moduli) => [.. moduli.Select((modulus, i) => (x[i] + y[i]) % modulus)];

    public static long[] Times(long times, long[] x, long[] moduli) => [.. moduli.Select((modulus, i) => times * x[i] % modulus)];

    public static IEnumerable<TransversalClass> Classes(long[] moduli, int least, int most) =>
        Enumerable.Range(least, most - least + 1).SelectMany(size => new InstanceClasses(Of(moduli), size, null).All());

    /// <summary>The number of solutions, or at least so many of them.</summary>
    public static int Count(TransversalInstance instance, int enough = int.MaxValue)
    {
        long[] moduli = instance.Modulus as long[] ?? [(long)instance.Modulus];
        long[][] a = [.. Tuples(instance.A).OrderBy(Key)];
        long[][] b = Tuples(instance.B);
        string[][] sums = [.. a.Select(x => b.Select(y => Key(Add(x, y, moduli))).ToArray())];
        bool[] repeats = [.. a.Select((x, i) => i + 1 < a.Length && x.SequenceEqual(a[i + 1]))];
        (HashSet<string> taken, var isUsed) = ([], new bool[b.Length]);
        return Extend(0, 0);

        int Extend(int i, int first)
        {
            int count = i == a.Length ? 1 : 0;
            for (int j = first; i < a.Length && j < b.Length && count < enough; j++)
            {
                if (!isUsed[j] && taken.Add(sums[i][j]))
                {
                    isUsed[j] = true;
                    count += Extend(i + 1, repeats[i] ? j + 1 : 0);
                    isUsed[j] = !taken.Remove(sums[i][j]);
                }
            }

            return count;
        }
    }

    public static void AssertSolved(TransversalResult result)
    {
        long[] moduli = result.Modulus as long[] ?? [(long)result.Modulus];
        string[] sums = [.. Tuples(result.A).Zip(Tuples(result.Order), (x, y) => Key(Add(x, y, moduli)))];
        Assert.Equal(Tuples(result.B).Select(Key).Order(), Tuples(result.Order).Select(Key).Order());
        Assert.Equal(sums.Distinct(), Tuples(result.Sums).Select(Key));
    }

    public static string Key(long[] tuple) => string.Join(',', tuple);

    private static long[][] Tuples(Array elements) => elements as long[][] ?? [.. ((long[])elements).Select(x => new[] { x })];
}
