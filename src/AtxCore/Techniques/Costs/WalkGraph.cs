using System.Runtime.CompilerServices;
using AtxCore.Graphs;
using AtxCore.Techniques.Proving;

namespace AtxCore.Techniques.Costs;

/// <summary>An edge seen from one end, or a way for a vertex to stay uncovered, which has no edge and no color.</summary>
/// <param name="To">The other end.</param>
/// <param name="Edge">The edge, or -1.</param>
/// <param name="Color">Its color, or <see cref="WalkGraph.NoColor"/>.</param>
/// <param name="Slack">Its reduced cost, in temperatures.</param>
/// <param name="Weight">The exponential of minus the slack.</param>
internal readonly record struct Link(int To, int Edge, int Color, float Slack, float Weight);

/// <summary>
/// The edges that a <see cref="CostWalk"/> may use at one temperature: those whose reduced cost is low. Vertices that stay
/// uncovered are matched to one extra vertex, the hub, so that every matching of the wanted size is perfect.
/// </summary>
internal sealed class WalkGraph
{
    /// <summary>An edge whose slack is so many temperatures would hardly ever be drawn.</summary>
    private const double MostSlack = 12;

    /// <summary>The potentials are centered in so many sweeps, or in as many as these steps allow.</summary>
    private const long MostSweeps = 60, CenteringSteps = 20_000_000;

    private readonly PricedMatching _root;
    private readonly DenseGraph _graph;
    private readonly double[] _potentials;
    private readonly double[] _unpaid;
    private readonly int[] _start;
    private Link[] _links = [];

    public WalkGraph(PricedMatching root)
    {
        (_root, _graph, _start) = (root, root.Problem.Graph, new int[root.Problem.Graph.VertexCount + 2]);

        // Each vertex takes over half the price of its odd sets, so that a cycle costs the sum of its slacks, with signs.
        var sets = new OddSetPrices(root.Certificate.Prices);
        _potentials = [.. root.Potentials.Select((potential, vertex) => root.InCosts(potential + (Shared(vertex, vertex) / 2)))];
        _unpaid = Array.ConvertAll(_graph.Edges, edge => _graph.Cost![edge] - root.Prices[_graph.Color[edge]]
            - root.InCosts(root.Certificate.Prices.SizePrice));
        var choices = new Choices(_graph, _unpaid, _potentials, HasHub, root.Problem.Range.Spread);
        (int Source, int Target)[] pairs = [.. root.Edges.Select(edge => (_graph.Source[edge], _graph.Target[edge])).Order()];
        long sweeps = Math.Clamp(CenteringSteps / _graph.Pass, 2, MostSweeps);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            choices.Center(pairs);
        }

        double[] least = [.. pairs.Select(pair => choices.LeastSlack(pair.Source, pair.Target)).Order()];
        TypicalSlack = least.Length == 0 ? 0 : least[least.Length / 2];
        Steps = sweeps * _graph.Pass;

        double Shared(int first, int second) => sets.IsEmpty ? 0 : sets.SharedPrice(first, second);
    }

    public int Hub => _graph.VertexCount;

    public int NoColor => _root.Counts.Length;

    /// <summary>What it typically costs a vertex to take its second choice.</summary>
    public double TypicalSlack { get; }

    public double Temperature { get; private set; }

    /// <summary>The work done so far.</summary>
    public long Steps { get; private set; }

    private bool HasHub => !_root.Problem.Problem.IsPerfect;

    public ReadOnlySpan<Link> this[int vertex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_links, _start[vertex], _start[vertex + 1] - _start[vertex]);
    }

    /// <summary>About e to the minus this, by multiplications alone, so that every platform gets the same bits.</summary>
    public static float Boltzmann(double energy)
    {
        double power = 1 - (Math.Clamp(energy, -MostSlack, MostSlack) / 256);
        for (int squarings = 0; squarings < 8; squarings++)
        {
            power *= power;
        }

        return (float)power;
    }

    /// <summary>An edge as a link from its source, whether or not it is in use.</summary>
    public Link LinkOf(int edge) => NewLink(_graph.Target[edge], edge, _graph.Color[edge], Slack(edge));

    /// <summary>The link by which a vertex stays uncovered.</summary>
    public Link LinkToHub(int vertex) => NewLink(Hub, -1, NoColor, _potentials[vertex]);

    public void SetTemperature(double temperature)
    {
        Temperature = temperature;
        List<Link> links = [], fromHub = [];
        for (int vertex = 0; vertex < Hub; _start[++vertex] = links.Count)
        {
            foreach (Arc arc in _graph.Adjacency[vertex])
            {
                if (Slack(arc.Edge) <= MostSlack * temperature || _root.ReducedCosts[arc.Edge] == 0)
                {
                    links.Add(NewLink(arc.To, arc.Edge, arc.Color, Slack(arc.Edge)));
                }
            }

            if (HasHub && _potentials[vertex] <= MostSlack * temperature && links.Count > _start[vertex])
            {
                links.Add(LinkToHub(vertex));
                fromHub.Add(links[^1] with { To = vertex });
            }
        }

        _links = [.. links, .. fromHub];
        _start[^1] = _links.Length;
        Steps += (3 * _graph.Pass) + (4 * _links.Length);
    }

    private Link NewLink(int to, int edge, int color, double slack) =>
        new(to, edge, color, (float)(slack / Temperature), Boltzmann(slack / Temperature));

    private double Slack(int edge) => _unpaid[edge] + _potentials[_graph.Source[edge]] + _potentials[_graph.Target[edge]];

    /// <summary>Each vertex's edges with what they leave unpaid, side by side, since they are swept many times.</summary>
    private sealed class Choices
    {
        private readonly int[] _start;
        private readonly (int To, double Unpaid)[] _arcs;
        private readonly double[] _potentials;
        private readonly bool _hasHub;
        private readonly double _spread;

        public Choices(DenseGraph graph, double[] unpaid, double[] potentials, bool hasHub, double spread)
        {
            (_start, _potentials, _hasHub, _spread) = (new int[graph.VertexCount + 1], potentials, hasHub, spread);
            _arcs = new (int, double)[2 * graph.EdgeCount];
            for (int vertex = 0, count = 0; vertex < graph.VertexCount; _start[++vertex] = count)
            {
                foreach (Arc arc in graph.Adjacency[vertex])
                {
                    _arcs[count++] = (arc.To, unpaid[arc.Edge]);
                }
            }
        }

        /// <summary>
        /// Moves potential between the ends of each matched edge until their second choices cost alike. A weighted matching
        /// leaves the potentials at an extreme, where one half of a path looks free and the other half dear.
        /// </summary>
        public void Center((int Source, int Target)[] pairs)
        {
            foreach ((int source, int target) in pairs)
            {
                double shift = (LeastSlack(target, source) - LeastSlack(source, target)) / 2;
                (_potentials[source], _potentials[target]) = (_potentials[source] + shift, _potentials[target] - shift);
            }
        }

        public double LeastSlack(int vertex, int mate)
        {
            (double[] potentials, double least) = (_potentials, _hasHub ? 0 : double.MaxValue);
            foreach ((int to, double unpaid) in _arcs.AsSpan(_start[vertex].._start[vertex + 1]))
            {
                double slack = unpaid + potentials[to];
                least = slack < least && to != mate ? slack : least;
            }

            return Math.Min(least + potentials[vertex], _spread);
        }
    }
}
