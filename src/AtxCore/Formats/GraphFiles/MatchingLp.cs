using AtxCore.Costs;
using AtxCore.Graphs;
using AtxCore.Linear;
using static System.FormattableString;

namespace AtxCore.Formats.GraphFiles;

/// <summary>
/// A matching instance as an integer program: a binary variable for each edge, a row for each vertex and each bound on a color,
/// and one for the size.
/// </summary>
internal static class MatchingLp
{
    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        var instance = new MatchingInstance(graph, options.Goal, admitsAnySize: true);
        if (graph.TargetWeight is not null)
        {
            options.Warning?.Invoke("The model holds the counts and the size, but not the graph's TargetWeight.");
        }

        Objective? objective =
            EdgeCosts.Read(graph, instance.Goal, options.DescribeRow, options.Warning, options.CancellationToken);
        List<string> heading =
            ["A color-counted matching. Variable xN is 1 if the edge with Index N is matched; loops have none."];
        long[]? cost = objective?.Cost;
        if (instance.Goal.Maximum)
        {
            // One more edge must outweigh any difference in cost between two matchings.
            long[] magnitudes = [0, .. cost?.Select(Math.Abs) ?? []];
            long reward = 1 + Math.Min(magnitudes.Sum(), graph.VertexCount * magnitudes.Max());
            cost = [.. Enumerable.Range(0, graph.EdgeCount).Select(edge => (cost?[edge] ?? 0) - reward)];
            if (objective is not null)
            {
                heading.Add(Invariant($"Size comes first, so each edge adds {objective.ToTotal(-reward)} to the objective."));
                options.Warning?.Invoke(heading[^1]);
            }
        }

        var writer = new LpWriter(text, Model(instance, cost), options.CancellationToken)
        {
            Maximizes = objective?.IsScore ?? instance.Goal.Maximum,
            ToTotal = objective is null ? reward => -reward : objective.ToTotal,
        };
        writer.Write(heading, Rows(instance));
    }

    /// <summary>The model is made for no particular size, so that it says what the goal says and nothing that follows.</summary>
    private static LinearModel Model(MatchingInstance instance, long[]? cost)
    {
        LinearModel model = MatchingModel.Of(instance.WithCosts(cost, int.MaxValue));
        int size = instance.Problem.Size;
        (model.Lower[^1], model.Upper[^1]) = (size, instance.Goal.Maximum || instance.HasAnySize ? LinearModel.Unbounded : size);
        model.Lower.AsSpan(0, instance.Graph.VertexCount).Fill(instance.Goal.Perfect ? 1 : 0);
        return model;
    }

    private static IEnumerable<LpRow> Rows(MatchingInstance instance)
    {
        int vertices = instance.Graph.VertexCount;
        return instance.Graph.Vertices
            .Select((name, vertex) => new LpRow(vertex, $"v{vertex}", $"Vertex {LpWriter.Quote(name)}", IsOneSided: true))
            .Concat(instance.ColorNames.Select((name, color) =>
                new LpRow(vertices + color, $"c{color}", $"Color {LpWriter.Quote(name)}")))
            .Prepend(new LpRow(vertices + instance.ColorNames.Count, "size", IsOneSided: true));
    }
}
