namespace AtxCore.Graphs;

/// <summary>A graph and a goal, with the <see cref="Graphs.Problem"/> that they mean. Names become integers here.</summary>
internal sealed class MatchingInstance
{
    /// <summary>The upper bound of a color that has none.</summary>
    public const int Unbounded = int.MaxValue;

    /// <param name="graph">The graph.</param>
    /// <param name="goal">What is wanted; by default what the graph says.</param>
    /// <param name="workspace">Lends the tables.</param>
    /// <param name="admitsAnySize">Whether the caller heeds <see cref="HasAnySize"/>; otherwise a score alone is refused.</param>
    public MatchingInstance(ColoredGraph graph, MatchingGoal? goal, Workspace? workspace = null, bool admitsAnySize = false)
    {
        Graph = graph;
        Goal = (goal ?? new MatchingGoal()).On(graph);
        Goal.Validate();
        if (HasAnySize && !(admitsAnySize && Goal.ScoreProperty is not null))
        {
            throw NothingWanted();
        }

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
        Problem = new Problem(graph.ToDense(workspace), lower, Goal.HasSize || HasAnySize ? upper : lower, SizeOf(lower));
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

    /// <summary>Whether a score is all that is asked. The problem's size is then 0, and only the least allowed.</summary>
    public bool HasAnySize => !Goal.HasConditions;

    /// <summary>The problem with costs on its edges. It borrows no memory, since a search derives thousands of graphs.</summary>
    public Problem WithCosts(long[]? cost, int size) => new(Graph.ToDense(cost: cost), Problem.Lower, Problem.Upper, size);

    private AtxException NothingWanted() => new(
        ErrorId.NothingWanted,
        (Goal.HasObjective ? "Nothing says how many edges are wanted" : "Nothing is asked")
        + ", and the graph has no Counts of its own. Give -Count, -Size, -Perfect, -Maximum or -Rainbow. "
        + (Graph.Colors.Count == 0 ? "The graph has no edges." : $"Its colors are {Wording.List(Graph.Colors, most: 30)}."));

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
