using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Plane;

/// <summary>
/// Counts and numbers the perfect matchings of a planar graph by Kasteleyn's determinant, one component at a time. It gives up
/// on any other problem, and where the bounds on the colors tell some perfect matchings from others.
/// </summary>
/// <param name="problem">A problem whose edges are all usable: others might hide that a color's count never changes.</param>
/// <param name="draws">Whether <see cref="At"/> will be called, which takes far more time and memory than counting.</param>
/// <param name="context">The solve's limits.</param>
internal sealed class PlaneCatalog(Problem problem, bool draws, SolveContext context) : ICatalog
{
    /// <summary>The passes over a graph that drawing it and finding its pivots cost.</summary>
    private const int PassesToPrepare = 64;

    /// <summary>Each bounded color costs a pass; so many of them all but never keep their counts.</summary>
    private const int MostBoundedColors = 32;

    private readonly List<(Subproblem Part, PlaneComponent Matchings)> _components = [];
    private readonly List<int> _forced = [];

    public Technique Technique => Technique.Algebraic;

    public BigInteger? Count { get; private set; }

    public IEnumerable<long> Build()
    {
        DenseGraph graph = problem.Graph;
        if (!problem.IsPerfect || graph.Cost is not null || IsTooDense())
        {
            yield break;
        }

        yield return PassesToPrepare * graph.Pass;
        if (!AreBoundsIdle())
        {
            yield break;
        }

        int[] component = graph.FindComponents(out _);
        BigInteger product = 1;
        foreach (int[] edges in graph.Edges.GroupBy(edge => component[graph.Source[edge]]).Select(group => group.ToArray()))
        {
            if (edges.Length == 1)
            {
                _forced.Add(edges[0]);
                continue;
            }

            var part = Subproblem.Of(graph, edges, problem.Lower, problem.Upper, problem.Size);
            var matchings = new PlaneComponent(part.Problem.Graph);
            foreach (long steps in matchings.Build(draws, context))
            {
                yield return steps;
            }

            if (matchings.Count is not { } count)
            {
                yield break;
            }

            _components.Add((part, matchings));
            product *= count;
            yield return product.GetBitLength() / 64;
        }

        Count = product;
    }

    public int[] At(BigInteger rank, SolveContext context)
    {
        List<int> edges = [.. _forced];
        foreach ((Subproblem part, PlaneComponent matchings) in _components)
        {
            (rank, BigInteger own) = BigInteger.DivRem(rank, matchings.Count!.Value);
            edges.AddRange(part.Lift(matchings.At(own, context)));
        }

        return [.. edges];
    }

    /// <summary>In a planar graph a vertex has fewer than six neighbors on average.</summary>
    private bool IsTooDense()
    {
        DenseGraph graph = problem.Graph;
        (int[] lastSeenFrom, long neighbors) = (graph.PerVertex(-1), 0);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (Arc arc in graph.Adjacency[vertex])
            {
                neighbors += lastSeenFrom[arc.To] == vertex ? 0 : 1;
                lastSeenFrom[arc.To] = vertex;
            }
        }

        return neighbors > 6L * graph.VertexCount;
    }

    /// <summary>
    /// Whether every perfect matching meets the bounds, as the tilings of a plane region all have the same counts.
    /// </summary>
    private bool AreBoundsIdle()
    {
        int[] supply = problem.CountColors(problem.Graph.Edges);
        int[] bounded = [.. Enumerable.Range(0, problem.ColorCount)
            .Where(color => problem.Lower[color] > 0 || problem.Upper[color] < Math.Min(supply[color], problem.Size))];
        return bounded.Length <= MostBoundedColors && bounded.All(color =>
            FixedCount(color) is { } count && count >= problem.Lower[color] && count <= problem.Upper[color]);
    }

    /// <summary>
    /// Seeks numbers on the vertices that add up to 2 on the edges of a color and to 0 on the others. Every perfect matching
    /// then has half their sum of that color. Null if none are found, which in a bipartite graph means that the count varies.
    /// </summary>
    private long? FixedCount(int color)
    {
        context.Checkpoint();
        DenseGraph graph = problem.Graph;
        var numbers = new long?[graph.VertexCount];
        var queue = new Queue<int>();
        foreach (int root in Enumerable.Range(0, graph.VertexCount).Where(root => numbers[root] is null))
        {
            // Starting from 1 serves a component with odd cycles too, if it has only this color.
            numbers[root] = graph.Adjacency[root][0].Color == color ? 1 : 0;
            for (queue.Enqueue(root); queue.TryDequeue(out int vertex);)
            {
                foreach (Arc arc in graph.Adjacency[vertex])
                {
                    long? wanted = (arc.Color == color ? 2 : 0) - numbers[vertex];
                    if (numbers[arc.To] is null)
                    {
                        numbers[arc.To] = wanted;
                        queue.Enqueue(arc.To);
                    }
                    else if (numbers[arc.To] != wanted)
                    {
                        return null;
                    }
                }
            }
        }

        return numbers.Sum() / 2;
    }
}
