using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Solving;

/// <summary>
/// The matching of the wanted size that comes closest to the color bounds. Its distance is the fewest edges that would
/// have to change color or be added; for exact counts, that is the number in excess of their color's count. A level is
/// minus the edges that would have to change color.
/// </summary>
/// <remarks>
/// Distance d is an ordinary problem: each edge gets a twin of an extra color that may be used d times. Where lower
/// bounds matter too, d stand-ins, each a new pair of vertices joined in every color, say what the twins count as.
/// </remarks>
internal sealed class NearestMatching : Bisection
{
    // The problem with only the bounds that a distance depends on.
    private readonly Problem _problem;

    // The edges that the lower bounds ask for beyond the size, which every matching is short of.
    private readonly int _shortage;

    public NearestMatching(Problem problem, SolveContext context)
        : base(context)
    {
        _shortage = int.CreateSaturating(Math.Max(0, Problem.Sum(problem.Lower) - problem.Size));

        // Where one kind of bound takes up the whole size, it is the count to keep under, and that says it all.
        bool lowerFills = Problem.Sum(problem.Lower) >= problem.Size;
        int[] upper = lowerFills ? problem.Lower : problem.Upper;
        int[] lower = lowerFills || Problem.Sum(problem.Upper) <= problem.Size ? new int[problem.ColorCount] : problem.Lower;
        _problem = new Problem(problem.Graph, lower, upper, problem.Size);
    }

    public int Distance => int.CreateSaturating((long)_shortage - Reached);

    /// <summary>Whether the best matching is in fact a solution.</summary>
    public bool Meets => Best is not null && Distance == 0;

    /// <summary>Finds any matching of the wanted size, so that a time limit has one to give. There may be none.</summary>
    public void Start()
    {
        int[] matched = MaximumMatching.Find(_problem.Graph, Context, enough: _problem.Size);
        if (MaximumMatching.Edges(_problem.Graph, matched) is int[] edges && edges.Length == _problem.Size)
        {
            Record(Outcome.Found(Technique.MaximumMatching, edges));
        }
    }

    /// <summary>Closes in from the start, down to distance 1. Distance 0 is the problem itself, and the caller's.</summary>
    public void Approach()
    {
        Ceiling = _shortage > 0 ? 0 : -1;
        if (Best is not null)
        {
            Climb();
        }
    }

    protected override Problem ProblemAt(int level)
    {
        (DenseGraph graph, int distance) = (_problem.Graph, -level);
        int standIns = Problem.Sum(_problem.Lower) > 0 ? distance : 0;
        int[] colors = [.. Enumerable.Range(0, _problem.ColorCount).Where(color => _problem.Upper[color] > 0)];
        if ((2L * graph.EdgeCount) + ((long)standIns * colors.Length) > ColoredGraph.SizeLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"-Nearest would need a graph of more than {Wording.Count(ColoredGraph.SizeLimit, "edge")} here. "
                + "Use fewer edges or bound fewer colors.");
        }

        int[] firstEnds = [.. Enumerable.Range(0, standIns).SelectMany(i => colors.Select(_ => graph.VertexCount + (2 * i)))];
        IEnumerable<int> standInColors = Enumerable.Repeat(colors, standIns).SelectMany(all => all);
        var relaxed = new DenseGraph(
            graph.VertexCount + (2 * standIns),
            [.. graph.Source, .. graph.Source, .. firstEnds],
            [.. graph.Target, .. graph.Target, .. firstEnds.Select(vertex => vertex + 1)],
            [.. graph.Color, .. Enumerable.Repeat(_problem.ColorCount, graph.EdgeCount), .. standInColors]);
        return new Problem(relaxed, [.. _problem.Lower, standIns], [.. _problem.Upper, distance], _problem.Size + standIns);
    }

    /// <summary>A stand-in that went unused leaves one real edge too many; twins come last, and are the ones to go.</summary>
    protected override (int[] Edges, int Level) Decode(int[] edges)
    {
        int edgeCount = _problem.Graph.EdgeCount;
        int[] real = [.. edges.Order().Take(_problem.Size).Select(edge => edge % edgeCount)];
        return (real, -_problem.DistanceOf(real));
    }
}
