using System.Numerics;

namespace AtxCore.Flow;

/// <summary>
/// Balances a <see cref="Network"/> at the least cost. Single searches serve one excess each for as long as they stay short, and
/// floods serve many at once. Where a few large groups make both slow, because every path has another length, the costs are
/// coarsened and then refined a few bits at a time (Röck, 1980).
/// </summary>
internal sealed class MinimumCostFlow(Network network, SolveContext context)
{
    /// <summary>
    /// About how many passes floods take to serve the whole imbalance at their first rate. Searches may take as many.
    /// </summary>
    private const double FloodPasses = 8;

    /// <summary>The bits of the costs that each refinement adds.</summary>
    private const int ScaleBits = 3;

    /// <summary>
    /// Scaling starts once so many rounds have not halved the imbalance, unless it is too small for that to matter.
    /// </summary>
    private const int SlowRounds = 3, SmallImbalance = 64;

    private readonly ShortestPaths _paths = new(network);
    private bool[]? _cut;
    private int _cutSize = int.MaxValue;

    /// <returns>Null on success. Otherwise potentials of 0 and 1 or -1 across a cut that cannot carry what it must.</returns>
    public long[]? Balance()
    {
        network.Rescale(0);
        if (!Run(mayGiveUp: true))
        {
            int bits = BitOperations.Log2((ulong)network.Halves.Max(half => half.Cost) | 1);
            for (int shift = bits - (bits % ScaleBits); shift >= 0 && _cut is null; shift -= ScaleBits)
            {
                network.Rescale(shift);
                Run(mayGiveUp: false);
            }
        }

        return _cut is null ? null : Array.ConvertAll(_cut, isInside => isInside ? 0L : network.IsMirrored ? -1 : 1);
    }

    private bool Run(bool mayGiveUp)
    {
        (double mark, int slow) = (double.MaxValue, 0);
        while (Imbalance() is > 0 and double imbalance)
        {
            (mark, slow) = imbalance <= mark / 2 ? (imbalance, 0) : (mark, slow + 1);
            if (mayGiveUp && slow >= SlowRounds && imbalance > SmallImbalance)
            {
                return false;
            }

            for (int direction = 0; direction < 2; direction++)
            {
                bool isDrained = DrainWhileCheap();
                if (_cut is not null || (!network.IsMirrored && Imbalance() == 0))
                {
                    return true;
                }

                network.Mirror();
                if (!isDrained)
                {
                    _paths.Flood(context);
                }
            }
        }

        return true;
    }

    /// <summary>Tells whether all excess is gone. After one cut it goes on while it can, since another may be smaller.</summary>
    private bool DrainWhileCheap()
    {
        (double pass, double remaining, long checkedAt) = (network.Halves.Length + network.Root, Imbalance(), _paths.Work);
        double allowed = _paths.Work + (pass / 2);
        for (int node = 0; node < network.Root; node++)
        {
            for (long amount = 1; network.Nodes[node].Excess > 0 && amount > 0;)
            {
                if (_paths.Work > allowed)
                {
                    return false;
                }

                if (_paths.Work - checkedAt > Coroutine.Slice)
                {
                    checkedAt = _paths.Work;
                    context.Checkpoint();
                }

                amount = _paths.Drain(node);
                allowed += FloodPasses * pass * amount / Math.Max(remaining, amount + 1);
                remaining -= amount;
                if (amount == 0 && _paths.Settled.Count < _cutSize)
                {
                    KeepCut();
                }
            }
        }

        return true;
    }

    private void KeepCut()
    {
        (_cut, _cutSize) = (new bool[network.Nodes.Length], _paths.Settled.Count);
        foreach (int node in _paths.Settled)
        {
            _cut[node] = true;
        }
    }

    private double Imbalance()
    {
        double sum = 0;
        foreach (ref Network.Node node in network.Nodes.AsSpan(0, network.Root))
        {
            sum += Math.Abs(node.Excess);
        }

        return sum;
    }
}
