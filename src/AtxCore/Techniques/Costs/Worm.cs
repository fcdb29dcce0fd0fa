using System.Runtime.CompilerServices;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Costs;

/// <summary>
/// A matching of a <see cref="WalkGraph"/> that changes by the worm algorithm (Prokof'ev and Svistunov, 2001). One edge is
/// dropped, and one of its ends takes another and drops the one in the way, until the two free ends meet again. A move is drawn
/// by the Boltzmann weight of its change in slack, times a factor for each unit by which it changes the error of the counts.
/// </summary>
internal sealed class Worm
{
    /// <summary>A move weighs no more links than this, so that hubs cost no more than other vertices.</summary>
    private const int Window = 32;
    private const int StepsPerMove = 10;

    /// <summary>A vertex is taken this much less readily each time, as in an auction, which gets the worm out of traps.</summary>
    private const float Fatigue = 0.98f, LeastAppeal = 1e-12f;

    /// <summary>
    /// All vertices recover by one such factor once this share of them has been taken, so the rigid ones are spared.
    /// </summary>
    private const double RestShare = 0.25;

    private readonly WalkGraph _graph;
    private readonly PricedMatching _root;
    private readonly Problem _problem;
    private readonly float[] _take, _release, _withinBounds, _cumulative = new float[Window];
    private readonly List<int> _uncovered = [];
    private float _stiffness;
    private Rng _rng;
    private (int Moving, int Waiting) _ends;
    private int _sinceRest;

    public Worm(WalkGraph graph, PricedMatching root, SolveContext context)
    {
        (_graph, _root, _problem, _rng) = (graph, root, root.Problem.Problem, context.CreateRng(nameof(Worm)));
        (Slots, Counts, _withinBounds) = (new Slot[graph.Hub + 1], new int[graph.NoColor], new float[graph.NoColor]);
        (_take, _release) = (new float[graph.NoColor + 1], new float[graph.NoColor + 1]);
        _take[^1] = _release[^1] = 1;
    }

    /// <summary>The state of each vertex, for reading only.</summary>
    public Slot[] Slots { get; }

    public int[] Counts { get; }

    /// <summary>Whether the matching has the wanted size.</summary>
    public bool IsClosed { get; private set; }

    public long Cost { get; private set; }

    /// <summary>The total distance of the counts from their bounds.</summary>
    public long Error { get; private set; }

    public long Steps { get; private set; }

    /// <summary>
    /// About what a solution near this matching would cost beyond the bound, at so much for each unit of error.
    /// </summary>
    public double Excess(double errorCost)
    {
        double excess = Cost - _root.Bound + (errorCost * Error);
        for (int color = 0; color < Counts.Length; color++, Steps++)
        {
            int count = Counts[color];
            excess += _root.Prices[color] * (Math.Clamp(count, _problem.Lower[color], _problem.Upper[color]) - count);
        }

        return excess;
    }

    public int[] Edges() => [.. Slots.Where((slot, vertex) => slot.Edge >= 0 && slot.Mate > vertex).Select(slot => slot.Edge)];

    /// <summary>Starts from a matching of the wanted size, at the graph's present temperature.</summary>
    /// <param name="edges">The matching.</param>
    /// <param name="errorSlack">What a unit of error weighs, in temperatures.</param>
    public void Start(int[] edges, double errorSlack)
    {
        Array.Fill(Slots, new Slot { Mate = -1, Edge = -1, Color = _graph.NoColor, Appeal = 1, Looseness = 1 });
        Array.Clear(Counts);
        _uncovered.Clear();
        (Cost, Error, IsClosed, _stiffness) = (0, Problem.Sum(_problem.Lower), true, WalkGraph.Boltzmann(-errorSlack));
        for (int color = 0; color < Counts.Length; color++)
        {
            // Within its bounds a color's price is not earned back.
            double lost = Math.Clamp(_root.Prices[color] / _graph.Temperature, -errorSlack, errorSlack);
            _withinBounds[color] = WalkGraph.Boltzmann(lost);
            Refresh(color);
        }

        Array.ForEach(edges, edge => Join(_problem.Graph.Source[edge], _graph.LinkOf(edge)));
        for (int vertex = 0; vertex < _graph.Hub; vertex++)
        {
            if (Slots[vertex].Mate < 0)
            {
                Join(vertex, _graph.LinkToHub(vertex));
            }
        }

        Steps += 8L * Slots.Length;
    }

