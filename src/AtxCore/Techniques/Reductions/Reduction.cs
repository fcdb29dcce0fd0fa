using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Reductions;

namespace AtxCore.Reductions;

/// <summary>
/// The paper's constructions as graphs with names. Each new edge's data is a dictionary whose Origin is the index of
/// the edge that it came from, or null for an edge of a dummy vertex.
/// </summary>
public static class Reduction
{
    /// <summary>
    /// The graph that has a perfect matching of weight <see cref="ColoredGraph.TargetWeight"/> exactly when this one
    /// has a matching with the counts. Each edge's data has its Weight.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="counts">The number of edges of each color; by default the graph's own counts.</param>
    /// <param name="encoding">How the counts become one weight.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static ColoredGraph ToExactWeightGraph(
        ColoredGraph graph,
        IReadOnlyDictionary<string, int>? counts = null,
        WeightEncoding encoding = WeightEncoding.Radix,
        CancellationToken cancellationToken = default)
    {
        var context = new SolveContext(new SolverOptions { CancellationToken = cancellationToken });
        MatchingInstance instance = InstanceOf(graph, counts);
        var reduction = new ExactWeightReduction(instance.Problem, encoding, context);
        (ExactWeightProblem weighted, int[] origin) = reduction.Build(context);

        bool keepsSides = graph.IsBipartite && reduction.Completion.Dummies == 0;
        bool fitsLong = weighted.Weights.All(weight => weight <= long.MaxValue);
        string dummyColor = Unused("dummy", [.. instance.ColorNames]);
        (string[] colors, int[] color) = NameColors(weighted.Graph, [.. instance.ColorNames, dummyColor]);
        IList<string> vertices = keepsSides ? graph.Vertices : NameVertices(graph, reduction.Completion);
        return new ColoredGraph(vertices, colors, weighted.Graph.Source, weighted.Graph.Target, color)
        {
            TargetWeight = weighted.Target,
            IsTargetSide = keepsSides ? graph.IsTargetSide : null,
            EdgeData = edge => new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase)
            {
                ["Weight"] = fitsLong ? (long)weighted.Weights[edge] : (object)weighted.Weights[edge],
                ["Origin"] = origin[edge] < 0 ? null : origin[edge],
            },
        };
    }

    /// <summary>
    /// The graph that has a perfect matching with its <see cref="ColoredGraph.Counts"/> of red and black edges exactly
    /// when this one has a matching with the counts.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="counts">The number of edges of each color; by default the graph's own counts.</param>
    /// <param name="encoding">How the counts become one number of red edges. Slots do not apply.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static ColoredGraph ToRedBlackGraph(
        ColoredGraph graph,
        IReadOnlyDictionary<string, int>? counts = null,
        WeightEncoding encoding = WeightEncoding.Radix,
        CancellationToken cancellationToken = default)
    {
        if (encoding == WeightEncoding.Slot)
        {
            throw new AtxException(ErrorId.InvalidInput, "The red-black graph has no -Encoding Slot. Use Radix or MixedRadix.");
        }

        var context = new SolveContext(new SolverOptions { CancellationToken = cancellationToken });
        var reduction = new RedBlackReduction(InstanceOf(graph, counts).Problem, encoding, context);
        BigInteger black = (reduction.VertexCount / 2) - reduction.Target;
        if (black < 0)
        {
            throw new AtxException(
                ErrorId.InvalidCount,
                $"The counts mean {Limits.Show(reduction.Target)} red edges, but a perfect matching of the red-black graph "
                + $"has only {Wording.Count(reduction.VertexCount / 2, "edge")}. "
                + "Some color has fewer edges than are asked of it; lower its count.");
        }

        (DenseGraph redBlack, int[] origin) = reduction.Build(context);
        List<string> vertices = NameVertices(graph, reduction.Completion);
        NameInnerVertices(vertices, redBlack, origin, context);
        (string[] colors, int[] color) = NameColors(redBlack, ["red", "black"]);
        return new ColoredGraph(vertices, colors, redBlack.Source, redBlack.Target, color)
        {
            Counts = new Dictionary<string, int> { ["red"] = (int)reduction.Target, ["black"] = (int)black }.AsReadOnly(),
            EdgeData = edge => new Dictionary<string, object?>(StringComparer.OrdinalIgnoreCase)
            {
                ["Origin"] = origin[edge] < 0 ? null : origin[edge],
            },
        };
    }

    private static MatchingInstance InstanceOf(ColoredGraph graph, IReadOnlyDictionary<string, int>? counts)
    {
        if (counts is null && graph.Counts.Count == 0)
        {
            throw new AtxException(
                ErrorId.NothingWanted,
                "The graph has no Counts of its own. Give -Count for its colors, "
                + $"which are {Wording.List(graph.Colors.DefaultIfEmpty("none"), most: 30)}.");
        }

        var instance = new MatchingInstance(graph, new MatchingGoal { Count = counts });
        return 2L * instance.Problem.Size <= graph.VertexCount
            ? instance
            : throw new AtxException(
                ErrorId.InvalidCount,
                $"The counts add up to {Wording.Count(instance.Problem.Size, "edge")}, "
                + $"but a matching on {Wording.Count(graph.VertexCount, "vertex", "vertices")} "
                + $"has at most {graph.VertexCount / 2}, so there is no solution and nothing to construct. Ask for fewer edges.");
    }

    /// <summary>The original vertices and the dummies. There are no sides now, so a name that both had gains a prime.</summary>
    private static List<string> NameVertices(ColoredGraph graph, Completion completion)
    {
        HashSet<string> taken = [.. graph.Vertices];
        HashSet<string> sources = [.. graph.Vertices.Where((_, vertex) => graph.IsTargetSide?[vertex] == false)];
        return
        [
            .. graph.Vertices.Select((name, vertex) =>
                graph.IsTargetSide?[vertex] == true && sources.Contains(name) ? Unused(name, taken) : name),
            .. Enumerable.Range(1, completion.Dummies).Select(dummy => Unused($"dummy{dummy}", taken)),
        ];
    }

    /// <summary>The paper's x_(e,t), the t-th vertex on the path of edge e, is "xE.T".</summary>
    private static void NameInnerVertices(List<string> vertices, DenseGraph redBlack, int[] origin, SolveContext context)
    {
        HashSet<string> taken = [.. vertices];
        for (int edge = 0, step = 0; vertices.Count < redBlack.VertexCount; edge++)
        {
            context.Checkpoint();
            step = redBlack.Target[edge] == vertices.Count ? step + 1 : 0;
            if (step > 0)
            {
                string name = $"x{origin[edge]}.{step}";
                vertices.Add(taken.Contains(name) ? Unused(name, taken) : name);
            }
        }
    }

    /// <summary>Numbers the colors that occur in the order of their first edge, as in every graph.</summary>
    private static (string[] Colors, int[] EdgeColor) NameColors(DenseGraph graph, string[] names)
    {
        int[] used = [.. graph.Color.Distinct()];
        Dictionary<int, int> number = Enumerable.Range(0, used.Length).ToDictionary(place => used[place]);
        return (Array.ConvertAll(used, color => names[color]), Array.ConvertAll(graph.Color, color => number[color]));
    }

    private static string Unused(string name, HashSet<string> taken)
    {
        while (!taken.Add(name))
        {
            name += "'";
        }

        return name;
    }
}
