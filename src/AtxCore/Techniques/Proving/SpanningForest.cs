using AtxCore.Graphs;

namespace AtxCore.Techniques.Proving;

/// <summary>A graph's components, each split into two sides by the parity of its breadth-first tree. Linear time.</summary>
internal sealed class SpanningForest
{
    private readonly (int Vertex, int Edge)[] _order;

    public SpanningForest(DenseGraph graph, bool[] covered)
    {
        (ComponentOf, Side) = (graph.PerVertex<int>(), graph.PerVertex<sbyte>());
        _order = graph.Workspace.Blank<(int, int)>(graph.VertexCount + 1);
        for (int root = 0, reached = 0; reached < graph.VertexCount; root++)
        {
            if (Side[root] == 0)
            {
                Components.Add(Explore(graph.Adjacency, covered, root, reached));
                reached += Components[^1].Size;
            }
        }
    }

    public List<Component> Components { get; } = [];

    public int[] ComponentOf { get; }

    /// <summary>1 on the root's side and -1 on the other.</summary>
    public sbyte[] Side { get; }

    /// <summary>Each vertex after its parent, with the edge to that parent, or -1 for a root.</summary>
    public ReadOnlySpan<(int Vertex, int Edge)> Order => _order.AsSpan(..^1);

    private Component Explore(Adjacency adjacency, bool[] covered, int root, int first)
    {
        (int Vertex, int Edge)[] order = _order;
        (sbyte[] side, int[] componentOf, int number) = (Side, ComponentOf, Components.Count);
        (int end, int balance, bool hasOddCycle, bool isCovered) = (first + 1, 0, false, true);
        (order[first], side[root]) = ((root, -1), 1);
        for (int head = first; head < end; head++)
        {
            int vertex = order[head].Vertex;
            int here = side[vertex];
            adjacency.Prefetch(order[Math.Min(head + 8, end - 1)].Vertex);
            (componentOf[vertex], balance, isCovered) = (number, balance + here, isCovered & covered[vertex]);
            foreach (Arc arc in adjacency[vertex])
            {
                // Every neighbor is written down and only a new one is kept, since a branch here cannot be predicted.
                int there = side[arc.To];
                int isNew = ~there & 1;
                hasOddCycle |= there == here;
                (order[end], side[arc.To]) = ((arc.To, arc.Edge), (sbyte)(there - (isNew * here)));
                end += isNew;
            }
        }

        return new Component(root, end - first, balance, hasOddCycle, isCovered);
    }

    /// <summary>The balance is the sum of the sides. In a covered component, no vertex may stay free.</summary>
    public readonly record struct Component(int Root, int Size, int Balance, bool HasOddCycle, bool IsCovered);
}
