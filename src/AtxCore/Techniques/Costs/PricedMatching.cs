using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Proving;

namespace AtxCore.Techniques.Costs;

/// <summary>
/// The cheapest matching of the wanted size when each edge earns its color's price and the counts are free. What it costs,
/// with the prices that any solution earns added back, bounds every solution: the relaxation of Lagrange.
/// It takes one weighted matching, and all of it is exact.
/// </summary>
/// <remarks>
/// A solution exceeds the bound by at least the reduced costs of its edges and the potentials of its uncovered vertices. Those
/// come doubled and scaled, as the weighted matching has them; <see cref="Allowance"/> speaks in the same terms.
/// </remarks>
internal sealed class PricedMatching
{
    /// <summary>Setting a weighted matching up costs about so many steps, however small the graph.</summary>
    private const int SetupSteps = 400;

    private readonly long[] _scaledPrices;
    private readonly long[] _weights;
    private readonly HeaviestMatching _heaviest;

    /// <summary>Solves the relaxation at the prices nearest to these that are in range, sooner from an earlier one.</summary>
    public PricedMatching(CostProblem problem, double[] prices, SolveContext context, PricedMatching? earlier = null)
    {
        (Problem conditions, DenseGraph graph, CostRange range) = (problem.Problem, problem.Graph, problem.Range);
        Problem = problem;
        _scaledPrices = Array.ConvertAll(prices, price =>
            Math.Clamp(long.CreateSaturating(Math.Round(price * range.Scale)), -range.MostPrice, range.MostPrice));
        Prices = Array.ConvertAll(_scaledPrices, price => (double)price / range.Scale);
        _weights = graph.Workspace.Blank<long>(graph.EdgeCount);
        for (int edge = 0; edge < _weights.Length; edge++)
        {
            _weights[edge] = _scaledPrices[graph.Color[edge]] - (range.Scale * graph.Cost![edge]);
        }

        int mostSize = problem.IsOpen ? int.MaxValue : conditions.Size;
        bool[]? required = conditions.IsPerfect ? graph.PerVertex(true) : null;
        var matching = new WeightedMatching(graph, _weights, conditions.Size, mostSize, required, context, earlier?._heaviest);
        _heaviest = matching.Solve();
        Steps = SetupSteps + matching.Steps + graph.Pass + (4L * prices.Length);
        (Cost, Counts) = (problem.CostOf(Edges), conditions.CountColors(Edges));
        ScaledBound = (Int128)range.Scale * Cost;
        for (int color = 0; color < Counts.Length; color++)
        {
            (long price, int lower, int upper) = (_scaledPrices[color], conditions.Lower[color], conditions.Upper[color]);
            ScaledBound += (Int128)price * ((price > 0 ? lower : upper) - Counts[color]);
            Error += Math.Abs(Counts[color] - Math.Clamp(Counts[color], lower, upper));
        }
    }

    public CostProblem Problem { get; }

    /// <summary>Each color's price, in the unit of the costs.</summary>
    public double[] Prices { get; }

    /// <summary>Whether any matching has the wanted size. If none has, the rest means nothing.</summary>
    public bool Exists => _heaviest.IsFeasible;

    public int[] Edges => _heaviest.Edges;

    public int[] Counts { get; }

    public long Cost { get; }

    /// <summary>The total distance of the counts from their bounds. Where it is 0, the matching is a solution.</summary>
    public long Error { get; }

    /// <summary>The bound times the scale, before it is rounded up.</summary>
    public Int128 ScaledBound { get; }

    /// <summary>A cost that no solution is below.</summary>
    public long Bound => Problem.Range.RoundUp(ScaledBound, Problem.Range.Scale);

    public long Steps { get; }

    public long[] Potentials => _heaviest.Potentials;

    /// <summary>For each edge, the least by which a solution that has it exceeds the bound.</summary>
    public long[] ReducedCosts => field ??= FindReducedCosts();

    /// <summary>The prices and duals, which prove the bound.</summary>
    public PriceCertificate Certificate => field ??= new PriceCertificate(
        2 * Problem.Range.Scale,
        new BoundStep(
            Array.ConvertAll(_scaledPrices, price => 2 * price),
            _heaviest.SizePrice,
            Potentials,
            _heaviest.OddSets,
            _heaviest.InnermostSets));

    /// <summary>By how much a solution of this cost exceeds the bound, in the terms of the reduced costs.</summary>
    public long Allowance(long cost) => long.CreateSaturating(2 * (((Int128)cost * Problem.Range.Scale) - ScaledBound));

    /// <summary>The least cost that exceeds the bound by more than an allowance.</summary>
    public long CostBeyond(long allowance) => Problem.Range.RoundUp((2 * ScaledBound) + allowance + 1, 2 * Problem.Range.Scale);

    /// <summary>A reduced cost, a potential or an allowance in the unit of the costs.</summary>
    public double InCosts(double amount) => amount / (2 * Problem.Range.Scale);

    private long[] FindReducedCosts()
    {
        DenseGraph graph = Problem.Graph;
        var sets = new OddSetPrices(Certificate.Prices);
        var reduced = new long[graph.EdgeCount];
        for (int edge = 0; edge < reduced.Length; edge++)
        {
            (int source, int target) = (graph.Source[edge], graph.Target[edge]);
            reduced[edge] = Potentials[source] + Potentials[target] + (sets.IsEmpty ? 0 : sets.SharedPrice(source, target))
                - (2 * _weights[edge]) - _heaviest.SizePrice;
        }

        return reduced;
    }
}
