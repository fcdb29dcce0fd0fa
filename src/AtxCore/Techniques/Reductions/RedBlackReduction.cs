using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Reductions;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// The red-black Q-augmented graph of Deza, Gerard, Ma and Pokutta: each edge of color i becomes a path of Q^i red
/// edges with black ones between them, and the dummy completion is black. The original vertices come first, then the
/// dummies, then the paths' inner vertices. Its sizes are known before <see cref="Build"/> is called.
/// </summary>
internal sealed class RedBlackReduction
{
    public const string Name = "red-black";

    public const int Red = 0;

    public const int Black = 1;

    private readonly DenseGraph _original;
    private readonly BigInteger[] _redEdges;

    public RedBlackReduction(Problem problem, WeightEncoding encoding, SolveContext context)
    {
        _original = problem.Graph;
        _redEdges = PlaceValues.Of(problem, problem.ColorCount, encoding, context);
        Completion = Completion.Of(problem);
        Target = PlaceValues.Target(problem, _redEdges);
        Reach = ExactWeightProblem.ReachOf(Target, problem.Size, problem.Size * _redEdges.LastOrDefault());

        BigInteger inner = problem.CountColors([.. Enumerable.Range(0, _original.EdgeCount)])
            .Zip(_redEdges, (paths, redEdges) => paths * ((2 * redEdges) - 2))
            .Aggregate(BigInteger.Zero, BigInteger.Add);
        BigInteger vertices = Completion.VertexCount + inner;
        BigInteger edges = Completion.EdgeCount + inner + _original.EdgeCount;
        Limits.DemandEdges(Name, vertices, edges);
        (VertexCount, EdgeCount) = ((int)vertices, (int)edges);
    }

    public Completion Completion { get; }

    public int VertexCount { get; }

    public int EdgeCount { get; }

    /// <summary>The number of red edges that is wanted.</summary>
    public BigInteger Target { get; }

    /// <summary>No perfect matching's number of red edges is further from the target than this.</summary>
    public BigInteger Reach { get; }

    /// <summary>The graph, and for each edge the original edge on whose path it lies, or -1.</summary>
    public (DenseGraph Graph, int[] Origin) Build(SolveContext context)
    {
        var graph = new DenseGraph(VertexCount, new int[EdgeCount], new int[EdgeCount], new int[EdgeCount]);
        var origin = new int[EdgeCount];
        int next = 0;
        for (int edge = 0, inner = Completion.VertexCount; edge < _original.EdgeCount; edge++)
        {
            context.Checkpoint();
            int end = _original.Source[edge];
            for (int rest = (int)_redEdges[_original.Color[edge]] - 1; rest > 0; rest--, inner += 2)
            {
                Add(end, inner, Red, edge);
                Add(inner, end = inner + 1, Black, edge);
            }

            Add(end, _original.Target[edge], Red, edge);
        }

        foreach ((int vertex, int dummy) in Completion.Edges)
        {
            Add(vertex, dummy, Black, -1);
        }

        return (graph, origin);

        void Add(int source, int target, int color, int from)
        {
            (graph.Source[next], graph.Target[next], graph.Color[next], origin[next]) = (source, target, color, from);
            next++;
        }
    }
}
