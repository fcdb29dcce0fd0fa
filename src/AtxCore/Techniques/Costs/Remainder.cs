using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Costs;

/// <summary>A problem in which some edges have been taken and some ruled out. Decisions are undone in reverse order.</summary>
internal sealed class Remainder(CostProblem whole)
{
    private readonly bool[] _isDecided = new bool[whole.Graph.EdgeCount];
    private readonly List<int> _decided = [];
    private readonly List<int> _taken = [];

    /// <summary>The present state, for <see cref="Undo"/>.</summary>
    public (int Decided, int Taken) Mark => (_decided.Count, _taken.Count);

    /// <summary>The number of edges that are still undecided.</summary>
    public int UndecidedCount => _isDecided.Length - _decided.Count;

    public long TakenCost { get; private set; }

    public bool IsUndecided(int edge) => !_isDecided[edge];

    /// <summary>Takes an undecided edge, which rules out those at its ends, or rules it out.</summary>
    public void Decide(int edge, bool takes)
    {
        RuleOut(edge);
        if (takes)
        {
            _taken.Add(edge);
            TakenCost += whole.Graph.Cost![edge];
            RuleOutAround(whole.Graph.Source[edge]);
            RuleOutAround(whole.Graph.Target[edge]);
        }
    }

    public void Undo((int Decided, int Taken) mark)
    {
        for (; _decided.Count > mark.Decided; _decided.RemoveAt(_decided.Count - 1))
        {
            _isDecided[_decided[^1]] = false;
        }

        for (; _taken.Count > mark.Taken; _taken.RemoveAt(_taken.Count - 1))
        {
            TakenCost -= whole.Graph.Cost![_taken[^1]];
        }
    }

    /// <summary>The problem of completing the taken edges; null if the counts alone show that it cannot be done.</summary>
    public Subproblem? Rest()
    {
        (Problem problem, DenseGraph graph) = (whole.Problem, whole.Graph);
        int[] counts = problem.CountColors([.. _taken]), lower = new int[counts.Length], upper = new int[counts.Length];
        for (int color = 0; color < counts.Length; color++)
        {
            lower[color] = Math.Max(0, problem.Lower[color] - counts[color]);
            upper[color] = problem.Upper[color] - counts[color];
        }

        int size = whole.IsOpen ? Math.Max(0, problem.Size - _taken.Count) : problem.Size - _taken.Count;
        if (Problem.Sum(lower) > size || upper.Any(room => room < 0))
        {
            return null;
        }

        upper = Problem.Sum(lower) == size && !whole.IsOpen ? lower : upper;
        int[] edges = Array.FindAll(graph.Edges, edge => !_isDecided[edge] && upper[graph.Color[edge]] > 0);
        int[] supply = problem.CountColors(edges);
        bool isSupplied = !supply.Where((count, color) => count < lower[color]).Any()
            && supply.Zip(upper, Math.Min).Sum() >= size;
        return isSupplied ? Subproblem.Of(graph, edges, lower, upper, size) : null;
    }

    /// <summary>The taken edges together with a solution of the rest.</summary>
    public int[] Complete(Subproblem rest, int[] edges) => [.. _taken, .. rest.Lift(edges)];

    /// <summary>
    /// Decides what all solutions up to a cost have in common. An edge whose reduced cost exceeds the allowance is out, and a
    /// vertex whose potential does is covered. Then so is an edge out that no matching of the others holds, and the only edge of
    /// a covered vertex is taken. It takes linear time.
    /// </summary>
    /// <param name="origin">For each edge of the relaxation, its index here.</param>
    /// <param name="relaxed">A relaxation of the rest, whose bound is within the cutoff.</param>
    /// <param name="cutoff">The highest cost of interest, taken edges included.</param>
    public void Narrow(int[] origin, PricedMatching relaxed, long cutoff)
    {
        (DenseGraph graph, long[] reduced) = (relaxed.Problem.Graph, relaxed.ReducedCosts);
        long allowance = relaxed.Allowance(cutoff - TakenCost);
        bool isPerfect = relaxed.Problem.Problem.IsPerfect;
        bool[] covered = Array.ConvertAll(relaxed.Potentials, potential => isPerfect || potential > allowance);
        int[] kept = Array.FindAll(graph.Edges, edge => reduced[edge] <= allowance);
        if (!whole.IsOpen)
        {
            int[] matching = Array.ConvertAll(relaxed.Edges, edge => Array.BinarySearch(kept, edge));
            BoundStep ranks = UsableEdges.Bound(graph.Restrict(kept), covered, matching, colorCount: 0);
            kept = Array.FindAll(
                kept, edge => ranks.Potentials[graph.Source[edge]] + ranks.Potentials[graph.Target[edge]] == ranks.SizePrice);
            covered = [.. covered.Select((isCovered, vertex) => isCovered || ranks.Potentials[vertex] > 0)];
        }

        int[] degree = graph.PerVertex<int>();
        for (int edge = 0, next = 0; edge < graph.EdgeCount; edge++)
        {
            if (next < kept.Length && kept[next] == edge)
            {
                (next, degree[graph.Source[edge]], degree[graph.Target[edge]]) =
                    (next + 1, degree[graph.Source[edge]] + 1, degree[graph.Target[edge]] + 1);
            }
            else
            {
                RuleOut(origin[edge]);
            }
        }

        foreach (int edge in relaxed.Edges.Where(edge => IsForced(graph.Source[edge]) || IsForced(graph.Target[edge])))
        {
            Decide(origin[edge], takes: true);
        }

        bool IsForced(int vertex) => covered[vertex] && degree[vertex] == 1;
    }

    private void RuleOutAround(int vertex)
    {
        foreach (Arc arc in whole.Graph.Adjacency[vertex])
        {
            RuleOut(arc.Edge);
        }
    }

    private void RuleOut(int edge)
    {
        if (!_isDecided[edge])
        {
            _isDecided[edge] = true;
            _decided.Add(edge);
        }
    }
}
