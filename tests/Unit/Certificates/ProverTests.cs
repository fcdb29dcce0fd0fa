using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Proving;
using AtxCore.Tests.Support;
using CsCheck;
using Google.OrTools.LinearSolver;

namespace AtxCore.Tests.Certificates;

public sealed class ProverTests
{
    internal static Gen<Problem> Problems { get; } = Gen.OneOf(
        RandomProblems.Exact(), RandomProblems.Bounded(), RandomProblems.Exact(12, 24, 6), RandomProblems.Bounded(12, 22, 16));

    internal static Outcome Prove(Problem problem) => Finish(new Prover(problem, new SolveContext()));

    [Fact]
    public void TheGlanceAndTheWholeProverAgreeWithBruteForceAndTheirCertificatesPass() => Problems.ForAll(4000, problem =>
    {
        foreach (Outcome outcome in new[] { new Prover(problem, new SolveContext()).Glance(), Prove(problem) }.OfType<Outcome>())
        {
            if (outcome.Status == Status.Found)
            {
                Assert.True(BruteForce.IsSolution(problem, outcome.Edges));
            }
            else if (outcome.Status == Status.Infeasible)
            {
                Assert.Empty(InfeasibilityChecker.Check(problem, outcome.Certificate).Problems);
                Assert.False(BruteForce.IsSolvable(problem));
            }
        }
    });

    [Fact]
    public void ItGivesUpOnlyInsideTheConvexHullAndItsMixtureThenMeetsTheBounds()
    {
        int inside = 0;
        Problems.ForAll(4000, seed: 2, check: problem =>
        {
            var prover = new Prover(problem, new SolveContext());
            if (Finish(prover).Status != Status.Unknown)
            {
                return;
            }

            // A mixture of real matchings that meets the bounds is the proof that the target lies in the hull.
            inside++;
            int[] unbounded = [.. problem.Upper.Select(_ => int.MaxValue)];
            var free = new Problem(problem.Graph, new int[problem.ColorCount], unbounded, problem.Size);
            Assert.All(prover.Mixture, part => Assert.True(part.Weight > 0 && BruteForce.IsSolution(free, part.Edges)));
            Assert.Equal(1, prover.Mixture.Sum(part => part.Weight), 1e-9);
            for (int color = 0; color < problem.ColorCount; color++)
            {
                double mean = prover.Mixture.Sum(part => part.Weight * problem.CountColors(part.Edges)[color]);
                Assert.InRange(mean, problem.Lower[color] - 1e-6, problem.Upper[color] + 1e-6);
            }
        });
        Assert.True(inside > 50, $"Only {inside} cases lay inside.");
    }

    [Fact]
    public void TheFaceKeepsEverySolution()
    {
        int faces = 0;
        Problems.ForAll(2000, seed: 3, check: problem =>
        {
            var prover = new Prover(problem, new SolveContext(),
                () => [.. problem.Lower.Select((lower, color) => color == 2 ? double.NaN : lower - 1.5)]);
            Finish(prover);
            if (prover.Face is { } face)
            {
                faces++;
                int[][] solutions = [.. BruteForce.Solutions(face.Problem)];
                Assert.Equal(BruteForce.Solutions(problem), solutions.Select(face.Lift));
                DenseGraph graph = face.Problem.Graph;
                Assert.All(solutions, edges => Assert.Equal(
                    face.Problem.KnownCovered.Count(covered => covered),
                    edges.SelectMany(edge => new[] { graph.Source[edge], graph.Target[edge] })
                        .Count(vertex => face.Problem.KnownCovered[vertex])));
            }
        });
        Assert.InRange(faces, 50, 2000);
    }

    [Fact]
    public void InABipartiteGraphTheFinalFaceHasOnlyEdgesThatSomeMixtureUses() => Problems.ForAll(3000, seed: 4, check: problem =>
    {
        var prover = new Prover(problem, new SolveContext());
        if (problem.Graph.Sides is not null && Finish(prover).Status == Status.Unknown)
        {
            Problem face = prover.Face?.Problem ?? problem;
            Assert.True(LeastShareOfAnEdge(face) > 1e-6);
        }
    });

