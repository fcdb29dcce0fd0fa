using System.Runtime.CompilerServices;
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
    /// The paths to list from each end: one for each vertex, and another for so many steps of earlier searches. More pair better,
    /// but leave less time for other edges and other matchings.
    /// </summary>
    private const int StepsPerFurtherPath = 3_000, LeastPaths = 200, MostPaths = 100_000;

    /// <summary>The edge to drop is the most promising of so many.</summary>
    private const int Candidates = 10;
    private const int LongestPath = 64, MostLinks = 24, StepsPerPath = 8;

    private readonly WalkGraph _graph;
    private readonly Worm _worm;
    private readonly PricedMatching _root;
    private readonly Bracket _bracket;

    /// <summary>A random number for each color. A path's key is the sum of those that it takes, less those it drops.</summary>
    private readonly ulong[] _colorKeys;
    private readonly PathTable _paths;

    // What each count needs, the edges of a path that looks up, and the vertices of the path at hand.
    private readonly int[] _need, _trail = new int[LongestPath + 1];
    private readonly bool[] _isOnPath;
    private readonly Course[] _courses;
    private readonly List<int> _added = [];
    private Rng _rng;
    private ulong _wanted;
    private int _wantedPaths, _listed;
    private bool _hasClosed;

    /// <summary>What a path may cost, in temperatures. It follows the number of paths that are wanted.</summary>
    private float _reach = 8;

    public ClosingCycles(WalkGraph graph, Worm worm, PricedMatching root, Bracket bracket, SolveContext context)
    {
        (_graph, _worm, _root, _bracket, _rng) = (graph, worm, root, bracket, context.CreateRng(nameof(ClosingCycles)));
        _paths = new PathTable([.. Enumerable.Range(0, graph.Hub).Select(_ => _rng.Next())]);
        _colorKeys = [.. Enumerable.Range(0, graph.NoColor).Select(_ => _rng.Next())];
        (_need, _courses) = (new int[graph.NoColor], new Course[graph.NoColor]);
        (_isOnPath, _wantedPaths) = (new bool[graph.Hub], WantedPaths());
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

        (_wanted, _hasClosed) = (_wanted + _courses[color].Key, false);
        _courses[color] = new Course(_courses[color].Key, _need[color] + 1);
        _paths.Clear(_wantedPaths = WantedPaths());
        _isOnPath[first] = _isOnPath[second] = true;
        _listed = 0;
        Extend(first, _paths.Add(first, parent: -1, edge: -1, key: 0), depth: 0, cost: 0, key: 0);
        _listed = 0;
        Extend(second, stored: -1, depth: 0, cost: 0, key: 0);
        _isOnPath[first] = _isOnPath[second] = false;

        double shortage = PortableMath.Log2(_wantedPaths / Math.Sqrt(_paths.Count * (_listed + 1.0)));
        _reach = (float)Math.Clamp(_reach * (1 + (Math.Clamp(shortage, -2, 2) / 24)), Toll, 100);
        Steps += _paths.ClearingSteps + (4L * _need.Length);
        return _hasClosed;
    }

    private int WantedPaths() => (int)Math.Clamp(_graph.Hub + (Steps / StepsPerFurtherPath), LeastPaths, MostPaths);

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
            (_courses[color].Key, hasFree) = (isFree ? 0 : _colorKeys[color], hasFree || isFree);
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

        _wanted = 0;
        for (int color = 0; color < counts.Length; color++)
        {
            _courses[color] = new Course(_courses[color].Key, _need[color]);
            _wanted += (ulong)_need[color] * _courses[color].Key;
        }
    }

    private float CostOfDropping(int vertex)
    {
        Worm.Slot slot = _worm.Slots[vertex];
        return slot.Edge < 0
            ? float.MaxValue
            : SecondChoice(vertex) + SecondChoice(slot.Mate) - slot.Slack - _courses[slot.Color].Give;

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

    /// <summary>
    /// Lists the paths that go on from one that ends at a vertex. They are stored if it is, and otherwise look up.
    /// </summary>
    private void Extend(int end, int stored, int depth, float cost, ulong key)
    {
        ReadOnlySpan<Link> links = _graph[end];
        links = links.Length > MostLinks ? links.Slice(_rng.Next(links.Length - MostLinks + 1), MostLinks) : links;
        Steps += StepsPerPath + links.Length;
        (Worm.Slot[] slots, Course[] courses) = (_worm.Slots, _courses);
        float room = depth < LongestPath ? _reach - cost - Toll : float.MinValue;
        foreach (ref readonly Link link in links)
        {
            ref Worm.Slot slot = ref slots[link.To];
            if (slot.Edge < 0)
            {
                continue;
            }

            ref Course taken = ref courses[link.Color], given = ref courses[slot.Color];
            if (stored < 0 && _paths.Find(link.To, _wanted - key - taken.Key) is >= 0 and int found)
            {
                _trail[depth] = link.Edge;
                Close(found, _trail.AsSpan(0, depth + 1));
            }

            float toll = link.Slack - slot.Slack + ((taken.Take - given.Give) * (link.Color == slot.Color ? 0 : 1));
            if ((toll <= room) & !_isOnPath[link.To] && _listed < 3 * _wantedPaths)
            {
                ulong next = key + taken.Key - given.Key;
                _isOnPath[link.To] = _isOnPath[slot.Mate] = true;
                (_trail[depth], _listed) = (link.Edge, _listed + 1);
                taken.Change++;
                given.Change--;
                int path = stored < 0 ? stored : _paths.Add(slot.Mate, stored, link.Edge, next);
                Extend(slot.Mate, path, depth + 1, cost + Toll + toll, next);
                _isOnPath[link.To] = _isOnPath[slot.Mate] = false;
                taken.Change--;
                given.Change++;
            }
        }
    }

    /// <summary>Offers the cycle of a stored path and the path at hand, unless they cross.</summary>
    private void Close(int stored, ReadOnlySpan<int> trail)
    {
        List<int> added = _added;
        added.Clear();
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
        long doubledChange = 0;
        foreach (int edge in added)
        {
            doubledChange += (2 * cost[edge]) - cost[slots[source[edge]].Edge] - cost[slots[target[edge]].Edge];
        }

        (_hasClosed, Steps) = (true, Steps + (4 * added.Count));
        if (_worm.Cost + (doubledChange / 2) < _bracket.Cost)
        {
            int[] edges = Exchanged(added);
            Steps += 8L * slots.Length;
            if (problem.Problem.DistanceOf(edges) == 0)
            {
                _bracket.Offer(edges, Technique.Repair);
            }
        }
    }

    /// <summary>The worm's matching with these edges in place of those at their ends.</summary>
    private int[] Exchanged(List<int> added)
    {
        DenseGraph graph = _root.Problem.Graph;
        IEnumerable<int> ends = added.SelectMany(edge => new[] { graph.Source[edge], graph.Target[edge] });
        return [.. _worm.Edges().Except(ends.Select(end => _worm.Slots[end].Edge)), .. added];
    }

    /// <summary>What the path at hand does to one color's count, and what it pays for going further.</summary>
    /// <param name="key">The color's part in a path's key; 0 if its count is free.</param>
    /// <param name="need">The change that is wanted.</param>
    private struct Course(ulong key, int need)
    {
        public ulong Key = key;
        public int Change;
        private readonly int _low = Math.Min(need, 0), _high = Math.Max(need, 0);
        private readonly float _detour = key == 0 ? 0 : Detour, _progress = key == 0 ? 0 : need > 0 ? -Progress : Progress;

        /// <summary>The price of one more edge.</summary>
        public readonly float Take
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Steering(Change);
        }

        /// <summary>The refund for one fewer.</summary>
        public readonly float Give
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Steering(Change - 1);
        }

        /// <summary>It has no branch, since none could be predicted.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly float Steering(int change)
        {
            (int above, int below) = (change >= _high ? 1 : 0, change < _low ? 1 : 0);
            return (_detour * (above - below)) + (_progress * (1 - above - below));
        }
    }
}
