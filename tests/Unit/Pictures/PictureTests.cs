using System.Globalization;
using System.Xml.Linq;
using AtxCore.Applications;
using AtxCore.Counting;
using AtxCore.Graphs;
using AtxCore.Pictures;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Tests.Pictures;

public sealed class PictureTests
{
    private static readonly Dictionary<string, Func<string>> Kinds = new()
    {
        ["transversal"] = () => Picture.Draw(
            TransversalSolver.Solve(new TransversalInstance(new long[] { 0, 2, 2, 3, 5 }, [0, 1, 4, 5, 6], 7))),
        ["no transversal"] = () => Picture.Draw(TransversalSolver.Solve(new TransversalInstance(new long[] { 0, 1 }, [0, 1], 2))),
        ["instance"] = () => Picture.Draw(new TransversalInstance(new long[] { 0 }, [0], 1)),
        ["matching"] = () => Picture.Draw(MatchingSolver.Solve(Ring(7, 3), new MatchingGoal { Rainbow = true })),
        ["one loop"] = () => Picture.Draw(Ring(1, 1)),
        ["cycle cover"] = () => Picture.Draw(CycleCover.Find(Ring(2, 2))),
        ["tiling"] = () => Picture.Draw(LozengeTiling.Find(TriangleRegion.Torus(1, 1))),
        ["no tiling"] = () => Picture.Draw(LozengeTiling.Find(TriangleRegion.Parse(["^"]))),
        ["matrix"] = () => Picture.Draw(PermutationMatrix.Find(3, new Dictionary<int, int> { [-2] = 1, [1] = 2 })),
        ["square"] = () => Picture.Draw(LatinTransversal.Find([["a"]])),
        ["triples"] = () => Picture.Draw(ThreeDimensionalMatching.Find([new Triple("a", "a", "a")])),
        ["ladder"] = () => Picture.Draw(Siteswap.Find([0, 1, 5])),
        ["no ladder"] = () => Picture.Draw(Siteswap.Find([5, 4, 2])),
        ["line"] = () => Picture.Draw(Profile([0, 4], [2, 2])),
        ["triangle"] = () => Picture.Draw(Profile([0, 1, 3], [2, 2, 0])),
        ["plane"] = () => Picture.Draw(Profile([0, 0], [0, 1], [1, 0])),
        ["planes"] = () => Picture.Draw(Profile([0, 0, 0], [0, 0, 1], [1, 0, 0])),
        ["one vector"] = () => Picture.Draw(Profile([1, 1, 1])),
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(KindNames))]
    public void PictureIsSelfContainedAndTheSameInEveryCulture(string kind)
    {
        string picture = Kinds[kind]();
        XElement svg = XElement.Parse(picture);
        Assert.Equal("{http://www.w3.org/2000/svg}svg", svg.Name.ToString());
        Assert.NotEmpty(svg.Descendants().Single(element => element.Attribute("class")?.Value == "legend").Elements());
        Assert.DoesNotMatch(@"NaN|Infinity|href|url\(|@import", picture);

        CultureInfo original = CultureInfo.CurrentCulture;
        try
        {
            var odd = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(picture, Kinds[kind]());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void AGraphWithoutVerticesIsAnEmptyCard()
    {
        ColoredGraph empty = new GraphBuilder().Build();
        foreach (string picture in (string[])[Picture.Draw(empty), Picture.Draw(CycleCover.Find(empty))])
        {
            Assert.DoesNotContain(XElement.Parse(picture).Descendants(), element => element.Name.LocalName == "path");
            Assert.DoesNotMatch("NaN|Infinity", picture);
        }
    }

    [Fact]
    public void NamesStayText()
    {
        (string Name, string Shown)[] cases =
        [
            ("<script>&", "<script>&"), ("]]>\"'", "]]>\"'"), ("東京", "東京"),
            ("a\0\nb", "a\u2400\u240ab"), ("\ud800\uffff", "\ufffd\ufffd"),
        ];
        foreach ((string name, string shown) in cases)
        {
            var builder = new GraphBuilder();
            builder.AddEdge(name, name, name);
            foreach (string picture in (string[])[Picture.Draw(builder.Build()), Picture.Draw(LatinTransversal.Find([[name]]))])
            {
                IEnumerable<XElement> elements = XElement.Parse(picture).Descendants();
                Assert.Contains(elements, element => element.Name.LocalName == "text" && element.Value == shown);
            }
        }
    }

    [Fact]
    public void EveryColorHasAStyleOfItsOwnAndTheMatchingIsBold()
    {
        ColoredGraph ring = Ring(Palette.LineStyleCount, Palette.LineStyleCount);
        MatchingResult result = MatchingSolver.Solve(ring, new MatchingGoal { Size = 5 });
        XElement[] all = [.. XElement.Parse(Picture.Draw(result)).Descendants()];
        IEnumerable<(string?, string?)> styles = all.Where(element => element.Attribute("stroke-width")?.Value == "3")
            .Select(key => (key.Attribute("stroke")?.Value, key.Attribute("stroke-dasharray")?.Value));
        Assert.Equal(Palette.LineStyleCount, styles.Distinct().Count());
        Assert.Equal(
            result.Edges.Select(edge => edge.ToString()),
            all.Where(element => element.Attribute("stroke-width")?.Value == "4.5")
                .Select(path => path.Parent.Elements().First().Value));
    }

    [Fact]
    public void LayoutKeepsVerticesApart()
    {
        Point[] sizes = [.. Enumerable.Repeat(new Point(90, 26), 60)];
        (int, int)[] starAndStrays = [.. Enumerable.Range(1, 45).Select(leaf => (0, leaf)), (50, 51)];
        Point[] centers = GraphLayout.Place(sizes, starAndStrays, 60, default);
        Assert.All(centers, one =>
            Assert.Single(centers, other => Math.Abs(one.X - other.X) < 90 && Math.Abs(one.Y - other.Y) < 26));
    }

    [Fact]
    public void ACanceledLayoutDoesNotStart() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Picture.Draw(Ring(300, 2), new CancellationToken(canceled: true)));

    [Fact]
    public void WhatIsTooLargeIsRefusedWithTheLimit()
    {
        (Func<string> Draw, string Limit)[] cases =
        [
            (() => Picture.Draw(Ring(401, 1)), "400"),
            (() => Picture.Draw(Ring(43, 43)), "42"),
            (() => Picture.Draw(new TransversalInstance(new long[] { 0 }, [0], 65)), "64"),
            (() => Picture.Draw(PermutationMatrix.Find(65, new Dictionary<int, int> { [0] = 65 })), "64"),
            (() => Picture.Draw(LozengeTiling.Find(TriangleRegion.Torus(600, 1))), "500"),
            (() => Picture.Draw(Siteswap.Find([36])), "35"),
            (() => Picture.Draw(Profile([0, 0, 151], [151, 0, 0])), "150"),
        ];
        foreach ((Func<string> draw, string limit) in cases)
        {
            AtxException refusal = Assert.Throws<AtxException>(draw);
            Assert.Equal(ErrorId.LimitExceeded, refusal.Id);
            Assert.Contains($"the limit is {limit}.", refusal.Message);
        }
    }

    [Fact]
    public void OnlyOneProfileOfTwoOrThreeColorsIsDrawn()
    {
        Assert.Equal(ErrorId.NotDrawable, Assert.Throws<AtxException>(() => Picture.Draw(Profile([1, 1, 1, 1]))).Id);
        Assert.Equal(ErrorId.NotDrawable, Assert.Throws<AtxException>(() => Picture.Draw(Profile([1, 1], [1, 1]))).Id);
    }

    [Fact]
    public void AProfileOfSeveralSizesHasADotForEachVectorAndEachGap()
    {
        XElement picture = XElement.Parse(Picture.Draw(Profile([0, 0, 0], [2, 0, 0], [0, 1, 0], [0, 0, 1])));
        IEnumerable<int> dots = picture.Descendants().Attributes("d").Select(path => path.Value.Count(mark => mark == 'M'));
        Assert.Equal([3, 3, 5, 1], dots);
    }

    private static ColoredGraph Ring(int length, int colors)
    {
        var builder = new GraphBuilder();
        for (int i = 0; i < length; i++)
        {
            builder.AddEdge($"v{i}", $"v{(i + 1) % length}", $"c{i % colors}");
        }

        return builder.Build();
    }

    private static ProfilePoint[] Profile(params int[][] vectors) =>
        [.. vectors.Select(counts =>
            new ProfilePoint([.. counts.Select((_, color) => $"c{color}")], counts, isComplete: true, errorBound: 0))];
}
