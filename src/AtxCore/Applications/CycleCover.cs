using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Matching;

namespace AtxCore.Applications;

/// <summary>
/// Covers a directed graph by disjoint cycles with prescribed numbers of arcs of each type. A cover is a perfect
/// matching between two copies of the vertices, where the arc from u to v joins the first u to the second v.
/// </summary>
public static class CycleCover
{
    private static readonly Vocabulary Words = new()
    {
        Matching = "cycle cover",
        PerfectMatching = "cycle cover",
        Edge = "arc",
        Edges = "arcs",
        Color = "arc type",
        Colors = "arc types",
    };

    /// <summary>Finds a cycle cover, or says why there is none.</summary>
    /// <param name="graph">Its edges are arcs from source to target, its colors are their types, and a loop is a cycle.</param>
    /// <param name="counts">The numbers of arcs by type; by default the graph's own. Types that are not named are free.</param>
    /// <param name="options">The solver's settings.</param>
    public static CycleCoverResult Find(
        ColoredGraph graph, IReadOnlyDictionary<string, int>? counts = null, SolverOptions? options = null) =>
        FindBest(graph, costProperty: null, scoreProperty: null, counts, options);

    /// <summary>Finds the cycle cover of least cost or greatest score, or says why there is none.</summary>
    /// <param name="graph">Its edges are arcs from source to target, its colors are their types, and a loop is a cycle.</param>
    /// <param name="costProperty">The property of the arcs' data whose total is to be least, or null.</param>
    /// <param name="scoreProperty">The property whose total is to be greatest, or null.</param>
    /// <param name="counts">
    /// The numbers of arcs by type. By default they are the graph's own or its goal's, and so is the cost or score.
    /// </param>
    /// <param name="options">The solver's settings.</param>
    public static CycleCoverResult FindBest(
        ColoredGraph graph,
        string? costProperty,
        string? scoreProperty,
        IReadOnlyDictionary<string, int>? counts = null,
        SolverOptions? options = null)
    {
        var given = new MatchingGoal { Count = counts, CostProperty = costProperty, ScoreProperty = scoreProperty };
        MatchingGoal asked = given.On(graph);
        ColoredGraph doubled = Encode(graph, asked.Count, options?.CancellationToken ?? default);
        MatchingGoal goal = Application.PerfectGoal(doubled, asked.Count) with
        {
            CostProperty = asked.CostProperty,
            ScoreProperty = asked.ScoreProperty,
        };
        MatchingResult matching = MatchingSolver.Solve(doubled.With(goal: goal), goal, options);
        matching = Application.Reword(matching, Words, context => Explain(doubled, context), options);
        return Application.Checked(new CycleCoverResult(matching), options);
    }

    internal static CycleCoverResult? Rebuild(MatchingResult matching)
    {
        var conditions = new MatchingResult(matching.Verdict, matching.Graph, matching.Goal.Conditions, []);
        return Application.IsPerfectOn(conditions, Encode(matching.Graph, null, default)) ? new CycleCoverResult(matching) : null;
    }

    internal static Cycle[] Decode(MatchingResult matching)
    {
        ColoredGraph graph = matching.Graph;
        int order = graph.VertexCount / 2;
        var next = new int[order];
        Array.Fill(next, -1);
        foreach (int arc in matching.EdgeIndexes)
        {
            next[graph.EdgeSource[arc]] = graph.EdgeTarget[arc] - order;
        }

        List<Cycle> cycles = [];
        for (int start = 0; start < order; start++)
        {
            List<string> cycle = [];
            for (int vertex = start; next[vertex] >= 0; (next[vertex], vertex) = (-1, next[vertex]))
            {
                cycle.Add(graph.Vertices[vertex]);
            }

            if (cycle.Count > 0)
            {
                cycles.Add(new Cycle(cycle));
            }
        }

        return [.. cycles];
    }

    /// <summary>Vertices go by name, so the two sides of a bipartite input are one set of vertices here.</summary>
    private static ColoredGraph Encode(ColoredGraph graph, IReadOnlyDictionary<string, int>? counts, CancellationToken token)
    {
        var names = new GraphBuilder();
        int[] numbers = [.. graph.Vertices.Select(Number)];
        string[] vertices = [.. names.Build().Vertices];
        var draft = new BipartiteDraft(vertices.Length, vertices.Length, token);
        for (int arc = 0; arc < graph.EdgeCount; arc++)
        {
            draft.Add(numbers[graph.EdgeSource[arc]], numbers[graph.EdgeTarget[arc]], graph.Colors[graph.EdgeColor[arc]]);
        }

        ColoredGraph doubled = draft.Build(vertex => vertices[vertex], vertex => vertices[vertex]);
        return Application.WithCounts(doubled, counts).With(graph.EdgeData);

        int Number(string name)
        {
            token.ThrowIfCancellationRequested();
            return names.AddVertex(name);
        }
    }

    /// <summary>Why there is no cover with any counts; null if there is one.</summary>
    private static string? Explain(ColoredGraph doubled, SolveContext context)
    {
        int order = doubled.VertexCount / 2;
        DenseGraph graph = doubled.ToDense();
        foreach (int stranded in Enumerable.Range(0, graph.VertexCount).Where(vertex => graph.Adjacency.Degree(vertex) == 0))
        {
            return $"No cycle cover: no arc {(stranded < order ? "leaves" : "enters")} '{doubled.Vertices[stranded]}'.";
        }

        int[] largest = MaximumMatching.Find(graph, context);
        if (Array.IndexOf(largest, -1) is not (>= 0 and int unmatched))
        {
            return null;
        }

        // The alternating paths from an unmatched vertex reach a set that violates Hall's marriage condition.
        List<int> crowd = [unmatched];
        SortedSet<int> successors = [];
        for (int i = 0; i < crowd.Count; i++)
        {
            foreach (Arc arc in graph.Adjacency[crowd[i]])
            {
                if (successors.Add(arc.To))
                {
                    crowd.Add(graph.Source[largest[arc.To]]);
                }
            }
        }

        return "No cycle cover: each vertex needs a successor of its own, "
            + $"but the arcs from the {crowd.Count} vertices {Names(crowd.Order())} lead only to {Names(successors)}.";

        string Names(IEnumerable<int> vertices) => Wording.List(vertices.Select(vertex => $"'{doubled.Vertices[vertex]}'"));
    }
}
