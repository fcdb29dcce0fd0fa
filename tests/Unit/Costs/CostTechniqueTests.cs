using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Costs;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Costs;

/// <summary>Each technique alone, from prices that need not be the best.</summary>
public class CostTechniqueTests
{
    [Theory]
    [InlineData("tree", 600, 1.0)]
    [InlineData("walk", 250, 0.9)]
    [InlineData("cores", 300, 0.5)]
    [InlineData("models", 100, 0.9)]
    [InlineData("general", 30, 1.0)]
    public void ItOffersOnlySolutionsAndTrueBoundsAndMostlyFindsTheBest(string technique, int instances, double share)
    {
        (int tried, int reached) = (0, 0);
        for (int seed = 0; tried < instances; seed++)
        {
            var sample = new CostSample(seed);
            if (sample.Solutions is not [var best, _, _, ..] || !sample.Goal.HasConditions || best.Edges.Length < 3)
            {
                continue;
            }

            long[] cost = EdgeCosts.Read(sample.Graph, sample.Goal)!.Cost;
            var instance = new MatchingInstance(sample.Graph, sample.Goal);
            Subproblem usable = CheapestMatching.Usable(instance.WithCosts(cost, best.Edges.Length), anySize: false);
            var problem = new CostProblem(usable.Problem, IsOpen: false, new CostRange(usable.Problem.Graph));
            (var context, var bracket) = (new SolveContext(), new Bracket(problem, gap: 0));
            var plain = new PricedMatching(problem, new double[usable.Problem.ColorCount], context);
            var ascent = new PriceAscent(plain, rise: null, context);
            for (int round = 0; round < seed % 8; round++)
            {
                ascent.Climb(leastRise: 0.01);
            }

            bracket.Offer(usable.Project(sample.Solutions[^1].Edges)!, Technique.Trivial);
            bracket.Raise(ascent.Best.Bound, Technique.Trivial);
            Run(technique, ascent.Best, bracket, context, least: best.Edges.Sum(edge => cost[edge]));
            Assert.True(BruteForce.IsSolution(usable.Problem, bracket.Edges!), $"Seed {seed}");
            Assert.InRange(best.Edges.Sum(edge => cost[edge]), bracket.Bound, bracket.Cost);
            (tried, reached) = (tried + 1, reached + (bracket.Cost == best.Edges.Sum(edge => cost[edge]) ? 1 : 0));
        }

        Assert.InRange(reached, share * tried, tried);
    }

    [Fact]
    public void ExactCountsComeNearTheirBoundAndAlikeOnAnyNumberOfThreads()
    {
        (ColoredGraph graph, MatchingGoal goal) = Planted(vertices: 600, colors: 8, seed: 1);
        MatchingResult[] results = [.. Enumerable.Range(1, 2).Select(threads =>
            MatchingSolver.Solve(graph, goal, new SolverOptions { Gap = 0.01, ThreadCount = threads }))];
        Assert.InRange(results[0].Bound!.Value, 0.99m * results[0].Total!.Value, results[0].Total!.Value);
        Assert.Equal(results[0].EdgeIndexes, results[1].EdgeIndexes);
        Assert.Equal(results[0].Bound, results[1].Bound);
    }

    /// <summary>A general graph of mean degree 10, with the counts of a perfect matching that favors the first colors.</summary>
    internal static (ColoredGraph Graph, MatchingGoal Goal) Planted(int vertices, int colors, int seed)
    {
        (var random, var builder, Dictionary<string, int> counts) = (new Random(seed), new GraphBuilder(), []);
        for (int edge = 0; edge < 5 * vertices; edge++)
        {
            bool isPlanted = (2 * edge) + 1 < vertices;
            string color = $"c{(isPlanted ? Math.Min(random.Next(colors), random.Next(2 * colors)) : random.Next(colors))}";
            (int source, int target) = isPlanted ? (2 * edge, (2 * edge) + 1) : (random.Next(vertices), random.Next(vertices));
            builder.AddEdge($"{source}", $"{target}", color, random.Next(1, 1001));
            counts[color] = counts.GetValueOrDefault(color) + (isPlanted ? 1 : 0);
        }

        return (builder.Build(), new MatchingGoal { Count = counts, CostProperty = "Value" });
    }

    private static void Run(string technique, PricedMatching root, Bracket bracket, SolveContext context, long least)
    {
        using var models = new ModelCores(root, bracket, context);
        (IEnumerable<long> work, long steps) = technique switch
        {
            "tree" => (new CostTree(root, bracket, context).Work(), long.MaxValue),
            "walk" => (new CostWalk(root, bracket, context).Work(), 1_000_000),
            "cores" => (CoreSearch.Work(root, bracket, context), 1_000_000),
            "models" => (models.Own(), 2_000_000),
            _ => (models.General(), long.MaxValue),
        };
        new Coroutine(work, context).Advance(steps, () => bracket.IsClosed || (technique == "walk" && bracket.Cost == least));
    }
}
