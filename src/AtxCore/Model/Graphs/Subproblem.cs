namespace AtxCore.Graphs;

/// <summary>A problem on some edges of another, with the way back to that one's edges.</summary>
internal sealed class Subproblem(Problem problem, int[] edgeOrigin)
{
    public Problem Problem { get; } = problem;

    /// <summary>For each edge here, its index in the parent. The edges keep the order in which they were given.</summary>
    public int[] EdgeOrigin { get; } = edgeOrigin;

    /// <summary>Keeps the given edges and the vertices that they touch. Colors keep their numbers.</summary>
    public static Subproblem Of(DenseGraph parent, int[] edges, int[] lower, int[] upper, int size, bool[]? knownCovered = null)
    {
        Workspace space = parent.Workspace;
        (int[] source, int[] target) = (space.Pick(parent.Source, edges), space.Pick(parent.Target, edges));
        int[] number = parent.PerVertex(-1), vertexOrigin = space.Blank<int>(Math.Min(parent.VertexCount, 2 * edges.Length));
        int vertexCount = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            (source[i], target[i]) = (Number(source[i]), Number(target[i]));
        }

        var graph = new DenseGraph(vertexCount, source, target, space.Pick(parent.Color, edges))
        {
            Cost = parent.Cost is null ? null : space.Pick(parent.Cost, edges),
            Workspace = space,
        };
        bool[]? covered = knownCovered is null ? null : space.Pick(knownCovered, vertexOrigin.AsSpan(0, vertexCount));
        return new Subproblem(new Problem(graph, lower, upper, size) { KnownCovered = covered }, edges);

        int Number(int vertex)
        {
            if (number[vertex] < 0)
            {
                vertexOrigin[vertexCount] = vertex;
                number[vertex] = vertexCount++;
            }

            return number[vertex];
        }
    }

    /// <summary>Leaves out the edges whose color may not be used at all.</summary>
    public static Subproblem OfAllowedColors(Problem problem)
    {
        // Where the lower bounds fill the size, they are upper bounds too.
        int[] upper = Problem.Sum(problem.Lower) == problem.Size ? problem.Lower : problem.Upper;
        DenseGraph graph = problem.Graph;
        if (upper.Contains(0))
        {
            int[] allowed = [.. graph.Edges.Where(edge => upper[graph.Color[edge]] > 0)];
            return Of(graph, allowed, problem.Lower, upper, problem.Size, problem.KnownCovered);
        }

        var whole = new Problem(graph, problem.Lower, upper, problem.Size) { KnownCovered = problem.KnownCovered };
        return new Subproblem(whole, graph.Edges);
    }

    /// <summary>A part of this one, as a part of the parent.</summary>
    public Subproblem Then(Subproblem part) => new(part.Problem, Lift(part.EdgeOrigin));

    /// <summary>The same edges, numbered as in the parent.</summary>
    public int[] Lift(int[] edges) => Problem.Graph.Workspace.Pick(EdgeOrigin, edges);
}
