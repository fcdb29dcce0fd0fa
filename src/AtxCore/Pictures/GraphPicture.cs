using System.Globalization;
using AtxCore.Applications;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Pictures;

/// <summary>
/// A graph, with its matching or cycle cover in bold: in two columns if it has two sides, else laid out freely.
/// </summary>
internal static class GraphPicture
{
    private const int VertexLimit = 400;
    private const int EdgeLimit = 2000;

    public static string Draw(ColoredGraph graph, CancellationToken token) =>
        Draw(new Figure("Colored graph", $"{graph}."), graph, [], directed: false, token);

    public static string Draw(MatchingResult result, string title, CancellationToken token) => Draw(
        new Figure(title, result, $"{Wording.Count(result.EdgeIndexes.Length, "edge")} in bold, in a graph of {result.Graph}."),
        result.Graph,
        result.EdgeIndexes,
        directed: false,
        token);

    public static string Draw(CycleCoverResult cover, CancellationToken token) => Draw(
        new Figure(
            "Cycle cover", cover, $"{Wording.Count(cover.Cycles.Length, "cycle")} in bold, passing through each vertex once."),
        cover.Graph,
        cover.Matching.EdgeIndexes,
        directed: true,
        token);

    private static string Draw(Figure figure, ColoredGraph graph, int[] chosen, bool directed, CancellationToken token)
    {
        const string Advice = "Draw a part of the graph, or export it with Export-AtxInstance for a graph viewer.";
        Figure.RefuseAbove(VertexLimit, graph.VertexCount / (directed ? 2 : 1), "the number of vertices", Advice);
        Figure.RefuseAbove(EdgeLimit, graph.EdgeCount, "the number of edges", Advice);
        Figure.RefuseAbove(Palette.LineStyleCount, graph.Colors.Count, "the number of colors", Advice);
        var network = new Network(graph, chosen, directed);
        if (!directed && FindSides(graph) is { } isTarget)
        {
            return DrawColumns(figure, network, graph, isTarget);
        }

        double averageWidth = network.Sizes.Select(size => size.X).DefaultIfEmpty().Average();
        double linkLength = (network.Sizes.Length <= 30 ? 100 : 40) + averageWidth;
        Point[] centers = GraphLayout.Place(network.Sizes, network.Links, linkLength, token);
        return network.Draw(figure, centers, centers);
    }

    /// <summary>The declared sides, or else sources and targets if no vertex is both.</summary>
    private static bool[]? FindSides(ColoredGraph graph)
    {
        HashSet<int> targets = [.. graph.EdgeTarget];
        return graph.IsTargetSide
            ?? (targets.Overlaps(graph.EdgeSource) ? null : [.. Enumerable.Range(0, graph.VertexCount).Select(targets.Contains)]);
    }

    private static string DrawColumns(Figure figure, Network network, ColoredGraph graph, bool[] isTarget)
    {
        int tallest = Math.Max(isTarget.Count(side => side), isTarget.Count(side => !side));
        double height = tallest * (tallest <= 8 ? 52 : 34);
        double gap = Math.Clamp(height * 0.7, 300, 900);
        (Point[] centers, Point[] anchors) = (new Point[graph.VertexCount], new Point[graph.VertexCount]);
        foreach (IGrouping<bool, int> side in Enumerable.Range(0, graph.VertexCount).GroupBy(vertex => isTarget[vertex]))
        {
            int[] column = [.. side.OrderBy(vertex => NumberOrLast(graph.Vertices[vertex]))];
            double width = column.Max(vertex => network.Sizes[vertex].X);
            for (int i = 0; i < column.Length; i++)
            {
                ref Point size = ref network.Sizes[column[i]];
                size = size with { X = width };
                anchors[column[i]] = new Point(side.Key ? gap : 0, (i + 0.5) * height / column.Length);
                centers[column[i]] = anchors[column[i]] + new Point((side.Key ? 1 : -1) * ((width / 2) - 2), 0);
            }
        }

        return network.Draw(figure, centers, anchors);

        static long NumberOrLast(string name) =>
            long.TryParse(name, CultureInfo.InvariantCulture, out long number) ? number : long.MaxValue;
    }
}
