using AtxCore.Applications;
using AtxCore.Assignments;
using AtxCore.Checking;
using AtxCore.Counting;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Pictures;

/// <summary>
/// Draws graphs, instances, results and profiles as self-contained SVG documents. What would be too large to read is
/// refused with an <see cref="AtxException"/> that states the limit.
/// </summary>
public static class Picture
{
    /// <summary>Draws a graph.</summary>
    public static string Draw(ColoredGraph graph, CancellationToken cancellationToken = default) =>
        GraphPicture.Draw(graph, cancellationToken);

    /// <summary>Draws a transversal instance on its addition table.</summary>
    public static string Draw(TransversalInstance instance) => TransversalPicture.Draw(instance, null);

    /// <summary>Draws the count vectors of one profile with two or three colors.</summary>
    public static string Draw(IReadOnlyList<ProfilePoint> profile) => ProfilePicture.Draw(profile);

    /// <summary>Draws a solution; or, where there is none, the instance under the reason.</summary>
    public static string Draw(Result result, CancellationToken cancellationToken = default)
    {
        RefuseAltered(result);
        return result switch
        {
            TransversalResult transversal => TransversalPicture.Draw(transversal.Instance, transversal),
            MatchingResult matching => GraphPicture.Draw(matching, "Color-counted matching", cancellationToken),
            ThreeDimensionalMatchingResult triples =>
                GraphPicture.Draw(triples.Matching, "Three-dimensional matching", cancellationToken),
            CycleCoverResult cover => GraphPicture.Draw(cover, cancellationToken),
            LozengeTilingResult tiling => TilingPicture.Draw(tiling),
            PermutationMatrixResult matrix => PermutationPicture.Draw(matrix),
            LatinTransversalResult transversal => LatinPicture.Draw(transversal),
            AssignmentResult assignment => AssignmentPicture.Draw(assignment),
            SiteswapResult siteswap => LadderPicture.Draw(siteswap),
            _ => throw new AtxException(
                ErrorId.NotDrawable, "A number of solutions has no picture. Draw one of the solutions, or the graph."),
        };
    }

    /// <summary>A result from a file may have been edited, and a picture would present it as a solution.</summary>
    private static void RefuseAltered(Result result)
    {
        CheckResult? check = result switch
        {
            { Status: not Status.Found } => null,
            TransversalResult transversal => TransversalChecker.Check(transversal),
            MatchingResult matching => MatchingChecker.Check(matching),
            ApplicationResult application => ApplicationChecker.Check(application),
            _ => null,
        };
        if (check is { IsValid: false })
        {
            throw new AtxException(
                ErrorId.NotDrawable, $"The result fails its check: {check.Problems[0]} Solve the instance again.");
        }
    }
}
