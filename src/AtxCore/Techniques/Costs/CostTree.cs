using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Costs;

/// <summary>
/// Branch and bound (Land and Doig, 1960) with a <see cref="PriceAscent"/> at each node. It searches in passes, each up to a
/// higher cost, as in iterative deepening (Korf, 1985): a low cutoff leaves few edges undecided, and a pass that finds nothing
/// raises the bound. It is complete, and exponential at worst.
/// </summary>
/// <param name="root">The best relaxation of the whole problem.</param>
/// <param name="bracket">The best solution and the bound.</param>
/// <param name="context">The solve.</param>
internal sealed class CostTree(PricedMatching root, Bracket bracket, SolveContext context)
{
    /// <summary>The first pass admits so many edges with a positive reduced cost.</summary>
    private const int FirstEdges = 8;

    /// <summary>A pass costs far more than in proportion to its reach, so the reach grows slowly once passes get long.</summary>
    private const double QuickGrowth = 2, SlowGrowth = 1.3;
    private const int LongPassNodes = 30;

    /// <summary>A node branches once new prices promise less than this share of the way to the cutoff.</summary>
    private const double LeastRise = 0.3;
    private const int MostRounds = 24;

    /// <summary>Beyond so many stored prices, a branch starts from those of an ancestor.</summary>
    private const int MostStoredPrices = 1 << 22;

    private readonly Stack<Branch> _branches = new();
    private long _cutoff;
    private long _nodes;
    private long _steps;

    /// <summary>The search, as a <see cref="Coroutine"/>. It ends when the bracket is closed.</summary>
    public IEnumerable<long> Work()
    {
        CostProblem whole = root.Problem;
        long[] positive = [.. root.ReducedCosts.Where(reduced => reduced > 0).Order()];
        double reach = positive.Length > FirstEdges ? root.InCosts(positive[FirstEdges]) : double.PositiveInfinity;
        double widest = root.InCosts(positive.Length == 0 ? 0 : positive[^1]) + (whole.Range.Spread * whole.Graph.VertexCount);
        while (!bracket.IsClosed)
        {
            _cutoff = reach > widest ? bracket.Cutoff : Math.Max(bracket.Bound, root.Bound + (long)reach);
            _nodes = 0;
            foreach (long steps in Pass(whole))
            {
                yield return steps;
            }

            bracket.Raise(_cutoff + 1, Technique.Backtracking);
            reach = Math.Max(reach, (double)_cutoff - root.Bound + whole.Range.Unit);
            reach *= _nodes < LongPassNodes ? QuickGrowth : SlowGrowth;
        }
    }

    /// <summary>The undecided edge that the mixture is least sure of, and whether most of it has that edge.</summary>
    private static (int Edge, bool Takes) ChooseEdge(Remainder remainder, Subproblem rest, PriceAscent ascent)
    {
        var share = new double[rest.EdgeOrigin.Length];
        foreach ((double weight, int[] edges) in ascent.Mixture)
        {
            Array.ForEach(edges, edge => share[edge] += weight);
        }

        int chosen = rest.Problem.Graph.Edges.Where(edge => remainder.IsUndecided(rest.EdgeOrigin[edge]))
            .MinBy(edge => share[edge] > 0 ? Math.Abs(share[edge] - 0.5) : 1);
        return (rest.EdgeOrigin[chosen], share[chosen] >= 0.5);
    }

    /// <summary>
    /// The cutoff as it stands. It only ever falls within a pass, so the pass has covered all up to its last value.
    /// </summary>
    private long Cutoff() => _cutoff = Math.Min(_cutoff, bracket.Cutoff);

