using AtxCore.Checking;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Tests;

/// <summary>The benchmark's families at small sizes, where the construction's answer and the solver's must agree.</summary>
public class FamiliesTests
{
    public static TheoryData<string> Names => [.. Suite.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void AutoDecides(string name)
    {
        foreach ((int seed, double scale) in new[] { (1, 0.001), (2, 0.01), (3, 0.1) })
        {
            Instance instance = Suite.Create(name, seed, scale);
            (Status status, CheckResult check) =
                instance is TransversalCase transversal ? Solve(transversal) : Solve((GraphCase)instance);
            if (name == "gap-no")
            {
                Assert.Contains(status, new[] { Status.Infeasible, Status.ProbablyInfeasible });
                continue;
            }

            Assert.Equal(instance.IsSolvable == true ? Status.Found : Status.Infeasible, status);
            Assert.Empty(check.Problems);
        }
    }

    private static (Status, CheckResult) Solve(TransversalCase instance)
    {
        TransversalResult result = TransversalSolver.Solve(new TransversalInstance(instance.A, instance.B, instance.Modulus));
        bool isFound = result.Status == Status.Found;
        return (result.Status, isFound ? TransversalChecker.Check(result) : TransversalChecker.CheckInfeasibility(result));
    }

    private static (Status, CheckResult) Solve(GraphCase instance)
    {
        MatchingResult result = MatchingSolver.Solve(instance.Graph);
        bool isFound = result.Status == Status.Found;
        return (result.Status, isFound ? MatchingChecker.Check(result) : InfeasibilityChecker.Check(result));
    }
}
