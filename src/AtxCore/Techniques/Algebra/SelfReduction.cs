using AtxCore.Graphs;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Algebra;

/// <summary>
/// Turns a problem that is known to be solvable into ever smaller ones, until the matching is there. Each move is
/// proved safe by a coefficient that is not zero, so bad luck costs time but never the solution.
/// </summary>
/// <remarks>
/// It guesses: many edges at once are taken or dropped, and one trial on the rest confirms that. Where solutions
/// abound, this halves the problem for a fraction of a full trial. <see cref="EdgeFixing"/> needs no luck but more
/// time and memory, so it takes over once the guesses have cost a good part of its price.
/// </remarks>
internal sealed class SelfReduction(
    Problem problem, AlgebraicPlan plan, AlgebraicSettings settings, Rng rng, SolveContext context)
{
    private const double StepsTooFewToSave = 100_000;

    private readonly List<int> _taken = [];
    private Subproblem _rest = Subproblem.Whole(problem);
    private Layout _layout = plan.Layout!;
    private Rng _rng = rng;
    private double _spent;
    private bool _fixingFailed;
    private int _toTake = int.MaxValue;
    private int _toDrop = int.MaxValue;

    /// <summary>The solution, once it is complete.</summary>
    public int[]? Matching { get; private set; }

    private bool IsFixingDue =>
        settings.UseInverses && !_fixingFailed && _layout.Cost.Inverses <= StepsTooFewToSave + (4 * _spent);

    /// <summary>Makes one move, and returns the steps that it took.</summary>
    public double Proceed()
    {
        context.Checkpoint();
        double before = _spent;
        ReducedProblem reduced = _layout.Problem;
        if (reduced.Size == 0)
        {
            // Preprocessing has left no choice, so any matching of the right size is the solution.
            int[] last = EdgeFixing.MatchAmong(_rest.Problem.Graph, reduced.Usable.EdgeOrigin, _rest.Problem.Size, context);
            Matching = [.. _taken, .. _rest.Lift(last)];
        }
        else if (_layout.Grid.WantedDegree == 0 || IsFixingDue)
        {
            _spent += _layout.Grid.WantedDegree == 0 ? 0 : _layout.Cost.Inverses;
            List<int> edges = EdgeFixing.Run(_layout, settings.Kernel, ref _rng, context);
            _fixingFailed = edges.Count == 0 || !TryMove(take: [.. edges], drop: [], proved: true);
        }
        else
        {
            _fixingFailed = false;
            if (!GuessTaken())
            {
                GuessDropped();
            }
        }

        return _spent - before;
    }

    /// <summary>Takes a random part of a random largest matching.</summary>
    private bool GuessTaken()
    {
        ReducedProblem reduced = _layout.Problem;
        int[] edges = [.. Enumerable.Range(0, reduced.Graph.EdgeCount)];
        _rng.Shuffle(edges.AsSpan());
        edges = EdgeFixing.MatchAmong(reduced.Graph, edges, reduced.Size, context);
        _rng.Shuffle(edges.AsSpan());

        // No class may use up more than its share of its bound, or the rest would be left at an extreme.
        int count = Math.Clamp(reduced.Size / 2, 1, _toTake);
        int[] room = Array.ConvertAll(reduced.Upper, upper => (int)((((long)upper * count) + reduced.Size - 1) / reduced.Size));
        List<int> chosen = [];
        foreach (int edge in edges)
        {
            int[] weight = reduced.Weights[reduced.Graph.Color[edge]];
            if (chosen.Count < count && ReducedProblem.Fits(weight, room))
            {
                chosen.Add(edge);
                room = [.. room.Zip(weight, (left, used) => left - used)];
            }
        }

        bool safe = chosen.Count > 0 && TryMove(take: [.. chosen], drop: []);
        _toTake = safe ? 2 * count : Math.Max(1, count / 2);

        // A few edges taken are no reason to skip the other kind of guess.
        return safe && 4 * chosen.Count >= reduced.Size;
    }

    /// <summary>Drops random edges that carry a variable. A single one that cannot be spared is taken instead.</summary>
    private void GuessDropped()
    {
        (ReducedProblem reduced, PointGrid grid, _) = _layout;
        int[] edges = [.. Enumerable.Range(0, reduced.Graph.EdgeCount).Where(edge => grid.Degree(reduced.Graph.Color[edge]) > 0)];
        if (edges.Length == 0)
        {
            return;
        }

        _rng.Shuffle(edges.AsSpan());
        int count = Math.Clamp(edges.Length / 2, 1, _toDrop);
        bool safe = TryMove(take: [], drop: edges[..count]);
        _toDrop = safe ? 2 * count : Math.Max(1, count / 2);
        if (!safe && count == 1)
        {
            TryMove(take: edges[..1], drop: []);
        }
    }

    /// <summary>Goes on without these edges of the reduced graph, if that is proved or a trial proves it.</summary>
    private bool TryMove(int[] take, int[] drop, bool proved = false)
    {
        int[] origin = _layout.Problem.EdgeOrigin;
        take = Array.ConvertAll(take, edge => origin[edge]);
        Subproblem smaller = Remainder(_rest.Problem, take, Array.ConvertAll(drop, edge => origin[edge]));
        var next = new AlgebraicPlan(smaller.Problem, settings, context);
        _spent += 1000 + (30.0 * _rest.Problem.Graph.EdgeCount) + (proved || next.Refusal is not null ? 0 : next.TrialSteps);
        if (next is not { Refusal: null, Layout: Layout layout } || !(proved || next.Trial(ref _rng, context)))
        {
            return false;
        }

        _taken.AddRange(_rest.Lift(take));
        (_rest, _layout) = (_rest.Then(smaller), layout);
        return true;
    }

    private static Subproblem Remainder(Problem problem, int[] take, int[] drop)
    {
        DenseGraph graph = problem.Graph;
        var covered = new bool[graph.VertexCount];
        foreach (int edge in take)
        {
            covered[graph.Source[edge]] = covered[graph.Target[edge]] = true;
        }

        int[] counts = problem.CountColors(take);
        IEnumerable<int> free = Enumerable.Range(0, graph.EdgeCount)
            .Where(edge => !covered[graph.Source[edge]] && !covered[graph.Target[edge]]);
        return Subproblem.Of(
            graph,
            [.. free.Except(drop)],
            [.. problem.Lower.Zip(counts, (bound, count) => Math.Max(0, bound - count))],
            [.. problem.Upper.Zip(counts, (bound, count) => bound - count)],
            problem.Size - take.Length);
    }
}
