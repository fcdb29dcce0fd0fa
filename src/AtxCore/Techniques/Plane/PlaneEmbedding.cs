using AtxCore.Graphs;

namespace AtxCore.Techniques.Plane;

/// <summary>
/// A drawing of a connected graph without crossings, known by the order of the darts around each vertex. The darts of edge e
/// are 2e, which leaves its source, and 2e + 1, which leaves its target.
/// </summary>
internal sealed class PlaneEmbedding
{
    private readonly int[] _next;
    private readonly int[] _previous;

    private PlaneEmbedding(DenseGraph graph)
    {
        _next = [.. Enumerable.Range(0, 2 * graph.EdgeCount)];
        _previous = [.. _next];
    }

    /// <summary>The darts along each face, all in the same sense.</summary>
    public List<int[]> Faces { get; } = [];

    /// <summary>Draws a connected graph that has an edge and no loop; null if it is not planar.</summary>
    public static PlaneEmbedding? Find(DenseGraph graph, SolveContext context)
    {
        var tree = new DepthFirstTree(graph, context);
        var test = new LeftRightTest(tree, context);
        if (test.FindSides() is not bool[] isLeft)
        {
            return null;
        }

        var embedding = new PlaneEmbedding(graph);
        int[][] leaving = tree.Leaving(edge => isLeft[edge] ? -test.NestingDepth(edge) : test.NestingDepth(edge));
        embedding.Arrange(graph, tree, leaving, isLeft, context);
        embedding.TraceFaces();

        // Euler's formula proves the drawing plane, so no count rests on the test above.
        return graph.VertexCount - graph.EdgeCount + embedding.Faces.Count == 2
            ? embedding
            : throw new AtxException(
                ErrorId.InternalCheckFailed, "A plane drawing failed its check. This is a fault of AtxModule; please report it.");
    }

    /// <summary>
    /// Directs the edges so that an odd number point along each face but the first. All perfect matchings then have the same
    /// sign in the Pfaffian (Kasteleyn, 1967).
    /// </summary>
    /// <returns>For each edge, whether it points from its target to its source.</returns>
    public bool[] Orient()
    {
        var faceOf = new int[_next.Length];
        for (int face = 0; face < Faces.Count; face++)
        {
            Array.ForEach(Faces[face], dart => faceOf[dart] = face);
        }

        // Each face is entered across one edge, and may turn that edge once all faces beyond it are settled.
        List<int> entries = [Faces[0][0]];
        var isEntered = new bool[Faces.Count];
        isEntered[0] = true;
        for (int i = 0; i < entries.Count; i++)
        {
            foreach (int across in Faces[faceOf[entries[i]]].Select(dart => dart ^ 1).Where(dart => !isEntered[faceOf[dart]]))
            {
                isEntered[faceOf[across]] = true;
                entries.Add(across);
            }
        }

        var isReversed = new bool[_next.Length / 2];
        foreach (int entry in entries.Skip(1).Reverse())
        {
            int along = Faces[faceOf[entry]].Count(dart => isReversed[dart / 2] == int.IsOddInteger(dart));
            isReversed[entry / 2] ^= int.IsEvenInteger(along);
        }

        return isReversed;
    }

    /// <summary>
    /// Around a vertex come its parent, then the edges that leave it, each between the back edges from beyond it.
    /// </summary>
    private void Arrange(DenseGraph graph, DepthFirstTree tree, int[][] leaving, bool[] isLeft, SolveContext context)
    {
        for (int vertex = 0; vertex < leaving.Length; vertex++)
        {
            int last = vertex == 0 ? Outward(leaving[0][0]) : Outward(tree.ParentEdge[vertex]) ^ 1;
            foreach (int edge in leaving[vertex].AsSpan(vertex == 0 ? 1 : 0))
            {
                last = Insert(Outward(edge), after: last);
            }
        }

        (int[] leftmost, int[] child) = (new int[leaving.Length], new int[leaving.Length]);
        foreach ((int edge, _) in tree.Tour(leaving, context).Where(visit => !visit.IsAfter))
        {
            int head = tree.Head(edge);
            if (tree.IsTreeEdge(edge))
            {
                leftmost[tree.Tail[edge]] = child[tree.Tail[edge]] = Outward(edge);
            }
            else if (isLeft[edge])
            {
                leftmost[head] = Insert(Outward(edge) ^ 1, after: _previous[leftmost[head]]);
            }
            else
            {
                Insert(Outward(edge) ^ 1, after: child[head]);
            }
        }

        int Outward(int edge) => (2 * edge) + (graph.Source[edge] == tree.Tail[edge] ? 0 : 1);
    }

    private int Insert(int dart, int after)
    {
        (_previous[dart], _next[dart]) = (after, _next[after]);
        return _next[after] = _previous[_next[dart]] = dart;
    }

    private void TraceFaces()
    {
        var isTraced = new bool[_next.Length];
        List<int> face = [];
        for (int start = 0; start < _next.Length; start++)
        {
            for (int dart = start; !isTraced[dart]; dart = _next[dart ^ 1])
            {
                isTraced[dart] = true;
                face.Add(dart);
            }

            if (face.Count > 0)
            {
                Faces.Add([.. face]);
                face.Clear();
            }
        }
    }
}
