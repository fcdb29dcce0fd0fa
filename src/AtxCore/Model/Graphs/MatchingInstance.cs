namespace AtxCore.Graphs;

/// <summary>A graph and a goal, with the <see cref="Graphs.Problem"/> that they mean. Names become integers here.</summary>
internal sealed class MatchingInstance
{
    /// <summary>The upper bound of a color that has none.</summary>
    public const int Unbounded = int.MaxValue;

    public MatchingInstance(ColoredGraph graph, MatchingGoal? goal, Workspace? workspace = null)
    {
        Graph = graph;
        Goal = goal is null || goal.IsEmpty ? OwnGoal(graph) : goal;
        Goal.Validate();

        var colors = new ColorTable(graph.Colors);
        List<(int Color, int Count)> exact = colors.Number(Goal.Count, "-Count");
        List<(int Color, int Count)> atLeast = colors.Number(Goal.AtLeast, "-AtLeast");
        List<(int Color, int Count)> atMost = colors.Number(Goal.AtMost, "-AtMost");
        ColorNames = colors.Names;

        var lower = new int[ColorNames.Count];
        var upper = new int[ColorNames.Count];
        Array.Fill(lower, Goal.Rainbow && !Goal.HasSize ? 1 : 0);
        Array.Fill(upper, Goal.Rainbow ? 1 : Unbounded);
        foreach ((int color, int count) in exact.Concat(atLeast))
        {
            lower[color] = Math.Max(lower[color], count);
        }

        foreach ((int color, int count) in exact.Concat(atMost))
        {
            upper[color] = Math.Min(upper[color], count);
        }

        RefuseCrossedBounds(lower, upper);
        Problem = new Problem(graph.ToDense(workspace), lower, Goal.HasSize ? upper : lower, SizeOf(lower));
    }

    public ColoredGraph Graph { get; }

    /// <summary>The goal, with the graph's own counts filled in where nothing was asked.</summary>
    public MatchingGoal Goal { get; }

    /// <summary>The graph's colors, followed by those that only the goal names.</summary>
    public IReadOnlyList<string> ColorNames { get; }

    /// <summary>
    /// For a maximum matching, the size is the sum of the lower bounds: any solution can be cut down to that, so the
    /// goal is infeasible exactly when this problem is. For a perfect matching of an odd number of vertices, it is
    /// half of them rounded up.
    /// </summary>
    public Problem Problem { get; }

    private static MatchingGoal OwnGoal(ColoredGraph graph) => graph.Counts.Count > 0
        ? new MatchingGoal { Count = graph.Counts }
        : graph.Goal ?? throw new AtxException(
            ErrorId.NothingWanted,
            "Nothing is asked, and the graph has no Counts of its own. Give -Count, -Size, -Perfect, -Maximum or -Rainbow. "
            + (graph.Colors.Count == 0 ? "The graph has no edges." : $"Its colors are {Wording.List(graph.Colors, most: 30)}."));

    private void RefuseCrossedBounds(int[] lower, int[] upper)
    {
        for (int color = 0; color < lower.Length; color++)
        {
            if (lower[color] > upper[color])
            {
                string cause = Goal.Rainbow && upper[color] == 1 ? ", as -Rainbow says" : "";
                throw MatchingGoal.Conflict(
                    $"Color '{ColorNames[color]}' is to have at least {Wording.Count(lower[color], "edge")} "
                    + $"but at most {upper[color]}{cause}. Change one of the two.");
            }
        }
    }

    private int SizeOf(int[] lower)
    {
        long size = Goal.Size ?? (Goal.Perfect ? (Graph.VertexCount + 1) / 2 : Problem.Sum(lower));
        return size <= int.MaxValue
            ? (int)size
            : throw new AtxException(
                ErrorId.InvalidCount, $"The counts add up to {size}, and the limit is {int.MaxValue}. Ask for fewer edges.");
    }
}
