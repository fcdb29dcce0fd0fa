using System.Runtime.CompilerServices;

namespace AtxCore.Flow;

/// <summary>
/// A flow that need not be balanced yet, with a potential on each node. Every arc is kept as two halves, one for each
/// direction, in the order of the nodes that they leave. No half with room has a negative reduced cost, so a balanced flow is a
/// cheapest one. Large networks wait for memory more than for anything else, so what is read together lies together.
/// </summary>
internal sealed class Network
{
    /// <summary>The half of each arc that runs its way; -1 for a loop, which is left out.</summary>
    private readonly int[] _forward;
    private long[]? _exactCost;

    /// <summary>Starts with no flow. The caller sets the excesses and potentials, and then calls <see cref="Rescale"/>.</summary>
    public Network(int nodes, int[] tails, int[] heads, Func<int, (long Capacity, long Cost)> describe)
    {
        (Start, Nodes, _forward) = (new int[nodes + 1], new Node[nodes], Pages.Blank<int>(tails.Length));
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

        Halves = Pages.Blank<Half>(Start[nodes]);
        for (int arc = tails.Length - 1; arc >= 0; arc--)
        {
            _forward[arc] = -1;
            if (tails[arc] != heads[arc])
            {
                (int forward, int back) = (_forward[arc] = --Start[tails[arc]], --Start[heads[arc]]);
                (long capacity, long cost) = describe(arc);
                Halves[forward] = new Half { Head = heads[arc], Mate = back, Cost = cost, Room = capacity };
                Halves[back] = new Half { Head = tails[arc], Mate = forward, Cost = -cost, RoomBack = capacity };
            }
        }
    }

    /// <summary>The halves that leave node i are those from Start[i] to Start[i + 1].</summary>
    public int[] Start { get; }

    public Half[] Halves { get; }

    public Node[] Nodes { get; }

    /// <summary>The number of last bits that the costs lack.</summary>
    public int Shift { get; private set; }

    public bool IsMirrored { get; private set; }

    /// <summary>The last node. It may give and take any amount, since it is balanced once all others are.</summary>
    public int Root => Nodes.Length - 1;

    /// <summary>The flow on an arc. The network must not be mirrored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long FlowOn(int arc) => _forward[arc] < 0 ? 0 : Halves[_forward[arc]].RoomBack;

    /// <summary>Sends an amount along an arc. The network must not be mirrored.</summary>
    public void Send(int arc, long amount)
    {
        if (amount != 0)
        {
            Push(_forward[arc], amount);
        }
    }

    /// <summary>Starts to load a node's first halves.</summary>
    public void Prefetch(int node)
    {
        for (int half = Start[node], end = Math.Min(Start[node + 1], half + 16); half < end; half += 2)
        {
            Cache.Prefetch(Halves, half);
        }
    }

    public void Push(int along, long amount)
    {
        ref Half half = ref Halves[along];
        ref Half mate = ref Halves[half.Mate];
        mate.RoomBack = half.Room -= amount;
        mate.Room = half.RoomBack += amount;
        Nodes[half.Head].Excess += amount;
        Nodes[mate.Head].Excess -= amount;
    }

    /// <summary>Turns every arc around, so that what serves excesses serves deficits.</summary>
    public void Mirror()
    {
        IsMirrored = !IsMirrored;
        foreach (ref Half half in Halves.AsSpan())
        {
            (half.Room, half.RoomBack, half.Cost) = (half.RoomBack, half.Room, -half.Cost);
        }

        foreach (ref Node node in Nodes.AsSpan())
        {
            (node.Excess, node.Potential) = (-node.Excess, -node.Potential);
        }
    }

    /// <summary>
    /// Drops so many bits of every cost, and fills each half whose reduced cost is then negative. Not if mirrored.
    /// </summary>
    public void Rescale(int shift)
    {
        if (shift != Shift)
        {
            _exactCost ??= Array.ConvertAll(Halves, half => half.Cost);
            for (int half = 0; half < Halves.Length; half++)
            {
                Halves[half].Cost = _exactCost[half] < 0 ? -(-_exactCost[half] >> shift) : _exactCost[half] >> shift;
            }

            foreach (ref Node node in Nodes.AsSpan())
            {
                int gained = Shift - shift;
                node.SetPotential(gained < 0 ? node.Potential >> -gained : checked(node.Potential * (1L << gained)));
            }

            Shift = shift;
        }

        for (int node = 0; node <= Root; node++)
        {
            for (int along = Start[node]; along < Start[node + 1]; along++)
            {
                ref Half half = ref Halves[along];
                if (half.Room > 0 && half.Cost + Nodes[node].Potential < Nodes[half.Head].Potential)
                {
                    Push(along, half.Room);
                }
            }
        }
    }

    /// <summary>
    /// An arc in one direction. Its reduced cost is its cost plus the potential of its tail less that of its head.
    /// </summary>
    public struct Half
    {
        public int Head;

        /// <summary>The other half of the same arc.</summary>
        public int Mate;
        public long Cost;
        public long Room;

        /// <summary>The room of the mate.</summary>
        public long RoomBack;
    }

    /// <summary>A node, with what <see cref="ShortestPaths"/> notes of it.</summary>
    public struct Node
    {
        /// <summary>With potentials and distances up to this, and costs within the solver's limit, no sum overflows.</summary>
        public const long Largest = 1L << 61;

        /// <summary>What flows in and not out. A negative excess is a deficit.</summary>
        public long Excess;
        public long Potential;
        public long Distance;

        /// <summary>The half that the node was reached by; while paths are traced, the next half to try.</summary>
        public int Via;

        /// <summary>The node's place in the order of settling.</summary>
        public int Rank;

        public void SetPotential(long value) =>
            Potential = value is >= -Largest and <= Largest ? value : throw new OverflowException();
    }
}
