using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Local search for few colors. A free vertex takes one of its edges and drops the matched edge in the way, so that
/// the defect wanders as in the worm algorithm of Prokof'ev and Svistunov (2001). The edge is drawn by the heat-bath
/// form of the Metropolis rule, with the weights of <see cref="ColorPrices"/>. Augmenting paths finish a matching
/// that stays short; at full size, an edge of a surplus color is dropped to start a new worm.
/// </summary>
/// <remarks>It cannot say no. The best full-size matching is kept, and a worm that gets lost is undone.</remarks>
internal sealed class PricedWalk : ITechnique
{
    /// <summary>A color and the mark of a free vertex must fit 16 bits.</summary>
    public const int MostColors = ushort.MaxValue;

    /// <summary>A step weighs no more arcs than this, so that hubs cost no more than other vertices.</summary>
    private const int Window = 32;

    /// <summary>The cost of a move beside that of weighing its arcs.</summary>
    private const int StepsPerMove = 4;

    /// <summary>Going back the way it came is made less likely, which speeds the worm up on sparse graphs.</summary>
    private const float Backstep = 0.3f;

    /// <summary>
    /// A vertex is freed this much less readily each time that it has been free. That evens out where the worm spends its
    /// time, as the hole weights of Jerrum, Sinclair and Vigoda (2004) do, and gets it out of traps.
    /// </summary>
    private const float Fatigue = 0.7f;

    /// <summary>At full size, vertices that may stay free get so many fruitless moves before an edge is dropped.</summary>
    private const int MostIdleMoves = 16;

    /// <summary>The temperatures to cycle through, as stiffness for each color: errors can arise in h^2 ways.</summary>
    private static readonly float[] Stiffnesses = [1.5f, 0.5f, 4f];

    private readonly Problem _problem;
    private readonly SolveContext _context;
    private readonly Adjacency _adjacency;
    private readonly ColorPrices _prices;
    private readonly WalkState _state;
    private readonly float[] _cumulative = new float[Window];
    private readonly long _patience;
    private readonly int _priceInterval;
    private Rng _rng;
    private long _steps;
    private long _lastProgress;
    private long _record = long.MaxValue;
    private int _untilAdjustment;
    private int _idleMoves;
    private int _stalls;

    public PricedWalk(Problem problem, SolveContext context)
    {
        (_problem, _context, _adjacency) = (problem, context, problem.Graph.Adjacency);
        _rng = context.CreateRng(nameof(PricedWalk));
        _prices = new ColorPrices(problem);
        SetTemperature();
        _state = new WalkState(problem, _prices);
        _patience = 200 + _adjacency.Arcs.Length + (StepsPerMove * (long)problem.Graph.VertexCount);
        _priceInterval = 8 + problem.ColorCount + (problem.Size / 64);
    }

    /// <summary>The count error of <see cref="Best"/>; long.MaxValue until a matching has had the full size.</summary>
    public long BestError { get; private set; } = long.MaxValue;

    /// <summary>The full-size matching that came closest, as each vertex's edge.</summary>
    public int[]? Best => BestError < long.MaxValue ? _state.Snapshot(saved: true) : null;

    public double[] Prices => _prices.LogPrices;

    /// <summary>Goes on from a full-size matching, given as each vertex's edge, if it is as close as the best.</summary>
    public void Offer(int[] matched)
    {
        bool hasBest = BestError < long.MaxValue;
        _state.Become(matched);
        if (hasBest && _prices.Error > BestError)
        {
            _state.Restore();
        }

        NoteFullSize();
    }

    public Outcome? Advance(long steps)
    {
        _context.Enter(Technique.LocalSearch);
        for (long left = steps; left > 0;)
        {
            _context.Checkpoint();
            long start = _steps;
            Walk(start + Math.Min(left, 1 << 16));
            if (IsStalled && !Recover())
            {
                return Outcome.Unknown(Technique.LocalSearch);
            }

            if (BestError == 0)
            {
                return Outcome.Found(Technique.LocalSearch, MaximumMatching.Edges(_problem.Graph, Best!));
            }

            left -= _steps - start;
        }

        return null;
    }

    private bool IsStalled => _steps - _lastProgress > (BestError < long.MaxValue ? 2 * _patience : _patience / 4);

    private void SetTemperature() =>
        _prices.SetStiffness(Stiffnesses[_stalls % Stiffnesses.Length] * (1 + _problem.Upper.Count(upper => upper > 0)));

