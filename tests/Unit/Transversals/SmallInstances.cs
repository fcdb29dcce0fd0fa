using System.Numerics;
using AtxCore.Transversals;
using CsCheck;

namespace AtxCore.Tests.Transversals;

/// <summary>Small transversal instances, and an oracle for them that shares nothing with the solver.</summary>
internal static class SmallInstances
{
    /// <summary>Often A lies in a coset and B is close to a union of cosets, so that both answers are common.</summary>
    public static Gen<TransversalInstance> Any(int values = 8) =>
        from order in Gen.Int[1, 8]
        from index in Gen.Int[1, 4]
        from support in Gen.Int[1, values]
        from seed in Gen.Int
        select Draw(order, index, support, new Random(seed));

    public static long[] Range(int count) => [.. Enumerable.Range(0, count).Select(value => (long)value)];

    public static IEnumerable<long[]> Multisets(int modulus, int size, int least = 0) => size == 0
        ? [[]]
        : Enumerable.Range(least, modulus - least)
            .SelectMany(first => Multisets(modulus, size - 1, first).Select(rest => (long[])[first, .. rest]));

    public static bool IsSolvable(TransversalInstance instance) => Solutions(instance).Any();

    /// <summary>Each solution once, as its <see cref="Key"/>.</summary>
    public static IEnumerable<string> Solutions(TransversalInstance instance)
    {
        (long[] a, long[] b, long modulus) = ([.. ((long[])instance.A).Order()], (long[])instance.B, (long)instance.Modulus);
        return Extend([], []).Select(order => Key(a, order));

        IEnumerable<long[]> Extend(long[] order, long[] sums) => order.Length == a.Length
            ? [order]
            : from partner in b.Except(order)
              let i = order.Length
              let sum = (a[i] + partner) % modulus
              where !sums.Contains(sum) && (i == 0 || a[i] != a[i - 1] || partner > order[i - 1])
              from solution in Extend([.. order, partner], [.. sums, sum])
              select solution;
    }

    public static string Key(long[] a, long[] order) => string.Join(' ', a.Zip(order).Order());

    /// <summary>The same instance inside a larger group: every residue and the modulus are multiplied by the factor.</summary>
    public static TransversalInstance Magnify(TransversalInstance instance, BigInteger factor) => new(
        [.. ((long[])instance.A).Select(value => (value * factor) + 5)],
        [.. ((long[])instance.B).Select(value => (value * factor) - 3)],
        (long)instance.Modulus * factor);

    public static void AssertSolves(TransversalInstance instance, Array order)
    {
        Assert.NotNull(order);
        Assert.Equal(Big(instance.B).Order(), Big(order).Order());
        Assert.Equal(instance.Size, Big(instance.A).Zip(Big(order), (a, b) => (a + b) % instance.BigModulus).Distinct().Count());

        static IEnumerable<BigInteger> Big(Array values) =>
            values as BigInteger[] ?? ((long[])values).Select(value => (BigInteger)value);
    }

    private static TransversalInstance Draw(int order, int index, int support, Random random)
    {
        int modulus = order * index;
        IEnumerable<long> byCoset = Range(modulus).OrderBy(x => x % index);
        long[] b = [.. byCoset.Where(_ => random.Next(12) > 0).Take(random.Next(2, 9)).DefaultIfEmpty()];
        random.Shuffle(b);
        int origin = random.Next(modulus);
        long DrawValue() => origin + (random.Next(10) == 0 ? random.Next(modulus) : index * random.Next(order));
        long[] pool = [.. Range(support).Select(_ => DrawValue())];
        return new TransversalInstance(random.GetItems(pool, b.Length), b, modulus);
    }
}
