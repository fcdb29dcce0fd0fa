using System.Runtime.CompilerServices;

namespace AtxCore.Techniques.Matching;

// A scan reads the edges of one vertex. It acts on those that are tight, and asks to be woken when the next one is.
internal sealed partial class PrimalDual
{
    // A hub has this many times the mean degree, and at least so many edges. For others, reading the edges again is cheaper.
    private const int HubFactor = 4;
    private const int LeastHubDegree = 64;

    private readonly int _hubDegree;
    private int[] _tightArcs = [];

    /// <summary>An edge that tightens is watched by the end whose label changed last, until a hub hands it over.</summary>
    private void Scan(int vertex)
    {
        ref Vertex self = ref _vertices[vertex];
        self.IsQueued = false;
        Steps += StepsPerVisit;
        if (self.Label == Inner)
        {
            return;
        }

        int closingRate = _required[vertex] ? 0 : _fallbackRate - self.Label;
        long atFallback = closingRate > 0 ? (self.Dual - _fallback) >> (closingRate - 1) : Never;
        if (atFallback == _time)
        {
            ReachFallback(vertex);
            return;
        }

        ReadOnlySpan<WeightedArc> arcs = _arcs[vertex];
        long wait = FindTightArcs(self, arcs, out int tightCount);
        Steps += arcs.Length;
        if (tightCount > 0 && !Follow(vertex, arcs, _tightArcs.AsSpan(0, tightCount)))
        {
            return;
        }

        bool wasWoken = _due[vertex] == _time && _time > 0;
        long due = wasWoken && arcs.Length > _hubDegree ? HandOverWatch(vertex) : DueAfter(wait);
        Watch(vertex, Math.Min(atFallback, due));
    }

    private long DueAfter(long wait) => wait < Never - _time ? _time + wait + 1 : Never;

    private void Watch(int vertex, long due)
    {
        _due[vertex] = due;
        if (due != Never && !_vertices[vertex].IsRevised)
        {
            _vertices[vertex].IsRevised = true;
            _revised.Add(vertex);
        }
    }

    /// <summary>
    /// Leaves each edge of a hub to its other end, unless that has more edges still, and returns when the first of the rest is
    /// due. Otherwise a hub would read all its edges again each time that one became tight.
    /// </summary>
    private long HandOverWatch(int hub)
    {
        long earliest = Never;
        foreach (WeightedArc arc in _arcs[hub])
        {
            long due = DueAfter(WaitFor(TicksLeft(_vertices[hub], _vertices[arc.To], arc.Weight, _time)));
            if (_arcs.Degree(arc.To) > _arcs.Degree(hub))
            {
                earliest = Math.Min(earliest, due);
            }
            else if (due < Never && (due < _due[arc.To] || _due[arc.To] <= _time))
            {
                Watch(arc.To, due);
            }
        }

        Steps += 2 * _arcs.Degree(hub);
        return earliest;
    }

    /// <summary>The ticks until an edge is tight. Negative if its slack is not falling, or it is inside a blossom.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long TicksLeft(in Vertex first, in Vertex second, long weight, long time)
    {
        // This is 0 where the slack falls by 1 in a tick, 1 where it falls by 2, and otherwise negative.
        int halvings = ~(first.Label + second.Label);
        long isIdle = (halvings | ((first.Group ^ second.Group) - 1)) >> 31;
        return (((first.Dual + second.Dual - weight) >>> halvings) - time) | isIdle;
    }

    /// <summary>One less than the ticks left, or <see cref="Never"/> for an edge that is idle or already tight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long WaitFor(long ticksLeft) => ((ticksLeft - 1) | ((ticksLeft - 1) >> 63)) & Never;

    /// <summary>
    /// Lists the arcs that have just become tight, and returns the whole ticks that pass before the next does. This is the
    /// hot loop, and it has no jump, so that all the neighbors are loaded side by side.
    /// </summary>
    private long FindTightArcs(Vertex self, ReadOnlySpan<WeightedArc> arcs, out int tightCount)
    {
        if (_tightArcs.Length < arcs.Length)
        {
            _tightArcs = new int[2 * arcs.Length];
        }

        (Vertex[] vertices, int[] tight, long time, long wait, int count) = (_vertices, _tightArcs, _time, Never, 0);
        for (int i = 0; i < arcs.Length; i++)
        {
            long left = TicksLeft(self, vertices[arcs[i].To], arcs[i].Weight, time);
            tight[count] = i;
            count += left == 0 ? 1 : 0;
            wait = Branchless.Min(wait, WaitFor(left));
        }

        tightCount = count;
        return wait;
    }

    /// <summary>Grows, shrinks or augments along a vertex's tight arcs. Returns whether it has kept its label.</summary>
    private bool Follow(int vertex, ReadOnlySpan<WeightedArc> arcs, ReadOnlySpan<int> tight)
    {
        if (_vertices[vertex].Label == Unlabeled)
        {
            if (!Grow(new Link(vertex, arcs[tight[0]].To, arcs[tight[0]].Edge)))
            {
                Enqueue(vertex);
            }

            return false;
        }

        // Growing waits until the end, since an augmentation would undo it.
        foreach (int i in tight)
        {
            var link = new Link(vertex, arcs[i].To, arcs[i].Edge);
            if (_vertices[link.To].Label != Outer || _vertices[link.To].Group == _vertices[vertex].Group)
            {
                continue;
            }

            if (_nodes[Top(vertex)].Tree != _nodes[Top(link.To)].Tree)
            {
                Augment(link);
                Enqueue(vertex);
                return false;
            }

            Shrink(link);
        }

        foreach (int i in tight)
        {
            if (_vertices[arcs[i].To].Label == Unlabeled && !Grow(new Link(arcs[i].To, vertex, arcs[i].Edge)))
            {
                Enqueue(vertex);
                return false;
            }
        }

        return true;
    }
}