    /// <summary>Moves until the worm has closed, or for about so many steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Crawl(long steps)
    {
        long end = Steps + steps;
        while (IsClosed && (Steps += StepsPerMove) < end)
        {
            if (_rng.Next(_graph.Hub) is int vertex && _graph[vertex].Length > 1)
            {
                (_ends, IsClosed) = ((vertex, Slots[vertex].Mate), false);
                Part(vertex);
            }
        }

        while (!IsClosed && (Steps += StepsPerMove) < end)
        {
            ReadOnlySpan<Link> links = _graph[_ends.Moving];
            if (!links.IsEmpty)
            {
                Follow(Draw(links));
            }

            if (++_sinceRest > RestShare * Slots.Length)
            {
                Rest();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Link Draw(ReadOnlySpan<Link> links)
    {
        if (links.Length > Window)
        {
            links = links.Slice(Math.Clamp(_rng.Next(links.Length + Window) - Window, 0, links.Length - Window), Window);
        }

        (float[] cumulative, float[] take, float[] release, Slot[] slots, float total) = (_cumulative, _take, _release, Slots, 0);
        for (int i = 0; i < links.Length; i++)
        {
            ref readonly Link link = ref links[i];
            ref Slot there = ref slots[link.To];
            float byCounts = there.Color == link.Color ? 1 : take[link.Color] * release[there.Color];
            cumulative[i] = total += link.Weight * there.Looseness * there.Appeal * byCounts;
        }

        (float drawn, int chosen) = ((float)_rng.NextDouble() * total, 0);
        for (int i = 0; i < links.Length - 1; i++)
        {
            chosen += cumulative[i] <= drawn ? 1 : 0;
        }

        Steps += links.Length;
        return links[chosen];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(Link link)
    {
        int from = _ends.Moving;
        ref float appeal = ref Slots[link.To].Appeal;
        appeal *= link.To != _graph.Hub && appeal > LeastAppeal ? Fatigue : 1;
        IsClosed = link.To == _ends.Waiting;
        if (!IsClosed)
        {
            int taken = link.To == _graph.Hub ? _uncovered[_rng.Next(_uncovered.Count)] : link.To;
            _ends.Moving = link.To == _graph.Hub ? taken : Slots[taken].Mate;
            Part(taken);
        }

        Join(from, link);
    }

    /// <summary>Lets the vertices recover, and the other end move.</summary>
    private void Rest()
    {
        (_sinceRest, _ends) = (0, (_ends.Waiting, _ends.Moving));
        foreach (ref Slot slot in Slots.AsSpan())
        {
            slot.Appeal = slot.Appeal < Fatigue ? slot.Appeal * (1 / Fatigue) : 1;
        }

        Steps += Slots.Length / 4;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int vertex, Link link)
    {
        if (link.Edge < 0)
        {
            int uncovered = vertex == _graph.Hub ? link.To : vertex;
            (Slots[uncovered].Mate, Slots[uncovered].Place) = (_graph.Hub, _uncovered.Count);
            _uncovered.Add(uncovered);
            return;
        }

        ref Slot here = ref Slots[vertex], there = ref Slots[link.To];
        (here.Mate, there.Mate) = (link.To, vertex);
        (here.Edge, here.Color, here.Slack, here.Looseness) = (link.Edge, link.Color, link.Slack, 1 / link.Weight);
        (there.Edge, there.Color, there.Slack, there.Looseness) = (link.Edge, link.Color, link.Slack, here.Looseness);
        Cost += _problem.Graph.Cost![link.Edge];
        Error += Pressure(link.Color, Counts[link.Color]++);
        Refresh(link.Color);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Part(int vertex)
    {
        ref Slot here = ref Slots[vertex], there = ref Slots[here.Mate];
        if (here.Edge < 0)
        {
            Slots[_uncovered[here.Place] = _uncovered[^1]].Place = here.Place;
            _uncovered.RemoveAt(_uncovered.Count - 1);
        }
        else
        {
            Cost -= _problem.Graph.Cost![here.Edge];
            Error -= Pressure(here.Color, --Counts[here.Color]);
            Refresh(here.Color);
        }

        here.Mate = here.Edge = there.Mate = there.Edge = -1;
        (here.Color, there.Color, here.Looseness, there.Looseness) = (_graph.NoColor, _graph.NoColor, 1, 1);
    }

    /// <summary>How the error changes when a color goes from this count to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pressure(int color, int count) =>
        (count >= _problem.Upper[color] ? 1 : 0) - (count < _problem.Lower[color] ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refresh(int color)
    {
        ReadOnlySpan<float> factors = [_stiffness, _withinBounds[color], 1 / _stiffness];
        _take[color] = factors[1 + Pressure(color, Counts[color])];
        _release[color] = 1 / factors[1 + Pressure(color, Counts[color] - 1)];
    }

    internal struct Slot
    {
        /// <summary>
        /// The vertex's mate, its edge, and that edge's color and slack. An uncovered vertex has the hub as its mate.
        /// </summary>
        public int Mate, Edge, Color;
        public float Slack;

        /// <summary>How readily the edge is dropped, which is one over its weight, and how readily the vertex is taken.</summary>
        public float Looseness, Appeal;

        /// <summary>Where an uncovered vertex stands among them.</summary>
        public int Place;
    }
}
