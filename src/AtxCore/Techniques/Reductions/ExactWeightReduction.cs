using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Reductions;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// The reduction from exact counts to exact-weight perfect matching, by Deza, Gerard, Ma and Pokutta: weighted copies
/// of the edges, then the dummy completion at weight 0. Its sizes are known before <see cref="Build"/> is called.
/// </summary>
internal sealed class ExactWeightReduction
{
    public const string Name = "exact-weight";

    private readonly Problem _problem;

    // For each color, the weights of the copies that replace an edge of it.
    private readonly BigInteger[][] _copies;

    public ExactWeightReduction(Problem problem, WeightEncoding encoding, SolveContext context)
    {
        _problem = problem;
        (_copies, Target) = encoding == WeightEncoding.Slot ? Slots(problem) : Digits(problem, encoding, context);
        Completion = Completion.Of(problem);
        EdgeCount = problem.Graph.Color.Sum(color => (long)_copies[color].Length) + Completion.EdgeCount;
        Limits.DemandEdges(Name, Completion.VertexCount, EdgeCount);

        BigInteger[] weights = [.. _copies.SelectMany(copies => copies).DefaultIfEmpty()];
        Reach = ExactWeightProblem.ReachOf(Target, problem.Size * weights.Min(), problem.Size * weights.Max());
    }

    public Completion Completion { get; }

    public long EdgeCount { get; }

    public BigInteger Target { get; }

    public BigInteger Reach { get; }

    /// <summary>The weighted graph, whose dummy edges have a color after all others, and each edge's origin or -1.</summary>
    public (ExactWeightProblem Weighted, int[] Origin) Build(SolveContext context)
    {
        DenseGraph original = _problem.Graph;
        var graph = new DenseGraph(Completion.VertexCount, new int[EdgeCount], new int[EdgeCount], new int[EdgeCount]);
        var weights = new BigInteger[EdgeCount];
        var origin = new int[EdgeCount];
        int next = 0;
        for (int edge = 0; edge < original.EdgeCount; edge++)
        {
            context.Checkpoint();
            foreach (BigInteger weight in _copies[original.Color[edge]])
            {
                Add(original.Source[edge], original.Target[edge], original.Color[edge], weight, edge);
            }
        }

        foreach ((int vertex, int dummy) in Completion.Edges)
        {
            Add(vertex, dummy, _problem.ColorCount, 0, -1);
        }

        return (new ExactWeightProblem(graph, weights, Target, Reach), origin);

        void Add(int source, int target, int color, BigInteger weight, int from)
        {
            (graph.Source[next], graph.Target[next], graph.Color[next]) = (source, target, color);
            (weights[next], origin[next]) = (weight, from);
            next++;
        }
    }

    /// <summary>The last color weighs nothing: its count follows from the others, since there are q edges.</summary>
    private static (BigInteger[][], BigInteger) Digits(Problem problem, WeightEncoding encoding, SolveContext context)
    {
        BigInteger[] places = PlaceValues.Of(problem, Math.Max(0, problem.ColorCount - 1), encoding, context);
        return ([.. places.Append(0).Select(place => new[] { place })], PlaceValues.Target(problem, places));
    }

    /// <summary>Only q different powers of two sum to 2^q - 1 (Lassota, Łukasiewicz and Polak, 2022).</summary>
    private static (BigInteger[][], BigInteger) Slots(Problem problem)
    {
        int q = problem.Size;
        Limits.DemandDigits(q * Math.Log10(2));
        BigInteger top = BigInteger.One << q;
        var copies = new BigInteger[problem.ColorCount][];
        for (int color = 0, slot = 0; color < copies.Length; slot += problem.Lower[color++])
        {
            copies[color] = [.. Enumerable.Range(slot, problem.Lower[color]).Select(bit => top + (BigInteger.One << bit))];
        }

        return (copies, (q * top) + top - 1);
    }
}
