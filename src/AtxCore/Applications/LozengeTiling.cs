using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Matching;

namespace AtxCore.Applications;

/// <summary>
/// Tiles a region of the triangular grid with prescribed numbers of lozenges of each orientation. A tiling is a
/// perfect matching of the dual honeycomb graph, whose edges are colored by orientation; the graph has linear size.
/// </summary>
public static class LozengeTiling
{
    private static readonly Vocabulary Words = new()
    {
        Graph = "region",
        Matching = "partial tiling",
        PerfectMatching = "tiling",
        Edge = "lozenge",
        Edges = "lozenges",
        Vertex = "triangle",
        Vertices = "triangles",
        Color = "orientation",
        Colors = "orientations",
    };

    /// <summary>Finds a tiling, or says why there is none.</summary>
    /// <param name="region">The triangles to cover.</param>
    /// <param name="counts">The numbers of Vertical, Left and Right lozenges. Those that are not named are free.</param>
    /// <param name="options">The solver's settings.</param>
    public static LozengeTilingResult Find(
        TriangleRegion region, IReadOnlyDictionary<string, int>? counts = null, SolverOptions? options = null) =>
        Solve(region, counts, Quantity.One, options).Single();

    internal static IEnumerable<LozengeTilingResult> Solve(
        TriangleRegion region, IReadOnlyDictionary<string, int>? counts, Quantity quantity, SolverOptions? options)
    {
        counts = counts is null ? null : Spell(counts);
        ColoredGraph graph = Encode(region, counts, options?.CancellationToken ?? default);
        IReadOnlyDictionary<string, int> asked = counts ?? new Dictionary<string, int>();
        return quantity.Solve(graph, graph.Goal, options)
            .Select(matching => Application.Reword(matching, Words, context => Explain(region, graph, asked, context), options))
            .Select(matching => Application.Checked(new LozengeTilingResult(region, matching), options));
    }

    internal static LozengeTilingResult? Rebuild(string[] input, MatchingResult matching) =>
        TriangleRegion.FromDefinition(input) is { } region && Application.IsPerfectOn(matching, Encode(region, null, default))
            ? new LozengeTilingResult(region, matching)
            : null;

    internal static Lozenge[] Decode(TriangleRegion region, MatchingResult matching)
    {
        (int Row, int Column)[] places = [.. region.Triangles(TriangleRegion.Up)];
        ColoredGraph graph = matching.Graph;
        return Array.ConvertAll(matching.EdgeIndexes, edge =>
        {
            (int row, int column) = places[graph.EdgeSource[edge]];
            return new Lozenge(row, column, graph.Colors[graph.EdgeColor[edge]]);
        });
    }

    private static ColoredGraph Encode(TriangleRegion region, IReadOnlyDictionary<string, int>? counts, CancellationToken token)
    {
        (int Row, int Column)[] ups = [.. region.Triangles(TriangleRegion.Up)];
        (int Row, int Column)[] downs = [.. region.Triangles(TriangleRegion.Down)];
        long[] downKeys = Array.ConvertAll(downs, ReadingOrder);
        var draft = new BipartiteDraft(ups.Length, downs.Length, token);
        for (int up = 0; up < ups.Length; up++)
        {
            foreach (string orientation in Lozenge.Orientations)
            {
                if (region.Partner(ups[up].Row, ups[up].Column, orientation) is { } partner)
                {
                    draft.Add(up, Array.BinarySearch(downKeys, ReadingOrder(partner)), orientation);
                }
            }
        }

        ColoredGraph graph = draft.Build(up => Name(TriangleRegion.Up, ups[up]), down => Name(TriangleRegion.Down, downs[down]));
        return Application.WithPerfectGoal(graph, counts);

        static long ReadingOrder((int Row, int Column) place) => ((long)place.Row << 32) + place.Column;

        static string Name(char mark, (int Row, int Column) place) => $"{mark}({place.Row},{place.Column})";
    }

    private static Dictionary<string, int> Spell(IReadOnlyDictionary<string, int> counts)
    {
        string? stranger = counts.Keys.Order(StringComparer.Ordinal)
            .FirstOrDefault(key => !Lozenge.Orientations.Contains(key, StringComparer.OrdinalIgnoreCase));
        return stranger is null
            ? new ColorTable(Lozenge.Orientations).Spell(counts, "-Count").ToDictionary()
            : throw new AtxException(ErrorId.InvalidCount, $"-Count has the key '{stranger}'. Use Vertical, Left and Right.");
    }

    private static string? Explain(
        TriangleRegion region, ColoredGraph graph, IReadOnlyDictionary<string, int> asked, SolveContext context)
    {
        int up = region.Triangles(TriangleRegion.Up).Count();
        int down = region.TriangleCount - up;
        if (up != down)
        {
            return $"No tiling: each lozenge covers one ^ and one v, but the region has {up} ^ and {down} v.";
        }

        if (region.IsTorus)
        {
            return ExplainTorus(region, asked);
        }

        DenseGraph dense = graph.ToDense();
        foreach (int alone in Enumerable.Range(0, dense.VertexCount).Where(vertex => dense.Adjacency.Degree(vertex) == 0))
        {
            return $"No tiling: the triangle {graph.Vertices[alone]} has no neighbor in the region.";
        }

        int[] largest = MaximumMatching.Find(dense, context);
        int uncovered = largest.Count(edge => edge < 0);
        if (uncovered > 0)
        {
            // Without counts, the certificate names the triangles that are to blame.
            return asked.Count == 0
                ? null
                : $"No tiling, whatever the counts: at most {up - (uncovered / 2)} of the {Wording.Count(up, "lozenge")} "
                    + "fit into the region.";
        }

        // A lozenge's v lies one step down, left or right of its ^, and in the plane the steps of any tiling add up
        // to the same vector. So one tiling tells the counts of all.
        Dictionary<string, int> only = Lozenge.Orientations.ToDictionary(
            orientation => orientation,
            orientation => largest.Take(up).Count(edge => graph.Colors[graph.EdgeColor[edge]] == orientation));
        return $"No tiling has {Describe(asked)}. "
            + $"All tilings of a plane region have the same counts, and here they are {Describe(only)}.";
    }

    /// <summary>Equally many lozenges cross each of the lines between the rows, and likewise between the columns.</summary>
    private static string ExplainTorus(TriangleRegion torus, IReadOnlyDictionary<string, int> asked)
    {
        int total = torus.TriangleCount / 2;
        long sum = asked.Values.Sum(count => (long)count);
        if (sum > total || (asked.Count == Lozenge.Orientations.Count && sum < total))
        {
            return $"No tiling: the torus takes {Wording.Count(total, "lozenge")}, but the counts add up to {sum}.";
        }

        return $"No tiling has {Describe(asked)}. On this torus Vertical is always a multiple of the height, {torus.RowCount}, "
            + $"Right is a multiple of the width, {torus.TorusWidth}, and Left is the rest of {total}.";
    }

    private static string Describe(IReadOnlyDictionary<string, int> counts) => string.Join(
        ", ", Lozenge.Orientations.Where(counts.ContainsKey).Select(orientation => $"{orientation} = {counts[orientation]}"));
}
