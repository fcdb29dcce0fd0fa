namespace AtxCore.Techniques.Frontier;

/// <summary>
/// Finds the last states that a <see cref="FrontierPlan"/> can reach. Given a trail, a state's value is the list of one
/// matching that leads to it; without, it is the number of such matchings.
/// </summary>
internal sealed class FrontierSweep(FrontierPlan plan, Trail? trail)
{
    private const long MostWords = 1 << 22;

    private readonly ulong[] _successors = new ulong[plan.MostSuccessors * plan.KeyWords];
    private readonly int[] _edges = new int[plan.MostSuccessors];

    /// <summary>The last states; null if they did not fit in memory.</summary>
    public StateTable? Last { get; private set; }

    public IEnumerable<long> Run()
    {
        (StateTable layer, StateTable next) = (plan.FirstLayer(trail is null ? 1 : Trail.Empty), new(plan.KeyWords));
        long steps = 0;
        for (int stage = 0; stage < plan.StageCount; stage++)
        {
            next.Reset(layer.Count, layer.ValueWords);
            for (int state = 0; state < layer.Count; state++)
            {
                steps += FrontierPlan.TransitionCost * (1 + Expand(stage, layer, state, next));
                if (next.Words > MostWords || trail is { IsFull: true })
                {
                    yield break;
                }

                if (steps >= Coroutine.Slice)
                {
                    yield return steps;
                    steps = 0;
                }
            }

            (layer, next) = (next, layer);
        }

        Last = layer;
        yield return steps;
    }

    private int Expand(int stage, StateTable layer, int state, StateTable next)
    {
        int count = plan.Expand(stage, layer.Key(state), _successors, _edges);
        ReadOnlySpan<ulong> value = layer.Value(state);
        for (int i = 0; i < count; i++)
        {
            int successor = next.FindOrAdd(_successors.AsSpan(i * plan.KeyWords, plan.KeyWords), out bool isNew);
            if (trail is null)
            {
                next.Increase(successor, value);
            }
            else if (isNew)
            {
                next.Value(successor)[0] = _edges[i] < 0 ? value[0] : trail.Extend(value[0], _edges[i]);
            }
        }

        return count;
    }
}
