using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Costs;

/// <summary>
/// Looks for cheap alternating cycles that give a <see cref="Worm"/>'s matching exactly the counts that it lacks. It drops one
/// edge and lists the cheap paths from each of its ends. Those of one end go into a hash table, by where they stop and how they
/// change the counts, and those of the other look up their complement. So N paths a side try N squared pairs, as in the
/// meeting in the middle of Horowitz and Sahni (1974).
/// </summary>
internal sealed class ClosingCycles
{
    /// <summary>
    /// In temperatures: what a path pays for changing a count in vain, what it gains for a change that is needed.
    /// </summary>
    private const float Detour = 2f, Progress = 0.5f;

    /// <summary>Each edge costs a path this much more, since long paths seldom change the counts as wanted.</summary>
    private const float Toll = 0.2f;

    /// <summary>
    /// The paths to list from each end. More pair better, but leave less time for other edges and other matchings.
    /// </summary>
    private const int PathsPerVertex = 12, LeastPaths = 200, MostPaths = 50_000;

    /// <summary>The edge to drop is the most promising of so many.</summary>
    private const int Candidates = 10;
    private const int LongestPath = 64, MostLinks = 24, StepsPerPath = 8;

    private readonly WalkGraph _graph;
    private readonly Worm _worm;
    private readonly PricedMatching _root;
    private readonly Bracket _bracket;
    private readonly int _wantedPaths;

    // A random number for each vertex and each color. A path's key is that of its end plus those of the edges that it adds.
    private readonly ulong[] _vertexKeys, _colorKeys, _activeKeys;
    private readonly (uint Check, int Path)[] _table;
    private readonly List<(int Parent, int Edge, int End)> _paths = [];

    // What each count needs, what the path at hand does to it, its vertices, and the edges of a path that looks up.
    private readonly int[] _need, _change, _trail = new int[LongestPath + 1];
    private readonly bool[] _isOnPath;
    private Rng _rng;
    private ulong _wanted;
    private int _listed;
    private bool _hasClosed;

    /// <summary>What a path may cost, in temperatures. It follows the number of paths that are wanted.</summary>
    private float _reach = 8;

    public ClosingCycles(WalkGraph graph, Worm worm, PricedMatching root, Bracket bracket, SolveContext context)
    {
        (_graph, _worm, _root, _bracket, _rng) = (graph, worm, root, bracket, context.CreateRng(nameof(ClosingCycles)));
        _wantedPaths = Math.Clamp(PathsPerVertex * graph.Hub, LeastPaths, MostPaths);
        _table = new (uint, int)[BitOperations.RoundUpToPowerOf2(5 * (uint)_wantedPaths)];
        _vertexKeys = [.. Enumerable.Range(0, graph.Hub).Select(_ => _rng.Next())];
        _colorKeys = [.. Enumerable.Range(0, graph.NoColor).Select(_ => _rng.Next())];
        (_activeKeys, _need, _change) = (new ulong[graph.NoColor], new int[graph.NoColor], new int[graph.NoColor]);
        _isOnPath = new bool[graph.Hub];
    }

    public long Steps { get; private set; }

    /// <summary>About what one search costs.</summary>
    public long UsualSteps => 2L * _wantedPaths * (StepsPerPath + 4);

    /// <summary>
    /// Offers the solutions that one edge's cycles give, and tells whether there were any. The worm must be closed.
    /// </summary>
    public bool Search()
    {
        Aim();
        int first = Enumerable.Range(0, Candidates).Select(_ => _rng.Next(_graph.Hub)).MinBy(CostOfDropping);
        if (_worm.Slots[first] is not { Edge: >= 0, Mate: int second, Color: int color })
        {
            return false;
        }

        (_wanted, _need[color], _hasClosed) = (_wanted + _activeKeys[color], _need[color] + 1, false);
        Array.Clear(_table);
        _paths.Clear();
        _isOnPath[first] = _isOnPath[second] = true;
        _listed = 0;
        Extend(first, Store(first, parent: -1, edge: -1, key: 0), depth: 0, cost: 0, key: 0);
        _listed = 0;
        Extend(second, stored: -1, depth: 0, cost: 0, key: 0);
        _isOnPath[first] = _isOnPath[second] = false;

        double shortage = PortableMath.Log2(_wantedPaths / Math.Sqrt(_paths.Count * (_listed + 1.0)));
        _reach = (float)Math.Clamp(_reach * (1 + (Math.Clamp(shortage, -2, 2) / 24)), Toll, 100);
        Steps += (_table.Length / 8) + (4L * _need.Length);
        return _hasClosed;
    }

    /// <summary>
    /// Chooses the counts to reach: the bounds that are priced. Any other color may change at will where it has room.
    /// </summary>
    private void Aim()
    {
        (Problem problem, int[] counts, long surplus, bool hasFree) = (_root.Problem.Problem, _worm.Counts, 0, false);
        for (int color = 0; color < counts.Length; color++)
        {
            (int lower, int upper) = (problem.Lower[color], problem.Upper[color]);
            double price = Math.Abs(_root.Prices[color]) > _graph.Temperature ? _root.Prices[color] : 0;
            bool isFree = price == 0 && (lower == 0 || lower < counts[color]) && counts[color] < upper;
            int aim = price > 0 ? lower : price < 0 ? upper : Math.Clamp(counts[color], lower, upper);
            surplus += _need[color] = aim - counts[color];
            (_activeKeys[color], hasFree) = (isFree ? 0 : _colorKeys[color], hasFree || isFree);
        }

        // The size is fixed, so what the counts need must add up to nothing. Priced colors are asked last.
        for (int tries = 0; !hasFree && surplus != 0 && tries < 8 * counts.Length; tries++)
        {
            (int color, int step) = (_rng.Next(counts.Length), -Math.Sign(surplus));
            int count = counts[color] + _need[color] + step;
            bool isSpared = tries < 4 * counts.Length && Math.Abs(_root.Prices[color]) > _graph.Temperature;
            step = count < problem.Lower[color] || count > problem.Upper[color] || isSpared ? 0 : step;
            (_need[color], surplus) = (_need[color] + step, surplus + step);
        }

        _wanted = _need.Zip(_activeKeys).Aggregate(0UL, (sum, color) => sum + ((ulong)color.First * color.Second));
    }

