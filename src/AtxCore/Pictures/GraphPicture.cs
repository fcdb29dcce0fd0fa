using System.Collections;
using System.Globalization;
using AtxCore.Applications;
using AtxCore.Graphs;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore.Pictures;

/// <summary>
/// A graph, with its matching or cycle cover in bold: in two columns if it has two sides, else laid out freely.
/// </summary>
internal static class GraphPicture
{
    private const int VertexLimit = 400;
    private const int EdgeLimit = 2000;
    private const string WeightKey = "Each edge shows its weight, unless that is 0.";

    /// <summary>Draws a graph with what is asked of it, and the exact-weight graph with its weights.</summary>
    public static string Draw(ColoredGraph graph, CancellationToken token)
    {
        MatchingGoal? goal = graph.Counts.Count > 0 ? new MatchingGoal { Count = graph.Counts } : graph.Goal;
        Figure figure = graph.TargetWeight is { } target
            ? new("Exact-weight graph", Invariant($"{graph}. Wanted: a perfect matching of weight {target}. {WeightKey}"))
            : new("Colored graph", goal is null ? $"{graph}." : $"{graph}. Wanted: {goal}.");
        return Draw(figure, new Outline(graph, directed: false), [], new Culprits(), WeightOf, token);

        string? WeightOf(int edge) =>
            graph.TargetWeight is not null && graph.EdgeData?.Invoke(edge) is IDictionary data ? Weight(data["Weight"]) : null;
    }

    public static string Draw(MatchingResult result, string title, CancellationToken token)
    {
        string caption = $"{Wording.Count(result.EdgeIndexes.Length, "edge")} in bold, in a graph of {result.Graph}.";
        return Draw(
            result.Weight is { } weight
                ? new Figure(Invariant($"Perfect matching of weight {weight}"), result, $"{caption} {WeightKey}")
                : new Figure(title, result, caption + TotalOf(result)),
            result,
            directed: false,
            token);
    }

    public static string Draw(CycleCoverResult cover, CancellationToken token)
    {
        string caption = $"{Wording.Count(cover.Cycles.Length, "cycle")} in bold, passing through each vertex once.";
        return Draw(new Figure("Cycle cover", cover, caption + TotalOf(cover.Matching)), cover.Matching, directed: true, token);
    }

    private static string TotalOf(MatchingResult result) => result.Total is not { } total
        ? ""
        : Invariant($" The numbers on them add up to {total}, ")
            + (result.IsOptimal == true ? "which is the best." : Invariant($"and no solution beats {result.Bound}."));

    private static string? Weight(object? weight) => Invariant($"{weight}") is not ("0" or "") and string text ? text : null;

    private static string Draw(Figure figure, MatchingResult result, bool directed, CancellationToken token)
    {
        var outline = new Outline(result.Graph, directed);
        RefuseLarge(outline);
        return Draw(figure, outline, result.EdgeIndexes, Blame.Of(result), NoteOn, token);

        string? NoteOn(int edge) => result.Optimality.Objective is { } objective && result.EdgeIndexes.Contains(edge)
            ? Invariant($"{objective.ToTotal(objective.Cost[edge])}")
            : Weight(result.WeightGoal?.Weights[edge]);
    }

    private static string Draw(
        Figure figure, Outline outline, int[] chosen, Culprits culprits, Func<int, string?> noteOn, CancellationToken token)
    {
        RefuseLarge(outline);
        var network = new Network(outline, chosen, culprits, noteOn);
        bool needsRoom = network.HasNotes || outline.HasPaths;
        if (!outline.IsDirected && FindSides(outline) is { } isTarget)
        {
            return DrawColumns(figure, network, outline.Graph, isTarget, stretch: needsRoom ? 1.5 : 1);
        }

        double averageWidth = network.Sizes.Select(size => size.X).DefaultIfEmpty().Average();
        double linkLength = ((network.Sizes.Length <= 30 ? 100 : 40) * (needsRoom ? 2.2 : 1)) + averageWidth;
        Point[] centers = GraphLayout.Place(network.Sizes, outline.Links.Select(link => (link.From, link.To)), linkLength, token);
        return network.Draw(figure, centers, centers);
    }

    private static void RefuseLarge(Outline outline)
    {
        const string Advice = "Draw a part of the graph, or export it with Export-AtxInstance for a graph viewer.";
        Figure.RefuseAbove(VertexLimit, outline.NodeCount, "the number of vertices", Advice);
        Figure.RefuseAbove(EdgeLimit, outline.Links.Count, "the number of edges", Advice);
        Figure.RefuseAbove(Palette.LineStyleCount, outline.Graph.Colors.Count, "the number of colors", Advice);
    }

    /// <summary>The declared sides, or else sources and targets if no node is both.</summary>
    private static bool[]? FindSides(Outline outline)
    {
        HashSet<int> targets = [.. outline.Links.Select(link => link.To)];
        return outline.Graph.IsTargetSide?[..outline.NodeCount] ?? (targets.Overlaps(outline.Links.Select(link => link.From))
            ? null
            : [.. Enumerable.Range(0, outline.NodeCount).Select(targets.Contains)]);
    }

    private static string DrawColumns(Figure figure, Network network, ColoredGraph graph, bool[] isTarget, double stretch)
    {
        int tallest = Math.Max(isTarget.Count(side => side), isTarget.Count(side => !side));
        double height = tallest * (tallest <= 8 ? 52 : 34) * stretch;
        double gap = Math.Clamp(height * 0.7, 300 * stretch, 900);
        (Point[] centers, Point[] anchors) = (new Point[isTarget.Length], new Point[isTarget.Length]);
        foreach (IGrouping<bool, int> side in Enumerable.Range(0, isTarget.Length).GroupBy(vertex => isTarget[vertex]))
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
