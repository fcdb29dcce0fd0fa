namespace AtxCore.Graphs;

/// <summary>
/// The colors as the exact techniques tell them apart. Those whose count is free share class 0, those that cannot be used have
/// none, and each of the others is a class with its own bounds.
/// </summary>
internal sealed record ColorClasses(int[] ClassOfColor, int[] Lower, int[] Upper)
{
    public const int Unusable = -1;

    public int Count => Lower.Length;

    /// <param name="problem">The problem.</param>
    /// <param name="mergeFree">False keeps the free colors apart too.</param>
    /// <returns>Null if some color cannot meet its bounds.</returns>
    public static ColorClasses? Of(Problem problem, bool mergeFree)
    {
        var available = new int[problem.ColorCount];
        for (int edge = 0; edge < problem.Graph.EdgeCount; edge++)
        {
            available[problem.Graph.Color[edge]] += problem.Graph.IsLoop(edge) ? 0 : 1;
        }

        long spare = problem.Size - Problem.Sum(problem.Lower);
        if (spare < 0)
        {
            return null;
        }

        var classOfColor = new int[problem.ColorCount];
        List<int> lower = [0], upper = [(int)spare];
        for (int color = 0; color < problem.ColorCount; color++)
        {
            int least = problem.Lower[color], possible = Math.Min(available[color], least + (int)spare);
            int most = Math.Min(possible, problem.Upper[color]);
            if (most < least)
            {
                return null;
            }

            if (most == 0)
            {
                classOfColor[color] = Unusable;
            }
            else if (!mergeFree || least > 0 || most < possible)
            {
                classOfColor[color] = lower.Count;
                lower.Add(least);
                upper.Add(most);
            }
        }

        return new ColorClasses(classOfColor, [.. lower], [.. upper]);
    }

    /// <summary>The problem whose colors are the classes, the free one last, on the edges that a solution might hold.</summary>
    public Subproblem Merge(Problem problem) => Subproblem.Of(
        problem.Graph,
        UsableEdges(problem.Graph),
        [.. Lower[1..], 0],
        [.. Upper[1..], problem.Size],
        problem.Size,
        colorOf: Array.ConvertAll(ClassOfColor, number => number == Unusable ? Unusable : (number + Count - 1) % Count));

    /// <summary>The edges that a solution might hold: no loops, and none of an unusable color.</summary>
    public int[] UsableEdges(DenseGraph graph) =>
        [.. Enumerable.Range(0, graph.EdgeCount)
            .Where(edge => !graph.IsLoop(edge) && ClassOfColor[graph.Color[edge]] != Unusable)];
}