    private void Walk(long end)
    {
        while (_steps < end && BestError > 0 && !IsStalled)
        {
            _steps += StepsPerMove;
            int sizeBefore = _state.Size;
            Move();
            if (_state.Size > _problem.Size)
            {
                DropSurplus();
            }

            if (_state.Size == _problem.Size)
            {
                NoteFullSize();
            }
            else if (BestError == long.MaxValue ? _state.Size > sizeBefore : _prices.Error < _record)
            {
                (_record, _lastProgress) = (_prices.Error, _steps);
            }

            if (--_untilAdjustment < 0)
            {
                _untilAdjustment = _priceInterval;
                _prices.Adjust();
            }
        }
    }

    private void Move()
    {
        // Vertices that may stay free get a share of the moves: they are the cheapest way to change colors.
        bool isFull = _state.Size == _problem.Size;
        int vertex = isFull || (_steps & 0xF0) != 0 ? _state.NextFree(_state.Required) : -1;
        if (vertex >= 0)
        {
            Step(vertex, stay: 0);
        }
        else if ((!isFull || ++_idleMoves < MostIdleMoves) && _state.NextFree(_state.Optional) is >= 0 and int optional)
        {
            Step(optional, stay: Backstep);
        }
        else if (isFull)
        {
            _idleMoves = 0;
            DropSurplus();
        }
        else if (_state.NextFree(_state.Required) is >= 0 and int required)
        {
            Step(required, stay: 0);
        }
    }

    private void Step(int vertex, float stay)
    {
        ReadOnlySpan<Arc> arcs = _adjacency[vertex];
        if (arcs.Length > Window)
        {
            // Clamping an overhanging window gives the arcs at both ends their full chance.
            arcs = arcs.Slice(Math.Clamp(_rng.Next(arcs.Length + Window) - Window, 0, arcs.Length - Window), Window);
        }

        (float[] take, float[] release, float[] cumulative) = (_prices.Take, _prices.Release, _cumulative);
        (WalkState.Slot[] slots, int back, int noColor) = (_state.Slots, _state.Slots[vertex].Edge, _state.NoColor);
        float total = 0;
        for (int i = 0; i < arcs.Length; i++)
        {
            Arc arc = arcs[i];
            (int dropped, float bias) = (slots[arc.To].Color, slots[arc.To].Bias);
            float weight = dropped == arc.Color ? 1 : take[arc.Color] * release[dropped];
            weight *= dropped == noColor ? 1 : bias;
            cumulative[i] = total += arc.Edge == back ? weight * Backstep : weight;
        }

        float drawn = (float)_rng.NextDouble() * (total + stay);
        int chosen = 0;
        for (int i = 0; i < arcs.Length; i++)
        {
            chosen += cumulative[i] <= drawn ? 1 : 0;
        }

        _steps += arcs.Length;
        if (stay == 0)
        {
            _state.Tire(vertex, Fatigue);
        }

        if (chosen < arcs.Length)
        {
            _state.Take(vertex, arcs[chosen]);
        }
        else
        {
            _state.Enqueue(vertex);
        }
    }

    /// <summary>Drops a random edge, of a surplus color if a short search finds one.</summary>
    private void DropSurplus()
    {
        WalkState.Slot[] slots = _state.Slots;
        (int best, int leastError) = (-1, int.MaxValue);
        int vertex = _rng.Next(slots.Length);
        for (int seen = 0, most = 1 + _rng.Next(64); seen < most && leastError >= 0; _steps++)
        {
            vertex = vertex + 1 < slots.Length ? vertex + 1 : 0;
            if (slots[vertex].Color != _state.NoColor)
            {
                seen++;
                int error = _prices.ErrorOfRemoving(slots[vertex].Color);
                (best, leastError) = error < leastError ? (vertex, error) : (best, leastError);
            }
        }

        _state.Drop(best);
    }

    private void NoteFullSize()
    {
        if (_prices.Error < BestError)
        {
            (_record, _lastProgress, _idleMoves) = (_prices.Error, _steps, 0);
        }

        if (_prices.Error <= BestError)
        {
            BestError = _prices.Error;
            _state.Save();
        }
    }

    /// <summary>Returns to full size and tries another temperature. False if no matching has that size.</summary>
    private bool Recover()
    {
        bool hasBest = BestError < long.MaxValue;
        if (!hasBest || _prices.Error + (_problem.Size - _state.Size) < BestError)
        {
            _state.Become(MaximumMatching.Find(_problem.Graph, _context, _state.Snapshot(), _problem.Size));
            _steps += _patience / 2;
            if (_state.Size < _problem.Size)
            {
                return false;
            }

            NoteFullSize();
        }

        if (hasBest)
        {
            _state.Restore();
            _stalls++;
            SetTemperature();
        }

        (_record, _lastProgress) = (BestError, _steps);
        return true;
    }
}
