using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Large neighborhood search (Shaw, 1998). It frees the region around an edge of a color whose count is off, keeps the
/// rest of the matching, and asks <see cref="Backtracking"/> for counts that are closer to the target.
/// </summary>
internal sealed class RegionRepair(Problem problem, SolveContext context) : IRepairMethod
{
    private const int SmallestRegion = 12;
    private const int StepsPerEdge = 100;

    private readonly DenseGraph _graph = problem.Graph;
    private readonly int[] _numberPlusOne = new int[problem.Graph.VertexCount];
    private Rng _rng = context.CreateRng(nameof(RegionRepair));

    public long Attempt(Incumbent incumbent, int color, int effort)
    {
        List<int> region = Grow(incumbent.Matched, PickCenter(incumbent), SmallestRegion * effort);
        List<int> edges = [];
        long steps = 200 + (4L * problem.ColorCount);
        foreach (int vertex in region)
        {
            steps += _graph.Adjacency.Degree(vertex);
            foreach (Arc arc in _graph.Adjacency[vertex])
            {
                if (_numberPlusOne[arc.To] > _numberPlusOne[vertex])
                {
                    edges.Add(arc.Edge);
                }
            }
        }

        region.ForEach(vertex => _numberPlusOne[vertex] = 0);

        int[] old = [.. edges.Where(edge => incumbent.Matched[_graph.Source[edge]] == edge)];
        long budget = (long)StepsPerEdge * edges.Count;
        if (Closer(incumbent, [.. edges], old, color) is { } part
            && new Backtracking(part.Problem, context).Advance(budget) is { Status: Status.Found } found)
        {
            incumbent.Replace(old, part.Lift(found.Edges));
        }

        return steps + budget;
    }

    /// <summary>An end of an edge that should leave the matching or join it, if a short search finds one.</summary>
    private int PickCenter(Incumbent incumbent)
    {
        int edge = 0;
        for (int tries = 0; tries < 64; tries++)
        {
            edge = _rng.Next(_graph.EdgeCount);
            if (Math.Sign(incumbent.Need(_graph.Color[edge])) == (incumbent.Matched[_graph.Source[edge]] == edge ? -1 : 1))
            {
                break;
            }
        }

        return _graph.Source[edge];
    }

    /// <summary>The vertices nearest to the center, each with its mate.</summary>
    private List<int> Grow(int[] matched, int center, int size)
    {
        List<int> region = [];
        Include(center);
        for (int head = 0; head < region.Count && region.Count < size; head++)
        {
            ReadOnlySpan<Arc> arcs = _graph.Adjacency[region[head]];
            for (int i = 0, start = _rng.Next(arcs.Length); i < arcs.Length && region.Count < size; i++)
            {
                Include(arcs[(start + i) % arcs.Length].To);
            }
        }

        return region;

        void Include(int vertex)
        {
            if (_numberPlusOne[vertex] > 0)
            {
                return;
            }

            region.Add(vertex);
            _numberPlusOne[vertex] = region.Count;
            if (matched[vertex] >= 0)
            {
                region.Add(_graph.OtherEnd(matched[vertex], vertex));
                _numberPlusOne[region[^1]] = region.Count;
            }
        }
    }

    /// <summary>The problem of rematching a region so that one color comes closer to its bounds and none goes farther.</summary>
    private Subproblem? Closer(Incumbent incumbent, int[] region, int[] old, int chosen)
    {
        int[] inside = problem.CountColors(old);
        var lower = new int[inside.Length];
        var upper = new int[inside.Length];
        for (int color = 0; color < inside.Length; color++)
        {
            int outside = incumbent.Counts[color] - inside[color];
            int least = inside[color] + (color == chosen ? Math.Sign(incumbent.Need(color)) : 0);
            lower[color] = Math.Max(0, Math.Min(problem.Lower[color] - outside, least));
            upper[color] = Math.Min(old.Length, Math.Max(problem.Upper[color] - outside, least));
        }

        return lower[chosen] <= upper[chosen] ? Subproblem.Of(_graph, region, lower, upper, old.Length) : null;
    }
}
