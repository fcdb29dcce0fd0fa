using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Techniques.Frontier;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Decomposition;

/// <summary>
/// Splits a graph into components, and values the count vectors of those that are narrow enough. A vector has an entry
/// for each color but the last, and then the size; colors that need not be told apart should be merged into the last.
/// </summary>
internal sealed class Partition
{
    public const int MostBoundedColors = 32;

    private const int WidestFrontier = 40;
    private const long MostEntries = 1 << 24;

    private readonly Problem _problem;
    private readonly SolveContext _context;
    private readonly (int Largest, List<int> Edges)[] _components;
    private readonly int _spare;
    private long _entries;

    /// <summary>Prepares for matchings of every size from <paramref name="smallest"/> to the problem's.</summary>
    public Partition(Problem problem, int smallest, SolveContext context)
    {
        (_problem, _context) = (problem, context);
        DenseGraph graph = problem.Graph;
        int[] component = graph.FindComponents(out int count);
        int[] matched = MaximumMatching.Find(graph, context);
        _components = new (int, List<int>)[count];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            _components[component[vertex]].Edges ??= [];
        }

        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            _components[component[graph.Source[edge]]].Edges.Add(edge);
            _components[component[graph.Source[edge]]].Largest += matched[graph.Source[edge]] == edge ? 1 : 0;
        }

        int[] most = Array.ConvertAll(problem.Upper, upper => Math.Min(upper, problem.Size));
        Goal = new Box(problem.Lower, most).With(problem.ColorCount - 1, smallest, problem.Size);
        _spare = _components.Sum(each => each.Largest) - smallest;
    }

    /// <summary>The number of components that are more than one edge.</summary>
    public int ProperCount => _components.Count(component => component.Edges.Count > 1);

    /// <summary>Where the sum of all components' vectors must lie.</summary>
    public Box Goal { get; }

    public List<Piece> Pieces { get; } = [];

    /// <summary>The edges of the components that are too large to be pieces.</summary>
    public List<int> Rest { get; } = [];

    /// <summary>The size of a maximum matching of the rest.</summary>
    public int RestLargest { get; private set; }

    /// <summary>The problem with its classes as colors; null if there are too many.</summary>
    public static Subproblem? Merge(Problem problem, ColorClasses classes) =>
        classes.Count <= MostBoundedColors + 1 ? classes.Merge(problem) : null;

    /// <summary>
    /// Makes a piece of every component that takes no more steps than its number of edges allows. Components that are
    /// written alike, edge for edge, are swept only once.
    /// </summary>
    /// <remarks>Not valid with costs: like components then differ, and a piece keeps any one matching for each vector.</remarks>
    public IEnumerable<long> Describe(Func<int, long> allowance, Trail? trail)
    {
        var known = new Dictionary<int[], Piece>(SequenceComparer.Instance);
        var none = new int[_problem.ColorCount];
        foreach ((int largest, List<int> edges) in _components)
        {
            yield return 20 + (4L * edges.Count);
            var component = Subproblem.Of(_problem.Graph, [.. edges], none, _problem.Upper, Math.Min(largest, _problem.Size));
            DenseGraph graph = component.Problem.Graph;
            int[] shape = [.. graph.Source, .. graph.Target, .. graph.Color];
            if (known.TryGetValue(shape, out Piece? alike))
            {
                Pieces.Add(alike with { EdgeOrigin = component.EdgeOrigin });
                continue;
            }

            yield return 80 + (36L * edges.Count) + _problem.ColorCount;
            Problem local = component.Problem;
            FrontierPlan? plan = FrontierPlan.Of(local, WidestFrontier, _context, profileFrom: Math.Max(0, largest - _spare));
            FrontierSweep? sweep = plan is null ? null : new FrontierSweep(plan, trail);
            long left = allowance(edges.Count);
            foreach (long steps in sweep?.Run().TakeWhile(_ => left > 0) ?? [])
            {
                left -= steps;
                yield return steps;
            }

            if (sweep?.Last is { } last && (_entries += (long)last.Count * (_problem.ColorCount + 8)) <= MostEntries)
            {
                Pieces.Add(known[shape] = ToPiece(plan!, last, edges));
            }
            else
            {
                Rest.AddRange(edges);
                RestLargest += largest;
            }
        }
    }

    private static Piece ToPiece(FrontierPlan plan, StateTable last, List<int> edges)
    {
        var options = new int[last.Count][];
        var values = new BigInteger[last.Count];
        for (int state = 0; state < last.Count; state++)
        {
            (options[state], values[state]) = (plan.Counts(last.Key(state)), last.Number(state));
            options[state][^1] = options[state].Sum();
        }

        Array.Sort(options, values, SequenceComparer.Instance);
        return new Piece(options, values, [.. edges]);
    }
}
