using AtxCore.Checking;
using AtxCore.Solving;
using AtxCore.Transversals;
using static AtxCore.Tests.Transversals.SmallInstances;

namespace AtxCore.Tests.Transversals;

public class TransversalDrawTests
{
    private static readonly TransversalInstance Tight = new([0L, 0, 1, 3, 3, 4], Range(6), 7);

    [Theory]
    [InlineData(new long[] { 0, 0, 1, 3, 3, 4 }, 7)]
    [InlineData(new long[] { 0, 1, 2, 3, 4, 5, 6 }, 7)]
    [InlineData(new long[] { 0, 1, 1, 2 }, 1000)]
    [InlineData(new long[] { 5, 5, 5, 5 }, 6)]
    public void EveryOrderIsDrawnEquallyOften(long[] a, long modulus)
    {
        var instance = new TransversalInstance(a, Range(a.Length), modulus);
        TransversalResult[] draws = [.. TransversalSolver.Draw(instance, 4000, new SolverOptions { Seed = 1 })];
        Assert.All(draws, draw => Assert.True(draw.IsUniform));
        Assert.True(LooksUniform(draws.Select(Spell), Orders(instance)));
    }

    [Fact]
    public void ThePlainSolverWithChangingSeedsFailsThatTest() => Assert.False(LooksUniform(
        Enumerable.Range(0, 4000).Select(seed => Spell(TransversalSolver.Solve(Tight, new SolverOptions { Seed = seed }))),
        Orders(Tight)));

    [Theory]
    [InlineData(Algorithm.Auto, 1031)]
    [InlineData(Algorithm.Hall, 11)]
    public void ADrawThatIsNotUniformFavorsNoElement(Algorithm algorithm, int modulus)
    {
        // Shifting B maps the instance to itself, so A[0] gets each partner equally often.
        var instance = new TransversalInstance(Range(modulus), Range(modulus), modulus);
        TransversalResult[] draws = [.. TransversalSolver.Draw(instance, 500, new SolverOptions { Algorithm = algorithm })];
        Assert.All(draws, draw => Assert.False(draw.IsUniform));
        Assert.True(LooksUniform(draws.Select(draw => $"{((long[])draw.Order)[0] * 11 / modulus}"), 11));
    }

    [Fact]
    public void ADrawsSeedRepeatsIt()
    {
        TransversalResult third = TransversalSolver.Draw(Tight, 3).Last();
        Assert.Equal(third.Order, TransversalSolver.Draw(Tight, options: new SolverOptions { Seed = third.Seed }).Single().Order);
    }

    [Theory]
    [InlineData(Algorithm.Auto, 8)]
    [InlineData(Algorithm.Auto, 1100)]
    [InlineData(Algorithm.Hall, 8)]
    public void WithNoSolutionTheOneResultHasACertificate(Algorithm algorithm, int modulus)
    {
        var instance = new TransversalInstance(Range(modulus), Range(modulus), modulus);
        TransversalResult result = TransversalSolver.Draw(instance, 5, new SolverOptions { Algorithm = algorithm }).Single();
        Assert.Null(result.IsUniform);
        Assert.True(TransversalChecker.CheckInfeasibility(result).IsValid);
    }

    private static string Spell(TransversalResult result) => string.Join(' ', (long[])result.Order);

    /// <summary>A solution is as many orders as there are ways to arrange the equal values of A.</summary>
    private static int Orders(TransversalInstance instance) => ((long[])instance.A).GroupBy(value => value)
        .SelectMany(same => Enumerable.Range(1, same.Count())).Aggregate(Solutions(instance).Count(), (x, y) => x * y);

    /// <summary>Pearson's chi-squared test, at four standard deviations.</summary>
    private static bool LooksUniform(IEnumerable<string> draws, int kinds)
    {
        int[] counts = [.. draws.GroupBy(draw => draw).Select(same => same.Count())];
        double chiSquared = (counts.Sum(count => (double)count * count) * kinds / counts.Sum()) - counts.Sum();
        return counts.Length <= kinds && chiSquared <= kinds - 1 + (4 * Math.Sqrt(2 * (kinds - 1)));
    }
}
