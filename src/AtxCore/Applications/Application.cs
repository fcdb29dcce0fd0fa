using System.Globalization;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>The steps that the applications' encodings share.</summary>
internal static class Application
{
    /// <summary>The most edges that an encoding may have.</summary>
    public const int EdgeLimit = 10_000_000;

    /// <summary>The most vertices that an encoding may make up from a few numbers.</summary>
    public const int VertexLimit = 4_000_000;

    /// <summary>Refuses an encoding that would be too large, before any of it is built.</summary>
    public static void RefuseOversized(string what, double vertices, double edges)
    {
        if (vertices > VertexLimit || edges > EdgeLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{what} needs a graph of {vertices:N0} vertices and up to {edges:N0} edges; the limits are {VertexLimit:N0} and {EdgeLimit:N0}. Use a smaller one."));
        }
    }

    /// <summary>
    /// A perfect matching with these counts. Counts that add up to one say so themselves, and in that form they suit
    /// the algorithms that need every count prescribed.
    /// </summary>
    public static MatchingGoal PerfectGoal(ColoredGraph graph, IReadOnlyDictionary<string, int>? counts) =>
        new() { Count = counts, Perfect = counts is null || counts.Count == 0 || !AreComplete(graph, counts) };

    /// <summary>So many edges, no two of one color; exact counts where that takes every color.</summary>
    public static MatchingGoal RainbowGoal(ColoredGraph graph, int size) =>
        new() { Rainbow = true, Size = size == graph.Colors.Count ? null : size };

    /// <summary>The graph, carrying the counts if they are those of a whole perfect matching.</summary>
    public static ColoredGraph Build(GraphBuilder builder, IReadOnlyDictionary<string, int>? counts)
    {
        ColoredGraph graph = builder.Build();
        return counts is not null && AreComplete(graph, counts)
            ? graph.With(counts: new ColorTable(graph.Colors).Spell(counts, "-Count"))
            : graph;
    }

    /// <summary>Puts a "no" into the application's words, and checks a "yes" in its terms.</summary>
    public static TResult Present<TResult>(
        MatchingResult matching, Func<MatchingResult, string> explain, Func<MatchingResult, TResult> decode)
        where TResult : ApplicationResult
    {
        if (matching.Status is Status.Infeasible or Status.ProbablyInfeasible)
        {
            matching = new MatchingResult(matching.Verdict with { Reason = explain(matching) }, matching.Graph, matching.Goal, []);
        }

        TResult result = decode(matching);
        if (result.Status == Status.Found)
        {
            ApplicationChecker.Check(result).Demand("answer");
        }

        return result;
    }

    /// <summary>Whether two graphs have the same names and edges, in the same order.</summary>
    public static bool AreAlike(ColoredGraph first, ColoredGraph second) =>
        first.Vertices.SequenceEqual(second.Vertices)
        && first.Colors.SequenceEqual(second.Colors)
        && first.EdgeSource.AsSpan().SequenceEqual(second.EdgeSource)
        && first.EdgeTarget.AsSpan().SequenceEqual(second.EdgeTarget)
        && first.EdgeColor.AsSpan().SequenceEqual(second.EdgeColor);

    /// <summary>A builder whose sources are "row 0", "row 1", ... and whose targets are "column 0", ...</summary>
    public static GraphBuilder RowsAndColumns(int order, out string[] rows, out string[] columns)
    {
        var builder = new GraphBuilder(bipartite: true);
        rows = [.. Enumerable.Range(0, order).Select(row => $"row {row}")];
        columns = [.. Enumerable.Range(0, order).Select(column => $"column {column}")];
        Array.ForEach(rows, row => builder.AddVertex(row));
        Array.ForEach(columns, column => builder.AddVertex(column, targetSide: true));
        return builder;
    }

    private static bool AreComplete(ColoredGraph graph, IReadOnlyDictionary<string, int> counts) =>
        2 * counts.Values.Sum(count => (long)count) == graph.VertexCount;
}
