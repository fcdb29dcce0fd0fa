using System.Globalization;
using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Formats;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.General;

namespace AtxCore.Tests.Costs;

public class BestMatchingTests
{
    [Theory]
    [InlineData(Algorithm.Auto, 3000)]
    [InlineData(Algorithm.Backtracking, 600)]
    public void TheTotalIsThatOfBruteForce(Algorithm algorithm, int instances)
    {
        int searched = 0;
        for (int seed = 0; seed < instances; seed++)
        {
            var sample = new CostSample(seed);
            MatchingResult result = MatchingSolver.Solve(sample.Graph, sample.Goal, new SolverOptions { Algorithm = algorithm });
            decimal? best = sample.Totals.Cast<decimal?>().FirstOrDefault();
            Assert.Equal((seed, best, best, best is null ? null : true), (seed, result.Total, result.Bound, result.IsOptimal));
            OptimalityCheck check = OptimalityChecker.Check(result);
            bool isPlain = sample.Goal is { Count: null, HasBounds: false, Rainbow: false, Maximum: false };
            Assert.True(check.IsValid || best is null || !isPlain, $"Seed {seed}: {check.Problems.FirstOrDefault()}");
            Assert.False(sample.Sign * check.ProvenBound > sample.Sign * best);
            searched += check is { IsValid: false, ProvenBound: not null } ? 1 : 0;
        }

        Assert.InRange(searched, instances / 200, instances);
    }

