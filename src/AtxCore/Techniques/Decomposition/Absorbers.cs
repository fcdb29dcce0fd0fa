using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Search;

namespace AtxCore.Techniques.Decomposition;

/// <summary>
/// Meets dozens of exact counts, where a walk comes close but cannot cancel its last errors. It sets hundreds of absorbers aside,
/// lets the walk match the rest as nearly as it can, and then sets the absorbers so that they take up the error, which is a
/// subset-sum problem. This is the absorbing method of Rödl, Ruciński and Szemerédi (2006).
/// </summary>
/// <remarks>It cannot say no, and gives up where the graph has too few absorbers.</remarks>
internal sealed class Absorbers(Problem problem, SolveContext context) : ITechnique
{
    /// <summary>With fewer absorbers than this for each color, their sums are too sparse to hit.</summary>
    private const int LeastAbsorbersPerColor = 3;

    /// <summary>Each absorber keeps a count for every color.</summary>
    private const int MostColors = 1000;

    /// <summary>The walk needs about so many passes to come within a few edges.</summary>
    private const int FirstPasses = 128;

    /// <summary>Once the walk has stalled, the search for a sum gains more from further steps than it does.</summary>
    private const int SumShare = 8;

    private readonly DenseGraph _graph = problem.Graph;
    private Coroutine? _run;
    private Outcome _outcome = Outcome.Unknown(Technique.Absorbers, "the graph has too few short cycles for its colors");

    public Outcome? Advance(long steps)
    {
        using IDisposable heading = context.Hold(Technique.Absorbers);
        return (_run ??= new Coroutine(Run(), context)).Advance(steps) ? _outcome : null;
    }

    private static IEnumerable<int> Matching(int[] cycle, int option) => cycle.Where((_, place) => place % 2 == option);

    private IEnumerable<long> Run()
    {
        int fewest = LeastAbsorbersPerColor * problem.Upper.Count(upper => upper > 0);
        if (problem.ColorCount > MostColors || 3L * fewest > problem.Size)
        {
            yield break;
        }

        var finder = new AbsorberFinder(problem);
        foreach (long steps in finder.Run())
        {
            yield return steps;
        }

        yield return 16 * _graph.Pass;
        int[][] absorbers = finder.Cycles.Count < fewest ? [] : KeepFitting([.. finder.Cycles]);
        foreach (long steps in absorbers.Length < fewest ? [] : Absorb(absorbers))
        {
            yield return steps;
        }
    }

    /// <summary>Completes the absorbers to a matching of the size, and drops those that augmenting paths cut.</summary>
    private int[][] KeepFitting(int[][] absorbers)
    {
        Subproblem rest = Without(absorbers, new int[problem.ColorCount]);
        DenseGraph graph = rest.Problem.Graph;
        int[] others = rest.Lift(MaximumMatching.Edges(graph, MaximumMatching.Find(graph, context, enough: rest.Problem.Size)));
        int[] start = MaximumMatching.ByVertex(_graph, [.. others, .. absorbers.SelectMany(cycle => Matching(cycle, 0))]);
        int[] matched = MaximumMatching.Find(_graph, context, start, problem.Size);
        return Array.FindAll(absorbers, cycle => Matching(cycle, 0).All(edge => matched[_graph.Source[edge]] == edge));
    }

    /// <summary>The problem on the other vertices, where the absorbers give these counts.</summary>
    private Subproblem Without(int[][] absorbers, int[] counts)
    {
        int[] matched = MaximumMatching.ByVertex(_graph, [.. absorbers.SelectMany(cycle => Matching(cycle, 0))]);
        return Subproblem.Of(
            _graph,
            Array.FindAll(_graph.Edges, edge => matched[_graph.Source[edge]] < 0 && matched[_graph.Target[edge]] < 0),
            [.. problem.Lower.Zip(counts, (lower, count) => Math.Max(0, lower - count))],
            [.. problem.Upper.Zip(counts, (upper, count) => upper - count)],
            problem.Size - absorbers.Sum(cycle => cycle.Length / 2),
            problem.KnownCovered);
    }

    private Bundle ToBundle(int[] cycle)
    {
        int[][] options = [problem.CountColors([.. Matching(cycle, 0)]), problem.CountColors([.. Matching(cycle, 1)])];
        return new Bundle(new[] { new Piece(options, [], cycle) });
    }

    /// <summary>The walk and the search for a sum take turns, on a budget that doubles.</summary>
    private IEnumerable<long> Absorb(int[][] absorbers)
    {
        Bundle[] bundles = Array.ConvertAll(absorbers, ToBundle);
        var goal = new Box(problem.Lower, Array.ConvertAll(problem.Upper, upper => Math.Min(upper, problem.Size)));
        int[] choice = new SumSearch(bundles, goal).Choice;
        Subproblem rest = Without(absorbers, SumTable.Total(bundles, choice, goal.Dimension));
        var walk = new PricedWalk(rest.Problem, context);
        for (long budget = FirstPasses * _graph.Pass; ; budget *= 2)
        {
            for (long left = budget; left > 0 && walk.BestError > 0; left -= Coroutine.Slice)
            {
                if (walk.Advance(Coroutine.Slice)?.Status == Status.Unknown)
                {
                    yield break;
                }

                yield return Coroutine.Slice;
            }

            if (walk.Best is not { } best)
            {
                continue;
            }

            int[] others = rest.Lift(MaximumMatching.Edges(rest.Problem.Graph, best)), counts = problem.CountColors(others);
            var search = new SumSearch(bundles, goal.Minus(new Box(counts, counts)));
            long spent = 0;
            foreach (long steps in search.Run().TakeWhile(steps => (spent += steps) < SumShare * budget))
            {
                yield return steps;
            }

            if (search.Status == Status.Found)
            {
                IEnumerable<int> chosen = absorbers.Zip(search.Choice, Matching).SelectMany(edges => edges);
                _outcome = Outcome.Found(Technique.Absorbers, [.. others, .. chosen]);
                yield break;
            }
        }
    }
}
