using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Decomposition;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Decomposition;

public class AbsorbersTests
{
    [Fact]
    public void AbsorbersAreEvenCyclesThatShareNoVertexAndChangeTheCounts()
    {
        int found = 0;
        RandomProblems.Bounded(16, 40, 4).ForAll(1000, problem =>
        {
            var finder = new AbsorberFinder(problem);
            _ = finder.Run().Sum();
            foreach (int[] cycle in finder.Cycles)
            {
                int[][] halves = [.. cycle.Index().GroupBy(at => at.Index % 2, at => at.Item).Select(half => half.ToArray())];
                Assert.Equal(Ends(halves[0]).Order(), Ends(halves[1]).Order());
                Assert.NotEqual(problem.CountColors(halves[0]), problem.CountColors(halves[1]));
            }

            int[] all = [.. finder.Cycles.SelectMany(cycle => Ends(cycle.Where((_, place) => place % 2 == 0)))];
            Assert.Equal(all.Length, all.Distinct().Count());
            found += finder.Cycles.Count;

            IEnumerable<int> Ends(IEnumerable<int> edges) =>
                edges.SelectMany(edge => new[] { problem.Graph.Source[edge], problem.Graph.Target[edge] });
        });
        Assert.InRange(found, 100, int.MaxValue);
    }

    [Fact]
    public void WhatItFindsIsASolutionAndItNeverSaysNo()
    {
        int found = 0;
        RandomProblems.Bounded(120, 600, 2).ForAll(200, whole =>
        {
            Problem problem = Subproblem.OfAllowedColors(whole).Problem;
            Outcome outcome = new Absorbers(problem, new SolveContext()).Advance(200_000);
            Assert.True(outcome?.Status is null or Status.Unknown || BruteForce.IsSolution(problem, outcome.Edges));
            found += outcome?.Status == Status.Found ? 1 : 0;
        });
        Assert.InRange(found, 10, 200);
    }

    [Fact]
    public void ThirtyExactCountsOnASparseGraphAreMet()
    {
        Problem problem = HostileFamilies.Create("colors-30", n: 5000, seed: 1).Problem;
        Assert.True(BruteForce.IsSolution(problem, new Absorbers(problem, new SolveContext()).Advance(500_000_000).Edges));
    }
}
