using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Search;

namespace AtxCore.Techniques.Counting;

/// <summary>Lists all solutions by backtracking, which serves wide, tight graphs. It gives up once that looks too long.</summary>
internal sealed class SearchCatalog(Problem problem, SolveContext context) : ICatalog
{
    /// <summary>A few seconds' worth.</summary>
    private const long MostSteps = 1 << 29;

    /// <summary>The search is first judged after so many steps, and again whenever they have doubled.</summary>
    private const long FirstTrial = 1 << 20;

    private const int MostEdges = 1 << 24;

    /// <summary>The solutions, one after another.</summary>
    private readonly List<int> _edges = [];
    private long _leastCost = long.MaxValue;
    private int _count;

    public Technique Technique => Technique.Backtracking;

    public BigInteger? Count { get; private set; }

    public IEnumerable<long> Build()
    {
        yield return 4 * problem.Graph.Pass;
        var tree = new SearchTree(problem, context);
        for (long trial = FirstTrial; !tree.IsExhausted;)
        {
            for (long limit = tree.Steps + Coroutine.Slice; tree.MoveNext(limit);)
            {
                Keep(tree.Node.Edges());
            }

            if (_edges.Count > MostEdges || (tree.Steps >= trial && !tree.IsExhausted && StepsInAll(tree) > MostSteps))
            {
                yield break;
            }

            trial = tree.Steps >= trial ? 2 * tree.Steps : trial;
            yield return Coroutine.Slice;
        }

        Count = _count;
    }

    public int[] At(BigInteger rank, SolveContext context) => [.. _edges.GetRange((int)rank * problem.Size, problem.Size)];

    /// <summary>An estimate: each choice near the root that was not revisited lately makes the work four times as much.</summary>
    private static double StepsInAll(SearchTree tree)
    {
        PartialMatching node = tree.Node;
        int untouched = Math.Min(tree.TakeHighestDepth(), node.Depth);
        int choices = Enumerable.Range(0, untouched).Count(depth => node.LiveCountAt(depth) - node.LiveCountAt(depth + 1) > 1);
        return Math.ScaleB(tree.Steps, 2 * choices);
    }

    private void Keep(int[] solution)
    {
        long cost = problem.Graph.Cost is { } costs ? solution.Sum(edge => costs[edge]) : 0;
        if (cost < _leastCost)
        {
            (_leastCost, _count) = (cost, 0);
            _edges.Clear();
        }

        if (cost == _leastCost)
        {
            _count++;
            _edges.AddRange(solution);
        }
    }
}
