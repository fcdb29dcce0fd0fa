namespace AtxCore.Flow;

/// <summary>
/// Moves excess along cheapest paths, found by Dijkstra's search on reduced costs, and changes the potentials so that those stay
/// nonnegative (Tomizawa, 1971; Edmonds and Karp, 1972). It throws an <see cref="OverflowException"/> before a sum can wrap.
/// </summary>
internal sealed class ShortestPaths
{
    private const long Unreached = long.MaxValue, LargestPotential = 1L << 61;

    private readonly Network _network;
    private readonly long[] _distance;

    /// <summary>For a reached node, the half that it was reached by; while paths are traced, the next half to try.</summary>
    private readonly int[] _via;

    /// <summary>Each node's place in the order of settling; the greatest integer for one that is not settled.</summary>
    private readonly int[] _rank;
    private readonly List<int> _reached = [];
    private readonly List<int> _path = [];
    private readonly PriorityQueue<int, long> _farther = new();

    /// <summary>The settled nodes. Those from <see cref="_scanned"/> on are at the present distance and wait for their scan.</summary>
    private readonly List<int> _settled = [];
    private int _scanned;

    public ShortestPaths(Network network)
    {
        int nodes = network.Excess.Length;
        (_network, _distance, _via, _rank) = (network, new long[nodes], new int[nodes], new int[nodes]);
        Array.Fill(_distance, Unreached);
        Array.Fill(_rank, int.MaxValue);
    }

    /// <summary>The halves looked at so far.</summary>
    public long Work { get; private set; }

    /// <summary>The nodes that the last search has settled.</summary>
    public IReadOnlyList<int> Settled => _settled;

    /// <summary>Sends what one path can carry from a node to the nearest deficit, or to the root.</summary>
    /// <returns>The amount. If it is 0, nothing can leave <see cref="Settled"/>, so the flow cannot be balanced.</returns>
    public long Drain(int source)
    {
        Clear();
        Reach(source, 0, -1, isNearest: true);
        (int target, long bound) = (-1, Unreached);
        while (Next(bound) is >= 0 and int node)
        {
            Scan(node, ref bound, ref target, seeksOne: true);
        }

        if (target < 0)
        {
            return 0;
        }

        foreach (int node in _settled)
        {
            Raise(node, _distance[node] - bound);
        }

        _path.Clear();
        for (int node = target; node != source; node = _network.Head[_network.Mate[_via[node]]])
        {
            _path.Add(_via[node]);
        }

        return Augment(source, target);
    }

    /// <summary>Searches from the root and all excesses at once, and serves each deficit along as many cheapest paths as it finds.</summary>
    public void Flood(SolveContext context)
    {
        (long[] excess, int root, int deficits) = (_network.Excess, _network.Root, 0);
        Clear();
        for (int node = 0; node <= root; node++)
        {
            deficits += node != root && excess[node] < 0 ? 1 : 0;
            if (node == root || excess[node] > 0)
            {
                Reach(node, 0, -1, isNearest: true);
            }
        }

        (long bound, int unused) = (Unreached, -1);
        while (deficits > 0 && Next(bound) is >= 0 and int node)
        {
            deficits -= node != root && excess[node] < 0 ? 1 : 0;
            Scan(node, ref bound, ref unused, seeksOne: false);
        }

        context.Checkpoint();
        long farthest = _distance[_settled[^1]];
        for (int node = 0; node <= root; node++)
        {
            Raise(node, Math.Min(_distance[node], farthest));
            _via[node] = _network.Start[node];
        }

        foreach (int target in _settled)
        {
            for (int paths = 1; target != root && excess[target] < 0 && Trace(target) is >= 0 and int source; paths++)
            {
                Augment(source, target);
                if (paths % 1024 == 0)
                {
                    context.Checkpoint();
                }
            }
        }
    }

