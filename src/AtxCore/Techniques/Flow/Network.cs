namespace AtxCore.Flow;

/// <summary>
/// A flow that need not be balanced yet, with a potential on each node. Every arc is kept as two halves, one for each direction,
/// in the order of the nodes that they leave. No half with room has a negative reduced cost, so a balanced flow is a cheapest one.
/// </summary>
internal sealed class Network
{
    /// <summary>The half of each arc that runs its way; -1 if the arc is left out because it has no room.</summary>
    private readonly int[] _forward;
    private long[]? _exactCost;

    /// <summary>Starts with no flow. The caller sets the excesses and potentials, and then calls <see cref="Rescale"/>.</summary>
    public Network(int nodes, int[] tails, int[] heads, Func<int, (long Capacity, long Cost)> describe)
    {
        (Start, Excess, Potential, _forward) = (new int[nodes + 1], new long[nodes], new long[nodes], new int[tails.Length]);
        for (int arc = 0; arc < tails.Length; arc++)
        {
            int count = tails[arc] == heads[arc] ? 0 : 1;
            Start[tails[arc]] += count;
            Start[heads[arc]] += count;
        }

        for (int node = 1; node <= nodes; node++)
        {
            Start[node] += Start[node - 1];
        }

        int halves = Start[nodes];
        (Head, Mate, Cost, Room, RoomBack) = (new int[halves], new int[halves], new long[halves], new long[halves], new long[halves]);
        for (int arc = tails.Length - 1; arc >= 0; arc--)
        {
            _forward[arc] = -1;
            if (tails[arc] != heads[arc])
            {
                (int forward, int back) = (_forward[arc] = --Start[tails[arc]], --Start[heads[arc]]);
                (long capacity, long cost) = describe(arc);
                (Head[forward], Mate[forward], Cost[forward], Room[forward]) = (heads[arc], back, cost, capacity);
                (Head[back], Mate[back], Cost[back], RoomBack[back]) = (tails[arc], forward, -cost, capacity);
            }
        }
    }

    /// <summary>The halves that leave node i are those from Start[i] to Start[i + 1].</summary>
    public int[] Start { get; }

    public int[] Head { get; }

    /// <summary>The other half of the same arc.</summary>
    public int[] Mate { get; }

    /// <summary>Each half's cost, without its last <see cref="Shift"/> bits.</summary>
    public long[] Cost { get; }

    public long[] Room { get; private set; }

    /// <summary>The room of each half's mate.</summary>
    public long[] RoomBack { get; private set; }

    /// <summary>What flows into each node and not out. A negative excess is a deficit.</summary>
    public long[] Excess { get; }

    /// <summary>A half's reduced cost is its cost plus the potential of its tail less that of its head.</summary>
    public long[] Potential { get; }

    public int Shift { get; private set; }

    public bool IsMirrored { get; private set; }

    /// <summary>The last node. It may give and take any amount, since it is balanced once all others are.</summary>
    public int Root => Excess.Length - 1;

    /// <summary>The flow on an arc. The network must not be mirrored.</summary>
    public long FlowOn(int arc) => _forward[arc] < 0 ? 0 : RoomBack[_forward[arc]];

    /// <summary>Sends an amount along an arc. The network must not be mirrored.</summary>
    public void Send(int arc, long amount)
    {
        if (amount != 0)
        {
            Push(_forward[arc], amount);
        }
    }

    public void Push(int half, long amount)
    {
        int mate = Mate[half];
        RoomBack[mate] = Room[half] -= amount;
        Room[mate] = RoomBack[half] += amount;
        Excess[Head[half]] += amount;
        Excess[Head[mate]] -= amount;
    }

    /// <summary>Turns every arc around, so that what serves excesses serves deficits.</summary>
    public void Mirror()
    {
        (Room, RoomBack, IsMirrored) = (RoomBack, Room, !IsMirrored);
        foreach (long[] numbers in (ReadOnlySpan<long[]>)[Cost, Excess, Potential])
        {
            for (int i = 0; i < numbers.Length; i++)
            {
                numbers[i] = -numbers[i];
            }
        }
    }

    /// <summary>Drops so many bits of every cost, and fills each half whose reduced cost is then negative. Not when mirrored.</summary>
    public void Rescale(int shift)
    {
        if (shift != Shift)
        {
            _exactCost ??= [.. Cost];
            for (int half = 0; half < Cost.Length; half++)
            {
                Cost[half] = _exactCost[half] < 0 ? -(-_exactCost[half] >> shift) : _exactCost[half] >> shift;
            }

            for (int node = 0; node < Root; node++)
            {
                Potential[node] = shift > Shift ? Potential[node] >> (shift - Shift) : checked(Potential[node] * (1L << (Shift - shift)));
            }

            Shift = shift;
        }

        for (int node = 0; node <= Root; node++)
        {
            for (int half = Start[node]; half < Start[node + 1]; half++)
            {
                if (Room[half] > 0 && checked(Cost[half] + Potential[node] - Potential[Head[half]]) < 0)
                {
                    Push(half, Room[half]);
                }
            }
        }
    }
}
