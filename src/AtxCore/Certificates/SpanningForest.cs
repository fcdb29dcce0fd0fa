using AtxCore.Graphs;

namespace AtxCore.Certificates;

/// <summary>A graph's components, each split into two sides by the parity of its breadth-first tree. Linear time.</summary>
internal sealed class SpanningForest
{
    public SpanningForest(DenseGraph graph, bool[] covered)
    {
        Adjacency adjacency = graph.Adjacency;
        (int[] component, sbyte[] side) = (ComponentOf, Side) = (new int[graph.VertexCount], new sbyte[graph.VertexCount]);
        var queue = new int[graph.VertexCount];
        for (int root = 0; root < queue.Length; root++)
        {
            if (side[root] != 0)
            {
                continue;
            }

            (int size, int balance, bool hasOddCycle, bool isCovered) = (1, 0, false, true);
            (queue[0], side[root]) = (root, 1);
            for (int head = 0; head < size; head++)
            {
                int vertex = queue[head];
                sbyte here = side[vertex];
                (component[vertex], balance, isCovered) = (Components.Count, balance + here, isCovered && covered[vertex]);
                foreach (Arc arc in adjacency[vertex])
                {
                    hasOddCycle |= side[arc.To] == here;
                    if (side[arc.To] == 0)
                    {
                        side[arc.To] = (sbyte)-here;
                        queue[size++] = arc.To;
                    }
                }
            }

            Components.Add(new Component(root, size, balance, hasOddCycle, isCovered));
        }
    }

    public List<Component> Components { get; } = [];

    public int[] ComponentOf { get; }

    /// <summary>1 on the root's side and -1 on the other.</summary>
    public sbyte[] Side { get; }

    /// <summary>The balance is the sum of the sides. In a covered component, no vertex may stay free.</summary>
    public readonly record struct Component(int Root, int Size, int Balance, bool HasOddCycle, bool IsCovered);
}
