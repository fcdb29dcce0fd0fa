using AtxCore.Graphs;
using AtxCore.Techniques.Matching;
using static AtxCore.Solving.Narrator;

namespace AtxCore.Solving;

/// <summary>
/// Looks for the few who cause a "no": three shifts that depend on two people. A certificate counts over the whole graph, and
/// so speaks of the thirty shifts that are fine as well. The claimants are vertices that must be covered, or edges that are
/// asked of a color.
/// </summary>
internal sealed class Bottlenecks(Narrator narrator, SolveContext context)
{
    /// <summary>A bottleneck with more vertices than this tells a reader no more than the certificate does.</summary>
    private const int MostVertices = 200;

    /// <summary>The search takes a few maximum matchings, which a larger graph is spared.</summary>
    private const long LargestPass = 2_000_000;

    private readonly Problem _problem = narrator.Problem;
    private readonly DenseGraph _graph = narrator.Problem.Graph;

    private int[] Edges => field ??= _problem.AllowedEdges();

    /// <summary>The sentence for the smallest bottleneck that takes fewer names than this, or null.</summary>
    public string? Explain(int names)
    {
        try
        {
            if (_graph.Pass > LargestPass)
            {
                return null;
            }

            bool[][] sides = Sides();
            IEnumerable<Func<int, int>> ends = sides.Length == 0 ? [BusierEnd] : sides.Select(EndOn);
            IEnumerable<Bottleneck?> all = [.. sides.Select(OfVertices), OfVertices(null), .. ends.Select(OfColors)];
            return all.Where(each => each?.Names < names).MinBy(each => each!.Names)?.Tell();
        }
        catch (TimeLimitException)
        {
            // This only improves the wording of a proof, which the time limit must not take away.
            return null;
        }
    }

    /// <summary>The two sides as declared, or as the edges are written, or as they can be; none with odd cycles.</summary>
    private bool[][] Sides()
    {
        (bool[] isSource, bool[] isTarget) = (new bool[_graph.VertexCount], new bool[_graph.VertexCount]);
        Array.ForEach(Edges, edge => isSource[_graph.Source[edge]] = isTarget[_graph.Target[edge]] = true);
        bool[]? side = narrator.Instance.Graph.IsTargetSide;
        if (side is null && !isSource.Zip(isTarget).Contains((true, true)))
        {
            return [isTarget, isSource];
        }

        return (side ?? _graph.Sides) is { } one ? [one, Array.ConvertAll(one, isOn => !isOn)] : [];
    }

    private Func<int, int> EndOn(bool[] side) => edge => side[_graph.Source[edge]] ? _graph.Source[edge] : _graph.Target[edge];

    private int BusierEnd(int edge) =>
        _graph.Adjacency.Degree(_graph.Source[edge]) >= _graph.Adjacency.Degree(_graph.Target[edge])
            ? _graph.Source[edge]
            : _graph.Target[edge];

    /// <summary>Vertices of one side, or of the whole graph, with too few neighbors.</summary>
    private Bottleneck? OfVertices(bool[]? side)
    {
        int[] pool = [.. Enumerable.Range(0, _graph.VertexCount).Where(vertex => side?[vertex] != false)];
        long spare = pool.Length - ((side is null ? 2L : 1) * _problem.Size);
        if (spare is < 0 or > MostNames)
        {
            return null;
        }

        (int, int)[] claims = [.. Edges
            .SelectMany(edge => new[] { (_graph.Source[edge], _graph.Target[edge]), (_graph.Target[edge], _graph.Source[edge]) })
            .Where(arc => side?[arc.Item1] != false)
            .Select(arc => (Array.BinarySearch(pool, arc.Item1), arc.Item2))];
        if (HallViolator.Find(pool.Length, _graph.VertexCount, claims, (int)spare, MostVertices, context) is not { } found)
        {
            return null;
        }

        return new Bottleneck(found.Claimants.Length + found.Vertices.Length, () =>
        {
            Vocabulary words = narrator.Words;
            string crowd = narrator.TheVertices(Array.ConvertAll(found.Claimants, claimant => pool[claimant]));
            string fact = found.Vertices.Length == 0
                ? $"no {words.Edge} can cover {crowd}"
                : $"{crowd} can be paired only with {narrator.TheVertices(found.Vertices)}";
            string need = spare == 0
                ? $"covers every {words.Vertex}"
                : $"leaves out only {Number(spare)} {(spare == 1 ? words.Vertex : words.Vertices)}";
            bool hasBans = _graph.Edges.Count(edge => !_graph.IsLoop(edge)) > Edges.Length;
            return Capitalize(
                $"{(hasBans ? $"with only the {words.Colors} asked for, " : "")}{fact}, "
                + $"but a {narrator.Wanted} {need}{(side is null || _problem.IsPerfect ? "" : " on that side")}");
        });
    }

    /// <summary>Colors whose edges all touch too few vertices. Each edge is charged to one of its ends.</summary>
    private Bottleneck? OfColors(Func<int, int> endOf)
    {
        int[] claimants =
            [.. _problem.Lower.SelectMany((lower, color) => Enumerable.Repeat(color, lower <= MostNames ? lower : 0))];
        ILookup<int, int> edgesOf = Edges.ToLookup(edge => _graph.Color[edge]);
        (int, int)[] claims =
            [.. claimants.SelectMany((color, claimant) => edgesOf[color].Select(edge => (claimant, endOf(edge))))];
        HallViolator? found = HallViolator.Find(claimants.Length, _graph.VertexCount, claims, 0, MostVertices, context);
        if (found is not { Vertices.Length: > 0 })
        {
            return null;
        }

        int[] colors = [.. found.Claimants.Select(claimant => claimants[claimant]).Distinct()];
        return new Bottleneck(colors.Length + found.Vertices.Length, () => Capitalize(
            $"at most {narrator.Edges(found.Vertices.Length)} of a {narrator.Words.Matching} can be {narrator.AnyOf(colors)}; "
            + narrator.Asked(colors, isLower: true, colors.Sum(color => _problem.Lower[color])))
            + narrator.AllTouch(found.Vertices));
    }

    private sealed record Bottleneck(int Names, Func<string> Tell);
}
