using System.Globalization;
using AtxCore.Checking;
using AtxCore.Costs;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.General;
using AtxCore.Tests.Costs;
using Xunit.Abstractions;

namespace AtxCore.Tests.CrossCheck;

/// <summary>The best matching beside CP-SAT's, on 20 to 200 vertices. ATX_CROSS_CHECK sets the number of instances.</summary>
public sealed class CheapestTests(ITestOutputHelper output)
{
    [Fact]
    public void TheTotalIsThatOfTheGeneralSolver()
    {
        // Our own techniques must not be compared with themselves.
        using IDisposable absence = GeneralSolver.PretendAbsent();
        int instances = int.Parse(Environment.GetEnvironmentVariable("ATX_CROSS_CHECK") ?? "24", CultureInfo.InvariantCulture);
        (int equal, int infeasible) = (0, 0);
        for (int seed = 0; seed < instances; seed++)
        {
            (ColoredGraph graph, MatchingGoal goal) = Instance(seed);
            MatchingResult result = MatchingSolver.Solve(graph, goal, new SolverOptions { Gap = 0, ThreadCount = 1 });
            var instance = new MatchingInstance(graph, goal, admitsAnySize: true);
            Objective objective = EdgeCosts.Read(graph, goal)!;
            int size = goal.Maximum ? result.EdgeIndexes.Length : instance.Problem.Size;
            (long? cost, bool isProved) = CpSat.Cheapest(instance.WithCosts(objective.Cost, size), instance.HasAnySize);
            long? ours = result.Status == Status.Found ? objective.CostOf(result.EdgeIndexes) : null;
            Assert.True(isProved ? ours == cost : !(cost < ours), $"Seed {seed}: {ours} against {cost}");
            Assert.True(ours is null || (result.IsOptimal == true && MatchingChecker.Check(result).IsValid), $"Seed {seed}");
            (equal, infeasible) = (equal + (isProved ? 1 : 0), infeasible + (ours is null ? 1 : 0));
        }

        output.WriteLine($"Of {instances} instances CP-SAT settled {equal} alike; {infeasible} have no solution.");
        Assert.InRange(equal, 0.9 * instances, instances);
    }

    private static (ColoredGraph Graph, MatchingGoal Goal) Instance(int seed)
    {
        var random = new Random(seed);
        int vertices = 2 * Math.Min(random.Next(10, 101), random.Next(10, 101));
        (ColoredGraph graph, MatchingGoal exact) = CostTechniqueTests.Planted(vertices, random.Next(2, 6), seed);
        Dictionary<string, int> fewer = exact.Count!.ToDictionary(entry => entry.Key, entry => 3 * entry.Value / 4);
        MatchingGoal goal = (seed % 8) switch
        {
            0 => new(),
            1 => new() { Perfect = true },
            2 => new() { Count = fewer },
            3 => new() { Maximum = true, AtMost = fewer },
            4 => new() { Perfect = true, AtLeast = fewer },
            5 => new() { Size = vertices / 3, AtMost = exact.Count },
            6 => new() { Rainbow = true },
            _ => exact.Conditions,
        };
        bool isScore = goal.IsEmpty || random.Next(3) == 0;
        return (graph, isScore ? goal with { ScoreProperty = "Value" } : goal with { CostProperty = "Value" });
    }
}
