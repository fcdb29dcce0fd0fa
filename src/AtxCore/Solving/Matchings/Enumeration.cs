using AtxCore.Graphs;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Search;

namespace AtxCore.Solving;

/// <summary>
/// Lists every solution exactly once, lazily and in bounded memory. The <see cref="SearchTree"/> starts at a known
/// solution and varies its tail. Whenever it stalls, <see cref="Auto"/> gets two turns: one to solve or refute the
/// subtree that the walk has sunk into, and one to scout a branch near the root, where solutions are easiest to find.
/// Scouts get more turns for as long as they alone find solutions.
/// Only a proof closes a subtree; a randomized "no" does not, so no solution is ever lost.
/// </summary>
internal sealed class Enumeration
{
    private const long MostScoutedEdges = 1 << 24;
    private const int AutoStepsPerSearchStep = 4;
    private const int MostScoutTurns = 8;

    private readonly SolveContext _context;
    private readonly SearchTree _tree;
    private readonly long _patience;

    // Solutions that were listed ahead of their turn, until the walk comes to them.
    private readonly HashSet<int[]> _scouted = new(SequenceComparer.Instance);
    private Question? _barren;
    private Question? _scout;
    private int _scoutDepth;

    private Enumeration(Problem problem, SolveContext context, long? patience)
    {
        (_context, _tree) = (context, new SearchTree(problem, context));
        _patience = patience ?? 50_000 + (16L * (problem.Graph.VertexCount + problem.Graph.EdgeCount));
    }

    /// <summary>Refuses a named algorithm that can only find one solution.</summary>
    /// <param name="options">The solver's settings.</param>
    /// <param name="task">"list" or "count".</param>
    public static void DemandExhaustive(SolverOptions options, string task)
    {
        if (options.Algorithm is not (Algorithm.Auto or Algorithm.Backtracking))
        {
            throw new AtxException(
                ErrorId.AlgorithmNotApplicable,
                $"{options.Algorithm} looks for one solution and cannot {task} them all. Use -Algorithm Auto or Backtracking.");
        }
    }

    /// <summary>All solutions, the given one first, each with its edges ascending.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="first">One of its solutions.</param>
    /// <param name="context">The solve's limits. Its technique is the one that found the current solution.</param>
    /// <param name="patience">The steps without a solution that count as a stall; by default a few passes over the graph.</param>
    public static IEnumerable<int[]> Solutions(Problem problem, int[] first, SolveContext context, long? patience = null) =>
        new Enumeration(problem, context, patience).Walk(NearestLast(problem.Graph, first));

    /// <summary>Orders a matching so that its tail is one neighborhood, which has other matchings if any part does.</summary>
    private static int[] NearestLast(DenseGraph graph, int[] edges)
    {
        int[] matched = MaximumMatching.ByVertex(graph, edges);
        var order = new List<int>(edges.Length);
        var isSeen = new bool[graph.VertexCount];
        var queue = new Queue<int>();
        foreach (int edge in edges)
        {
            for (Visit(graph.Source[edge]); queue.TryDequeue(out int vertex);)
            {
                foreach (Arc arc in graph.Adjacency[vertex])
                {
                    Visit(arc.To);
                }
            }
        }

        order.Reverse();
        return [.. order];

        void Visit(int vertex)
        {
            if (!isSeen[vertex])
            {
                isSeen[vertex] = true;
                queue.Enqueue(vertex);
                if (matched[vertex] >= 0 && !isSeen[graph.OtherEnd(matched[vertex], vertex)])
                {
                    order.Add(matched[vertex]);
                    Visit(graph.OtherEnd(matched[vertex], vertex));
                }
            }
        }
    }

    private static int[] Sorted(int[] edges)
    {
        Array.Sort(edges);
        return edges;
    }

    private IEnumerable<int[]> Walk(int[] first)
    {
        _tree.Follow(first);
        (Technique finder, long stall, int scoutTurns) = (Technique.Backtracking, _tree.Steps + _patience, 1);
        while (!_tree.IsExhausted)
        {
            _context.Enter(finder);
            if (_tree.MoveNext(stall))
            {
                ForgetStaleScout();
                int[] solution = Sorted(_tree.Node.Edges());
                if (_scouted.Count == 0 || !_scouted.Remove(solution))
                {
                    yield return solution;
                }

                (_barren, finder, scoutTurns) = (null, Technique.Backtracking, 1);
            }
            else if (!_tree.IsExhausted && _context.Options.Algorithm == Algorithm.Auto)
            {
                ForgetStaleScout();
                for (int turn = 0, turns = scoutTurns; turn < turns; turn++)
                {
                    if (Scout() is int[] early)
                    {
                        scoutTurns = Math.Min(2 * scoutTurns, MostScoutTurns);
                        yield return early;
                    }
                }

                finder = SettleBarrenSubtree();
            }

            stall = _tree.Steps + _patience;
        }
    }

    /// <summary>Leaves the barren subtree if it is refuted, or follows a solution in it and tells who found that.</summary>
    private Technique SettleBarrenSubtree()
    {
        int depth = _tree.BarrenDepth;
        if (_barren?.Depth != depth || _barren.LiveCount != _tree.Node.LiveCountAt(depth))
        {
            _barren = Ask(depth, without: -1);
        }

        Outcome? outcome = _barren.Advance(AutoStepsPerSearchStep * _patience);
        if (outcome?.Status == Status.Found)
        {
            _tree.Follow(_barren.Part.Lift(NearestLast(_barren.Part.Problem.Graph, outcome.Edges)));
            return outcome.Technique;
        }

        if (outcome?.Status == Status.Infeasible)
        {
            _tree.Leave(depth);
        }

        return Technique.Backtracking;
    }

    /// <summary>Looks for a solution in the highest branch that neither the walk nor a scout has entered.</summary>
    private int[]? Scout()
    {
        PartialMatching node = _tree.Node;
        if (_scoutDepth >= _tree.BarrenDepth || (long)_scouted.Count * (node.Depth + node.Missing + 16) > MostScoutedEdges)
        {
            return null;
        }

        _scout ??= Ask(_scoutDepth, without: node.EdgeAt(_scoutDepth));
        if (_scout.Advance(AutoStepsPerSearchStep * _patience) is not { } outcome)
        {
            return null;
        }

        int[] solution = Sorted([.. node.Edges().AsSpan(0, _scoutDepth), .. _scout.Part.Lift(outcome.Edges)]);
        (_scout, _scoutDepth) = (null, _scoutDepth + 1);
        _context.Enter(outcome.Technique);
        return outcome.Status == Status.Found && _scouted.Add(solution) ? [.. solution] : null;
    }

    /// <summary>Once the walk has climbed to a scout's branch, the path below it is a different one.</summary>
    private void ForgetStaleScout()
    {
        if (_tree.TakeHighestDepth() is int highest && highest <= _scoutDepth)
        {
            (_scout, _scoutDepth) = (null, highest);
        }
    }

    private Question Ask(int depth, int without)
    {
        Subproblem part = _tree.Node.Residual(depth, without);
        return new Question(part, new Auto(part.Problem, _context), depth, _tree.Node.LiveCountAt(depth));
    }

    /// <summary>Auto at work on the node that had this depth and so many live edges.</summary>
    private sealed record Question(Subproblem Part, Auto Auto, int Depth, int LiveCount)
    {
        private Outcome? _outcome;

        public Outcome? Advance(long steps) => _outcome ??= Auto.Advance(steps);
    }
}
