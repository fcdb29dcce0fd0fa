using AtxCore.Graphs;

namespace AtxCore.Techniques.Frontier;

/// <summary>
/// The transitions of a dynamic program that settles one vertex a stage, as in the transfer-matrix method and Knuth's
/// frontier search (TAOCP 7.1.4). A state says which later vertices are covered already, and counts the edges of each
/// color from the color's first edge to its last. It starts as all zeros, and each path through all stages is one
/// solution. A frontier of w vertices has at most 2^w states for each vector of counts.
/// </summary>
internal sealed class FrontierPlan
{
    /// <summary>The work of one transition, in steps.</summary>
    public const int TransitionCost = 4;

    private const int MostKeyWords = 16;

    private readonly KeyLayout _layout = new();
    private readonly List<(Tally Covered, int FirstMove, int FirstFloor)> _stages = [];
    private readonly List<(int Edge, Tally Covered, Tally Color)> _moves = [];
    private readonly List<(Tally Color, int Least, bool Ends)> _floors = [];
    private Tally[] _colors = [];
    private Tally _taken;
    private Tally _skipped;
    private bool _isHopeless;

    private FrontierPlan()
    {
    }

    public int KeyWords => _layout.Words;

    public int StageCount => _stages.Count - 1;

    /// <summary>The most successors that a state can have.</summary>
    public int MostSuccessors { get; private set; } = 1;

    /// <summary>Plans the program, or gives null if its states would be too wide.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="widest">The most vertices that the frontier may hold.</param>
    /// <param name="context">The solve's limits.</param>
    /// <param name="profileFrom">
    /// If given, every size from this one to the problem's is admitted, and the last states keep all their counts.
    /// </param>
    public static FrontierPlan? Of(Problem problem, int widest, SolveContext context, int? profileFrom = null)
    {
        var plan = new FrontierPlan();
        return new FrontierOrder(problem.Graph, widest, context).Find() is int[] order && plan.Build(problem, order, profileFrom)
            ? plan
            : null;
    }

    /// <summary>The first state with the given value; no state at all where it is plain that there is no solution.</summary>
    public StateTable FirstLayer(ulong value)
    {
        var layer = new StateTable(KeyWords);
        if (!_isHopeless)
        {
            layer.Value(layer.FindOrAdd(new ulong[KeyWords], out _))[0] = value;
        }

        return layer;
    }

    /// <summary>The count of each color in a last state of a profile.</summary>
    public int[] Counts(ReadOnlySpan<ulong> key)
    {
        var counts = new int[_colors.Length];
        for (int color = 0; color < counts.Length; color++)
        {
            counts[color] = _colors[color].Read(key);
        }

        return counts;
    }

    /// <summary>Writes a state's successors and the edges, or -1, that lead to them, and returns their number.</summary>
    public int Expand(int stage, ReadOnlySpan<ulong> key, Span<ulong> successors, Span<int> edges)
    {
        (Tally own, int firstMove, int firstFloor) = _stages[stage];
        (_, int endMove, int endFloor) = _stages[stage + 1];
        bool isCovered = own.Read(key) != 0;
        int count = 0;
        if (isCovered || _skipped.HasRoom(key))
        {
            Span<ulong> next = Copy(key, successors);
            own.Clear(next);
            (isCovered ? Tally.Ignored : _skipped).Raise(next);
            edges[0] = -1;
            count += MeetsFloors(next, firstFloor, endFloor) ? 1 : 0;
        }

        for (int move = isCovered || !_taken.HasRoom(key) ? endMove : firstMove; move < endMove; move++)
        {
            (int edge, Tally covered, Tally color) = _moves[move];
            if (covered.HasRoom(key) & color.HasRoom(key))
            {
                Span<ulong> next = Copy(key, successors[(count * key.Length)..]);
                covered.Raise(next);
                color.Raise(next);
                _taken.Raise(next);
                edges[count] = edge;
                count += MeetsFloors(next, firstFloor, endFloor) ? 1 : 0;
            }
        }

        return count;
    }

