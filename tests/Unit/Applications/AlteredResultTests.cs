using AtxCore.Applications;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Pictures;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Tests.Applications;

/// <summary>The checks in an application's own terms can fail, and a saved result cannot pass for another problem's.</summary>
public sealed class AlteredResultTests
{
    [Fact]
    public void CheckerAgreesWithTheMatchingCheckerOnEverySetOfEdges()
    {
        foreach (ApplicationResult result in Solved())
        {
            Assert.Equal(Status.Found, result.Status);
            for (int mask = 0; mask < 1 << result.Graph.EdgeCount; mask++)
            {
                int[] edges = [.. Enumerable.Range(0, result.Graph.EdgeCount).Where(edge => (mask >> edge & 1) == 1)];
                var matching = new MatchingResult(result.Verdict, result.Graph, result.Matching.Goal, edges);
                ApplicationResult altered = ApplicationResult.Rebuild(result.Kind, result.Input, matching);
                Assert.Equal(MatchingChecker.Check(matching).IsValid, ApplicationChecker.Check(altered).IsValid);
            }
        }
    }

    [Fact]
    public void CollidingThrowsFailTheCheckAndAreNotDrawn()
    {
        SiteswapResult found = Siteswap.Find([5, 4, 3]);
        TransversalInstance instance = ((TransversalResult)found.Underlying).Instance;
        var asGiven = new TransversalResult(found.Verdict, instance, new long[] { 0, 1, 2 });
        ApplicationResult altered = ApplicationResult.Rebuild(found.Kind, found.Input, asGiven);
        Assert.Contains("landing beat '2' is used twice", ApplicationChecker.Check(altered).Problems[0]);
        Assert.Equal(ErrorId.NotDrawable, Assert.Throws<AtxException>(() => Picture.Draw(altered)).Id);
    }

    [Fact]
    public void ATripleThatWasNotOfferedFailsTheCheck()
    {
        ThreeDimensionalMatchingResult result = ThreeDimensionalMatching.Find([new("a", "1", "x")]);
        result.Triples[0] = new Triple("a", "1", "y");
        Assert.Contains("(a, 1, y)", Assert.Single(ApplicationChecker.Check(result).Problems));
    }

    [Theory]
    [InlineData("LozengeTiling", "hexagon 3 2 2")]
    [InlineData("LozengeTiling", "circle")]
    [InlineData("CycleCover", "")]
    [InlineData("LatinTransversal", "")]
    [InlineData("PermutationMatrix", "")]
    [InlineData("ThreeDimensionalMatching", "")]
    [InlineData("Siteswap", "531")]
    [InlineData("Sudoku", "")]
    public void AnotherProblemsGraphIsRefused(string kind, string input)
    {
        Result tiling = LozengeTiling.Find(TriangleRegion.Hexagon(2, 2, 3)).Underlying;
        AtxException refusal = Assert.Throws<AtxException>(() => ApplicationResult.Rebuild(kind, input.Split(' '), tiling));
        Assert.Equal(ErrorId.MalformedFile, refusal.Id);
    }

    [Fact]
    public void AProofForAnotherGoalIsRefused() => Assert.All(Solved(), result =>
    {
        var banned = result.Graph.Colors.ToDictionary(color => color, _ => 0);
        var goal = new MatchingGoal { Rainbow = true, Size = 2, AtMost = banned };
        MatchingResult refuted = MatchingSolver.Solve(result.Graph, goal);
        Assert.True(InfeasibilityChecker.Check(refuted).IsValid);

        AtxException refusal = Assert.Throws<AtxException>(() => ApplicationResult.Rebuild(result.Kind, result.Input, refuted));
        Assert.Equal(ErrorId.MalformedFile, refusal.Id);
    });

    /// <summary>A small solved instance of each application that is encoded as a graph.</summary>
    private static ApplicationResult[] Solved()
    {
        var arcs = new GraphBuilder();
        Array.ForEach(["aar", "abr", "bab", "bbr", "bcb", "car", "ccb"], arc => arcs.AddEdge(arc[..1], arc[1..2], arc[2..]));
        return
        [
            LozengeTiling.Find(TriangleRegion.Hexagon(1, 1, 1)),
            LozengeTiling.Find(TriangleRegion.Torus(1, 3), new Dictionary<string, int> { ["Right"] = 1 }),
            CycleCover.Find(arcs.Build(), new Dictionary<string, int> { ["r"] = 2 }),
            PermutationMatrix.Find(3, new Dictionary<int, int> { [-1] = 1, [0] = 1, [1] = 1 }),
            LatinTransversal.Find([["a", "b", "c"], ["b", "c", "a"], ["c", "a", "b"]]),
            ThreeDimensionalMatching.Find([new("a", "1", "x"), new("b", "2", "x"), new("b", "2", "y"), new("b", "1", "y")]),
        ];
    }
}
