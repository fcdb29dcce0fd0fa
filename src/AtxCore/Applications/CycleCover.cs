using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>
/// Covers a directed graph by disjoint cycles with prescribed numbers of arcs of each type. A cover is a perfect
/// matching between two copies of the vertices, where the arc from u to v joins the first u to the second v.
/// </summary>
public static class CycleCover
{
    /// <summary>Finds a cycle cover, or says why there is none.</summary>
    /// <param name="graph">Its edges are arcs from source to target, its colors are their types, and a loop is a cycle.</param>
    /// <param name="counts">The numbers of arcs by type; by default the graph's own. Types that are not named are free.</param>
    /// <param name="options">The solver's settings.</param>
    public static CycleCoverResult Find(
        ColoredGraph graph, IReadOnlyDictionary<string, int>? counts = null, SolverOptions? options = null)
    {
        counts ??= graph.Counts.Count > 0 ? graph.Counts : null;
        ColoredGraph doubled = Encode(graph, counts, options?.CancellationToken ?? default);
        return Application.Present(
            MatchingSolver.Solve(doubled, Application.PerfectGoal(doubled, counts), options),
            Explain,
            matching => new CycleCoverResult(matching));
    }

    internal static CycleCoverResult? Rebuild(MatchingResult matching) =>
        Application.AreAlike(Encode(matching.Graph, null, default), matching.Graph) ? new CycleCoverResult(matching) : null;

    internal static string[][] Decode(MatchingResult matching)
    {
        ColoredGraph graph = matching.Graph;
        int order = graph.VertexCount / 2;
        var next = new int[order];
        Array.Fill(next, -1);
        foreach (int arc in matching.EdgeIndexes)
        {
            next[graph.EdgeSource[arc]] = graph.EdgeTarget[arc] - order;
        }

        List<string[]> cycles = [];
        for (int start = 0; start < order; start++)
        {
            List<string> cycle = [];
            for (int vertex = start; next[vertex] >= 0; (next[vertex], vertex) = (-1, next[vertex]))
            {
                cycle.Add(graph.Vertices[vertex]);
            }

            if (cycle.Count > 0)
            {
                cycles.Add([.. cycle]);
            }
        }

        return [.. cycles];
    }

    /// <summary>Vertices go by name, so the two sides of a bipartite input are one set of vertices here.</summary>
    private static ColoredGraph Encode(ColoredGraph graph, IReadOnlyDictionary<string, int>? counts, CancellationToken token)
    {
        var builder = new GraphBuilder(bipartite: true);
        foreach (bool targetSide in (bool[])[false, true])
        {
            foreach (string name in graph.Vertices)
            {
                token.ThrowIfCancellationRequested();
                builder.AddVertex(name, targetSide);
            }
        }

        for (int arc = 0; arc < graph.EdgeCount; arc++)
        {
            token.ThrowIfCancellationRequested();
            builder.AddEdge(graph.Vertices[graph.EdgeSource[arc]], graph.Vertices[graph.EdgeTarget[arc]], graph.Colors[graph.EdgeColor[arc]]);
        }

        return Application.Build(builder, counts).With(graph.EdgeData);
    }

    private static string Explain(MatchingResult matching)
    {
        ColoredGraph graph = matching.Graph;
        int order = graph.VertexCount / 2;
        var hasArc = new bool[graph.VertexCount];
        for (int arc = 0; arc < graph.EdgeCount; arc++)
        {
            hasArc[graph.EdgeSource[arc]] = hasArc[graph.EdgeTarget[arc]] = true;
        }

        if (Array.IndexOf(hasArc, false) is >= 0 and int stranded)
        {
            return $"No cycle cover: no arc {(stranded < order ? "leaves" : "enters")} '{graph.Vertices[stranded]}'.";
        }

        long asked = matching.Goal.Count?.Values.Sum(count => (long)count) ?? 0;
        return asked > order
            ? $"No cycle cover: it has one arc for each of the {Wording.Count(order, "vertex", "vertices")}, but the counts add up to {asked}."
            : matching.Reason;
    }
}
