using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Search;

/// <summary>
/// Large neighborhood search (Shaw, 1998) for a walk that has stalled. It frees the region around an edge of a surplus
/// color, keeps the rest of the walk's best matching, and asks an exact technique for counts that are closer to the
/// target. What it finds goes back to the walk.
/// </summary>
/// <remarks>It cannot say no.</remarks>
internal sealed class Repair(Problem problem, PricedWalk walk, Func<Problem, ITechnique> exactTechnique, SolveContext context) : ITechnique
{
    private const int SmallestRegion = 12;

    private readonly DenseGraph _graph = problem.Graph;
    private readonly int[] _numberPlusOne = new int[problem.Graph.VertexCount];
    private Rng _rng = context.CreateRng(stream: 4);
    private int[] _matched = [];
    private int[] _counts = [];
    private int _attempts;

    public Outcome? Advance(long steps)
    {
        if (walk.Best is not int[] best)
        {
            return null;
        }

        using IDisposable heading = context.Hold(Technique.Repair);
        (_matched, _counts) = (best, problem.CountColors(MaximumMatching.Edges(_graph, best)));
        while (steps > 0 && RandomUnmetColor() is int color)
        {
            context.Checkpoint();

            // Regions of twice the size come half as often, as in the restarts of Luby, Sinclair and Zuckerman (1993).
            _attempts++;
            List<int> region = Grow(PickCenter(), SmallestRegion * Math.Min(_attempts & -_attempts, 1 << 10));
            steps -= Improve(region, color);
        }

        walk.Offer(_matched);
        return RandomUnmetColor() is null ? Outcome.Found(Technique.Repair, MaximumMatching.Edges(_graph, _matched)) : null;
    }

    private int? RandomUnmetColor()
    {
        int start = _rng.Next(_counts.Length);
        for (int i = 0; i < _counts.Length; i++)
        {
            int color = (start + i) % _counts.Length;
            if (_counts[color] < problem.Lower[color] || _counts[color] > problem.Upper[color])
            {
                return color;
            }
        }

        return null;
    }

    /// <summary>An end of an edge that should leave the matching or join it, if a short search finds one.</summary>
    private int PickCenter()
    {
        int edge = 0;
        for (int tries = 0; tries < 64; tries++)
        {
            edge = _rng.Next(_graph.EdgeCount);
            int color = _graph.Color[edge];
            if (_matched[_graph.Source[edge]] == edge ? _counts[color] > problem.Upper[color] : _counts[color] < problem.Lower[color])
            {
                break;
            }
        }

        return _graph.Source[edge];
    }

    /// <summary>The vertices nearest to the center, each with its mate.</summary>
    private List<int> Grow(int center, int size)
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
            if (_matched[vertex] >= 0)
            {
                region.Add(_graph.OtherEnd(_matched[vertex], vertex));
                _numberPlusOne[region[^1]] = region.Count;
            }
        }
    }

    /// <summary>Rematches the region so that the color comes closer to its bounds and no other goes farther. Returns the cost.</summary>
    private long Improve(List<int> region, int color)
    {
        List<int> edges = [];
        long cost = 200 + (4L * problem.ColorCount);
        foreach (int vertex in region)
        {
            cost += _graph.Adjacency.Degree(vertex);
            foreach (Arc arc in _graph.Adjacency[vertex])
            {
                if (_numberPlusOne[arc.To] > _numberPlusOne[vertex])
                {
                    edges.Add(arc.Edge);
                }
            }
        }

        int[] old = [.. edges.Where(edge => _matched[_graph.Source[edge]] == edge)];
        int[] inside = problem.CountColors(old);
        var graph = new DenseGraph(
            region.Count,
            [.. edges.Select(edge => _numberPlusOne[_graph.Source[edge]] - 1)],
            [.. edges.Select(edge => _numberPlusOne[_graph.Target[edge]] - 1)],
            [.. edges.Select(edge => _graph.Color[edge])]);
        region.ForEach(vertex => _numberPlusOne[vertex] = 0);

        long budget = 100L * edges.Count;
        if (Closer(graph, inside, color) is Problem part && exactTechnique(part).Advance(budget) is { Status: Status.Found } found)
        {
            Replace(old, Array.ConvertAll(found.Edges, edge => edges[edge]));
        }

        return cost + (budget / 2);
    }

    private Problem? Closer(DenseGraph graph, int[] inside, int chosen)
    {
        int size = (int)Problem.Sum(inside);
        var lower = new int[inside.Length];
        var upper = new int[inside.Length];
        for (int color = 0; color < inside.Length; color++)
        {
            int outside = _counts[color] - inside[color];
            int step = color == chosen ? Math.Sign(Math.Clamp(_counts[color], problem.Lower[color], problem.Upper[color]) - _counts[color]) : 0;
            lower[color] = Math.Max(0, Math.Min(problem.Lower[color] - outside, inside[color] + step));
            upper[color] = Math.Min(size, Math.Max(problem.Upper[color] - outside, inside[color] + step));
        }

        return lower[chosen] <= upper[chosen] ? new Problem(graph, lower, upper, size) : null;
    }

    private void Replace(int[] leaving, int[] joining)
    {
        foreach (int edge in leaving)
        {
            _matched[_graph.Source[edge]] = _matched[_graph.Target[edge]] = -1;
            _counts[_graph.Color[edge]]--;
        }

        foreach (int edge in joining)
        {
            _matched[_graph.Source[edge]] = _matched[_graph.Target[edge]] = edge;
            _counts[_graph.Color[edge]]++;
        }
    }
}