    private static Span<ulong> Copy(ReadOnlySpan<ulong> key, Span<ulong> target)
    {
        for (int i = 0; i < key.Length; i++)
        {
            target[i] = key[i];
        }

        return target;
    }

    private bool MeetsFloors(Span<ulong> key, int first, int end)
    {
        for (int floor = first; floor < end; floor++)
        {
            (Tally color, int least, bool ends) = _floors[floor];
            if (color.Read(key) < least)
            {
                return false;
            }

            if (ends)
            {
                color.Clear(key);
            }
        }

        return true;
    }

    /// <summary>For each color, the number of stages that offer an edge of it.</summary>
    private static int[] CountChances(Problem problem, int[] place)
    {
        var chances = new int[problem.ColorCount];
        var lastOfferedBy = new int[problem.ColorCount];
        for (int vertex = 0; vertex < place.Length; vertex++)
        {
            foreach (Arc arc in problem.Graph.Adjacency[vertex])
            {
                if (place[arc.To] > place[vertex] && lastOfferedBy[arc.Color] != ~vertex)
                {
                    lastOfferedBy[arc.Color] = ~vertex;
                    chances[arc.Color]++;
                }
            }
        }

        return chances;
    }

    private bool Build(Problem problem, int[] order, int? profileFrom)
    {
        var place = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            place[order[i]] = i;
        }

        // Capping both the edges and the uncovered vertices fixes the size.
        long uncovered = order.Length - (2L * (profileFrom ?? problem.Size));
        _skipped = uncovered == order.Length ? Tally.Ignored : _layout.Reserve((int)Math.Max(0, uncovered));
        _taken = problem.Size >= order.Length / 2 ? Tally.Ignored : _layout.Reserve(problem.Size);
        int[] chances = CountChances(problem, place);
        _isHopeless = uncovered < 0 || problem.Lower.Where((lower, color) => lower > chances[color]).Any();

        var covered = new Tally[order.Length];
        var lastOfferedBy = new int[problem.ColorCount];
        List<int> offered = [];
        _colors = new Tally[problem.ColorCount];
        foreach (int vertex in order)
        {
            _stages.Add((covered[vertex], _moves.Count, _floors.Count));
            offered.Clear();
            foreach ((int to, int edge, int color) in problem.Graph.Adjacency[vertex])
            {
                if (place[to] < place[vertex])
                {
                    continue;
                }

                if (lastOfferedBy[color] == 0)
                {
                    int most = Math.Min(chances[color], problem.Size);
                    bool isFree = profileFrom is null && problem.Lower[color] == 0 && problem.Upper[color] >= most;
                    _colors[color] = isFree ? Tally.Ignored : _layout.Reserve(Math.Min(most, problem.Upper[color]));
                }

                if (lastOfferedBy[color] != ~vertex)
                {
                    lastOfferedBy[color] = ~vertex;
                    offered.Add(color);
                }

                covered[to] = covered[to].Mask == 0 ? _layout.Reserve(1) : covered[to];
                _moves.Add((edge, covered[to], _colors[color]));
            }

            foreach (int color in offered)
            {
                int later = --chances[color];
                AddFloor(_colors[color], problem.Lower[color] - later, ends: later == 0 && profileFrom is null);
            }

            _layout.Release(covered[vertex]);
            MostSuccessors = Math.Max(MostSuccessors, _moves.Count - _stages[^1].FirstMove + 1);
            if (KeyWords > MostKeyWords)
            {
                return false;
            }
        }

        _stages.Add((default, _moves.Count, _floors.Count));
        return true;
    }

    private void AddFloor(Tally color, int least, bool ends)
    {
        if (least > 0 || (ends && color.Mask != 0))
        {
            _floors.Add((color, least, ends));
        }

        if (ends)
        {
            _layout.Release(color);
        }
    }
}
