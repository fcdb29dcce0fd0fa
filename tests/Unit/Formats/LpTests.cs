using System.Globalization;
using System.Text.RegularExpressions;
using AtxCore.Counting;
using AtxCore.Formats;
using AtxCore.Graphs;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Formats;

/// <summary>The 0-1 points of an exported model are the instance's solutions.</summary>
public sealed partial class LpTests
{
    [Fact]
    public void AModelHasAsManySolutionsAsItsInstance() => RandomProblems.Bounded(vertices: 7, edges: 9).ForAll(200, problem =>
    {
        (ColoredGraph graph, MatchingGoal goal) = problem.Named();
        string model = new Files().Write("model.lp", [graph], new ExportOptions { Goal = goal });
        Func<int, bool>[] rows = [.. Row().Matches(model).Select(ToCondition)];
        int variables = MaskOf(model[model.IndexOf("\nBinary", StringComparison.Ordinal)..]);
        int points =
            Enumerable.Range(0, 1 << graph.EdgeCount).Count(point => (point & ~variables) == 0 && rows.All(row => row(point)));
        Assert.Equal(MatchingCounter.Count(graph, goal).Solutions, points);
    });

    [Fact]
    public void ANameCannotBreakOutOfItsComment()
    {
        var builder = new GraphBuilder();
        builder.AddEdge("a\nEnd", new string('é', 500), "red\r\nBounds");
        var options = new ExportOptions { Goal = new() { Maximum = true } };
        string[] lines = new Files().Write("model.lp", [builder.Build()], options).Split('\n', '\r');
        Assert.Equal(["Maximize", "Subject To", "Bounds", "Binary", "End"], lines.Where(line => line is [not (' ' or '\\'), ..]));
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 255));
    }

    private static Func<int, bool> ToCondition(Match row)
    {
        (int mask, string relation) = (MaskOf(row.Groups[1].Value), row.Groups[2].Value);
        int bound = int.Parse(row.Groups[3].Value, CultureInfo.InvariantCulture);
        return point =>
            (int.PopCount(point & mask) - bound) switch { 0 => true, < 0 => relation == "<=", > 0 => relation == ">=" };
    }

    private static int MaskOf(string sum) =>
        sum.Split(' ', '\n')
            .Where(word => word is ['x', ..])
            .Sum(word => 1 << int.Parse(word[1..], CultureInfo.InvariantCulture));

    [GeneratedRegex(@"^ \w+:([\w\s+]+)([<>]?=) (\d+)$", RegexOptions.Multiline)]
    private static partial Regex Row();
}
