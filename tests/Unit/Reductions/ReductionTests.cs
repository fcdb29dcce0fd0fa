using System.Numerics;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Reductions;
using AtxCore.Solving;
using AtxCore.Techniques.Reductions;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Reductions;

public class ReductionTests
{
    private static Gen<Problem> Problems =>
        RandomProblems.Exact(7, 10, 3).Where(problem => 2 * problem.Size <= problem.Graph.VertexCount);

    private static Gen<(DenseGraph, int)> GraphsAndSeeds => Gen.Select(RandomProblems.Graphs(8, 20, 1), Gen.Int);

    [Fact]
    public void SizesAreThoseOfThePaper() => Problems.ForAll(300, problem =>
    {
        (ColoredGraph graph, MatchingGoal goal) = problem.Named();
        int[] counts = new MatchingInstance(graph, goal).Problem.Lower;
        (int n, int q, int h) = (graph.VertexCount, problem.Size, counts.Length);
        int Power(int color) => (int)Math.Pow(q + 1, color);

        ColoredGraph weighted = Reduction.ToExactWeightGraph(graph, goal.Count);
        Assert.Equal((n + n - (2 * q), graph.EdgeCount + (n * (n - (2 * q)))), (weighted.VertexCount, weighted.EdgeCount));
        Assert.Equal(Enumerable.Range(0, h - 1).Sum(color => counts[color] * Power(color)), weighted.TargetWeight);
        Assert.Equal(
            graph.EdgeColor.Select(color => (BigInteger)(color < h - 1 ? Power(color) : 0)),
            Weights(weighted).Take(graph.EdgeCount));

        ColoredGraph slots = Reduction.ToExactWeightGraph(graph, goal.Count, WeightEncoding.Slot);
        Assert.Equal(graph.EdgeColor.Sum(color => counts[color]) + (n * (n - (2 * q))), slots.EdgeCount);
        Assert.Equal((q << q) + (1 << q) - 1, slots.TargetWeight);

        int[] supply = problem.CountColors([.. Enumerable.Range(0, graph.EdgeCount)]);
        if (problem.Lower.Zip(supply).All(color => color.First <= color.Second))
        {
            ColoredGraph redBlack = Reduction.ToRedBlackGraph(graph, goal.Count);
            int inner = graph.EdgeColor.Sum(color => (2 * Power(color)) - 2);
            Assert.Equal(n + n - (2 * q) + inner, redBlack.Vertices.Distinct().Count());
            Assert.Equal((n * (n - (2 * q))) + graph.EdgeColor.Sum(color => (2 * Power(color)) - 1), redBlack.EdgeCount);
            Assert.Equal(Enumerable.Range(0, h).Sum(color => counts[color] * Power(color)), redBlack.Counts["red"]);
            Assert.Equal(redBlack.VertexCount, 2 * redBlack.Counts.Values.Sum());
        }
    });

    [Theory]
    [InlineData(WeightEncoding.Radix)]
    [InlineData(WeightEncoding.MixedRadix)]
    [InlineData(WeightEncoding.Slot)]
    public void TheWeightedGraphHasTheSameAnswer(WeightEncoding encoding) => Problems.ForAll(500, problem =>
    {
        (ColoredGraph graph, MatchingGoal goal) = problem.Named();
        ColoredGraph weighted = Reduction.ToExactWeightGraph(graph, goal.Count, encoding);
        MatchingResult result = ExactWeightMatching.Solve(weighted, Weights(weighted));
        Assert.Equal(BruteForce.IsSolvable(problem), result.Status == Status.Found);
        int[] origins = [.. result.Edges.Select(edge => Data(edge)["Origin"]).OfType<int>()];
        Assert.True(result.Status != Status.Found || BruteForce.IsSolution(problem, origins));
    });

    [Fact]
    public void MixedRadicesGiveEveryMatchingOfOtherCountsAnotherWeight() =>
        RandomProblems.Exact(8, 12, 4).ForAll(1000, problem =>
        {
            BigInteger[] places = PlaceValues.Of(problem, problem.ColorCount, WeightEncoding.MixedRadix, new SolveContext());
            BigInteger target = PlaceValues.Target(problem, places);
            Assert.All(BruteForce.Matchings(problem.Graph).Where(edges => edges.Length == problem.Size), edges => Assert.Equal(
                BruteForce.IsSolution(problem, edges), edges.Sum(edge => (long)places[problem.Graph.Color[edge]]) == target));
        });

    [Fact]
    public void FindsAnyWeightThatAPerfectMatchingHas() => GraphsAndSeeds.ForAll(600, pair =>
    {
        (DenseGraph dense, Random random) = (pair.Item1, new Random(pair.Item2));
        BigInteger huge = BigInteger.Pow(10, 30);
        BigInteger[] potential = [.. Enumerable.Range(0, dense.VertexCount).Select(_ => huge * random.Next(1000))];
        int kind = random.Next(4);
        BigInteger[] weights = [.. Enumerable.Range(0, dense.EdgeCount).Select(edge => kind switch
        {
            0 => random.Next(6),
            1 => huge + (huge * 7 * random.Next(6)),
            2 => potential[dense.Source[edge]] + potential[dense.Target[edge]] + random.Next(6),
            _ => (huge * random.Next()) + random.Next(),
        })];
        BigInteger[] totals = [.. BruteForce.Matchings(dense)
            .Where(edges => 2 * edges.Length == dense.VertexCount)
            .Select(edges => edges.Aggregate(BigInteger.Zero, (sum, edge) => sum + weights[edge]))];
        BigInteger target = (totals.Length > 0 ? totals[random.Next(totals.Length)] : 3) + random.Next(2);

        MatchingResult result = ExactWeightMatching.Solve(Naming.Named(Problem.Exact(dense, [0])).Graph, weights, target);
        Assert.Equal(totals.Contains(target), result.Status == Status.Found);
        Assert.NotEqual(Status.Unknown, result.Status);
        BigInteger total = result.Edges.Aggregate(BigInteger.Zero, (sum, edge) => sum + weights[edge.Index]);
        Assert.True(result.Status != Status.Found || total == target);
    });

    [Theory]
    [InlineData(0, Status.Found)]
    [InlineData(1, Status.ProbablyInfeasible)]
    public void TheEmptyMatchingWeighsNothing(int target, Status expected) =>
        Assert.Equal(expected, ExactWeightMatching.Solve(new GraphBuilder().Build(), [], target).Status);

    [Fact]
    public void TheCheckerWeighsTheMatching()
    {
        ColoredGraph graph = Naming.Named(Problem.Exact(new DenseGraph(2, [0, 0], [1, 1], [0, 0]), [1])).Graph;
        MatchingResult result = ExactWeightMatching.Solve(graph, [3, 4], 4);
        Assert.True(MatchingChecker.Check(result).IsValid);
        result.Edges[0] = graph.Edges[0];
        Assert.Equal(["The matching weighs 3 instead of 4."], MatchingChecker.Check(result).Problems);
    }

    private static Dictionary<string, object> Data(Edge edge) => (Dictionary<string, object>)edge.Data;

    private static IEnumerable<BigInteger> Weights(ColoredGraph graph) =>
        graph.Edges.Select(edge => (BigInteger)(long)Data(edge)["Weight"]);
}
