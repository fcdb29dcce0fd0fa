using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Decomposition;

/// <summary>
/// Drops edges that no solution uses, in linear time after a maximum matching. An edge of another maximum matching lies
/// on an alternating cycle, or on an alternating path from a free vertex (Berge). Walks stand in for both, which is
/// exact in a bipartite graph (Dulmage and Mendelsohn) and keeps a few edges too many in others.
/// </summary>
internal static class UsableEdges
{
    /// <summary>The same problem without loops, forbidden colors and, if its size is the largest, such edges.</summary>
    public static Subproblem Restrict(Problem problem, SolveContext context)
    {
        Subproblem allowed = Keep(problem, edge => !problem.Graph.IsLoop(edge) && problem.Upper[problem.Graph.Color[edge]] > 0);
        DenseGraph graph = allowed.Problem.Graph;
        int[] matched = MaximumMatching.Find(graph, context);
        int largest = matched.Count(edge => edge >= 0) / 2;
        if (largest > problem.Size)
        {
            return allowed;
        }

        int[] mate = [.. matched.Select((edge, vertex) => edge < 0 ? -1 : graph.OtherEnd(edge, vertex))];
        int[] group = FindStrongComponents(graph, mate, context, out int lastExposable);
        Subproblem usable = Keep(
            allowed.Problem, edge => largest == problem.Size && IsUsable(graph.Source[edge], graph.Target[edge]));
        return new Subproblem(usable.Problem, allowed.Lift(usable.EdgeOrigin));

        bool IsUsable(int u, int v) => group[u] <= lastExposable || group[v] <= lastExposable || group[u] == group[mate[v]];
    }

    private static Subproblem Keep(Problem problem, Func<int, bool> isKept)
    {
        int[] edges = [.. Enumerable.Range(0, problem.Graph.EdgeCount).Where(isKept)];
        return Subproblem.Of(problem.Graph, edges, problem.Lower, problem.Upper, problem.Size);
    }

    /// <summary>
    /// Tarjan's algorithm on the arcs from each vertex to the mates of its neighbors. It starts from the free vertices,
    /// so the components up to <paramref name="lastExposable"/> are those that they reach.
    /// </summary>
    private static int[] FindStrongComponents(DenseGraph graph, int[] mate, SolveContext context, out int lastExposable)
    {
        Adjacency adjacency = graph.Adjacency;
        var group = new int[graph.VertexCount];
        var low = new int[graph.VertexCount];
        var open = new Stack<int>();
        var path = new Stack<(int Vertex, int Arc, int Number)>();
        (int numbered, int groups) = (0, 0);
        SearchFromAll(free: true);
        lastExposable = groups;
        SearchFromAll(free: false);
        return group;

        void SearchFromAll(bool free)
        {
            for (int root = 0; root < group.Length; root++)
            {
                if (low[root] == 0 && (mate[root] < 0) == free)
                {
                    for (Open(root); path.TryPop(out (int Vertex, int Arc, int Number) top);)
                    {
                        Resume(top.Vertex, top.Arc, top.Number);
                    }
                }
            }
        }

        void Open(int vertex)
        {
            open.Push(vertex);
            path.Push((vertex, adjacency.Start[vertex], low[vertex] = ++numbered));
            if ((numbered & 0xFFF) == 0)
            {
                context.Checkpoint();
            }
        }

        void Resume(int vertex, int arc, int number)
        {
            for (; arc < adjacency.Start[vertex + 1]; arc++)
            {
                int next = mate[adjacency.Arcs[arc].To];
                if (next >= 0 && low[next] == 0)
                {
                    path.Push((vertex, arc, number));
                    Open(next);
                    return;
                }

                low[vertex] = next >= 0 && group[next] == 0 ? Math.Min(low[vertex], low[next]) : low[vertex];
            }

            if (low[vertex] == number)
            {
                groups++;
                while (group[vertex] == 0)
                {
                    group[open.Pop()] = groups;
                }
            }
        }
    }
}
