using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Frontier;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Decomposition;

/// <summary>
/// Decides a graph that falls apart once its unusable edges are gone. Each small component is reduced to the count
/// vectors of its matchings, which leaves a subset-sum problem. Large components go to the solver together:
/// the sums of the small ones are bisected until both sides agree on a share, or one side rules out every part.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="context">The solve's limits.</param>
/// <param name="solver">Decides the large components.</param>
/// <param name="allowance">The steps that a component with so many edges may take and still count as small.</param>
internal sealed class Components(Problem problem, SolveContext context, SubSolver solver, Func<int, long>? allowance = null)
    : ITechnique
{
    private readonly Trail _trail = new();
    private readonly Inquiry _inquiry = new(context, solver);
    private Coroutine? _run;
    private Outcome _outcome = Outcome.Unknown(Technique.Components, "the graph has no small components");

    public Outcome? Advance(long steps)
    {
        context.Enter(Technique.Components);
        return (_run ??= new Coroutine(Run(), context)).Advance(steps) ? _outcome : null;
    }

    private static long UsualAllowance(int edges) => Math.Min(200_000 + (2_000L * edges), 20_000_000);

    private IEnumerable<long> Run()
    {
        yield return 8 * problem.Graph.Pass;
        if (ColorClasses.Of(problem, mergeFree: true) is not { } classes)
        {
            _outcome = Outcome.Infeasible(Technique.Components);
            yield break;
        }

        if (Partition.Merge(problem, classes) is not { } whole)
        {
            _outcome = Outcome.Unknown(Technique.Components, $"more than {Partition.MostBoundedColors} colors have bounds");
            yield break;
        }

        Subproblem usable = whole.Then(UsableEdges.Restrict(whole.Problem, context));
        Problem merged = usable.Problem;
        var partition = new Partition(merged, merged.Size, context);
        if (partition.ProperCount == 1)
        {
            yield break;
        }

        foreach (long steps in partition.Describe(allowance ?? UsualAllowance, _trail))
        {
            yield return steps;
        }

        if (partition.Pieces.Any(piece => piece.Options.Length == 0))
        {
            _outcome = Outcome.Infeasible(Technique.Components);
        }
        else if (partition.Pieces.Count > 0 || partition.Rest.Count == 0)
        {
            foreach (long steps in Combine(merged, partition))
            {
                yield return steps;
            }

            _outcome = _outcome with { Edges = usable.Lift(_outcome.Edges) };
        }
    }

    private IEnumerable<long> Combine(Problem merged, Partition partition)
    {
        Bundle[] bundles = Bundle.Of(partition.Pieces);
        Box goal = partition.Goal;
        Subproblem rest = Subproblem.Of(merged.Graph, [.. partition.Rest], merged.Lower, merged.Upper, 0);
        var restHull = new Box(new int[goal.Dimension], [.. goal.Lower.Select(_ => partition.RestLargest)]);
        Box hull = bundles.Aggregate(Box.Origin(goal.Dimension), (sum, bundle) => sum.Plus(bundle.Hull));
        int sizeAxis = goal.Dimension - 1;
        var shares = new Stack<Box>([goal.Minus(restHull).Intersect(hull)]);
        while (shares.TryPop(out Box? share))
        {
            if (share.IsEmpty)
            {
                continue;
            }

            var search = new SumSearch(bundles, share);
            foreach (long steps in search.Run())
            {
                yield return steps;
            }

            if (search.Status == Status.Infeasible)
            {
                continue;
            }

            int[] restEdges = [];
            if (search.Status == Status.Found && partition.Rest.Count > 0 && share.Width(sizeAxis) == 0)
            {
                Box wanted = goal.Minus(share);
                int[] lower = [.. wanted.Lower[..^1], 0];
                int[] upper = [.. wanted.Upper[..^1], merged.Size];
                var question = new Problem(rest.Problem.Graph, lower, upper, wanted.Lower[sizeAxis]);
                foreach (long steps in _inquiry.Ask(question))
                {
                    yield return steps;
                }

                if (_inquiry.Answer.Status != Status.Found)
                {
                    continue;
                }

                restEdges = rest.Lift(_inquiry.Answer.Edges);
                int[] counts = [.. merged.CountColors(restEdges)[..^1], restEdges.Length];
                search = new SumSearch(bundles, goal.Minus(new Box(counts, counts)));
                foreach (long steps in search.Run())
                {
                    yield return steps;
                }
            }

            if (search.Status == Status.Unknown)
            {
                _outcome = Outcome.Unknown(Technique.Components, "its table of sums is full");
                yield break;
            }

            if (search.Status == Status.Found && share.Width(sizeAxis) == 0)
            {
                _outcome = Outcome.Found(Technique.Components, [.. restEdges, .. ChosenEdges(bundles, search.Choice)]);
                yield break;
            }

            // The rest is asked for one size at a time. A share of one vector is never split, since it fits or is refused.
            int axis = share.Width(sizeAxis) > 0 ? sizeAxis : share.WidestAxis;
            int middle = share.Lower[axis] + (share.Width(axis) / 2);
            shares.Push(share.With(axis, share.Lower[axis], middle));
            shares.Push(share.With(axis, middle + 1, share.Upper[axis]));
        }

        _outcome = _inquiry.ErrorBound > 0
            ? Outcome.ProbablyInfeasible(Technique.Components, _inquiry.ErrorBound)
            : Outcome.Infeasible(Technique.Components);
    }

    private IEnumerable<int> ChosenEdges(Bundle[] bundles, int[] choice) =>
        bundles.SelectMany((bundle, index) => bundle.Pieces.SelectMany(piece => piece.Edges(choice[index], _trail)));
}