    private float CostOfDropping(int vertex)
    {
        Worm.Slot slot = _worm.Slots[vertex];
        return slot.Edge < 0
            ? float.MaxValue
            : SecondChoice(vertex) + SecondChoice(slot.Mate) - slot.Slack - Steering(slot.Color, -1);

        float SecondChoice(int end)
        {
            float least = _reach;
            foreach (Link link in _graph[end])
            {
                least = link.Edge >= 0 && link.To != _worm.Slots[end].Mate ? Math.Min(least, link.Slack) : least;
            }

            return least;
        }
    }

    /// <summary>What a path pays for taking its change in a color's count from this to one more.</summary>
    private float Steering(int color, int change) => _activeKeys[color] == 0 ? 0
        : change >= Math.Max(_need[color], 0) ? Detour
        : change < Math.Min(_need[color], 0) ? -Detour
        : _need[color] > 0 ? -Progress : Progress;

    /// <summary>
    /// Lists the paths that go on from one that ends at a vertex. They are stored if it is, and otherwise look up.
    /// </summary>
    private void Extend(int end, int stored, int depth, float cost, ulong key)
    {
        ReadOnlySpan<Link> links = _graph[end];
        links = links.Length > MostLinks ? links.Slice(_rng.Next(links.Length - MostLinks + 1), MostLinks) : links;
        Steps += StepsPerPath + links.Length;
        foreach (ref readonly Link link in links)
        {
            ref Worm.Slot slot = ref _worm.Slots[link.To];
            if (slot.Edge < 0)
            {
                continue;
            }

            _trail[depth] = link.Edge;
            if (stored < 0)
            {
                LookUp(link.To, _wanted - key - _activeKeys[link.Color], depth);
            }

            float further = cost + Toll + link.Slack - slot.Slack + (link.Color == slot.Color
                ? 0
                : Steering(link.Color, _change[link.Color]) - Steering(slot.Color, _change[slot.Color] - 1));
            if (further <= _reach && !_isOnPath[link.To] && depth < LongestPath && _listed < 3 * _wantedPaths)
            {
                ulong next = key + _activeKeys[link.Color] - _activeKeys[slot.Color];
                _isOnPath[link.To] = _isOnPath[slot.Mate] = true;
                (_change[link.Color], _listed) = (_change[link.Color] + 1, _listed + 1);
                _change[slot.Color]--;
                Extend(slot.Mate, stored < 0 ? stored : Store(slot.Mate, stored, link.Edge, next), depth + 1, further, next);
                _isOnPath[link.To] = _isOnPath[slot.Mate] = false;
                _change[link.Color]--;
                _change[slot.Color]++;
            }
        }
    }

    /// <summary>Of several paths with one end and one key, only the first is looked up.</summary>
    private int Store(int end, int parent, int edge, ulong key)
    {
        ref (uint Check, int Path) entry = ref Find(end, key, out uint check);
        entry = entry.Check == 0 ? (check, _paths.Count) : entry;
        _paths.Add((parent, edge, end));
        return _paths.Count - 1;
    }

    private ref (uint Check, int Path) Find(int end, ulong key, out uint check)
    {
        ulong hash = (key + _vertexKeys[end]) * 0x9E3779B97F4A7C15;
        int place = (int)(hash >> 40) & (_table.Length - 1);
        for (check = (uint)(hash >> 8) | 1; _table[place].Check != 0 && _table[place].Check != check;)
        {
            place = (place + 1) & (_table.Length - 1);
        }

        return ref _table[place];
    }

    private void LookUp(int end, ulong key, int depth)
    {
        if (Find(end, key, out _) is { Check: not 0, Path: int found } && _paths[found].End == end)
        {
            Close(found, _trail.AsSpan(0, depth + 1));
        }
    }

    /// <summary>Offers the cycle of a stored path and the path at hand, unless they cross.</summary>
    private void Close(int stored, ReadOnlySpan<int> trail)
    {
        List<int> added = [];
        for (; stored > 0; stored = _paths[stored].Parent, Steps++)
        {
            if (_isOnPath[_paths[stored].End])
            {
                return;
            }

            added.Add(_paths[stored].Edge);
        }

        added.AddRange(trail);
        (CostProblem problem, Worm.Slot[] slots) = (_root.Problem, _worm.Slots);
        (int[] source, int[] target, long[] cost) = (problem.Graph.Source, problem.Graph.Target, problem.Graph.Cost!);
        long doubledChange =
            added.Sum(edge => (2 * cost[edge]) - cost[slots[source[edge]].Edge] - cost[slots[target[edge]].Edge]);
        (_hasClosed, Steps) = (true, Steps + (4 * added.Count));
        if (_worm.Cost + (doubledChange / 2) < _bracket.Cost)
        {
            IEnumerable<int> dropped = added.SelectMany(edge => new[] { slots[source[edge]].Edge, slots[target[edge]].Edge });
            int[] edges = [.. _worm.Edges().Except(dropped), .. added];
            Steps += 8L * slots.Length;
            if (problem.Problem.DistanceOf(edges) == 0)
            {
                _bracket.Offer(edges, Technique.Repair);
            }
        }
    }
}
