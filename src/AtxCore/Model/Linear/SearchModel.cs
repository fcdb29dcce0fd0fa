using AtxCore.Graphs;

namespace AtxCore.Linear;

/// <summary>What a <see cref="SearchModel"/> asks for.</summary>
internal enum Aim
{
    /// <summary>Any solution.</summary>
    Any,

    /// <summary>A largest matching within the color bounds. Its cost is minus its size.</summary>
    Largest,

    /// <summary>The same, but of at most the size, which a solution reaches. The cost gives a search a lead.</summary>
    Full,

    /// <summary>A matching of the size whose counts miss their bounds by least. Its cost is that distance.</summary>
    Nearest,
}

/// <summary>
/// A matching problem without its costs, as the linear program and the general solver search it. The groups start as in
/// <see cref="MatchingModel"/>. Pairs of vertices that have the same colors share those colors' variables: each pair only
/// says whether it is matched, and each color how many of them it takes. That merges colors which are interchangeable in
/// just one component, or in any other part of the graph.
/// </summary>
internal sealed class SearchModel
{
    private readonly DenseGraph _graph;
    private readonly List<int> _start = [0];
    private readonly List<int> _groups = [];
    private readonly List<long> _coefficients = [];
    private readonly List<long> _cost = [];
    private readonly List<long> _limit = [];
    private readonly List<long> _lower = [];
    private readonly List<long> _upper = [];

    // The edges that are variables of their own, which come first, and the kinds of pairs whose variables follow in turn.
    private readonly List<int> _plain = [];
    private readonly List<int[][]> _kinds = [];

    public SearchModel(Problem problem, Aim aim, SolveContext context)
    {
        _graph = problem.Graph;
        AddGroups(problem, aim);
        Sort(context);
        (int size, long edgeCost) = (_lower.Count - 1, aim is Aim.Largest or Aim.Full ? -1 : 0);
        foreach (int edge in _plain)
        {
            AddVariable(edgeCost, 1, [_graph.Source[edge], _graph.Target[edge], GroupOfColor(edge), size]);
        }

        foreach (int[][] pairs in _kinds)
        {
            int link = AddGroup(0, 0);
            Array.ForEach(pairs, pair => AddVariable(edgeCost, 1, [_graph.Source[pair[0]], _graph.Target[pair[0]], size, link]));
            Array.ForEach(pairs[0], edge => AddVariable(0, pairs.Length, [GroupOfColor(edge), ~link]));
        }

        if (aim == Aim.Nearest)
        {
            AddDistance(problem);
        }

        long[]? coefficients = _coefficients.Contains(-1) ? [.. _coefficients] : null;
        var variables = new SparseMatrix(_lower.Count, [.. _start], [.. _groups], coefficients);
        Model = new LinearModel(variables.Transposed, [.. _lower], [.. _upper])
        {
            Cost = aim == Aim.Any ? null : [.. _cost],
            Limit = _limit.TrueForAll(limit => limit == 1) ? null : [.. _limit],
        };
    }

    public LinearModel Model { get; }

    /// <summary>The matching that a solution of the model stands for.</summary>
    public int[] Edges(long[] values)
    {
        List<int> edges = [.. _plain.Where((_, variable) => values[variable] > 0)];
        int next = _plain.Count;
        foreach (int[][] pairs in _kinds)
        {
            IEnumerable<int> places = values[(next + pairs.Length)..(next + pairs.Length + pairs[0].Length)]
                .SelectMany((count, place) => Enumerable.Repeat(place, (int)count));
            edges.AddRange(pairs.Where((_, pair) => values[next + pair] > 0).Zip(places, (pair, place) => pair[place]));
            next += pairs.Length + pairs[0].Length;
        }

        return [.. edges];
    }

    private int GroupOfColor(int edge) => _graph.VertexCount + _graph.Color[edge];

    private void AddGroups(Problem problem, Aim aim)
    {
        // What follows from the size is left to the cost, where that is what is asked.
        bool isOpen = aim == Aim.Full, areCountsOpen = isOpen && Problem.Sum(problem.Lower) == problem.Size;
        int[] upper = areCountsOpen ? problem.Lower : problem.Upper;
        for (int vertex = 0; vertex < _graph.VertexCount; vertex++)
        {
            AddGroup(!isOpen && (problem.IsPerfect || problem.KnownCovered?[vertex] == true) ? 1 : 0, 1);
        }

        int most = aim == Aim.Largest ? _graph.VertexCount / 2 : problem.Size;
        for (int color = 0; color < problem.ColorCount; color++)
        {
            AddGroup(areCountsOpen ? 0 : problem.Lower[color], upper[color] < most ? upper[color] : LinearModel.Unbounded);
        }

        AddGroup(isOpen ? 0 : problem.Size, aim == Aim.Largest ? LinearModel.Unbounded : most);
    }

    /// <summary>Sharing pays where it makes fewer variables.</summary>
    private void Sort(SolveContext context)
    {
        if (!VertexPairs.AreWorthFinding(_graph))
        {
            _plain.AddRange(_graph.Edges.Where(edge => !_graph.IsLoop(edge)));
            return;
        }

        var pairs = new VertexPairs(_graph, context);
        foreach (int[][] kind in Enumerable.Range(0, pairs.Count)
            .Select(pair => pairs[pair].ToArray())
            .GroupBy(edges => Array.ConvertAll(edges, edge => _graph.Color[edge]), SequenceComparer.Instance)
            .Select(alike => alike.ToArray()))
        {
            if (kind.Length + kind[0].Length < (long)kind.Length * kind[0].Length)
            {
                _kinds.Add(kind);
            }
            else
            {
                _plain.AddRange(kind.SelectMany(edges => edges));
            }
        }
    }

    /// <summary>A color may have an excess or a shortage, and neither kind adds up to more than the distance.</summary>
    private void AddDistance(Problem problem)
    {
        (int excess, int shortage) = (AddGroup(-LinearModel.Unbounded, 0), AddGroup(-LinearModel.Unbounded, 0));
        for (int color = 0; color < problem.ColorCount; color++)
        {
            if (problem.Upper[color] < problem.Size)
            {
                AddVariable(0, problem.Size - problem.Upper[color], [~(_graph.VertexCount + color), excess]);
            }

            if (problem.Lower[color] > 0)
            {
                AddVariable(0, problem.Lower[color], [_graph.VertexCount + color, shortage]);
            }
        }

        AddVariable(1, problem.Size, [~excess, ~shortage]);
    }

    private int AddGroup(long lower, long upper)
    {
        _lower.Add(lower);
        _upper.Add(upper);
        return _lower.Count - 1;
    }

    /// <summary>A group that is complemented counts the variable with -1.</summary>
    private void AddVariable(long cost, long limit, ReadOnlySpan<int> groups)
    {
        foreach (int group in groups)
        {
            _groups.Add(group < 0 ? ~group : group);
            _coefficients.Add(group < 0 ? -1 : 1);
        }

        _start.Add(_groups.Count);
        _cost.Add(cost);
        _limit.Add(limit);
    }
}
