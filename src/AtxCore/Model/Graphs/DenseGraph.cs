using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AtxCore.Graphs;

/// <summary>
/// A colored multigraph over dense integers, as every technique sees it. Edges are known by index, since parallel
/// edges share their ends. The arrays are shared between graphs and never written to.
/// </summary>
internal sealed class DenseGraph(int vertexCount, int[] source, int[] target, int[] color)
{
    /// <summary>Where vertices outnumber a part's edges so many times, a table of them all costs more than hashing.</summary>
    private const int FewEdgesFactor = 256;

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

    /// <summary>The graph with only these edges, which must ascend, on all vertices. With every edge it is this one.</summary>
    public DenseGraph Restrict(ReadOnlySpan<int> edges) =>
        edges.Length == EdgeCount ? this : Derive(edges, null, renumbers: false);

    /// <summary>The graph of some edges. Techniques derive problems through <see cref="Subproblem"/>, which calls this.</summary>
    /// <param name="edges">The edges to keep.</param>
    /// <param name="colorOf">The new number of each color, or null.</param>
    /// <param name="renumbers">Keeps only the vertices that the edges touch, numbered as they first occur.</param>
    public DenseGraph Derive(ReadOnlySpan<int> edges, int[]? colorOf, bool renumbers)
    {
        (int[] source, int[] target) = (Workspace.Pick(Source, edges), Workspace.Pick(Target, edges));
        int[] color = Workspace.Pick(Color, edges);
        for (int edge = 0; colorOf is not null && edge < color.Length; edge++)
        {
            color[edge] = colorOf[color[edge]];
        }

        return new DenseGraph(renumbers ? Renumber(source, target) : VertexCount, source, target, color)
        {
            Cost = Cost is null ? null : Workspace.Pick(Cost, edges),
            Workspace = Workspace,
        };
    }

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

    /// <summary>Numbers the ends anew, in place, and returns how many there are.</summary>
    private int Renumber(int[] source, int[] target)
    {
        bool areFew = (long)source.Length * FewEdgesFactor < VertexCount;
        int[]? table = areFew ? null : PerVertex<int>();
        Dictionary<int, int>? hashed = areFew ? [] : null;
        int count = 0;
        for (int edge = 0; edge < source.Length; edge++)
        {
            (source[edge], target[edge]) = (Number(source[edge]), Number(target[edge]));
        }

        return count;

        int Number(int vertex)
        {
            ref int plusOne = ref table is null
                ? ref CollectionsMarshal.GetValueRefOrAddDefault(hashed!, vertex, out _)
                : ref table[vertex];
            plusOne = plusOne > 0 ? plusOne : ++count;
            return plusOne - 1;
        }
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