    [Theory]
    [InlineData(2, 1)]
    [InlineData(6, 1)]
    [InlineData(2, 40)]
    public void CountsOnAHiddenFaceShrinkTheGraphAndCountsBeyondItAreRefuted(int levels, int shades)
    {
        // A color weighs its number divided by the shades, and hidden potentials are tight on a planted matching.
        var random = new Random(1);
        int[] potential = [.. Enumerable.Range(0, 1000).Select(_ => random.Next(levels))];
        (int, int, int)[] planted = [.. Enumerable.Range(0, 500).Select(i => Edge(2 * i, (2 * i) + 1, tight: true))];
        (int, int, int)[] noise = [.. Enumerable.Range(0, 3000)
            .Select(_ => Edge(random.Next(1000), random.Next(1000), tight: false))];
        DenseGraph graph = QuickProverTests.GraphOf(1000, [.. noise, .. planted]);
        int[] counts = [.. Enumerable.Range(0, ((2 * levels) - 1) * shades)
            .Select(color => planted.Count(edge => edge.Item3 == color))];

        var prover = new Prover(Problem.Exact(graph, [.. counts]), new SolveContext());
        prover.Glance();
        Outcome early = null;
        while (early is null && prover.Face?.EdgeOrigin.All(IsTight) != true)
        {
            early = prover.Advance(10_000);
        }

        // The face can be so small that its first matching is the solution.
        Assert.True(early is null || BruteForce.IsSolution(Problem.Exact(graph, [.. counts]), early.Edges));

        counts[levels * shades]++;
        counts[(levels - 1) * shades]--;
        var beyond = Problem.Exact(graph, counts);
        Assert.True(InfeasibilityChecker.Check(beyond, Prove(beyond).Certificate).IsValid);

        bool IsTight(int edge) => potential[graph.Source[edge]] + potential[graph.Target[edge]] == graph.Color[edge] / shades;

        (int, int, int) Edge(int u, int v, bool tight)
        {
            int weight = tight ? potential[u] + potential[v] : random.Next(potential[u] + potential[v] + 1);
            return (u, v, (weight * shades) + random.Next(shades));
        }
    }

    [Theory]
    [InlineData("on-face-h7", true)]
    [InlineData("colors-30", false)]
    [InlineData("quotas", false)]
    public void AGlanceFindsAPlainFaceAndSpendsNoMatchingElsewhere(string family, bool isOnFace)
    {
        var prover = new Prover(HostileFamilies.Create(family, 2000, seed: 1).Problem, new SolveContext());
        Assert.Null(prover.Glance());
        Assert.Equal(isOnFace, prover.Face is not null);
        Assert.Equal(isOnFace, prover.Mixture.Count > 0);
    }

    private static Outcome Finish(Prover prover)
    {
        Outcome outcome;
        while ((outcome = prover.Advance(500)) is null)
        {
        }

        return outcome;
    }

    /// <summary>How much of every usable edge one fractional solution can have at once.</summary>
    private static double LeastShareOfAnEdge(Problem problem)
    {
        using Solver solver = Solver.CreateSolver("GLOP");
        DenseGraph graph = problem.Graph;
        Variable least = solver.MakeNumVar(0, 1, "least");
        Constraint size = solver.MakeConstraint(problem.Size, problem.Size);
        Constraint[] vertices = [.. Enumerable.Range(0, graph.VertexCount).Select(_ => solver.MakeConstraint(0, 1))];
        Constraint[] colors = [.. problem.Lower.Zip(problem.Upper, (lower, upper) => solver.MakeConstraint(lower, upper))];
        foreach (int edge in new Facts(problem).Edges)
        {
            Variable share = solver.MakeNumVar(0, 1, $"edge{edge}");
            solver.Add(share >= least);
            Constraint[] rows = [size, vertices[graph.Source[edge]], vertices[graph.Target[edge]], colors[graph.Color[edge]]];
            Array.ForEach(rows, row => row.SetCoefficient(share, 1));
        }

        solver.Maximize(least);
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return least.SolutionValue();
    }
}
