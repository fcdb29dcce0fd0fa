using System.Numerics;

namespace AtxCore.Techniques.Frontier;

/// <summary>
/// Counts the paths through a <see cref="FrontierPlan"/>. The count is linear in a layer's values, so when the next
/// layer fills its share of memory, the rest of this one is set aside for later or for another thread. With less memory
/// fewer states merge, and the method passes gradually into a depth-first search.
/// </summary>
internal sealed class FrontierCount
{
    private const int FewestWords = 64;

    private readonly FrontierPlan _plan;
    private readonly long _memoryWords;
    private readonly ulong[] _successors;
    private readonly int[] _edges;
    private readonly List<Share> _pending = [];
    private long _pendingWords;
    private StateTable _next;

    /// <summary>Starts the whole count, to hold about so many words of states.</summary>
    public FrontierCount(FrontierPlan plan, long memoryWords)
        : this(plan, memoryWords, new Share(plan.FirstLayer(value: 1), 0))
    {
    }

    private FrontierCount(FrontierPlan plan, long memoryWords, Share share)
    {
        (_plan, _memoryWords) = (plan, memoryWords);
        _successors = new ulong[plan.MostSuccessors * plan.KeyWords];
        _edges = new int[plan.MostSuccessors];
        _next = new StateTable(plan.KeyWords);
        Push(share);
    }

    public bool IsDone => _pending.Count == 0;

    /// <summary>The paths counted so far.</summary>
    public BigInteger Total { get; private set; }

    /// <summary>Hands half of the oldest states that were set aside to a new count; null if there are none.</summary>
    public FrontierCount? Split(long memoryWords)
    {
        if (_pending.SkipLast(1).FirstOrDefault(share => share.End - share.Next >= 2) is not { } oldest)
        {
            return null;
        }

        (int middle, int end) = ((oldest.Next + oldest.End) / 2, oldest.End);
        (oldest.End, oldest.IsShared) = (middle, true);
        var half = new Share(oldest.Layer, oldest.Stage) { Next = middle, End = end, IsShared = true };
        return new FrontierCount(_plan, memoryWords, half);
    }

    public void Advance(long steps, SolveContext context)
    {
        for (long nextCheckpoint = steps; steps > 0 && !IsDone; steps--)
        {
            if (steps <= nextCheckpoint)
            {
                nextCheckpoint = steps - Coroutine.Slice;
                context.Checkpoint();
            }

            Share top = _pending[^1];
            long room = Math.Max(FewestWords, (_memoryWords - _pendingWords) / 2);
            if (top.Stage == _plan.StageCount)
            {
                Total += top.Layer.Count == 0 ? 0 : top.Layer.Number(0);
                top.Next = top.End;
            }

            while (top.Next < top.End && _next.Words < room && steps > nextCheckpoint)
            {
                steps -= Expand(top.Stage, top.Layer, top.Next++);
            }

            if (top.Next == top.End || _next.Words >= room)
            {
                Descend(top);
            }
        }
    }

    private int Expand(int stage, StateTable layer, int state)
    {
        int count = _plan.Expand(stage, layer.Key(state), _successors, _edges);
        int words = _plan.KeyWords;
        ReadOnlySpan<ulong> paths = layer.Value(state);
        for (int i = 0; i < count; i++)
        {
            _next.Increase(_next.FindOrAdd(_successors.AsSpan(i * words, words), out _), paths);
        }

        return (1 + count) * (FrontierPlan.TransitionCost + (paths.Length / 2));
    }

    /// <summary>Moves on to the layer that has been filled, reusing the table of a share that is finished.</summary>
    private void Descend(Share top)
    {
        StateTable filled = _next;
        bool isFinished = top.Next == top.End;
        if (isFinished)
        {
            _pending.RemoveAt(_pending.Count - 1);
            _pendingWords -= top.Layer.Words;
        }

        _next = isFinished && !top.IsShared ? top.Layer : new StateTable(_plan.KeyWords);
        _next.Reset(filled.Count, filled.ValueWords);
        if (filled.Count > 0)
        {
            Push(new Share(filled, top.Stage + 1));
        }
    }

    private void Push(Share share)
    {
        _pending.Add(share);
        _pendingWords += share.Layer.Words;
    }

    /// <summary>The states Next..End of a layer, which are still to be expanded.</summary>
    private sealed record Share(StateTable Layer, int Stage)
    {
        public int Next { get; set; }

        public int End { get; set; } = Layer.Count;

        public bool IsShared { get; set; }
    }
}
