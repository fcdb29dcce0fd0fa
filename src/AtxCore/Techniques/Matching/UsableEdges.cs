using AtxCore.Certificates;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// From one matching of the wanted size, finds the edges that are in no such matching, and the vertices that are in
/// all of them. It is the decomposition of Dulmage and Mendelsohn (1958), in linear time; in a
/// graph with odd cycles it finds what holds of fractional matchings too.
/// </summary>
/// <remarks>
/// Let mates have opposite numbers p. An edge uv needs p(u) + p(v) >= 0, that is p(u) >= p(mate of v), which is an arc.
/// All free vertices are one node, with a mate of its own, and a vertex that may stay free needs at least their
/// number. Ranking the strong components meets every arc, strictly wherever that is possible.
/// </remarks>
internal static class UsableEdges
{
    /// <summary>The same problem without the edges that its size, or a ban on their color, rules out.</summary>
    public static Subproblem Restrict(Problem problem, SolveContext context)
    {
        var allowed = Subproblem.Of(problem.Graph, problem.AllowedEdges(), problem.Lower, problem.Upper, problem.Size);
        DenseGraph graph = allowed.Problem.Graph;
        int[] matching = MaximumMatching.Edges(graph, MaximumMatching.Find(graph, context, enough: problem.Size));
        BoundStep bound = Bound(graph, graph.PerVertex(allowed.Problem.IsPerfect), matching, colorCount: 0);
        context.Checkpoint();
        int[] usable = matching.Length < problem.Size ? [] : Array.FindAll(
            graph.Edges, edge => bound.Potentials[graph.Source[edge]] + bound.Potentials[graph.Target[edge]] == bound.SizePrice);
        return allowed.Then(Subproblem.Of(graph, usable, problem.Lower, problem.Upper, problem.Size));
    }

    /// <summary>A bound without color prices and without a gap, which pays those edges too much.</summary>
    public static BoundStep Bound(DenseGraph graph, bool[] covered, int[] matching, int colorCount)
    {
        (int free, int freeMate) = (graph.VertexCount, graph.VertexCount + 1);
        int[] mate = [.. Enumerable.Repeat(freeMate, graph.VertexCount + 1), free];
        foreach (int edge in matching)
        {
            (mate[graph.Source[edge]], mate[graph.Target[edge]]) = (graph.Target[edge], graph.Source[edge]);
        }

        var start = new int[mate.Length + 1];
        var heads = new List<int>(graph.Adjacency.Arcs.Length + (2 * graph.VertexCount));
        List<int> fromFree = [];
        List<int> fromFreeMate = [];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            List<int> arcs = mate[vertex] == freeMate ? fromFree : heads;
            foreach (Arc arc in graph.Adjacency[vertex])
            {
                arcs.Add(mate[arc.To]);
            }

            if (mate[vertex] != freeMate && !covered[vertex])
            {
                heads.Add(free);
                fromFreeMate.Add(mate[vertex]);
            }

            start[vertex + 1] = heads.Count;
        }

        start[free + 1] = heads.Count + fromFree.Count;
        start[freeMate + 1] = start[free + 1] + fromFreeMate.Count;
        int[] rank = RankStrongComponents(start, [.. heads, .. fromFree, .. fromFreeMate]);
        long fallback = rank[free] - rank[freeMate];
        var potentials = new long[graph.VertexCount];
        for (int vertex = 0; vertex < potentials.Length; vertex++)
        {
            potentials[vertex] = mate[vertex] == freeMate ? 0 : rank[vertex] - rank[mate[vertex]] - fallback;
        }

        return new BoundStep(new long[colorCount], -2 * fallback, potentials);
    }

    /// <summary>The algorithm of Tarjan (1972). No arc leads to a higher rank.</summary>
    private static int[] RankStrongComponents(int[] start, int[] heads)
    {
        int count = start.Length - 1;
        (int[] rank, int[] low, int[] next) = (new int[count], new int[count], start[..count]);
        Stack<int> open = new();
        Stack<(int Node, int Number)> path = new();
        int ranks = 0;
        for (int root = 0; root < count; root++)
        {
            if (low[root] == 0)
            {
                Enter(root);
            }

            while (path.TryPeek(out (int Node, int Number) top))
            {
                // An arc is passed only once its head has been entered, so it is read again on the way back.
                int node = top.Node;
                for (; next[node] < start[node + 1] && low[heads[next[node]]] > 0; next[node]++)
                {
                    low[node] = Math.Min(low[node], low[heads[next[node]]]);
                }

                if (next[node] < start[node + 1])
                {
                    Enter(heads[next[node]]);
                    continue;
                }

                path.Pop();
                if (low[node] == top.Number)
                {
                    for (ranks++; open.Count >= top.Number; open.Pop())
                    {
                        (rank[open.Peek()], low[open.Peek()]) = (ranks, int.MaxValue);
                    }
                }
            }
        }

        return rank;

        void Enter(int node)
        {
            open.Push(node);
            low[node] = open.Count;
            path.Push((node, open.Count));
        }
    }
}
