using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Solving;
using AtxCore.Techniques.Additive;
using AtxCore.Tests.Support;
using AtxCore.Transversals;
using static AtxCore.Tests.Transversals.SmallInstances;

namespace AtxCore.Tests.Transversals;

public class TransversalSolverTests
{
    [Fact]
    public void AutoDecidesEveryInstanceUpToModulusSix()
    {
        for (int modulus = 1; modulus <= 6; modulus++)
        {
            for (int members = 1; members < 1 << modulus; members++)
            {
                long[] b = [.. Range(modulus).Where(residue => ((members >> (int)residue) & 1) != 0)];
                foreach (long[] a in Multisets(modulus, b.Length))
                {
                    var instance = new TransversalInstance(a, b, modulus);
                    AssertDecides(instance, IsSolvable(instance));
                }
            }
        }
    }

    [Theory]
    [InlineData("1")]
    [InlineData("288230376151711743")]
    [InlineData("1000000000000000000000000000057")]
    public void AutoAgreesWithBruteForceAtAnySizeOfModulus(string factor) =>
        Any().ForAll(1500, instance => AssertDecides(Magnify(instance, BigInteger.Parse(factor, null)), IsSolvable(instance)));

    [Fact]
    public void CountsTheSolvableMultisetsOfAWholeGroup() => Assert.Equal(
        [1, 2, 4, 10, 26, 80, 246, 810, 2704],
        Enumerable.Range(1, 9).Select(m =>
            Multisets(m, m).Count(a => TransversalSolver.Solve(new TransversalInstance(a, Range(m), m)).Status == Status.Found)));

    [Fact]
    public void ListsAndCountsEachSolutionOnce() => Any().ForAll(400, instance =>
    {
        string[] expected = [.. Solutions(instance).Order()];
        TransversalResult[] results = [.. TransversalSolver.All(instance)];
        Assert.Equal(expected, results.Where(result => result.Status == Status.Found).Select(KeyOf).Order());
        Assert.Equal(Math.Max(1, expected.Length), results.Length);
        Assert.Equal(expected.Length, TransversalSolver.Count(instance).Solutions);
    });

    [Theory]
    [InlineData(7, 133)]
    [InlineData(10, 0)]
    [InlineData(11, 37_851)]
    public void CountsTheTransversalsOfACyclicGroup(int modulus, int expected) =>
        Assert.Equal(expected, TransversalSolver.Count(WholeGroup(modulus)).Solutions);

    [Fact]
    public void ListsWhereTheDiagonalGraphIsTooLarge()
    {
        TransversalInstance instance = new RandomInstance(10_007, 10_004, null, seed: 1).Next();
        Assert.Equal(ErrorId.LimitExceeded, Assert.Throws<AtxException>(() => DiagonalGraph.Build(instance)).Id);
        Assert.Equal(5, TransversalSolver.All(instance).Take(5).Select(KeyOf).Distinct().Count());
    }

    [Fact]
    public void AListThatIsCutShortEndsWithUnknown()
    {
        TransversalResult[] results =
            [.. TransversalSolver.All(WholeGroup(11), new SolverOptions(), () => new SolveContext { Countdown = 300 })];
        Assert.Equal([Status.Found, Status.Unknown], results.Select(result => result.Status).Distinct());
        Assert.Equal(Status.Unknown, results[^1].Status);
        Assert.Empty(results[^1].Sums);
    }

    [Theory]
    [InlineData(20_011, 20_009, 3, 20_011)]
    [InlineData(20_011, 20_009, 3, 8)]
    [InlineData(20_011, 19_800, 6, 14)]
    [InlineData(20_000, 19_998, 4, 20_000)]
    [InlineData(20_000, 19_998, 20_000, 20_000)]
    public void TheWalkSolvesTightInstancesInLinearlyManyMoves(int modulus, int size, int support, int pool)
    {
        var random = new Random(1);
        long[] Sample(int from, int count) => [.. Range(from).OrderBy(_ => random.Next()).Take(count)];
        var instance = new TransversalInstance(random.GetItems(Sample(pool, support), size), Sample(modulus, size), modulus);
        var walk = new TransversalWalk<long>(instance.As<long>(), new SolveContext());
        AssertSolves(instance, walk.Advance(walk.UsualMoves));
    }

