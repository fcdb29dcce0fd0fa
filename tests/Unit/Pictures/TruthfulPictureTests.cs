using System.Xml.Linq;
using AtxCore.Applications;
using AtxCore.Graphs;
using AtxCore.Pictures;
using AtxCore.Reductions;
using AtxCore.Solving;

namespace AtxCore.Tests.Pictures;

public sealed class TruthfulPictureTests
{
    private static readonly Dictionary<string, int> OneOfEach = new() { ["one"] = 1, ["two"] = 1, ["three"] = 1 };

    [Fact]
    public void AColorThatIsNamedLikeOneIsDrawnSoOnAnyPage()
    {
        Paint[] paints = Paint.For(["shift", "Red", "black", "dark grey", "#FF8800", "red", "Window", "transparent"]);
        Assert.Equal(
            ["#ff0000", "#000000", "#a9a9a9", "#ff8800", "#ff0000"],
            paints.Where(paint => paint.IsNamed).Select(paint => paint.Hue));
        Assert.Equal(paints.Length, paints.DistinctBy(paint => (paint.Hue, paint.Dashes)).Count());
        Assert.NotEqual(Palette.Hue(0), Paint.For(["rail", "blue"])[0].Hue);

        XElement picture = XElement.Parse(Picture.Draw(Graph("a b black", "b c red")));
        Assert.Equal(["#000000", "#ff0000"], Edges(picture).Select(edge => edge.Elements().Last().Attribute("stroke")!.Value));
        Assert.DoesNotContain(picture.Elements(), element => element.Name.LocalName == "style");
    }

    [Fact]
    public void ALongPathOfTheRedBlackGraphIsOneLinkThatSaysItsLength()
    {
        ColoredGraph graph = Reduction.ToRedBlackGraph(Graph("a b one", "c d two", "e f three"), OneOfEach);
        Assert.Equal([1, 7, 31], new Outline(graph, directed: false).Links.Select(link => link.Length));
        string[] texts = Texts(Picture.Draw(graph));
        Assert.Contains("16 red", texts);
        Assert.Equal(["a", "b", "c", "d", "e", "f"], texts.Where(text => text.Length == 1));
    }

    [Fact]
    public void TheExactWeightGraphShowsItsWeightsAndItsTarget()
    {
        ColoredGraph graph = Reduction.ToExactWeightGraph(Graph("a b one", "c d two", "e f three"), OneOfEach);
        string picture = Picture.Draw(graph);
        Assert.Contains($"of weight {graph.TargetWeight}.", picture);
        Assert.Equal(["1", "4"], Texts(picture).Where(text => text.All(char.IsDigit)).Order());
    }

    [Fact]
    public void ANoMarksWhatItsReasonNames()
    {
        ColoredGraph offers = Graph(
            "Ann Mon x", "Bob Mon x", "Cy Mon x", "Cy Tue x", "Cy Wed x", "Di Wed x", "Di Thu x", "Di Tue x");
        MatchingResult result = MatchingSolver.Solve(offers, new MatchingGoal { Perfect = true });
        string[] blamed = [.. Blame.Of(result).Vertices.Select(vertex => offers.Vertices[vertex])];
        Assert.NotEmpty(blamed);
        Assert.Equal(offers.Vertices.Where(name => result.Reason.Contains($"'{name}'")), blamed);
        IEnumerable<XAttribute> fills = XElement.Parse(Picture.Draw(result)).Descendants().Attributes("fill");
        Assert.Equal(blamed.Length + 1, fills.Count(fill => fill.Value == Palette.Marker));
    }

    [Fact]
    public void AnApplicationsOwnArgumentMarksOnlyItsOwnCulprits()
    {
        LozengeTilingResult tiling = LozengeTiling.Find(TriangleRegion.Parse(["^v^v", "v^v^", "^..v"]));
        Assert.Equal(["^(2,0)"], Blame.Of(tiling.Matching).Vertices.Select(vertex => tiling.Graph.Vertices[vertex]));
        var unbalanced = new Dictionary<int, int> { [3] = 1, [2] = 2, [-3] = 1 };
        Assert.Equal(0, Blame.Of(PermutationMatrix.Find(4, unbalanced).Matching).Count);
    }

    private static IEnumerable<XElement> Edges(XElement picture) => picture.Descendants()
        .Where(element => element.Name.LocalName == "g" && element.Elements().FirstOrDefault()?.Name.LocalName == "title");

    private static string[] Texts(string picture) =>
        [.. XElement.Parse(picture).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];

    private static ColoredGraph Graph(params string[] edges)
    {
        var builder = new GraphBuilder();
        foreach (string[] edge in edges.Select(edge => edge.Split(' ')))
        {
            builder.AddEdge(edge[0], edge[1], edge[2]);
        }

        return builder.Build();
    }
}
