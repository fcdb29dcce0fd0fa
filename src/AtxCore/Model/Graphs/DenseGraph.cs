using System.Runtime.CompilerServices;

namespace AtxCore.Graphs;

/// <summary>
/// A colored multigraph over dense integers, as every technique sees it. Edges are known by index, since parallel
/// edges share their ends. The arrays are shared between graphs and never written to.
/// </summary>
internal sealed class DenseGraph(int vertexCount, int[] source, int[] target, int[] color)
{
    private bool[]? _sides;
    private bool _sidesKnown;

    public int VertexCount { get; } = vertexCount;

    public int[] Source { get; } = source;

    public int[] Target { get; } = target;

    public int[] Color { get; } = color;

    /// <summary>Each edge's cost, where the cheapest matching is sought; otherwise null.</summary>
    public long[]? Cost { get; init; }

    /// <summary>Lends the tables of whatever works on this graph, and on its parts.</summary>
    public Workspace Workspace { get; init; } = Workspace.None;

    public int EdgeCount => Source.Length;

    /// <summary>Every edge, ascending.</summary>
    public int[] Edges => field ??= Workspace.Numbers(EdgeCount);

    /// <summary>The steps of one pass over the graph, which is the unit of most budgets.</summary>
    public long Pass => 1L + EdgeCount + VertexCount;

    /// <summary>The arcs that leave each vertex, built on first use.</summary>
    public Adjacency Adjacency => field ??= new Adjacency(this);

    /// <summary>A side for each vertex such that every edge but a loop crosses, or null if there is none.</summary>
    public bool[]? Sides
    {
        get
        {
            if (!_sidesKnown)
            {
                _sides = FindSides();
                _sidesKnown = true;
            }

            return _sides;
        }
    }

    /// <summary>A table with an entry for each vertex. It is lent, so no result may hold it.</summary>
    public T[] PerVertex<T>(T initial = default)
        where T : struct => Workspace.Filled(VertexCount, initial);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLoop(int edge) => Source[edge] == Target[edge];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OtherEnd(int edge, int vertex) => Source[edge] ^ Target[edge] ^ vertex;

    /// <summary>Numbers the connected components in the order of their first vertex.</summary>
    public int[] FindComponents(out int count)
    {
        (int[] component, int[] queue) = (PerVertex(-1), PerVertex<int>());
        count = 0;
        for (int root = 0; root < VertexCount; root++)
        {
            if (component[root] >= 0)
            {
                continue;
            }

            component[root] = count;
            queue[0] = root;
            for (int head = 0, tail = 1; head < tail; head++)
            {
                foreach (Arc arc in Adjacency[queue[head]])
                {
                    if (component[arc.To] < 0)
                    {
                        component[arc.To] = count;
                        queue[tail++] = arc.To;
                        Adjacency.Prefetch(arc.To);
                    }
                }
            }

            count++;
        }

        return component;
    }

    private bool[]? FindSides()
    {
        (bool[] side, bool[] seen, int[] queue) = (PerVertex<bool>(), PerVertex<bool>(), PerVertex<int>());
        for (int root = 0; root < VertexCount; root++)
        {
            if (seen[root])
            {
                continue;
            }

            seen[root] = true;
            queue[0] = root;
            for (int head = 0, tail = 1; head < tail; head++)
            {
                int vertex = queue[head];
                foreach (Arc arc in Adjacency[vertex])
                {
                    if (!seen[arc.To])
                    {
                        seen[arc.To] = true;
                        side[arc.To] = !side[vertex];
                        queue[tail++] = arc.To;
                        Adjacency.Prefetch(arc.To);
                    }
                    else if (side[arc.To] == side[vertex])
                    {
                        return null;
                    }
                }
            }
        }

        return side;
    }
}
