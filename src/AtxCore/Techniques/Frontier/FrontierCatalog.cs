using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Frontier;

/// <summary>
/// Numbers the paths through a <see cref="FrontierPlan"/> (Wilf, 1977). It keeps every layer, and counts backward the cheapest
/// ways from each state to the end. A draw then takes one pass. It gives up as soon as the layers promise not to fit in memory.
/// </summary>
internal sealed class FrontierCatalog(Problem problem, SolveContext context) : ICatalog
{
    private const int Widest = 64;
    private const long MostWords = 1 << 23;

    /// <summary>What a table takes even if it is all but empty.</summary>
    private const int LayerWords = 32;

    private readonly List<StateTable> _layers = [];

    /// <summary>For each state of each layer, the least cost from there on; empty without costs.</summary>
    private long[][] _costs = [];
    private FrontierPlan _plan = null!;
    private ulong[] _successors = [];
    private int[] _edges = [];
    private long _words;

    public Technique Technique => Technique.Frontier;

    public BigInteger? Count { get; private set; }

    public IEnumerable<long> Build()
    {
        // Planning cannot pause, so it is paid for in advance.
        yield return 16 * problem.Graph.Pass;
        if ((long)LayerWords * problem.Graph.VertexCount > MostWords || FrontierPlan.Of(problem, Widest, context) is not { } plan)
        {
            yield break;
        }

        (_plan, _successors, _edges) = (plan, new ulong[plan.MostSuccessors * plan.KeyWords], new int[plan.MostSuccessors]);
        long unpaid = 0;
        foreach (int successors in Reach().Concat(CountBackward()))
        {
            if (_words > MostWords)
            {
                _layers.Clear();
                yield break;
            }

            if ((unpaid += FrontierPlan.TransitionCost * (1 + successors)) >= Coroutine.Slice)
            {
                yield return unpaid;
                unpaid = 0;
            }
        }

        Count = _layers[0].Count == 0 ? 0 : _layers[0].Number(0);
    }

    public int[] At(BigInteger rank, SolveContext context)
    {
        List<int> edges = [];
        for (int stage = 0, state = 0; stage < _plan.StageCount; stage++)
        {
            int move = 0;
            for (Expand(stage, state); ; move++)
            {
                int next = Successor(stage, move);
                BigInteger ways = IsCheapest(stage, state, move, next) ? _layers[stage + 1].Number(next) : 0;
                if (rank < ways)
                {
                    state = next;
                    break;
                }

                rank -= ways;
            }

            edges.Add(_edges[move]);
        }

        return [.. edges.Where(edge => edge >= 0)];
    }

    /// <summary>Fills the layers, and tells each state's number of successors.</summary>
    private IEnumerable<int> Reach()
    {
        _layers.Add(_plan.FirstLayer(value: 0));
        for (int stage = 0; stage < _plan.StageCount; stage++)
        {
            (StateTable layer, StateTable next, long earlier) = (_layers[stage], new(_plan.KeyWords), _words + LayerWords);
            _layers.Add(next);
            for (int state = 0; state < layer.Count; state++)
            {
                int count = Expand(stage, state);
                for (int move = 0; move < count; move++)
                {
                    Successor(stage, move);
                }

                // Layers that have grown once grow again, and stay large for a fair share of the stages that are left.
                double later = next.Words * Math.Max(1, (double)next.Count / layer.Count) * (_plan.StageCount - stage - 1) / 4;
                _words = earlier + next.Words + (long)later;
                yield return count;
            }

            _words = earlier + next.Words;
        }
    }

    private IEnumerable<int> CountBackward()
    {
        _costs = problem.Graph.Cost is null ? [] : [.. _layers.Select(layer => new long[layer.Count])];
        if (_layers[^1].Count > 0)
        {
            _layers[^1].Increase(0, [1]);
        }

        for (int stage = _plan.StageCount - 1; stage >= 0; stage--)
        {
            StateTable layer = _layers[stage];
            long others = _words - layer.Words;
            for (int state = 0; state < layer.Count; state++)
            {
                int count = Gather(stage, state);
                _words = others + layer.Words;
                yield return count;
            }
        }
    }

    /// <summary>Adds up the ways through a state's cheapest moves, and returns the number of all its moves.</summary>
    private int Gather(int stage, int state)
    {
        (StateTable layer, StateTable later) = (_layers[stage], _layers[stage + 1]);
        int count = Expand(stage, state);
        for (int move = 0; move < count; move++)
        {
            int next = Successor(stage, move);
            if (_costs.Length > 0 && later.Value(next).ContainsAnyExcept(0UL)
                && (CostOf(stage, move, next) < _costs[stage][state] || !layer.Value(state).ContainsAnyExcept(0UL)))
            {
                _costs[stage][state] = CostOf(stage, move, next);
                layer.Value(state).Clear();
            }

            if (IsCheapest(stage, state, move, next))
            {
                layer.Increase(state, later.Value(next));
            }
        }

        return count;
    }

    private int Expand(int stage, int state) => _plan.Expand(stage, _layers[stage].Key(state), _successors, _edges);

    /// <summary>The state that a move of the last expansion leads to.</summary>
    private int Successor(int stage, int move) =>
        _layers[stage + 1].FindOrAdd(_successors.AsSpan(move * _plan.KeyWords, _plan.KeyWords), out _);

    private bool IsCheapest(int stage, int state, int move, int next) =>
        _costs.Length == 0 || CostOf(stage, move, next) == _costs[stage][state];

    private long CostOf(int stage, int move, int next) =>
        _costs[stage + 1][next] + (_edges[move] < 0 ? 0 : problem.Graph.Cost![_edges[move]]);
}
