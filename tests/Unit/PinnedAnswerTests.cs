using System.Security.Cryptography;
using System.Text;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Tests;

/// <summary>
/// A seed repeats within one version. Another valid answer is no fault, but it means that a technique or the schedule has changed:
/// if that was meant, pin the new one.
/// </summary>
public class PinnedAnswerTests
{
    private const int Seed = 7;

    [Theory]
    [InlineData("alon-tight-s3", "LocalSearch 41A9ACC6")]
    [InlineData("hall-yes", "Hall 2E3E8C66")]
    [InlineData("sparse-h8", "LocalSearch 316A10B5")]
    [InlineData("face-on", "LocalSearch 6EF5DC1D")]
    [InlineData("lozenge-yes", "LocalSearch FEE1BFCF")]
    [InlineData("triples", "LocalSearch F572F552")]
    public void ASeedGivesTheSameAnswerOnAnyNumberOfThreads(string family, string answer)
    {
        Instance instance = Suite.Create(family, Seed, scale: 0.1);
        Assert.Equal(answer, Solve(instance, new SolverOptions { Seed = Seed, ThreadCount = 1 }));
        Assert.Equal(answer, Solve(instance, new SolverOptions { Seed = Seed, ThreadCount = 3 }));
    }

    private static string Solve(Instance instance, SolverOptions options)
    {
        if (instance is TransversalCase(var modulus, var a, var b, _))
        {
            TransversalResult transversal = TransversalSolver.Solve(new TransversalInstance(a, b, modulus), options);
            return Digest(transversal, transversal.Order.Cast<object>());
        }

        MatchingResult matching = MatchingSolver.Solve(((GraphCase)instance).Graph, null, options);
        return Digest(matching, matching.EdgeIndexes.Cast<object>());
    }

    private static string Digest(Result result, IEnumerable<object> solution) =>
        $"{result.Algorithm} {Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(',', solution))), 0, 4)}";
}
