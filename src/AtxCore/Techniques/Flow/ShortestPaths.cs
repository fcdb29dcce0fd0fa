using Half = AtxCore.Flow.Network.Half;
using Node = AtxCore.Flow.Network.Node;

namespace AtxCore.Flow;

/// <summary>
/// Moves excess along cheapest paths, found by Dijkstra's search on reduced costs, and changes the potentials so that those stay
/// nonnegative (Tomizawa, 1971; Edmonds and Karp, 1972). It throws an <see cref="OverflowException"/> before a sum can wrap.
/// </summary>
internal sealed class ShortestPaths
{
    private const long Unreached = long.MaxValue;
    private const int Unsettled = int.MaxValue;

    private readonly Network _network;
    private readonly Node[] _nodes;
    private readonly List<int> _reached = [];
    private readonly List<int> _path = [];
    private readonly PriorityQueue<int, long> _farther = new();

    /// <summary>How many of the settled nodes have been scanned. The others are all at the present distance.</summary>
    private int _scanned;

    /// <summary>Where one target is sought: the nearest so far, whose distance bounds the search.</summary>
    private (int Node, long Distance) _target;

    public ShortestPaths(Network network)
    {
        (_network, _nodes) = (network, network.Nodes);
        foreach (ref Node node in _nodes.AsSpan())
        {
            (node.Distance, node.Rank) = (Unreached, Unsettled);
        }
    }

    /// <summary>The halves looked at so far, with a few more for each node.</summary>
    public long Work { get; private set; }

    /// <summary>The nodes that the last search has settled.</summary>
    public List<int> Settled { get; } = [];

    /// <summary>Sends what one path can carry from a node to the nearest deficit, or to the root.</summary>
    /// <returns>The amount. If it is 0, nothing can leave <see cref="Settled"/>, so the flow cannot be balanced.</returns>
    public long Drain(int source)
    {
        Clear();
        Reach(source, 0, -1, isNearest: true);
        while (Next() is >= 0 and int node)
        {
            Scan(node, seeksOne: true);
        }

        if (_target.Node < 0)
        {
            return 0;
        }

        foreach (int node in Settled)
        {
            _nodes[node].SetPotential(_nodes[node].Potential + (_nodes[node].Distance - _target.Distance));
        }

        _path.Clear();
        for (int node = _target.Node; node != source; node = _network.Halves[_network.Halves[_path[^1]].Mate].Head)
        {
            _path.Add(_nodes[node].Via);
        }

        return Augment(source, _target.Node);
    }

    /// <summary>
    /// Searches from the root and all excesses at once, and serves each deficit along all cheapest paths it finds.
    /// </summary>
    public void Flood(SolveContext context)
    {
        (int root, int deficits) = (_network.Root, 0);
        Clear();
        for (int node = 0; node <= root; node++)
        {
            deficits += IsDeficit(node) ? 1 : 0;
            if (node == root || _nodes[node].Excess > 0)
            {
                Reach(node, 0, -1, isNearest: true);
            }
        }

        while (deficits > 0 && Next() is >= 0 and int node)
        {
            deficits -= IsDeficit(node) ? 1 : 0;
            Scan(node, seeksOne: false);
        }

        long farthest = _nodes[Settled[^1]].Distance;
        for (int node = 0; node <= root; node++)
        {
            _nodes[node].SetPotential(_nodes[node].Potential + Math.Min(_nodes[node].Distance, farthest));
            _nodes[node].Via = _network.Start[node];
        }

        int paths = 0;
        foreach (int target in Settled)
        {
            while (IsDeficit(target) && Trace(target) is >= 0 and int source)
            {
                Augment(source, target);
                if (paths++ % 1024 == 0)
                {
                    context.Checkpoint();
                }
            }
        }
    }

    private bool IsDeficit(int node) => _nodes[node].Excess < 0 && node != _network.Root;

    private void Clear()
    {
        foreach (int node in _reached)
        {
            (_nodes[node].Distance, _nodes[node].Rank) = (Unreached, Unsettled);
        }

        _reached.Clear();
        Settled.Clear();
        _farther.Clear();
        (_scanned, _target) = (0, (-1, Unreached));
    }

