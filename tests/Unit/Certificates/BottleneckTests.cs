using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Certificates;

public class BottleneckTests
{
    private static readonly string[] Holidays = ["Xmas", "NewYear", "Easter"];

    [Theory]
    [InlineData("size", true, 32)]
    [InlineData("size", false, 32)]
    [InlineData("counts", true, 32)]
    [InlineData("perfect", true, 31)]
    [InlineData("perfect", false, 31)]
    [InlineData("rainbow", true, 32)]
    [InlineData("slots", true, 30)]
    [InlineData("slots", false, 32)]
    public void ThreeShiftsThatDependOnTwoPeopleAreNamedAlone(string goal, bool isDeclared, int people)
    {
        IEnumerable<(string Person, string Shift)> offers = Enumerable.Range(0, 90)
            .Select(offer => ($"P{((offer / 3) + (offer % 3)) % people}", $"S{offer / 3}"))
            .Concat(Holidays.SelectMany(shift => new[] { ("Ann", shift), ("Bob", shift) }))
            .Append(("Ann", "S3"));
        var builder = new GraphBuilder(isDeclared);
        foreach ((string person, string shift) in offers)
        {
            string color = goal is "rainbow" or "slots" ? shift : $"c{builder.EdgeCount % 2}";
            builder.AddEdge(person, goal == "slots" ? $"slot{builder.EdgeCount}" : shift, color);
        }

        MatchingResult result = MatchingSolver.Solve(builder.Build(), goal switch
        {
            "size" => new() { Size = 33 },
            "counts" => new() { Count = new Dictionary<string, int> { ["c0"] = 17, ["c1"] = 16 } },
            "perfect" => new() { Perfect = true },
            _ => new() { Rainbow = true },
        });
        var culprits = Culprits.Of(result);
        string[] names =
        [
            .. culprits.Vertices.Select(vertex => result.Graph.Vertices[vertex]),
            .. culprits.Colors.Select(color => result.Graph.Colors[color]),
        ];
        Assert.Equal(["Ann", "Bob", "Easter", "NewYear", "Xmas"], names.Order(StringComparer.Ordinal));
        Assert.All(names, name => Assert.Contains($"'{name}'", result.Reason, StringComparison.Ordinal));
        Assert.DoesNotMatch(@"'[PS]\d", result.Reason);
    }

    [Fact]
    public void OnlyAnInstanceWithoutASolutionHasABottleneck()
    {
        int found = 0;
        Gen.OneOf(RandomProblems.Exact(10, 12, 5), RandomProblems.Bounded(10, 12, 5)).ForAll(3000, problem =>
        {
            var (graph, goal) = problem.Named();
            var instance = new MatchingInstance(graph, goal);
            var empty = new BoundStep(new long[instance.Problem.ColorCount], 0, new long[graph.VertexCount]);
            var narrator = new Narrator(instance, new ChainCertificate(empty), Vocabulary.OfGraphs);
            if (new Bottlenecks(narrator, new SolveContext()).Explain(int.MaxValue) is { } reason)
            {
                found++;
                Assert.False(BruteForce.IsSolvable(problem), reason);
            }
        });
        Assert.InRange(found, 500, 3000);
    }
}
