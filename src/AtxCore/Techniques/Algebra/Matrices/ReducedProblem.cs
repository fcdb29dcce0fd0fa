using AtxCore.Graphs;

namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>
/// A problem after preprocessing: find a matching of <see cref="Size"/> edges whose weights, one for each class of
/// colors, add up to between <see cref="Lower"/> and <see cref="Upper"/>. No weight is negative.
/// </summary>
internal sealed class ReducedProblem
{
    private ReducedProblem(Subproblem usable, ColorClasses classes, SolveContext context)
    {
        (DenseGraph graph, Usable, IsPerfect) = (usable.Problem.Graph, usable, usable.Problem.IsPerfect);
        var contraction = new Contraction(graph, classes, context);
        if (IsPerfect)
        {
            contraction.Run();
        }

        Offset = contraction.Offset;
        Total = usable.Problem.Size - Offset.Sum();
        Lower = [.. classes.Lower.Zip(Offset, (bound, offset) => Math.Max(0, bound - offset))];
        Upper = [.. classes.Upper.Zip(Offset, (bound, offset) => bound - offset)];

        var number = new int[graph.VertexCount];
        int vertexCount = 0;
        for (int vertex = 0; vertex < number.Length; vertex++)
        {
            number[vertex] = contraction.HasVertex(vertex) ? vertexCount++ : -1;
        }

        context.Checkpoint();
        int[] edges = [.. Enumerable.Range(0, graph.EdgeCount)
            .Where(edge => contraction.HasEdge(edge) && Fits(contraction.Weight(edge), Upper))];
        Graph = new DenseGraph(
            vertexCount,
            Array.ConvertAll(edges, edge => number[contraction.Source(edge)]),
            Array.ConvertAll(edges, edge => number[contraction.Target(edge)]),
            NumberKinds(contraction, edges, context));
        EdgeOrigin = usable.Lift(edges);
        Size = IsPerfect ? vertexCount / 2 : usable.Problem.Size;
        Reach = [.. Enumerable.Range(0, classes.Count).Select(colorClass => BoundWeight(colorClass, context))];
        context.Checkpoint();
        Pieces = Piece.Split(Graph, byComponent: IsPerfect, out int[] position);
        Position = position;
    }

    /// <summary>The original problem on its usable edges.</summary>
    public Subproblem Usable { get; }

    /// <summary>The graph. An edge's color is its kind, an index into <see cref="Weights"/>.</summary>
    public DenseGraph Graph { get; }

    /// <summary>The weight of each kind of edge. Kind 0 weighs nothing.</summary>
    public List<int[]> Weights { get; } = [];

    /// <summary>For each edge, an original edge that is matched exactly when this one is.</summary>
    public int[] EdgeOrigin { get; }

    public int Size { get; }

    public bool IsPerfect { get; }

    public bool IsSkew => Graph.Sides is null;

    /// <summary>What the original counts exceed the weights by.</summary>
    public int[] Offset { get; }

    /// <summary>The weight of every matching of the right size, summed over the classes.</summary>
    public int Total { get; }

    public int[] Lower { get; }

    public int[] Upper { get; }

    /// <summary>No matching of the right size weighs more than this, whether it is a solution or not.</summary>
    public int[] Reach { get; }

    public Piece[] Pieces { get; }

    /// <summary>Each vertex's place among the rows or the columns of its piece.</summary>
    public int[] Position { get; }

    /// <returns>Null if preprocessing shows that there is no solution.</returns>
    public static ReducedProblem? Of(Problem problem, ColorClasses classes, SolveContext context)
    {
        var usable = Subproblem.Of(problem.Graph, classes.UsableEdges(problem.Graph), problem.Lower, problem.Upper, problem.Size);
        context.Checkpoint();
        var reduced = new ReducedProblem(usable, classes, context);
        return reduced.Pieces.All(reduced.HasRoom) && reduced.TryTightenBounds() ? reduced : null;
    }

    public static bool Fits(ReadOnlySpan<int> weight, ReadOnlySpan<int> room)
    {
        int i = 0;
        while (i < weight.Length && weight[i] <= room[i])
        {
            i++;
        }

        return i == weight.Length;
    }

    /// <summary>The order of the piece's matrix.</summary>
    public int OrderOf(Piece piece) => IsPerfect ? piece.RowCount : IsSkew ? 2 * Size : Size;

    private bool HasRoom(Piece piece) => IsPerfect
        ? piece.RowCount == piece.ColumnCount && !(IsSkew && piece.RowCount % 2 == 1)
        : OrderOf(piece) <= Math.Min(piece.RowCount, piece.ColumnCount);

    private int[] NumberKinds(Contraction contraction, int[] edges, SolveContext context)
    {
        var weight = new int[Offset.Length];
        var kinds = new Dictionary<int[], int>(SequenceComparer.Instance);
        KindOf(weight);
        var kindOfEdge = new int[edges.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            if (i % 65_536 == 0)
            {
                context.Checkpoint();
            }

            kindOfEdge[i] = KindOf(contraction.Weight(edges[i]));
        }

        return kindOfEdge;

        int KindOf(ReadOnlySpan<int> entries)
        {
            entries.CopyTo(weight);
            if (!kinds.TryGetValue(weight, out int kind))
            {
                Weights.Add([.. weight]);
                kinds.Add(Weights[^1], kind = kinds.Count);
            }

            return kind;
        }
    }

    /// <summary>At best, each vertex is matched by its heaviest edge.</summary>
    private int BoundWeight(int colorClass, SolveContext context)
    {
        context.Checkpoint();
        int[] weightOfKind = [.. Weights.Select(weight => weight[colorClass])];
        bool[]? sides = Graph.Sides;
        long rows = 0, columns = 0;
        for (int vertex = 0; vertex < Graph.VertexCount; vertex++)
        {
            int heaviest = 0;
            foreach (Arc arc in Graph.Adjacency[vertex])
            {
                heaviest = Math.Max(heaviest, weightOfKind[arc.Color]);
            }

            if (sides?[vertex] == true)
            {
                columns += heaviest;
            }
            else
            {
                rows += heaviest;
            }
        }

        return (int)Math.Min(Total, sides is null ? rows / 2 : Math.Min(rows, columns));
    }

    /// <summary>Narrows each class's bounds by its reach and by what the others leave of the total.</summary>
    private bool TryTightenBounds()
    {
        long spare = Total - Problem.Sum(Lower);
        for (int i = 0; i < Upper.Length; i++)
        {
            Upper[i] = (int)Math.Min(Math.Min(Upper[i], Reach[i]), Lower[i] + spare);
        }

        long excess = Problem.Sum(Upper) - Total;
        for (int i = 0; i < Lower.Length; i++)
        {
            Lower[i] = (int)Math.Clamp(Upper[i] - excess, Lower[i], int.MaxValue);
        }

        return Fits(Lower, Upper);
    }
}