    [Fact]
    public void TheSeedAloneFixesTheAnswer()
    {
        TransversalInstance instance = new RandomInstance(1009, 1000, 5, seed: 1).Next();
        long[] Solve(long seed) => (long[])TransversalSolver.Solve(instance, new SolverOptions { Seed = seed }).Order;
        Assert.Equal(Solve(1), Solve(1));
        Assert.NotEqual(Solve(1), Solve(2));
    }

    [Theory]
    [InlineData(new long[] { 0, 0, 0, 1 }, new long[] { 0, 1, 2, 3 }, 4,
        "must sum to 0 modulo 4 (Hall's theorem), but they sum to 1.")]
    [InlineData(new long[] { 1, 1, 4 }, new long[] { 2, 5, 8 }, 9,
        "must sum to 3 modulo 9 (Hall's theorem, coset by coset), but they sum to 6.")]
    [InlineData(new long[] { 0, 0, 3, 3 }, new long[] { 0, 3, 6, 1 }, 9, "must go with 1 element of A whose sum is 6 modulo 9")]
    [InlineData(new long[] { 0, 0, 0, 0, 0, 0, 0, 2, 4, 6 }, new long[] { 0, 2, 4, 6, 8, 10, 12, 14, 1, 3 }, 16,
        "2 elements of A whose sum is 12")]
    public void TheSumConditionIsExplainedAndCertified(long[] a, long[] b, long modulus, string reason)
    {
        TransversalResult result = TransversalSolver.Solve(new TransversalInstance(a, b, modulus));
        Assert.Contains(reason, result.Reason, StringComparison.Ordinal);
        Assert.IsType<SumCertificate>(result.Certificate);
        Assert.True(TransversalChecker.CheckInfeasibility(result).IsValid);
        Assert.False(TransversalChecker.CheckInfeasibility(result, new SumCertificate(1)).IsValid);
    }

    [Fact]
    public void TheGraphTechniquesDecideWhatTheSumConditionMisses()
    {
        var instance = new TransversalInstance([10L, 2, 8, 2, 10, 2, 10, 2], [11L, 10, 6, 8, 4, 0, 5, 2], 12);
        Assert.False(IsSolvable(instance));
        AssertDecides(instance, solvable: false);
    }

    [Fact]
    public void ACertificateOnTheDiagonalGraphCountsForItsInstanceAlone()
    {
        var instance = new TransversalInstance(Range(6), Range(6), 6);
        Certificate certificate = MatchingSolver.Solve(DiagonalGraph.Build(instance)).Certificate;
        Assert.True(TransversalChecker.CheckInfeasibility(TransversalSolver.Solve(instance), certificate).IsValid);
        Assert.False(TransversalChecker.Check(new TransversalInstance(Range(6), Range(6), 7), certificate).IsValid);
    }

    [Theory]
    [InlineData(7, Status.Found)]
    [InlineData(8, Status.ProbablyInfeasible)]
    public void AProbableNoIsTriedAgainWhereAlonsTheoremApplies(int modulus, Status expected)
    {
        var instance = new TransversalInstance(Range(5), Range(5), modulus);
        var dispatcher = new TransversalDispatcher<long>(instance, new SolveContext());
        TransversalResult result = dispatcher.DecideOnGraph(attempt => attempt.Options.Seed == 0
            ? Outcome.ProbablyInfeasible(Technique.Algebraic, 1e-9)
            : Auto.Decide(dispatcher.Graph.Problem, attempt));
        Assert.Equal(expected, result.Status);
    }

    private static TransversalInstance WholeGroup(int modulus) => new(Range(modulus), Range(modulus), modulus);

    private static string KeyOf(TransversalResult result) => Key((long[])result.A, (long[])result.Order);

    private static void AssertDecides(TransversalInstance instance, bool solvable)
    {
        TransversalResult result = TransversalSolver.Solve(instance);
        Assert.Equal(solvable, result.Status == Status.Found);
        Assert.NotEqual(Status.Unknown, result.Status);
        Assert.Equal(result.Certificate is not null, TransversalChecker.CheckInfeasibility(result).IsValid);
        if (solvable)
        {
            AssertSolves(instance, result.Order);
        }
    }
}
