using AtxCore.Graphs;
using AtxCore.Techniques.Algebra;
using AtxCore.Techniques.Algebra.Matrices;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Algebra;

public class AlgebraicProfileTests
{
    [Theory]
    [InlineData(14_414_401)]
    [InlineData(61)]
    public void AgreesWithBruteForce(int prime)
    {
        var settings = new AlgebraicSettings { Field = new PrimeField(prime) };
        Gen.OneOf(RandomProblems.Exact(), PlantedProblems.Small).ForAll(1000, problem =>
        {
            var profile = new AlgebraicProfile(problem.Graph, problem.ColorCount, problem.Size, new SolveContext(), settings);
            IEnumerable<int[]> matchings = BruteForce.Matchings(problem.Graph).Where(edges => edges.Length == problem.Size);
            Assert.Equal(
                matchings.Select(edges => string.Join(',', problem.CountColors(edges))).Distinct().Order(StringComparer.Ordinal),
                profile.Compute().Select(counts => string.Join(',', counts)).Order(StringComparer.Ordinal));
            Assert.InRange(profile.ErrorBound, double.Epsilon, 1e-9);
        });
    }

    [Fact]
    public void AChessboardTakesAnyEvenNumberOfHorizontalDominoes() => Assert.Equal(
        Enumerable.Range(0, 17).Select(half => new[] { 2 * half, 32 - (2 * half) }),
        new AlgebraicProfile(PlantedProblems.Board(8), 2, 32, new SolveContext()).Compute().OrderBy(counts => counts[0]));

    [Fact]
    public void RefusesWhatIsPastItsLimits()
    {
        Problem problem = PlantedProblems.Create(400, 200, colors: 8, noise: 1600, bipartite: false, seed: 1);
        var profile = new AlgebraicProfile(problem.Graph, 8, 200, new SolveContext());
        Assert.Equal(ErrorId.LimitExceeded, Assert.Throws<AtxException>(profile.Compute).Id);
    }
}
