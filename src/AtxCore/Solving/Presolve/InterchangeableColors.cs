using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>
/// Colors that join the same pairs of vertices, at the same costs, are one color whose bounds are their sums: any number of
/// edges within those sums can be shared out among them. Of parallel edges of one color, one is kept.
/// </summary>
internal sealed class InterchangeableColors
{
    private readonly Problem _problem;
    private readonly VertexPairs _pairs;
    private readonly int[] _classOf;
    private readonly List<List<int>> _members = [];

    // For each edge that is kept, its pair; otherwise -1.
    private readonly int[] _pairOf;

    private InterchangeableColors(Problem problem, SolveContext context)
    {
        (_problem, _pairs, _classOf) = (problem, new VertexPairs(problem.Graph, context), new int[problem.ColorCount]);
        Refine(context);
        Dictionary<int, int> numbers = [];
        for (int color = 0; color < _classOf.Length; color++)
        {
            if (numbers.TryAdd(_classOf[color], _members.Count))
            {
                _members.Add([]);
            }

            _members[_classOf[color] = numbers[_classOf[color]]].Add(color);
        }

        _pairOf = problem.Graph.Workspace.Filled(problem.Graph.EdgeCount, -1);
        for (int pair = 0; pair < _pairs.Count; pair++)
        {
            foreach (int edge in _pairs[pair])
            {
                int color = problem.Graph.Color[edge];
                _pairOf[edge] = _members[_classOf[color]][0] == color ? pair : -1;
            }
        }
    }

    public static PresolveStep? Merge(Problem problem, SolveContext context)
    {
        if (!VertexPairs.AreWorthFinding(problem.Graph))
        {
            return null;
        }

        var colors = new InterchangeableColors(problem, context);
        int[] kept = Array.FindAll(problem.Graph.Edges, edge => colors._pairOf[edge] >= 0);
        var part = Subproblem.OnAllVertices(problem, kept, colors.Add(problem.Lower), colors.Add(problem.Upper), colors._classOf);
        return kept.Length == problem.Graph.EdgeCount ? null : new PresolveStep(part, edges => colors.ShareOut(part.Lift(edges)));
    }

    /// <summary>Starts with one class, from which each pair splits off the colors that it has, cost by cost.</summary>
    private void Refine(SolveContext context)
    {
        DenseGraph graph = _problem.Graph;
        Dictionary<(int Class, long Cost), int> split = [];
        for (int pair = 0, classes = 1; pair < _pairs.Count; pair++)
        {
            if (pair % 1024 == 0)
            {
                context.Checkpoint();
            }

            foreach (int edge in _pairs[pair])
            {
                (int, long) key = (_classOf[graph.Color[edge]], graph.Cost?[edge] ?? 0);
                classes += split.TryAdd(key, classes) ? 1 : 0;
                _classOf[graph.Color[edge]] = split[key];
            }

            // Clearing costs as much as the most that a dictionary ever held.
            split = _pairs[pair].Length > 64 ? [] : split;
            split.Clear();
        }
    }

    private int[] Add(int[] bounds) =>
        [.. _members.Select(colors => int.CreateSaturating(colors.Sum(color => (long)bounds[color])))];

    /// <summary>Gives each edge a color of its class: first those below their lower bound, then those with room.</summary>
    private int[] ShareOut(int[] edges)
    {
        DenseGraph graph = _problem.Graph;
        (int[] counts, int[] next) = (new int[_problem.ColorCount], new int[_members.Count]);
        return Array.ConvertAll(edges, edge =>
        {
            int merged = _classOf[graph.Color[edge]];
            int color = NextColor(_members[merged], ref next[merged]);
            counts[color]++;
            foreach (int parallel in _pairs[_pairOf[edge]])
            {
                edge = graph.Color[parallel] == color ? parallel : edge;
            }

            return edge;
        });

        // The place runs through the members twice, and stays at the last where a matching has too many edges of the class.
        int NextColor(List<int> members, ref int place)
        {
            while (place < (2 * members.Count) - 1
                && members[place % members.Count] is var color
                && counts[color] >= (place < members.Count ? _problem.Lower : _problem.Upper)[color])
            {
                place++;
            }

            return members[place % members.Count];
        }
    }
}
