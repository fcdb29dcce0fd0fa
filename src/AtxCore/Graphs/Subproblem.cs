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
        var source = new int[edges.Length];
        var target = new int[edges.Length];
        var color = new int[edges.Length];
        var numberPlusOne = new int[parent.VertexCount];
        var vertexOrigin = new List<int>();
        for (int i = 0; i < edges.Length; i++)
        {
            source[i] = Number(parent.Source[edges[i]]);
            target[i] = Number(parent.Target[edges[i]]);
            color[i] = parent.Color[edges[i]];
        }

        var problem = new Problem(new DenseGraph(vertexOrigin.Count, source, target, color), lower, upper, size)
        {
            KnownCovered = knownCovered is null ? null : [.. vertexOrigin.Select(vertex => knownCovered[vertex])],
        };
        return new Subproblem(problem, edges);

        int Number(int vertex)
        {
            if (numberPlusOne[vertex] == 0)
            {
                vertexOrigin.Add(vertex);
                numberPlusOne[vertex] = vertexOrigin.Count;
            }

            return numberPlusOne[vertex] - 1;
        }
    }

    /// <summary>Leaves out the edges whose color may not be used at all.</summary>
    public static Subproblem OfAllowedColors(Problem problem)
    {
        // Where the lower bounds fill the size, they are upper bounds too.
        int[] upper = Problem.Sum(problem.Lower) == problem.Size ? problem.Lower : problem.Upper;
        DenseGraph graph = problem.Graph;
        IEnumerable<int> edges = Enumerable.Range(0, graph.EdgeCount);
        if (upper.Contains(0))
        {
            int[] allowed = [.. edges.Where(edge => upper[graph.Color[edge]] > 0)];
            return Of(graph, allowed, problem.Lower, upper, problem.Size, problem.KnownCovered);
        }

        var whole = new Problem(graph, problem.Lower, upper, problem.Size) { KnownCovered = problem.KnownCovered };
        return new Subproblem(whole, [.. edges]);
    }

    /// <summary>A part of this one, as a part of the parent.</summary>
    public Subproblem Then(Subproblem part) => new(part.Problem, Lift(part.EdgeOrigin));

    /// <summary>The same edges, numbered as in the parent.</summary>
    public int[] Lift(int[] edges) => Array.ConvertAll(edges, edge => EdgeOrigin[edge]);
}
