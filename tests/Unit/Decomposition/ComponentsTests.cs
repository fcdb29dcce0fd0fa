using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Counting;
using AtxCore.Techniques.Decomposition;
using AtxCore.Techniques.Matching;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Decomposition;

public class ComponentsTests
{
    private static readonly Gen<DenseGraph> BipartiteGraphs =
        RandomProblems.Graphs(12, 18, 1).Where(graph => graph.Sides is not null);

    private static readonly Gen<(int, int, int)> AnyCycle =
        Gen.Select(Gen.OneOf(2, 6, 6, 9, 12, 30, 31), Gen.Int[0, 2], Gen.Int[0, 2]);

    private static readonly Gen<Problem> Unions =
        from parts in Gen.OneOf(RandomProblems.Exact(5, 6, 3), RandomProblems.Bounded(5, 6, 3)).Array[2, 3]
        from copies in Gen.Int[1, 2]
        select Union([.. parts, .. Enumerable.Repeat(parts[0], copies - 1)]);

    [Fact]
    public void KeepsEveryEdgeOfEverySolution() => RandomProblems.Bounded(12, 18).ForAll(3000, problem =>
    {
        int[] kept = UsableEdges.Restrict(problem, new SolveContext()).EdgeOrigin;
        Assert.Empty(BruteForce.Solutions(problem).SelectMany(edges => edges).Except(kept));
    });

    [Fact]
    public void KeepsNoOtherEdgeOfABipartiteGraph() => BipartiteGraphs.ForAll(1000, graph =>
    {
        Problem problem = Shapes.AnyColors(graph, BruteForce.Matchings(graph).Max(edges => edges.Length));
        Assert.Equal(
            BruteForce.Solutions(problem).SelectMany(edges => edges).Distinct().Order(),
            UsableEdges.Restrict(problem, new SolveContext()).EdgeOrigin);
    });

    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(3)]
    public void AgreesWithBruteForce(int mostEdgesOfAPiece)
    {
        int decided = 0;
        Unions.ForAll(1500, problem =>
        {
            var components = new Components(problem, new SolveContext(), Auto.SetUp,
                edges => edges <= mostEdgesOfAPiece ? long.MaxValue : 0);
            Outcome outcome = components.Advance(long.MaxValue);
            if (outcome.Status != Status.Unknown)
            {
                decided++;
                Assert.Equal(BruteForce.IsSolvable(problem), outcome.Status == Status.Found);
                Assert.True(outcome.Status != Status.Found || BruteForce.IsSolution(problem, outcome.Edges));
            }
        });
        Assert.InRange(decided, 700, 1500);
    }

    [Fact]
    public void CountsLikeBruteForce()
    {
        int counted = 0;
        Unions.ForAll(1500, problem =>
        {
            if (new ComponentCount(problem, new SolveContext()).Advance(long.MaxValue) is { } count)
            {
                counted++;
                Assert.Equal(BruteForce.Solutions(problem).Count(), count);
            }
        });
        Assert.InRange(counted, 700, 1500);
    }

    [Fact]
    public void AgreesWithAPlainTableOnSubsetSums() =>
        Gen.Select(AnyCycle.Array[2, 24], Gen.Int).ForAll(100, sample =>
        {
            var (cycles, random) = (sample.Item1, new Random(sample.Item2));
            HashSet<(int, int)> sums = [(0, 0)];
            foreach ((int half, int first, int second) in cycles)
            {
                sums =
                [
                    .. from sum in sums
                       from color in new[] { first, second }
                       select (sum.Item1 + (color == 0 ? half : 0), sum.Item2 + (color == 1 ? half : 0)),
                ];
            }

            (int red, int blue) = sums.Order().ElementAt(random.Next(sums.Count));
            int size = cycles.Sum(cycle => cycle.Item1);
            red += red + blue < size ? random.Next(2) : 0;
            Problem problem = Problem.Exact(Shapes.Graph(Shapes.Cycles(cycles)), [red, blue, size - red - blue]);
            Status status = new Components(problem, new SolveContext(), Auto.SetUp).Advance(long.MaxValue).Status;
            Status expected = sums.Contains((red, blue)) ? Status.Found : Status.Infeasible;
            Assert.True(status == expected || (status == Status.Unknown && problem.Lower.Contains(0)));
        });

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void SolvesThousandsOfCycles(int colors)
    {
        var random = new Random(colors);
        (int Half, int First, int Second)[] cycles =
            [.. Enumerable.Range(0, 2000).Select(_ => (random.Next(2, 20), random.Next(colors), random.Next(colors)))];
        var counts = new int[colors];
        foreach ((int half, int first, int second) in cycles)
        {
            counts[random.Next(10) == 0 ? Math.Max(first, second) : Math.Min(first, second)] += half;
        }

        Problem problem = Problem.Exact(Shapes.Graph(Shapes.Cycles(cycles)), counts);
        var components = new Components(problem, new SolveContext(), Auto.SetUp);
        Assert.True(BruteForce.IsSolution(problem, components.Advance(30_000_000).Edges));
    }

    [Fact]
    public void RefutesAResidueThatAFewOddPiecesCannotReach()
    {
        (int, int, int)[] cycles =
            [.. Enumerable.Range(0, 900).Select(i => (7 * (1 + (i % 2)), i % 3, (i + 1) % 3)), (8, 0, 1), (50, 1, 2)];
        int size = cycles.Sum(cycle => cycle.Item1);
        Problem problem = Problem.Exact(Shapes.Graph(Shapes.Cycles(cycles)), [3153, 3150, size - 6303]);
        Assert.Equal(Status.Infeasible, new Components(problem, new SolveContext(), Auto.SetUp).Advance(30_000_000)?.Status);
    }

    private static Problem Union(Problem[] parts)
    {
        (List<int> source, List<int> target, List<int> color) = ([], [], []);
        (int[] lower, int[] upper, int vertices) = (new int[3], new int[3], 0);
        foreach (Problem part in parts)
        {
            source.AddRange(part.Graph.Source.Select(vertex => vertex + vertices));
            target.AddRange(part.Graph.Target.Select(vertex => vertex + vertices));
            color.AddRange(part.Graph.Color);
            vertices += part.Graph.VertexCount;
            for (int i = 0; i < part.ColorCount; i++)
            {
                (lower[i], upper[i]) = (lower[i] + part.Lower[i], upper[i] + Math.Min(part.Upper[i], 99));
            }
        }

        var graph = new DenseGraph(vertices, [.. source], [.. target], [.. color]);
        return new Problem(graph, lower, upper, parts.Sum(part => part.Size));
    }
}