    [Fact]
    public void TheGeneralSolverAgrees()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var sample = new CostSample(seed);
            if (sample.Totals is [decimal best, ..] && MatchingSolver.Solve(sample.Graph, sample.Goal) is var any)
            {
                var instance = new MatchingInstance(sample.Graph, sample.Goal, admitsAnySize: true);
                var context = new SolveContext(new SolverOptions { Algorithm = Algorithm.IntegerProgram });
                MatchingResult first = MatchingSolver.Solve(instance, new SolveContext());
                MatchingResult result = BestMatching.Improve(instance, any.Optimality.Objective!, first, context);
                Assert.Equal((seed, best, true), (seed, result.Total, result.IsOptimal));
            }
        }
    }

    [Fact]
    public void AllSolutionsComeOnceAndTheBestFirst()
    {
        using IDisposable absence = GeneralSolver.PretendAbsent();
        for (int seed = 0; seed < 400; seed++)
        {
            var sample = new CostSample(seed, mostEdges: 14);
            MatchingResult[] all =
                [.. MatchingEnumerator.All(sample.Graph, sample.Goal).Where(each => each.Status == Status.Found)];
            Assert.Equal(sample.Totals, all.Select(each => each.Total!.Value));
            Assert.Equal(all.Length, all.DistinctBy(each => string.Join(' ', each.EdgeIndexes)).Count());
            Assert.All(all, each => Assert.Equal((all[0].Total, each.Total == all[0].Total), (each.Bound, each.IsOptimal)));
        }
    }

    [Fact]
    public void ALimitOrAGapLeavesASolutionAndATrueBound()
    {
        int cutShort = 0;
        for (int seed = 0; seed < 800; seed++)
        {
            var sample = new CostSample(seed);
            var instance = new MatchingInstance(sample.Graph, sample.Goal, admitsAnySize: true);
            if (sample.Totals is not [decimal best, ..])
            {
                continue;
            }

            var options = new SolverOptions { Gap = seed % 2 == 0 ? 0.25 : null };
            var context = new SolveContext(options) { Countdown = options.Gap is null ? seed % 7 : long.MaxValue };
            MatchingResult any = MatchingSolver.Solve(instance, new SolveContext());
            MatchingResult result = BestMatching.Improve(instance, BestMatching.ReadObjective(instance, options), any, context);
            Assert.InRange(sample.Sign * best, sample.Sign * result.Bound!.Value, sample.Sign * result.Total!.Value);
            Assert.Equal(result.Total == result.Bound, result.IsOptimal);
            decimal gap = Math.Abs(result.Total.Value - result.Bound.Value);
            Assert.True(options.Gap is null || gap <= Math.Abs(result.Total.Value) / 4);
            cutShort += result.IsOptimal == false ? 1 : 0;
        }

        Assert.InRange(cutShort, 15, 800);
    }

    [Fact]
    public void NoPricesProveABoundBeyondTheBest()
    {
        int believed = 0;
        for (int seed = 0; seed < 800; seed++)
        {
            var sample = new CostSample(seed, mostEdges: 12);
            MatchingResult best = MatchingSolver.Solve(sample.Graph, sample.Goal);
            var random = new Random(seed);
            for (int attempt = 0; attempt < 30 && best.Optimality.CostBound?.Proof is PriceCertificate prices; attempt++)
            {
                (int[] edges, decimal total) = sample.Solutions[random.Next(sample.Solutions.Length)];
                Optimality forged = best.Optimality with { CostBound = new Bound(0, Tamper(prices, random)) };
                OptimalityCheck check = OptimalityChecker.Check(
                    new MatchingResult(best.Verdict, best.Graph, best.Goal, edges) { Optimality = forged, IsOptimal = true });
                Assert.False(sample.Sign * check.ProvenBound > sample.Sign * best.Total, $"Seed {seed}");
                Assert.False(check.IsValid && total != best.Total, $"Seed {seed}");
                believed += check.ProvenBound is null ? 0 : 1;
            }
        }

        Assert.InRange(believed, 500, 24_000);
    }

    [Fact]
    public void ASmallerMatchingIsNotAcceptedAsTheLargest()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            ColoredGraph graph = new CostSample(seed).Graph;
            MatchingResult largest = MatchingSolver.Solve(graph, new MatchingGoal { Maximum = true, Rainbow = seed % 2 == 0 });
            OptimalityCheck check = OptimalityChecker.Check(largest);
            Assert.True(check.ProvenBound == largest.EdgeIndexes.Length || largest.Optimality.SizeProof is null);
            if (largest.EdgeIndexes is [_, .. var fewer])
            {
                var smaller = new MatchingResult(largest.Verdict, graph, largest.Goal, fewer) { Optimality = largest.Optimality };
                Assert.False(OptimalityChecker.Check(smaller).IsValid);
            }
        }
    }

    [Fact]
    public void TotalsBoundsAndPricesSurviveSaving()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var sample = new CostSample(seed);
            MatchingResult result = MatchingSolver.Solve(sample.Graph, sample.Goal);
            string text = ResultFile.ToText(result, new ExportOptions());
            Assert.Contains("\"formatVersion\":2", text);
            Assert.Equal(Facts(result), Facts((MatchingResult)ResultFile.FromText(text, new ImportOptions())));
            if (result.Total is decimal total)
            {
                string better = (total - sample.Sign).ToString(CultureInfo.InvariantCulture);
                string altered = text.Replace(FormattableString.Invariant($"\"total\":\"{total}\""), $"\"total\":\"{better}\"");
                Assert.Throws<AtxException>(() => ResultFile.FromText(altered, new ImportOptions()));
            }
        }

        static object Facts(MatchingResult result) =>
            (result.Total, result.Bound, result.IsOptimal, result.Goal.ToString(), OptimalityChecker.Check(result).ProvenBound);
    }

    private static PriceCertificate Tamper(PriceCertificate proof, Random random)
    {
        BoundStep step = proof.Prices;
        return new PriceCertificate(
            Change(proof.Scale),
            new BoundStep(
                Array.ConvertAll(step.ColorPrices, Change),
                Change(step.SizePrice),
                Array.ConvertAll(step.Potentials, Change),
                Array.ConvertAll(step.OddSets, set => set with { Price = Change(set.Price) }),
                Array.ConvertAll(step.InnermostSets, set => random.Next(8) == 0 ? random.Next(-1, step.OddSets.Length) : set)));

        long Change(long number) => random.Next(48) switch
        {
            0 => 0,
            1 => -number,
            2 => random.Next(2) == 0 ? long.MaxValue : long.MinValue,
            < 8 => number + (proof.Scale * random.Next(-6, 7)),
            _ => number,
        };
    }
}
