using AtxCore.Graphs;

namespace AtxCore.Benchmarks.Families;

/// <summary>
/// Graphs of 100 to 400 vertices with a color for every 2 to 20 of them, and goals of every kind. The bounds are near the colors'
/// even shares of a largest matching, where solvable and unsolvable instances meet.
/// </summary>
internal static class RandomGraphs
{
    private static readonly string[] Shapes = ["any", "sides", "grid"];
    private static readonly string[] Goals = ["count", "band", "at-least", "at-most", "capped", "rainbow", "rainbow-most"];

    /// <summary>The shape and the kind of goal, which take turns.</summary>
    public static (string Shape, string Goal) KindOf(int seed) => (Shapes[seed % Shapes.Length], Goals[seed % Goals.Length]);

    public static GraphCase Create(int seed)
    {
        var random = new Random(seed);
        (string shape, string kind) = KindOf(seed);
        (int U, int V)[] ends = [.. Ends(random, shape, 2 * random.Next(50, 201))];
        int vertices = 1 + ends.Max(edge => Math.Max(edge.U, edge.V));

        // A rainbow matching is in doubt only where there are about as many colors as a matching has edges.
        double verticesPerColor = kind.StartsWith("rainbow", StringComparison.Ordinal)
            ? 2 + (0.5 * random.NextDouble())
            : 2 * Math.Pow(10, random.NextDouble());
        int colors = (int)(vertices / verticesPerColor);
        random.Shuffle(ends);
        var builder = new GraphBuilder();
        foreach ((int i, (int u, int v)) in ends.Index())
        {
            builder.AddEdge($"v{u}", $"v{v}", $"c{i % colors}");
        }

        int size = (vertices / 2) - (random.Next(2) * random.Next(1 + (vertices / 25)));
        MatchingGoal goal = kind switch
        {
            "count" => new() { Count = Each(color => (size + color) / colors) },
            "band" => new() { Size = size, AtLeast = Each(_ => size / colors), AtMost = Each(_ => (size / colors) + 1) },
            "at-least" => new() { Size = size, AtLeast = Each(color => ((size + color) / colors) - (random.Next(8) / 7)) },
            "at-most" => new() { Size = size, AtMost = Each(color => ((size + color) / colors) + (random.Next(8) / 7)) },
            "capped" => new() { Maximum = true, AtMost = Each(color => ((vertices / 2) + color) / colors) },
            _ => new() { Rainbow = true, Maximum = kind == "rainbow-most" },
        };
        return new GraphCase(builder.Build().With(goal: goal), IsSolvable: null);

        Dictionary<string, int> Each(Func<int, int> count) =>
            Enumerable.Range(0, colors).ToDictionary(color => $"c{color}", color => Math.Max(0, count(color)));
    }

    /// <summary>The edges of a graph with a perfect matching, and three to five edges at an average vertex.</summary>
    private static IEnumerable<(int, int)> Ends(Random random, string shape, int vertices)
    {
        if (shape == "grid")
        {
            int side = (int)Math.Sqrt(vertices) & ~1;
            IEnumerable<int> cells = Enumerable.Range(0, vertices / side * side);
            return cells.Where(v => (v + 1) % side != 0).Select(v => (v, v + 1))
                .Concat(cells.Skip(side).Select(v => (v - side, v)));
        }

        int pairs = vertices / 2;
        return Enumerable.Range(0, pairs).Select(i => (2 * i, (2 * i) + 1)).Concat(
            Enumerable.Range(0, (int)(pairs * (2 + (2 * random.NextDouble())))).Select(_ => shape == "sides"
                ? (2 * random.Next(pairs), (2 * random.Next(pairs)) + 1)
                : (random.Next(vertices), random.Next(vertices))));
    }
}
