using AtxCore.Graphs;

namespace AtxCore.Techniques.Decomposition;

/// <summary>
/// Finds absorbers that share no vertex. An absorber is a short even cycle, whose two matchings differ in
/// the counts of few colors. Two paths of equal length from one root that meet make such a cycle.
/// </summary>
internal sealed class AbsorberFinder(Problem problem)
{
    /// <summary>The paths from one root that are listed at most.</summary>
    private const int MostPaths = 4096;

    /// <summary>More absorbers than this for each color make the final sum no easier to hit.</summary>
    private const int AbsorbersPerColor = 14;

    /// <summary>Half a cycle's length, and the most edges that may change color: the short and the gentle come first.</summary>
    private static readonly (int Half, int Change)[] Stages = [(1, 1), (2, 1), (3, 1), (2, 2), (3, 2), (4, 1), (4, 2), (5, 2)];

    private readonly DenseGraph _graph = problem.Graph;
    private readonly bool[] _isTaken = new bool[problem.Graph.VertexCount];
    private readonly int[] _room = [.. problem.Upper];
    private readonly int[] _balance = new int[problem.ColorCount];
    private readonly List<(int End, int Edge, int Parent)> _paths = [];

    // For each vertex, one more than the index of the last longest path that ended there.
    private readonly int[] _arrival = new int[problem.Graph.VertexCount];
    private int _edgesTaken;

    /// <summary>Each absorber's edges, in their order around the cycle.</summary>
    public List<int[]> Cycles { get; } = [];

    // Two thirds of the matching are left to the walk.
    private bool HasEnough => 3 * _edgesTaken >= problem.Size || Cycles.Count >= (long)AbsorbersPerColor * problem.ColorCount;

    /// <summary>Yields the steps spent.</summary>
    public IEnumerable<long> Run()
    {
        foreach ((int half, int change) in Stages)
        {
            for (int root = 0; root < _graph.VertexCount && !HasEnough; root++)
            {
                if (!_isTaken[root])
                {
                    CloseCycle(ListPaths(root, half), half, change);
                    yield return 8 + (2L * _paths.Count);
                }
            }
        }
    }

    /// <summary>Lists the paths of up to so many edges over later vertices, and returns where the longest begin.</summary>
    private int ListPaths(int root, int length)
    {
        _paths.Clear();
        _paths.Add((root, -1, -1));
        int first = 0;
        for (; length > 0; length--)
        {
            for (int end = _paths.Count; first < end; first++)
            {
                foreach (Arc arc in _paths.Count < MostPaths ? _graph.Adjacency[_paths[first].End] : [])
                {
                    if (arc.To > root && !_isTaken[arc.To] && arc.Edge != _paths[first].Edge)
                    {
                        _paths.Add((arc.To, arc.Edge, first));
                    }
                }
            }
        }

        return first;
    }

    private void CloseCycle(int first, int half, int mostChange)
    {
        for (int path = first; path < _paths.Count; path++)
        {
            int other = _arrival[_paths[path].End] - 1;
            _arrival[_paths[path].End] = path + 1;
            if (other >= first && other < path && _paths[other].End == _paths[path].End && TryTake(path, other, half, mostChange))
            {
                return;
            }
        }
    }

    private bool TryTake(int path, int other, int half, int mostChange)
    {
        Span<int> edges = stackalloc int[2 * half], vertices = stackalloc int[2 * half];
        for (int i = 0; i < half; i++, path = _paths[path].Parent, other = _paths[other].Parent)
        {
            (edges[i], vertices[i]) = (_paths[path].Edge, _paths[path].End);
            (edges[^(i + 1)], vertices[^(i + 1)]) = (_paths[other].Edge, _paths[_paths[other].Parent].End);
        }

        bool fits = ChangeOf(edges) is > 0 and int change && change <= mostChange;
        for (int i = 0; i < edges.Length && fits; i++)
        {
            fits = !vertices[..i].Contains(vertices[i]) && _room[_graph.Color[edges[i]]] >= half;
        }

        for (int i = 0; i < edges.Length && fits; i++)
        {
            _isTaken[vertices[i]] = true;
            _room[_graph.Color[edges[i]]]--;
        }

        if (fits)
        {
            Cycles.Add([.. edges]);
            _edgesTaken += half;
        }

        return fits;
    }

    /// <summary>The number of edges in one of the cycle's matchings that the other has no edge of the same color for.</summary>
    private int ChangeOf(ReadOnlySpan<int> edges)
    {
        for (int i = 0; i < edges.Length; i++)
        {
            _balance[_graph.Color[edges[i]]] += i % 2 == 0 ? 1 : -1;
        }

        int change = 0;
        foreach (int edge in edges)
        {
            change += Math.Max(0, _balance[_graph.Color[edge]]);
            _balance[_graph.Color[edge]] = 0;
        }

        return change;
    }
}