    /// <summary>The next node to scan, or -1 if none is nearer than the target.</summary>
    private int Next()
    {
        if (_scanned == Settled.Count)
        {
            long limit = _target.Distance;
            for (; _farther.TryPeek(out int node, out long distance) && distance < limit; _farther.Dequeue())
            {
                if (_nodes[node].Rank == Unsettled)
                {
                    limit = distance <= Node.Largest ? distance + 1 : throw new OverflowException();
                    Settle(node);
                }
            }
        }

        return _scanned < Settled.Count && _nodes[Settled[_scanned]].Distance < _target.Distance ? Settled[_scanned++] : -1;
    }

    private void Scan(int node, bool seeksOne)
    {
        (Node[] nodes, int first, long here) = (_nodes, _network.Start[node], _nodes[node].Distance);
        (long level, long limit, int root) = (here + nodes[node].Potential, _target.Distance, _network.Root);
        ReadOnlySpan<Half> halves = _network.Halves.AsSpan(first.._network.Start[node + 1]);
        Work += halves.Length + 8;
        for (int place = 0; place < halves.Length; place++)
        {
            ref readonly Half half = ref halves[place];
            if (half.Room == 0)
            {
                continue;
            }

            ref Node head = ref nodes[half.Head];
            long distance = level + half.Cost - head.Potential;
            if (distance >= limit || distance >= head.Distance)
            {
                continue;
            }

            if (seeksOne && (head.Excess < 0 || half.Head == root))
            {
                (_target, limit, head.Via) = ((half.Head, distance), distance, first + place);
            }
            else
            {
                Reach(half.Head, distance, first + place, isNearest: distance == here);
            }
        }
    }

    private void Reach(int node, long distance, int half, bool isNearest)
    {
        if (_nodes[node].Distance == Unreached)
        {
            _reached.Add(node);
            Cache.Prefetch(_network.Start, node);
        }

        (_nodes[node].Distance, _nodes[node].Via) = (distance, half);
        if (isNearest)
        {
            Settle(node);
        }
        else
        {
            _farther.Enqueue(node, distance);
        }
    }

    private void Settle(int node)
    {
        _nodes[node].Rank = Settled.Count;
        Settled.Add(node);
        _network.Prefetch(node);
    }

    /// <summary>Walks back from a target over halves of reduced cost 0, to ever earlier nodes, until one can give.</summary>
    /// <returns>That node, or -1. No half is tried in vain twice, as in Dinitz's blocking flow.</returns>
    private int Trace(int target)
    {
        (Half[] halves, int node) = (_network.Halves, target);
        _path.Clear();
        while (node != _network.Root && _nodes[node].Excess <= 0)
        {
            (int along, int end) = (_nodes[node].Via, _network.Start[node + 1]);
            while (along < end && !LeadsBack(halves[along], _nodes[node]))
            {
                along++;
            }

            Work += along - _nodes[node].Via + 1;
            _nodes[node].Via = along;
            if (along < end)
            {
                _path.Add(halves[along].Mate);
                node = halves[along].Head;
            }
            else if (_path.Count == 0)
            {
                return -1;
            }
            else
            {
                node = halves[_path[^1]].Head;
                _path.RemoveAt(_path.Count - 1);
                _nodes[node].Via++;
            }
        }

        return node;
    }

    private bool LeadsBack(in Half half, in Node tail) =>
        half.RoomBack > 0 && half.Cost + tail.Potential == _nodes[half.Head].Potential && _nodes[half.Head].Rank < tail.Rank;

    private long Augment(int source, int target)
    {
        long amount = source == _network.Root ? long.MaxValue : _nodes[source].Excess;
        amount = target == _network.Root ? amount : Math.Min(amount, -_nodes[target].Excess);
        foreach (int half in _path)
        {
            amount = Math.Min(amount, _network.Halves[half].Room);
        }

        foreach (int half in _path)
        {
            _network.Push(half, amount);
        }

        return amount;
    }
}