    private IEnumerable<long> Pass(CostProblem whole)
    {
        // The nodes work on a copy of what the root leaves undecided, which is seldom much.
        var outer = new Remainder(whole);
        outer.Narrow(whole.Graph.Edges, root, Cutoff());
        Subproblem? core = outer.Rest();
        yield return 8 * whole.Graph.Pass;
        if (core is null)
        {
            yield break;
        }

        CostProblem problem = whole with { Problem = core.Problem };
        var remainder = new Remainder(problem);
        for (double[]? prices = root.Prices; prices is not null; prices ??= Backtrack(remainder))
        {
            (_nodes, _steps) = (_nodes + 1, problem.Graph.Pass / 2);
            prices = remainder.Rest() is { } rest ? Visit(new Node(outer, core, remainder, rest), prices) : null;
            yield return _steps;
        }
    }

    /// <summary>Bounds a node and moves on to a part of it. Returns the prices to go on with; null if the node is done.</summary>
    private double[]? Visit(Node node, double[] prices)
    {
        (Remainder remainder, Subproblem rest) = (node.Remainder, node.Rest);
        var start = new PricedMatching(root.Problem with { Problem = rest.Problem }, prices, context);
        _steps += start.Steps + (8 * rest.Problem.Graph.Pass);
        if (!start.Exists || Ascend(node, start) is not { } ascent)
        {
            return null;
        }

        int undecided = remainder.UndecidedCount;
        remainder.Narrow(rest.EdgeOrigin, ascent.Best, Cutoff() - node.Outer.TakenCost);
        bool hasShrunk = 2 * remainder.UndecidedCount < undecided || !rest.EdgeOrigin.Any(remainder.IsUndecided);
        if (!hasShrunk)
        {
            (int edge, bool takes) = ChooseEdge(remainder, rest, ascent);
            bool hasRoom = (long)_branches.Count * prices.Length < MostStoredPrices;
            _branches.Push(new Branch(remainder.Mark, edge, !takes, hasRoom ? ascent.Best.Prices : _branches.Peek().Prices));
            remainder.Decide(edge, takes);
        }

        return ascent.Best.Prices;
    }

    /// <summary>
    /// Raises a node's bound, and keeps the solutions met on the way. Null if nothing within the cutoff is left.
    /// </summary>
    private PriceAscent? Ascend(Node node, PricedMatching start)
    {
        long takenCost = node.Outer.TakenCost + node.Remainder.TakenCost;
        var ascent = new PriceAscent(start, Room(start), context);
        PricedMatching? tried = start;
        for (int round = 0; tried is not null; tried = ++round < MostRounds ? ascent.Climb(LeastRise * Room(ascent.Best)) : null)
        {
            if (tried.Error == 0 && takenCost + tried.Cost < bracket.Cost)
            {
                int[] edges = node.Outer.Complete(node.Core, node.Remainder.Complete(node.Rest, tried.Edges));
                bracket.Offer(edges, Technique.Backtracking);
            }

            if (ascent.Best.Bound > Cutoff() - takenCost || node.Rest.EdgeOrigin.Length == 0)
            {
                _steps += ascent.Steps;
                return null;
            }
        }

        _steps += ascent.Steps;
        return ascent;

        // How far the bound must rise to pass the cutoff.
        double Room(PricedMatching relaxed) =>
            relaxed.InCosts(Math.Max(0, relaxed.Allowance(Cutoff() - takenCost))) + (0.05 * root.Problem.Range.Unit);
    }

    /// <summary>Moves to the next branch and returns its prices; null if there is none.</summary>
    private double[]? Backtrack(Remainder remainder)
    {
        if (!_branches.TryPop(out Branch? branch))
        {
            return null;
        }

        remainder.Undo(branch.Mark);
        remainder.Decide(branch.Edge, branch.Takes);
        return branch.Prices;
    }

    /// <summary>The decisions of the root and what they leave, and those of the search within that and what they leave.</summary>
    private sealed record Node(Remainder Outer, Subproblem Core, Remainder Remainder, Subproblem Rest);

    /// <summary>A decision that is still to be tried, with the state that it starts from.</summary>
    private sealed record Branch((int, int) Mark, int Edge, bool Takes, double[] Prices);
}
