using System.Text.RegularExpressions;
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
    [InlineData(
        "a-b:red b-c:red d-e:blue",
        "red=2",
        false,
        "At most 1 edge of a matching can be 'red'; 2 were asked for. Every such edge touches the vertex 'b'.")]
    [InlineData(
        "a-b:red b-c:blue c-d:red",
        "red=1 blue=1",
        false,
        "In a perfect matching the counts are always 2 'red' and 0 'blue'; the goal was 1 'red' and 1 'blue'.")]
    [InlineData(
        "a-x:red b-x:red c-x:red c-y:red c-z:red",
        "",
        true,
        "A matching can have at most 2 edges; a perfect matching has 3. "
        + "The 4 vertices 'a', 'b', 'y' and 'z' can be paired only with the 2 vertices 'x' and 'c'.")]
    [InlineData(
        "x-a:r a-b:r b-c:r c-a:r x-d:r d-e:r e-f:r f-d:r x-g:r g-h:r h-i:r i-g:r",
        "",
        true,
        "A matching can have at most 4 edges; a perfect matching has 5. Without the vertex 'x', "
        + "the graph has 3 separate pieces with an odd number of vertices, among them those of 'a', 'd' and 'g'.")]
    public void SaysWhatIsWrongInTheUsersNames(string edges, string counts, bool perfect, string expected)
    {
        var builder = new GraphBuilder();
        foreach (string[] parts in edges.Split(' ').Select(edge => edge.Split('-', ':')))
        {
            builder.AddEdge(parts[0], parts[1], parts[2]);
        }

        var goal = new MatchingGoal { Count = Counts(counts), Perfect = perfect };
        Assert.Equal(expected, Explain(new MatchingInstance(builder.Build(), goal)));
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
            (ColoredGraph graph, MatchingGoal goal) = problem.Named();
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
        Assert.InRange(limits, 20, 5000);
    }

    [GeneratedRegex(
        @"^At (?:(?<most>most)|least) (?<limit>\d+) edges? of a "
        + @"(?:(?<any>matching) |perfect matching |matching of \d+ edges? )"
        + @"(?:can|must) be (?:'c(?<color>\d+)'(?:, | or )?)+;")]
    private static partial Regex PlainLimit();

    private static Dictionary<string, int> Counts(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => entry.Split('='))
            .ToDictionary(pair => pair[0], pair => int.Parse(pair[1], null));

    private static string Explain(MatchingInstance instance, Vocabulary words = null)
    {
        var context = new SolveContext();
        if (ProverTests.Prove(instance.Problem).Certificate is not { } certificate)
        {
            return null;
        }

        Assert.Empty(InfeasibilityChecker.Check(instance.Problem, certificate).Problems);
        return Reasons.Explain(instance, certificate, context, words);
    }
}
