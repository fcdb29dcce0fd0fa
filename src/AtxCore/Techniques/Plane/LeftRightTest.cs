using static AtxCore.Techniques.Plane.DepthFirstTree;

namespace AtxCore.Techniques.Plane;

/// <summary>
/// Puts each back edge of a <see cref="DepthFirstTree"/> to the left or the right of the tree so that no two cross, which can
/// be done exactly if the graph is planar (de Fraysseix and Rosenstiehl, as told by Brandes, 2009). Linear but for a sort.
/// </summary>
internal sealed class LeftRightTest(DepthFirstTree tree, SolveContext context)
{
    private static readonly Run Empty = new(None, None);

    private readonly Stack<(Run Left, Run Right)> _conflicts = new();

    // An edge lies on the side of its reference, or on the other if it is opposed. Without a reference that side is the right.
    private readonly int[] _reference = [.. tree.Tail.Select(_ => None)];
    private readonly bool[] _isOpposed = new bool[tree.Tail.Length];
    private readonly int[] _lowestBackEdge = new int[tree.Tail.Length];
    private readonly int[] _conflictsBefore = new int[tree.Tail.Length];

    /// <summary>Of two edges that leave a vertex on one side, the one of greater depth lies inside the other.</summary>
    public int NestingDepth(int edge) =>
        (2 * tree.Lowest[edge]) + (tree.SecondLowest[edge] < tree.Height[tree.Tail[edge]] ? 1 : 0);

    /// <summary>For each edge, whether it lies on the left; null if the graph is not planar.</summary>
    public bool[]? FindSides()
    {
        int[][] leaving = tree.Leaving(NestingDepth);
        foreach ((int edge, bool isAfter) in tree.Tour(leaving, context))
        {
            if (!isAfter)
            {
                _conflictsBefore[edge] = _conflicts.Count;
            }
            else if (!Place(edge, isFirst: edge == leaving[tree.Tail[edge]][0]))
            {
                return null;
            }
        }

        var chain = new Stack<int>();
        for (int start = 0; start < _reference.Length; start++)
        {
            for (int edge = start; _reference[edge] != None; edge = _reference[edge])
            {
                chain.Push(edge);
            }

            while (chain.TryPop(out int edge))
            {
                (_isOpposed[edge], _reference[edge]) = (_isOpposed[edge] ^ _isOpposed[_reference[edge]], None);
            }
        }

        return _isOpposed;
    }

    /// <summary>Fits what lies at and beyond an edge to the earlier edges of its tail; false if that cannot be done.</summary>
    private bool Place(int edge, bool isFirst)
    {
        int tail = tree.Tail[edge];
        if (tree.IsTreeEdge(edge))
        {
            DropBackEdgesTo(tail);
            if (tree.Lowest[edge] < tree.Height[tail])
            {
                (Run left, Run right) = _conflicts.Peek();
                _reference[edge] = Highest(left) > Highest(right) ? left.High : right.High;
            }
        }
        else
        {
            _lowestBackEdge[edge] = edge;
            _conflicts.Push((Empty, new Run(edge, edge)));
        }

        if (tree.Lowest[edge] >= tree.Height[tail])
        {
            return true;
        }

        if (isFirst)
        {
            _lowestBackEdge[tree.ParentEdge[tail]] = _lowestBackEdge[edge];
        }

        return isFirst || Constrain(edge, tree.ParentEdge[tail]);
    }

    /// <summary>The edge's own back edges all go to one side, and the earlier ones that end above them to the other.</summary>
    private bool Constrain(int edge, int parent)
    {
        (Run others, Run own) = (Empty, Empty);
        while (_conflicts.Count > _conflictsBefore[edge])
        {
            (Run left, Run right) = _conflicts.Pop();
            if (left != Empty && right != Empty)
            {
                return false;
            }

            Run run = left == Empty ? right : left;
            if (tree.Lowest[run.Low] > tree.Lowest[parent])
            {
                own = Join(own, run);
            }
            else
            {
                _reference[run.Low] = _lowestBackEdge[parent];
            }
        }

        while (_conflicts.TryPeek(out (Run Left, Run Right) top) && (Crosses(top.Left) || Crosses(top.Right)))
        {
            if (Crosses(top.Left) && Crosses(top.Right))
            {
                return false;
            }

            _conflicts.Pop();
            own = Join(own, Crosses(top.Left) ? top.Right : top.Left);
            others = Join(others, Crosses(top.Left) ? top.Left : top.Right);
        }

        if (others != Empty || own != Empty)
        {
            _conflicts.Push((others, own));
        }

        return true;

        bool Crosses(Run run) => Highest(run) > tree.Lowest[edge];
    }

    private void DropBackEdgesTo(int vertex)
    {
        while (_conflicts.TryPop(out (Run Left, Run Right) top))
        {
            if (Math.Min(Lowest(top.Left), Lowest(top.Right)) < tree.Height[vertex])
            {
                Run left = Trim(top.Left, top.Right, vertex);
                _conflicts.Push((left, Trim(top.Right, left, vertex)));
                return;
            }

            if (top.Left != Empty)
            {
                _isOpposed[top.Left.Low] = true;
            }
        }
    }

    private Run Trim(Run run, Run opposite, int vertex)
    {
        int high = run.High;
        while (high != None && tree.Head(high) == vertex)
        {
            high = _reference[high];
        }

        if (high != None || run == Empty)
        {
            return run with { High = high };
        }

        (_reference[run.Low], _isOpposed[run.Low]) = (opposite.Low, true);
        return Empty;
    }

    private Run Join(Run upper, Run lower)
    {
        if (upper == Empty || lower == Empty)
        {
            return upper == Empty ? lower : upper;
        }

        _reference[upper.Low] = lower.High;
        return upper with { Low = lower.Low };
    }

    private int Highest(Run run) => run == Empty ? int.MinValue : tree.Lowest[run.High];

    private int Lowest(Run run) => run == Empty ? int.MaxValue : tree.Lowest[run.Low];

    /// <summary>Back edges that share a side, linked by their references from the one that ends highest to the lowest.</summary>
    private readonly record struct Run(int Low, int High);
}
