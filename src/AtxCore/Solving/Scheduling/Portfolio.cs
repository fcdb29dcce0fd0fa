using AtxCore.Graphs;
using AtxCore.Techniques.Algebra;
using AtxCore.Techniques.Decomposition;
using AtxCore.Techniques.Frontier;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Search;

namespace AtxCore.Solving;

/// <summary>
/// The techniques that look for a solution within one part of a problem that is known to hold them all. Each is set
/// up when it first gets a turn, and gets no more after it has given up. Answers are in the whole problem's edges.
/// </summary>
internal sealed class Portfolio
{
    private readonly Subproblem _part;
    private readonly SolveContext _context;
    private readonly Walks _walks;
    private readonly Seat _search;
    private readonly Seat _backtracking;
    private readonly Seat _components;
    private readonly Seat _frontier;
    private readonly Seat _algebra;
    private Seat? _repair;

    public Portfolio(Subproblem part, SolveContext context)
    {
        (_part, _context) = (part, context);
        Problem problem = part.Problem;
        _walks = new Walks(problem, context);
        _search = new Seat(() => PlainMatching.Suffices(problem) ? new PlainMatching(problem, context) : _walks);
        _components = new Seat(() => new Components(problem, context, Auto.SetUp));
        _frontier = new Seat(() => new FrontierSearch(problem, context));
        _algebra = new Seat(() => new AlgebraicEngine(problem, context));
        _backtracking = new Seat(() => new Backtracking(problem, context));
    }

    public long Pass => _part.Problem.Graph.Pass;

    public bool HasFewColors => _walks.HasFewColors;

    /// <summary>The walk's prices for the colors, if it has run.</summary>
    public double[]? Prices => _walks.Priced?.Prices;

    public Outcome? Search(long steps) => Run(_search, steps);

    public Outcome? Combine(long steps) => Run(_components, steps);

    public Outcome? Sweep(long steps) => Run(_frontier, steps);

    public Outcome? Eliminate(long steps) => Run(_algebra, steps);

    public Outcome? Backtrack(long steps) => Run(_backtracking, steps);

    public Outcome? Repair(long steps)
    {
        if (_walks.Priced is not PricedWalk walk)
        {
            return null;
        }

        Problem problem = _part.Problem;
        _repair ??= new Seat(() =>
            new Repair(problem, walk, [new CycleRepair(problem, _context), new RegionRepair(problem, _context)], _context));
        return Run(_repair, steps);
    }

    /// <summary>Lets the walk go on from a matching of the whole problem, if it lies in this part and is closer.</summary>
    public void Offer(int[] edges)
    {
        DenseGraph graph = _part.Problem.Graph;
        int[] matched = graph.PerVertex(-1);
        foreach (int original in edges)
        {
            if (Array.BinarySearch(_part.EdgeOrigin, original) is not (>= 0 and int edge))
            {
                return;
            }

            matched[graph.Source[edge]] = matched[graph.Target[edge]] = edge;
        }

        _walks.Offer(matched);
    }

    private Outcome? Run(Seat seat, long steps) =>
        seat.Advance(steps) is Outcome outcome ? outcome with { Edges = _part.Lift(outcome.Edges) } : null;
}
