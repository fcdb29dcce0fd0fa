using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Formats;
using AtxCore.Techniques.Additive;
using AtxCore.Tests.Support;
using AtxCore.Transversals;
using static AtxCore.Tests.Transversals.SmallGroups;

namespace AtxCore.Tests.Transversals;

public class CosetTests
{
    /// <summary>A stall would pass this many checkpoints long before a second is over.</summary>
    private const int FewCheckpoints = 3000;

    private static readonly TransversalInstance Colliding = new([0L, 0, 0, 2, 4, 6], [0L, 1, 2, 4, 5, 6], 8);

    [Fact]
    public void TheSplitAloneAgreesWithBruteForce()
    {
        int refuted = 0;
        foreach (TransversalInstance instance in CosetsAndARest(700).Concat(Classes([8], 6, 6)).Concat(Classes([2, 4], 6, 6)))
        {
            TransversalProblem<long> problem = instance.As<long>();
            if (Cosets<long>.Find(problem) is { WholeCount: > 0, RestSize: > 0 } cosets)
            {
                Finding<long> finding = new CosetSplit<long>(problem, new(problem), cosets, new SolveContext()).Try(1 << 20);
                Assert.Equal(Count(instance, enough: 1) > 0, finding.Order is not null);
                Assert.True(finding.Order is null
                    ? TransversalChecker.Check(instance, finding.Outcome.Certificate).IsValid
                    : TransversalChecker.Check(problem, finding.Order).IsValid);
                refuted += finding.Order is null && SumCondition.Refute(problem, cosets) is null ? 1 : 0;
            }
        }

        Assert.InRange(refuted, 5, 700);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheSearchAloneAgreesWithBruteForceAndItsCasesProveNothingElse(bool usesCosets)
    {
        List<Certificate> certificates = [];
        List<TransversalInstance> solvable = [];
        foreach (TransversalInstance instance in CosetsAndARest(600))
        {
            TransversalProblem<long> problem = instance.As<long>();
            Cosets<long> cosets = usesCosets && Cosets<long>.Find(problem) is { WholeCount: > 0 } found ? found : null;
            var search = new CaseSearch<long>(problem, new(problem), cosets);
            bool expected = Count(instance, enough: 1) > 0;
            Assert.Equal(expected, search.Run(long.MaxValue));
            if (expected)
            {
                solvable.Add(instance);
            }
            else
            {
                certificates.Add(search.Certificate);
                Assert.True(TransversalChecker.Check(instance, certificates[^1]).IsValid);
            }
        }

        Assert.InRange(certificates.Count, 30, 600);
        Assert.DoesNotContain(solvable, instance => certificates.Any(each => TransversalChecker.Check(instance, each).IsValid));
    }

    [Fact]
    public void ACertificateFailsOnceACaseIsLeftOutOrCutShort()
    {
        TransversalProblem<long> problem = Colliding.As<long>();
        var search = new CaseSearch<long>(problem, new(problem), null);
        Assert.False(search.Run(long.MaxValue));
        int[] cases = search.Certificate.Cases;
        bool Holds(int[] listed) => TransversalChecker.Check(Colliding, new CaseCertificate(0, 0, 0, listed)).IsValid;
        Assert.True(Holds(cases));
        Assert.False(Holds([.. cases, CaseCertificate.Closed]));
        for (int i = 0; i < cases.Length; i++)
        {
            Assert.False(Holds(cases[..i]));
            Assert.False(Holds([.. cases[..i], .. cases[(i + 1)..]]));
            Assert.False(Holds([.. cases[..i], 7, .. cases[(i + 1)..]]));

            // This closes a case that was split into closed ones, one for each of the four values.
            if (cases.AsSpan(i) is [> 0, 0, 0, 0, 0, ..])
            {
                Assert.False(Holds([.. cases[..i], CaseCertificate.Closed, .. cases[(i + 5)..]]));
            }
        }
    }

    [Fact]
    public void ACollisionIsExplainedAndItsCasesAreSaved()
    {
        string text = ResultFile.ToText(TransversalSolver.Solve(Colliding), new ExportOptions());
        var result = (TransversalResult)ResultFile.FromText(text, new ImportOptions());
        Assert.Contains("\"formatVersion\":2", text, StringComparison.Ordinal);
        Assert.EndsWith(
            "2 elements of A whose sum is 4 modulo 8, but no such choice keeps their sums distinct.",
            result.Reason,
            StringComparison.Ordinal);
        Assert.Equal(4, Assert.IsType<CaseCertificate>(result.Certificate).SubgroupOrder);
    }

    [Theory]
    [InlineData(16, 0)]
    [InlineData(16, 3)]
    [InlineData(16, 40)]
    [InlineData(200, 100)]
    [InlineData(200, 700)]
    public void ARestThatMustTakeLargeValuesIsSolvedAtOnce(int rest, int slack)
    {
        const int Order = 2003;
        var random = new Random(rest + slack);
        List<long> a = [.. random.GetItems(SmallInstances.Range(12), Order + rest)];
        for (long excess = (a.Sum() - (11 * rest) + slack) % Order; excess > 0;)
        {
            int i = random.Next(a.Count);
            (a[i], excess) = a[i] > 0 ? (a[i] - 1, excess - 1) : (0, excess);
        }

        long[] b = [.. SmallInstances.Range(Order).Select(x => 2 * x), .. SmallInstances.Range(rest).Select(x => (2 * x) + 1)];
        foreach (TransversalInstance instance in Disguises([.. a.Select(x => 2 * x)], b, 2 * Order))
        {
            AssertSolved(TransversalSolver.Solve(instance, new SolveContext { Countdown = FewCheckpoints }));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void ARestThatMustCollideIsRefutedAtOnce(int values)
    {
        const int Modulus = 1204;
        long[] pairs = new Random(1).GetItems(SmallInstances.Range(values + 1)[1..], 250);
        long[] a = [.. new long[103], Modulus / 2, .. pairs.SelectMany(value => (long[])[2 * value, -2 * value])];
        long[] b = [.. SmallInstances.Range(Modulus / 2).Select(x => 2 * x), 1, 1 + (Modulus / 2)];
        foreach (TransversalInstance instance in Disguises(a, b, Modulus))
        {
            TransversalResult result = TransversalSolver.Solve(instance, new SolveContext { Countdown = FewCheckpoints });
            Assert.True(TransversalChecker.CheckInfeasibility(result).IsValid);
        }
    }

    [Fact]
    public void AFewOutsidersAreCarriedOutOfTheWholeCosets()
    {
        const int Order = 61;
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            // With a prime index, every outsider can leave; with another, some may be captive.
            int index = random.GetItems([3, 4, 7, 12], 1)[0], whole = random.Next(1, index);
            long[] cosets = [.. SmallInstances.Range(index).OrderBy(_ => random.Next())];
            long[] b = [.. cosets.SelectMany(coset => SmallInstances.Range(Order).Select(x => coset + (x * index)))
                .Take((whole * Order) + random.Next(Order / 2))];
            long[] a = [.. random.GetItems(SmallInstances.Range(4), b.Length).Select(x => (x * index) + 5)];
            for (int outsider = random.Next(4); outsider >= 0; outsider--)
            {
                a[outsider] += outsider == 0 ? 1 : random.Next(Order * index);
            }

            var instance = new TransversalInstance(a, b, Order * index);
            var outsiders = new Outsiders<long>(instance.As<long>(), new(instance.As<long>()), new SolveContext());
            SmallInstances.AssertSolves(instance, Enumerable.Range(0, 30).Select(_ => outsiders.Try()).First(x => x is not null));
        }
    }

    [Fact]
    public void WhatTheOutsidersFindIsASolution()
    {
        int solved = 0;
        SmallInstances.Any().ForAll(3000, instance =>
        {
            if (new Outsiders<long>(instance.As<long>(), new(instance.As<long>()), new SolveContext()).Try() is { } order)
            {
                SmallInstances.AssertSolves(instance, order);
                solved++;
            }
        });
        Assert.InRange(solved, 20, 3000);
    }

    /// <summary>The instance itself; shifted and multiplied by a unit; and that in a larger group, cyclic or not.</summary>
    private static IEnumerable<TransversalInstance> Disguises(long[] a, long[] b, long modulus)
    {
        yield return new TransversalInstance(a, b, modulus);
        (a, b) = ([.. a.Select(x => (101 * x) + 5)], [.. b.Select(x => (101 * x) - 17)]);
        yield return new TransversalInstance(a, b, modulus);
        yield return new TransversalInstance([.. a.Select(x => x << 40)], [.. b.Select(x => (x << 40) + 1)], modulus << 40);
        yield return new TransversalInstance(
            [.. a.Select(x => new[] { 3 * x, x })], [.. b.Select(x => new[] { (3 * x) + 1, x })], [6, modulus]);
    }

    /// <summary>A lies in a coset of a small subgroup, and B is a whole coset or two and a few more elements.</summary>
    private static IEnumerable<TransversalInstance> CosetsAndARest(int count)
    {
        var random = new Random(1);
        long[][] groups = [[1, 8], [1, 12], [1, 16], [1, 18], [2, 4], [2, 6], [4, 4], [2, 8], [3, 6], [2, 2, 4]];
        while (count > 0)
        {
            long[] moduli = groups[random.Next(groups.Length)];
            long[][] all = Elements(moduli), picks = random.GetItems(all, 5);
            int second = random.Next(2) == 0 ? 18 : 1;
            long[][] subgroup = [.. (from i in SmallInstances.Range(18)
                                     from j in SmallInstances.Range(second)
                                     select Add(Times(i, picks[0], moduli), Times(j, picks[1], moduli), moduli)).DistinctBy(Key)];
            long[][] b = [.. picks[2..random.Next(3, 5)].SelectMany(origin => subgroup.Select(x => Add(x, origin, moduli)))
                .Concat(random.GetItems(all, random.Next(1, 5))).DistinctBy(Key)];
            long[][] values = [.. random.GetItems(subgroup, random.Next(2, 7)).Select(x => Add(x, picks[4], moduli))];
            if (b.Length <= 9 && subgroup.Length > 1)
            {
                count--;
                yield return new TransversalInstance(random.GetItems(values, b.Length), b, moduli);
            }
        }
    }
}
