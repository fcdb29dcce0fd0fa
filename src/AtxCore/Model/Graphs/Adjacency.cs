using System.Runtime.CompilerServices;

namespace AtxCore.Graphs;

/// <summary>An edge seen from one of its ends. It repeats the color so that a search reads one cache line.</summary>
internal readonly record struct Arc(int To, int Edge, int Color);

/// <summary>The arcs of every vertex in one array, in edge order. Loops are left out: no matching uses one.</summary>
internal sealed class Adjacency
{
    public Adjacency(DenseGraph graph)
    {
        (int[] source, int[] target, int[] color) = (graph.Source, graph.Target, graph.Color);
        int[] start = graph.Workspace.Zeros<int>(graph.VertexCount + 1);
        for (int edge = 0; edge < source.Length; edge++)
        {
            if (source[edge] != target[edge])
            {
                start[source[edge]]++;
                start[target[edge]]++;
            }
        }

        for (int vertex = 1; vertex < start.Length; vertex++)
        {
            start[vertex] += start[vertex - 1];
        }

        // Filling from the back turns each vertex's end into its start.
        Arc[] arcs = graph.Workspace.Blank<Arc>(start[^1]);
        for (int edge = source.Length - 1; edge >= 0; edge--)
        {
            (int u, int v) = (source[edge], target[edge]);
            if (u != v)
            {
                arcs[--start[u]] = new Arc(v, edge, color[edge]);
                arcs[--start[v]] = new Arc(u, edge, color[edge]);
            }
        }

        (Start, Arcs) = (start, arcs);
    }

    /// <summary>The arcs of vertex v are Arcs[Start[v]..Start[v + 1]].</summary>
    public int[] Start { get; }

    public Arc[] Arcs { get; }

    public ReadOnlySpan<Arc> this[int vertex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Arcs.AsSpan(Start[vertex], Degree(vertex));
    }

    /// <summary>Starts to load the arcs of a vertex that has just been queued.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int vertex)
    {
        Cache.Prefetch(Arcs, Start[vertex]);
        Cache.Prefetch(Arcs, Start[vertex + 1] - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int vertex) => Start[vertex + 1] - Start[vertex];
}
