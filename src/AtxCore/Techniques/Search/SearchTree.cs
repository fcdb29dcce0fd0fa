using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Walks depth first through all solutions, in linear memory. Each node takes an edge or else bans it, so no solution
/// comes twice. A subtree that has cost several times the graph's size is tested by <see cref="MatchingBound"/>, and
/// the walk jumps out of the highest ancestor that fails; tests that find nothing grow rarer.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="context">The solve's limits.</param>
/// <param name="skipsParallels">
/// Whether one of several parallel edges of a color stands for them all. Not valid with costs, nor for counting.
/// </param>
internal sealed class SearchTree(Problem problem, SolveContext context, bool skipsParallels = false)
{
    private const int CheckpointInterval = 1 << 14;

    private readonly long _boundCost = 500 + (8L * (problem.Graph.EdgeCount + problem.Graph.VertexCount + problem.ColorCount));
    private long _boundSteps;
    private long _lastBound;
    private long _boundInterval = 4;
    private int _highestSinceBound;
    private int _highestSinceAsked;
    private long _nextCheckpoint;
    private bool _isLeaving;

    public PartialMatching Node { get; } = new(problem);

    public bool IsExhausted { get; private set; }

    public long Steps => Node.Steps + _boundSteps;

    /// <summary>The depth of the highest node whose remaining subtree has given no solution yet.</summary>
    public int BarrenDepth { get; private set; }

    /// <summary>Moves on until <see cref="Steps"/> reaches the limit; true at the next solution.</summary>
    /// <param name="limit">The value of <see cref="Steps"/> to pause at.</param>
    /// <param name="stopsShort">Stops one edge before the solutions, where every live edge completes one.</param>
    public bool MoveNext(long limit, bool stopsShort = false)
    {
        while (!IsExhausted && Steps < limit)
        {
            if (_isLeaving)
            {
                Leave(Node.Depth);
            }
            else if (Node.IsSolution)
            {
                return Arrive();
            }
            else if (Steps >= _nextCheckpoint)
            {
                _nextCheckpoint = Steps + CheckpointInterval;
                context.Checkpoint();
                TestBoundIfDue();
            }
            else if (Node.ChooseEdge() is not (>= 0 and int edge))
            {
                Leave(Node.Depth);
            }
            else if (stopsShort && Node.Missing == 1)
            {
                return Arrive();
            }
            else
            {
                Node.Take(edge);
            }
        }

        return false;
    }

    /// <summary>Gives up what is left below the ancestor at this depth.</summary>
    public void Leave(int depth)
    {
        _isLeaving = false;
        if (depth == 0)
        {
            IsExhausted = true;
            return;
        }

        Climb(depth);
        int edge = Node.Undo();
        if (skipsParallels)
        {
            Node.BanWithParallels(edge);
        }
        else
        {
            Node.Ban(edge);
        }

        BarrenDepth = Math.Min(BarrenDepth, Node.Depth);
        _highestSinceBound = Math.Min(_highestSinceBound, Node.Depth);
        _highestSinceAsked = Math.Min(_highestSinceAsked, Node.Depth);
    }

    /// <summary>The least depth at which an edge has been banned since the last call.</summary>
    public int TakeHighestDepth()
    {
        (int highest, _highestSinceAsked) = (_highestSinceAsked, int.MaxValue);
        return highest;
    }

    /// <summary>Goes from the node at <see cref="BarrenDepth"/> straight to a solution of its residual problem.</summary>
    public void Follow(int[] edges)
    {
        Climb(BarrenDepth);
        for (int i = 0; i < edges.Length; i++)
        {
            if ((i & 0xFF) == 0xFF)
            {
                context.Checkpoint();
            }

            Node.Take(edges[i]);
        }

        (_lastBound, _highestSinceBound) = (Steps, Node.Depth);
    }

    private bool Arrive()
    {
        (BarrenDepth, _lastBound, _highestSinceBound) = (Node.Depth, Steps, Node.Depth);
        return _isLeaving = true;
    }

    private void Climb(int depth)
    {
        while (Node.Depth > depth)
        {
            Node.Undo();
        }
    }

    private void TestBoundIfDue()
    {
        if (Steps - _lastBound < _boundInterval * _boundCost)
        {
            return;
        }

        // Ancestors above the barren one hold a solution, so the bound cannot refute them.
        int refuted = _highestSinceBound;
        if (IsRefuted(refuted))
        {
            for (int low = BarrenDepth; low < refuted;)
            {
                int middle = (low + refuted) / 2;
                (low, refuted) = IsRefuted(middle) ? (low, middle) : (middle + 1, refuted);
            }

            Leave(refuted);
            _boundInterval = 1;
        }
        else
        {
            _boundInterval = Math.Min(2 * _boundInterval, 64);
        }

        (_lastBound, _highestSinceBound) = (Steps, Node.Depth);
    }

    private bool IsRefuted(int depth)
    {
        _boundSteps += _boundCost;
        return MatchingBound.Refutes(Node.Residual(depth).Problem, context);
    }
}
