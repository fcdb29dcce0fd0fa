using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Solving;
using AtxCore.Techniques.Additive;
using AtxCore.Tests.Support;
using AtxCore.Transversals;
using CsCheck;
using static AtxCore.Tests.Transversals.SmallInstances;

namespace AtxCore.Tests.Transversals;

public class TransversalTechniqueTests
{
    [Theory]
    [InlineData(Algorithm.Hall)]
    [InlineData(Algorithm.Backtracking)]
    public void AnExactAlgorithmAloneAgreesWithBruteForce(Algorithm algorithm) => Any().ForAll(2000, instance =>
    {
        try
        {
            TransversalResult result = TransversalSolver.Solve(instance, new SolverOptions { Algorithm = algorithm });
            Assert.Equal(IsSolvable(instance) ? Status.Found : Status.Infeasible, result.Status);
        }
        catch (AtxException fault) when (fault.Id == ErrorId.AlgorithmNotApplicable)
        {
            Assert.True(algorithm == Algorithm.Hall && instance.Size < instance.BigModulus - 1);
        }
    });

    [Fact]
    public void TheWalkFindsExactlyWhatExists() => Any().ForAll(2000, instance =>
    {
        bool solvable = IsSolvable(instance);
        long[] order = new TransversalWalk<long>(instance.As<long>(), new SolveContext()).Advance(solvable ? 100_000 : 1000);
        Assert.Equal(solvable, order is not null);
        if (solvable)
        {
            AssertSolves(instance, order);
        }
    });

    [Fact]
    public void TwoValuesAreDecidedByTheSumConditionAndThePaths() => Any(values: 2).ForAll(6000, instance =>
    {
        TransversalProblem<long> problem = instance.As<long>();
        if (problem.FirstValues.Length == 2)
        {
            bool refuted = Cosets<long>.Find(problem) is { } cosets
                && SumCondition.Refute(problem, cosets) is not null;
            Assert.Equal(!IsSolvable(instance), refuted);
            if (!refuted)
            {
                AssertSolves(instance, TwoValues.Solve(problem));
            }
        }
    });

    [Fact]
    public void SortedPairingIsNeverWrong()
    {
        int solved = 0;
        Any().ForAll(4000, instance =>
        {
            TransversalProblem<long> problem = instance.As<long>();
            if (problem.FirstValues.Length > 1 && SortedPairing.Solve(problem, new SolveContext()) is { } order)
            {
                AssertSolves(instance, order);
                solved++;
            }
        });
        Assert.InRange(solved, 50, 4000);
    }

    [Theory]
    [InlineData("1009")]
    [InlineData("9223372036854775783")]
    [InlineData("170141183460469231731687303715884105727")]
    public void SortedPairingUndoesAShiftAndAStep(string prime)
    {
        var random = new Random(1);
        BigInteger modulus = BigInteger.Parse(prime, null);
        for (int trial = 0; trial < 50; trial++)
        {
            BigInteger step = (BigInteger.Pow(random.NextInt64(), 3) % (modulus - 1)) + 1;
            BigInteger[] Place(long[] values, long shift) => [.. values.Select(value => (value * step) + shift)];
            long[] a = random.GetItems(random.GetItems(Range(12), 5), 300);
            var instance = new TransversalInstance(Place(a, random.NextInt64()), Place(Range(300), random.NextInt64()), modulus);
            if (a.Select(value => Math.Abs(value - a[0]))
                .Aggregate((x, y) => NumberTheory.Gcd(x, y, new SolveContext())) == 1)
            {
                AssertSolves(instance, instance.IsSmall
                    ? SortedPairing.Solve(instance.As<long>(), new SolveContext())
                    : SortedPairing.Solve(instance.As<BigInteger>(), new SolveContext()));
            }
        }
    }

    [Fact]
    public void NoSumCertificateRefutesASolvableInstance() => Any().ForAll(5000, instance =>
    {
        if (Enumerable.Range(-1, 12).Any(order => TransversalChecker.Check(instance, new SumCertificate(order)).IsValid))
        {
            Assert.False(IsSolvable(instance));
        }
    });

    [Fact]
    public void TheCheckerAcceptsExactlyTheSolutions() => Gen.Select(Any(), Gen.Int).ForAll(3000, pair =>
    {
        (TransversalInstance instance, var random) = (pair.Item1, new Random(pair.Item2));
        (long[] a, long[] b, long modulus) = ((long[])instance.A, (long[])instance.B, (long)instance.Modulus);
        long[] order =
            [.. b.Select(value => random.Next(15) == 0 ? random.NextInt64(modulus) : value).OrderBy(_ => random.Next())];
        bool expected = order.Order().SequenceEqual(b.Order())
            && a.Zip(order, (x, y) => (x + y) % modulus).Distinct().Count() == a.Length;
        Assert.Equal(expected, TransversalChecker.Check(instance, order).IsValid);
    });

    [Theory]
    [InlineData(100)]
    [InlineData(long.MaxValue)]
    public void AResidueMapBehavesLikeADictionary(long modulus)
    {
        (var random, var map, Dictionary<long, int> model) = (new Random(1), new ResidueMap<long>(modulus, 1), []);
        for (int i = 0; i < 20_000; i++)
        {
            long key = random.Next(100) * (modulus / 100) / (1 + (i / 2000));
            Assert.Equal((model.ContainsKey(key), model.GetValueOrDefault(key, -1)), (map.Contains(key), map[key]));
            if (random.Next(2) == 0 && model.Remove(key))
            {
                map.Remove(key);
            }
            else
            {
                Assert.Equal(model.GetValueOrDefault(key, -1), map.Exchange(key, model[key] = i));
            }
        }
    }

    [Theory]
    [InlineData(20)]
    [InlineData(62)]
    [InlineData(100)]
    public void AResidueSetBehavesLikeAHashSet(int bits)
    {
        // So many residues share some of their hashes.
        var random = new Random(1);
        BigInteger modulus = BigInteger.One << bits;
        BigInteger[] pool = [.. Enumerable.Range(0, 500_000).Select(_ => BigInteger.Pow(random.NextInt64(), 2) % modulus)];
        BigInteger[] sequence = random.GetItems(pool, pool.Length);
        Assert.True(bits < 64 ? Agrees((long)modulus, Array.ConvertAll(sequence, x => (long)x)) : Agrees(modulus, sequence));

        static bool Agrees<T>(T modulus, T[] items)
            where T : struct, IBinaryInteger<T>
        {
            (var set, HashSet<T> model) = (new ResidueSet<T>(modulus, items.Length, i => items[i]), []);
            return items.Index().All(entry => set.Contains(items[^(entry.Index + 1)]) == model.Contains(items[^(entry.Index + 1)])
                && set.Add(entry.Item, entry.Index) == model.Add(entry.Item));
        }
    }

    [Fact]
    public void ThePrimalityTestAgreesWithTrialDivision()
    {
        var context = new SolveContext();
        Assert.All(Enumerable.Range(1, 3000), n =>
            Assert.Equal(n > 1 && Enumerable.Range(2, n - 2).All(d => n % d != 0), NumberTheory.IsProbablePrime(n, context)));
        Assert.True(NumberTheory.IsProbablePrime(BigInteger.Pow(2, 127) - 1, context));
        Assert.False(NumberTheory.IsProbablePrime(3_215_031_751, context));
    }
}
