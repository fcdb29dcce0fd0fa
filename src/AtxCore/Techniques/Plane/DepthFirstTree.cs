using AtxCore.Graphs;

namespace AtxCore.Techniques.Plane;

/// <summary>
/// A depth-first search of a connected graph without loops, from vertex 0, in linear time. Tree edges point away from the
/// root, and the others, the back edges, toward it. An edge returns to where the back edges at or beyond it end.
/// </summary>
internal sealed class DepthFirstTree
{
    public const int None = -1;

    private readonly DenseGraph _graph;

    public DepthFirstTree(DenseGraph graph, SolveContext context)
    {
        _graph = graph;
        (Height, ParentEdge) = (graph.PerVertex(None), graph.PerVertex(None));
        Tail = graph.Workspace.Filled(graph.EdgeCount, None);
        (Lowest, SecondLowest) = (new int[graph.EdgeCount], new int[graph.EdgeCount]);
        int[] nextArc = [.. graph.Adjacency.Start];
        Height[0] = 0;
        for (int vertex = 0, steps = 1; vertex != None; steps++)
        {
            if (steps % Coroutine.Slice == 0)
            {
                context.Checkpoint();
            }

            vertex = nextArc[vertex] < graph.Adjacency.Start[vertex + 1]
                ? Follow(vertex, graph.Adjacency.Arcs[nextArc[vertex]++])
                : Finish(ParentEdge[vertex]);
        }
    }

    /// <summary>Each vertex's distance from the root in the tree.</summary>
    public int[] Height { get; }

    public int[] ParentEdge { get; }

    /// <summary>The vertex that each edge leaves.</summary>
    public int[] Tail { get; }

    /// <summary>The least height that each edge returns to, or its tail's if that is less.</summary>
    public int[] Lowest { get; }

    /// <summary>The next such height.</summary>
    public int[] SecondLowest { get; }

    public int Head(int edge) => _graph.OtherEnd(edge, Tail[edge]);

    public bool IsTreeEdge(int edge) => ParentEdge[Head(edge)] == edge;

    /// <summary>The edges that leave each vertex, sorted by a key.</summary>
    public int[][] Leaving(Func<int, int> key)
    {
        ILookup<int, int> byTail = _graph.Edges.OrderBy(key).ToLookup(edge => Tail[edge]);
        return [.. Enumerable.Range(0, _graph.VertexCount).Select(vertex => byTail[vertex].ToArray())];
    }

    /// <summary>Searches again in another order, telling of each edge before and after all that lies beyond it.</summary>
    public IEnumerable<(int Edge, bool IsAfter)> Tour(int[][] leaving, SolveContext context)
    {
        var taken = new int[leaving.Length];
        for (int vertex = 0, steps = 1; vertex != 0 || taken[0] < leaving[0].Length; steps++)
        {
            if (steps % Coroutine.Slice == 0)
            {
                context.Checkpoint();
            }

            bool goesOn = taken[vertex] < leaving[vertex].Length;
            int edge = goesOn ? leaving[vertex][taken[vertex]++] : ParentEdge[vertex];
            yield return (edge, !goesOn);
            if (IsTreeEdge(edge))
            {
                vertex = _graph.OtherEnd(edge, vertex);
            }
            else
            {
                yield return (edge, true);
            }
        }
    }

    /// <summary>Looks at an arc, and returns the vertex at which the search goes on.</summary>
    private int Follow(int vertex, Arc arc)
    {
        if (Tail[arc.Edge] != None)
        {
            return vertex;
        }

        Tail[arc.Edge] = vertex;
        Lowest[arc.Edge] = SecondLowest[arc.Edge] = Height[vertex];
        if (Height[arc.To] == None)
        {
            (Height[arc.To], ParentEdge[arc.To]) = (Height[vertex] + 1, arc.Edge);
            return arc.To;
        }

        Lowest[arc.Edge] = Height[arc.To];
        return Finish(arc.Edge);
    }

    /// <summary>Passes an edge's returns on to the tree edge before it, and returns its tail.</summary>
    private int Finish(int edge)
    {
        if (edge == None)
        {
            return None;
        }

        if (ParentEdge[Tail[edge]] is not None and int parent)
        {
            SecondLowest[parent] = Lowest[edge].CompareTo(Lowest[parent]) switch
            {
                < 0 => Math.Min(Lowest[parent], SecondLowest[edge]),
                > 0 => Math.Min(SecondLowest[parent], Lowest[edge]),
                _ => Math.Min(SecondLowest[parent], SecondLowest[edge]),
            };
            Lowest[parent] = Math.Min(Lowest[parent], Lowest[edge]);
        }

        return Tail[edge];
    }
}
