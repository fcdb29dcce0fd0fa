using System.Text.RegularExpressions;
using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Certificates;

public sealed partial class ReasonsTests
{
    private const string Square = "a-b:red c-d:red a-c:blue b-d:blue";

    [Theory]
    [InlineData(Square, "rde=1", false, "The graph has no color 'rde'; its colors are red, blue.")]
    [InlineData(Square, "red=1", true, "The number of 'red' edges is always even in a perfect matching; 1 was asked for.")]
    [InlineData(Square, "red=3", true, "The counts asked for add up to 3 edges, but a perfect matching has 2.")]
    [InlineData(Square, "red=2 blue=1", false, "A matching of 3 edges needs 6 vertices, and the graph has only 4.")]
    [InlineData("a-b:red b-c:red", "", true, "A perfect matching needs an even number of vertices, and the graph has 3.")]
    [InlineData("a-b:red c-d:blue d-e:blue", "red=2", false, "Only 1 edge of the graph is 'red'; 2 were asked for.")]
    [InlineData("a-b:red b-c:blue c-d:red", "red=1 blue=1", false, "In a perfect matching the counts are always 2 'red' and 0 'blue'; the goal was 1 'red' and 1 'blue'.")]
    [InlineData(
        "a-x:red b-x:red c-x:red c-y:red c-z:red",
        "",
        true,
        "A matching can have at most 2 edges; a perfect matching has 3. The 4 vertices 'a', 'b', 'y' and 'z' can be paired only with the 2 vertices 'x' and 'c'.")]
    [InlineData(
        "x-a:r a-b:r b-c:r c-a:r x-d:r d-e:r e-f:r f-d:r x-g:r g-h:r h-i:r i-g:r",
        "",
        true,
        "A matching can have at most 4 edges; a perfect matching has 5. Without the vertex 'x', the graph has 3 separate pieces with an odd number of vertices, "
        + "among them those of 'a', 'd' and 'g'.")]
    public void SaysWhatIsWrongInTheUsersNames(string edges, string counts, bool perfect, string expected)
    {
        var builder = new GraphBuilder();
        foreach (string[] parts in edges.Split(' ').Select(edge => edge.Split('-', ':')))
        {
            builder.AddEdge(parts[0], parts[1], parts[2]);
        }

        Assert.Equal(expected, Explain(new MatchingInstance(builder.Build(), new MatchingGoal { Count = Counts(counts), Perfect = perfect })));
    }

    [Fact]
    public void AnApplicationSuppliesItsOwnNouns()
    {
        var builder = new GraphBuilder();
        builder.AddEdge("a", "b");
        builder.AddEdge("b", "c");
        Assert.Equal(
            "A tiling needs an even number of triangles, and the region has 3.",
            Explain(
                new MatchingInstance(builder.Build(), new MatchingGoal { Perfect = true }),
                new Vocabulary { PerfectMatching = "tiling", Vertices = "triangles", Graph = "region" }));
    }

    [Fact]
    public void EveryCertificateHasASentenceAndItsPlainLimitsAreTrue()
    {
        int limits = 0;
        ProverTests.Problems.ForAll(5000, problem =>
        {
            (ColoredGraph graph, MatchingGoal goal) = RandomProblems.Named(problem);
            var instance = new MatchingInstance(graph, goal);
            if (Explain(instance) is not { } reason)
            {
                return;
            }

            Assert.Matches(@"^[A-Z].*\.$", reason);
            if (PlainLimit().Match(reason) is { Success: true } match)
            {
                limits++;
                int[] colors = [.. match.Groups["color"].Captures.Select(name => int.Parse(name.Value, null))];
                int limit = int.Parse(match.Groups["limit"].Value, null);
                IEnumerable<int> counts = BruteForce.Matchings(problem.Graph)
                    .Where(edges => match.Groups["any"].Success || edges.Length == problem.Size)
                    .Select(edges => edges.Count(edge => colors.Contains(problem.Graph.Color[edge])));
                Assert.All(counts, count => Assert.True(match.Groups["most"].Success ? count <= limit : count >= limit, reason));
            }
        });
        Assert.NotEqual(0, limits);
    }

    [SharedTheory]
    [InlineData(216, "At most 215 edges of a perfect matching can be 'electrical'; 216 were asked for.")]
    [InlineData(22, "At least 23 edges of a perfect matching must be 'electrical'; 22 were asked for.")]
    public void TheWormsLimitsAreTight(int electrical, string expected) => Assert.Equal(
        expected,
        Explain(new MatchingInstance(
            Read("celegans-herm_full_edgelist.csv", header: 1, source: 0, target: 1, color: 3),
            new MatchingGoal { Count = Counts($"electrical={electrical}"), Perfect = true })));

    [SharedFact]
    public void ThreeLondonLinesStandInEachOthersWay() => Assert.Equal(
        "At most 32 edges of a matching can be '1', '3' or '6'; 33 were asked for.",
        Explain(new MatchingInstance(
            Read("london.connections.csv", header: 1, source: 0, target: 1, color: 2),
            new MatchingGoal { Count = "1 2 3 4 6 7 8 9 10 13".Split(' ').ToDictionary(line => line, _ => 11) })));

    [SharedFact]
    public void TheAirlinesAreRefutedByTenColorsAndByHundreds()
    {
        ColoredGraph routes = Read("openflights-routes.dat", header: 0, source: 2, target: 4, color: 0);
        MatchingGoal[] goals =
        [
            new() { Count = "FR AA UA DL US CZ MU CA WN U2".Split(' ').ToDictionary(airline => airline, _ => 23) },
            new() { Rainbow = true },
            new() { Rainbow = true, Size = 535 },
        ];
        Assert.All(goals, goal => Assert.NotNull(Explain(new MatchingInstance(routes, goal))));
    }

    [GeneratedRegex(@"^At (?:(?<most>most)|least) (?<limit>\d+) edges? of a (?:(?<any>matching) |perfect matching |matching of \d+ edges? )(?:can|must) be (?:'c(?<color>\d+)'(?:, | or )?)+;")]
    private static partial Regex PlainLimit();

    private static Dictionary<string, int> Counts(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(entry => entry.Split('=')).ToDictionary(pair => pair[0], pair => int.Parse(pair[1], null));

    private static ColoredGraph Read(string file, int header, int source, int target, int color)
    {
        var builder = new GraphBuilder();
        foreach (string line in File.ReadLines(SharedData.PathOf($"data/graphs/{file}")).Skip(header))
        {
            string[] cells = line.Split(',', StringSplitOptions.TrimEntries);
            builder.AddEdge(cells[source], cells[target], cells[color]);
        }

        return builder.Build();
    }

    private static string Explain(MatchingInstance instance, Vocabulary words = null)
    {
        var context = new SolveContext();
        if ((new QuickProver(instance.Problem, context).Advance(1).Certificate ?? ProverTests.Prove(instance.Problem).Certificate) is not { } certificate)
        {
            return null;
        }

        Assert.Empty(InfeasibilityChecker.Check(instance.Problem, certificate).Problems);
        return Reasons.Explain(instance, certificate, context, words);
    }
}