    private void Clear()
    {
        foreach (int node in _reached)
        {
            (_distance[node], _rank[node]) = (Unreached, int.MaxValue);
        }

        _reached.Clear();
        _settled.Clear();
        _farther.Clear();
        _scanned = 0;
    }

    /// <summary>The next node to scan, or -1 if none is nearer than the bound.</summary>
    private int Next(long bound)
    {
        if (_scanned == _settled.Count)
        {
            for (long limit = bound; _farther.TryPeek(out int node, out long distance) && distance < limit; _farther.Dequeue())
            {
                if (_rank[node] == int.MaxValue)
                {
                    limit = distance <= LargestPotential ? distance + 1 : throw new OverflowException();
                    Settle(node);
                }
            }
        }

        return _scanned < _settled.Count && _distance[_settled[_scanned]] < bound ? _settled[_scanned++] : -1;
    }

    /// <summary>Where one target is sought, the nearest so far bounds the search, which spares most of the queue's work.</summary>
    private void Scan(int node, ref long bound, ref int target, bool seeksOne)
    {
        (int[] heads, long[] room, long[] cost, long[] potential) = (_network.Head, _network.Room, _network.Cost, _network.Potential);
        (long[] distances, long here, int half, int end) = (_distance, _distance[node], _network.Start[node], _network.Start[node + 1]);
        (long level, long limit) = (here + potential[node], bound);
        Work += end - half + 8;
        for (; half < end; half++)
        {
            if (room[half] == 0)
            {
                continue;
            }

            int head = heads[half];
            long distance = level + cost[half] - potential[head];
            if (distance < limit && distance < distances[head])
            {
                if (seeksOne && (_network.Excess[head] < 0 || head == _network.Root))
                {
                    (target, limit, _via[head]) = (head, distance, half);
                }
                else
                {
                    Reach(head, distance, half, isNearest: distance == here);
                }
            }
        }

        bound = limit;
    }

    private void Reach(int node, long distance, int half, bool isNearest)
    {
        if (_distance[node] == Unreached)
        {
            _reached.Add(node);
        }

        (_distance[node], _via[node]) = (distance, half);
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
        _rank[node] = _settled.Count;
        _settled.Add(node);
    }

    private void Raise(int node, long change)
    {
        if (Math.Abs(_network.Potential[node] = checked(_network.Potential[node] + change)) > LargestPotential)
        {
            throw new OverflowException();
        }
    }

    /// <summary>Walks back from a target over halves of reduced cost 0, to ever earlier nodes, until one has something to give.</summary>
    /// <returns>That node, or -1. No half is tried in vain twice, as in Dinitz's blocking flow.</returns>
    private int Trace(int target)
    {
        (int[] heads, long[] roomBack, long[] cost, long[] potential) =
            (_network.Head, _network.RoomBack, _network.Cost, _network.Potential);
        _path.Clear();
        int node = target;
        while (node != _network.Root && _network.Excess[node] <= 0)
        {
            (int half, int end) = (_via[node], _network.Start[node + 1]);
            while (half < end
                && !(roomBack[half] > 0 && cost[half] + potential[node] == potential[heads[half]] && _rank[heads[half]] < _rank[node]))
            {
                half++;
            }

            Work += half - _via[node] + 1;
            _via[node] = half;
            if (half < end)
            {
                _path.Add(_network.Mate[half]);
                node = heads[half];
            }
            else if (_path.Count == 0)
            {
                return -1;
            }
            else
            {
                node = heads[_path[^1]];
                _path.RemoveAt(_path.Count - 1);
                _via[node]++;
            }
        }

        return node;
    }

    private long Augment(int source, int target)
    {
        (long[] excess, int root) = (_network.Excess, _network.Root);
        long amount = Math.Min(source == root ? long.MaxValue : excess[source], target == root ? long.MaxValue : -excess[target]);
        foreach (int half in _path)
        {
            amount = Math.Min(amount, _network.Room[half]);
        }

        foreach (int half in _path)
        {
            _network.Push(half, amount);
        }

        return amount;
    }
}
