using AtxCore.Graphs;
using AtxCore.Linear;
using AtxCore.Techniques.Matching;

namespace AtxCore.Solving;

/// <summary>
/// The matching of the wanted size that comes closest to the color bounds. Its distance is the fewest edges that would
/// have to change color or be added; for exact counts, that is the number in excess of their color's count. A level is
/// minus the edges that would have to change color.
/// </summary>
/// <remarks>
/// Distance d is an ordinary problem: each edge gets a copy of an extra color that may be used d times. Where lower
/// bounds matter too, d vouchers, each a new pair of vertices joined in every color, say what the copies count as.
/// </remarks>
internal sealed class NearestMatching(Problem problem, SolveContext context) : Bisection(Simplify(problem), Aim.Nearest, context)
{
    // The edges that the lower bounds ask for beyond the size, which every matching is short of.
    private readonly int _shortage = int.CreateSaturating(Math.Max(0, Problem.Sum(problem.Lower) - problem.Size));

    public int Distance => int.CreateSaturating((long)_shortage - Reached);

    /// <summary>Whether the best matching is in fact a solution.</summary>
    public bool Meets => Best is not null && Distance == 0;

    /// <summary>Finds any matching of the wanted size, so that a time limit has one to give. There may be none.</summary>
    public void Start()
    {
        int[] matched = MaximumMatching.Find(Whole.Graph, Context, enough: Whole.Size);
        if (MaximumMatching.Edges(Whole.Graph, matched) is int[] edges && edges.Length == Whole.Size)
        {
            Record(Outcome.Found(Technique.MaximumMatching, edges));
        }
    }

    /// <summary>Closes in from the start, down to distance 1. Distance 0 is the problem itself, and the caller's.</summary>
    public void Approach()
    {
        Lower(_shortage > 0 ? 0 : -1);
        if (Best is not null)
        {
            Climb();
        }
    }

    protected override Problem ProblemAt(int level)
    {
        (DenseGraph graph, int distance) = (Whole.Graph, -level);
        int vouchers = Problem.Sum(Whole.Lower) > 0 ? distance : 0;
        int[] colors = [.. Enumerable.Range(0, Whole.ColorCount).Where(color => Whole.Upper[color] > 0)];
        if ((2L * graph.EdgeCount) + ((long)vouchers * colors.Length) > ColoredGraph.SizeLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"-Nearest would need a graph of more than {Wording.Count(ColoredGraph.SizeLimit, "edge")} here. "
                + "Use fewer edges or bound fewer colors.");
        }

        int[] firstEnds = [.. Enumerable.Range(0, vouchers).SelectMany(i => colors.Select(_ => graph.VertexCount + (2 * i)))];
        IEnumerable<int> voucherColors = Enumerable.Repeat(colors, vouchers).SelectMany(all => all);
        var relaxed = new DenseGraph(
            graph.VertexCount + (2 * vouchers),
            [.. graph.Source, .. graph.Source, .. firstEnds],
            [.. graph.Target, .. graph.Target, .. firstEnds.Select(vertex => vertex + 1)],
            [.. graph.Color, .. Enumerable.Repeat(Whole.ColorCount, graph.EdgeCount), .. voucherColors]);
        return new Problem(relaxed, [.. Whole.Lower, vouchers], [.. Whole.Upper, distance], Whole.Size + vouchers);
    }

    /// <summary>
    /// No matching has fewer edges of the colors that are now in excess than the one that avoids them best, which bounds the
    /// distance and may be nearer itself. The same goes for the colors that are short.
    /// </summary>
    protected override void Tighten(double passes)
    {
        Context.Enter(Technique.WeightedMatching);
        for (int before = int.MinValue; before < Reached && !IsOptimal;)
        {
            before = Reached;
            int[] counts = Whole.CountColors(Best!.Edges);
            Weigh([.. counts.Select((count, color) => count >= Whole.Upper[color] ? -1 : 0)], Whole.Upper);
            Weigh([.. counts.Select((count, color) => count < Whole.Lower[color] ? 1 : 0)], Whole.Lower);
        }
    }

    protected override int LevelOf(int[] edges) => -Whole.DistanceOf(edges);

    /// <summary>A voucher that went unused leaves one real edge too many; copies come last, and are the ones to go.</summary>
    protected override int[] Decode(int[] edges) =>
        [.. edges.Order().Take(Whole.Size).Select(edge => edge % Whole.Graph.EdgeCount)];

    private void Weigh(long[] prices, int[] bounds)
    {
        if (!IsOptimal && prices.AsSpan().ContainsAnyExcept(0))
        {
            long[] weights = Array.ConvertAll(Whole.Graph.Color, color => prices[color]);
            int[] edges = new WeightedMatching(Whole.Graph, weights, Whole.Size, Whole.Size, null, Context).Solve().Edges;
            Record(Outcome.Found(Technique.WeightedMatching, edges));
            Lower(edges.Sum(edge => weights[edge]) - prices.Zip(bounds, (price, bound) => price * bound).Sum());
        }
    }

    /// <summary>The problem with only the bounds that a distance depends on.</summary>
    private static Problem Simplify(Problem problem)
    {
        // Where one kind of bound takes up the whole size, it is the count to keep under, and that says it all.
        bool lowerFills = Problem.Sum(problem.Lower) >= problem.Size;
        int[] upper = lowerFills ? problem.Lower : problem.Upper;
        int[] lower = lowerFills || Problem.Sum(problem.Upper) <= problem.Size ? new int[problem.ColorCount] : problem.Lower;
        return new Problem(problem.Graph, lower, upper, problem.Size);
    }
}
