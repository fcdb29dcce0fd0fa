using AtxCore.Graphs;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Costs;

/// <summary>A small random graph with a goal of any kind and a cost or score, and all its solutions by brute force.</summary>
internal sealed class CostSample
{
    private readonly Random _random;
    private readonly List<decimal> _values = [];

    public CostSample(int seed, int mostEdges = 26)
    {
        _random = new Random(seed);
        (int vertices, int colors, int kind) = (_random.Next(2, 13), _random.Next(1, 6), _random.Next(6));
        var builder = new GraphBuilder(bipartite: seed % 3 == 0);
        vertices = seed % 3 == 0 ? vertices / 2 : vertices;
        for (int edges = _random.Next(mostEdges / 3, mostEdges + 1); edges > 0; edges--)
        {
            _values.Add(Value(kind));
            string color = $"c{_random.Next(colors)}";
            builder.AddEdge($"{_random.Next(vertices)}", $"{_random.Next(vertices)}", color, new { Price = _values[^1] });
        }

        Graph = builder.Build();
        List<int[]> matchings = BruteForce.Matchings(Graph.ToDense());
        MatchingGoal conditions = Conditions(_random.GetItems(matchings.ToArray(), 4).MaxBy(edges => edges.Length)!);
        Sign = conditions.IsEmpty || _random.Next(3) == 0 ? -1 : 1;
        Goal = Sign > 0 ? conditions with { CostProperty = "price" } : conditions with { ScoreProperty = "Price" };
        int[][] solutions = [.. matchings.Where(Meets)];
        int leastSize = Goal.Maximum ? solutions.Select(edges => edges.Length).DefaultIfEmpty().Max() : 0;
        Solutions = [.. solutions.Where(edges => edges.Length >= leastSize)
            .Select(edges => (Edges: edges, Total: edges.Sum(edge => _values[edge])))
            .OrderBy(solution => Sign * solution.Total)];
    }

    public ColoredGraph Graph { get; }

    public MatchingGoal Goal { get; }

    /// <summary>1 for a cost, and -1 for a score.</summary>
    public int Sign { get; }

    /// <summary>The best first.</summary>
    public (int[] Edges, decimal Total)[] Solutions { get; }

    public decimal[] Totals => [.. Solutions.Select(solution => solution.Total)];

    private decimal Value(int kind) => kind switch
    {
        0 => _random.Next(2),
        1 => 3 * _random.Next(-4, 5),
        2 => _random.Next(-5000, 5000) / 100m,
        3 => _random.NextInt64(-3_000_000_000_000_000, 3_000_000_000_000_000),
        4 => _random.Next(8) == 0 ? 1_000_000_000_000_000 : _random.Next(10),
        _ => _random.Next(1, 100),
    };

    private MatchingGoal Conditions(int[] planted)
    {
        Dictionary<string, int> counts = Graph.Colors.ToDictionary(color => color, color => CountOf(planted, color));
        return _random.Next(12) switch
        {
            0 => new(),
            1 => new() { Perfect = true },
            2 => new() { Size = planted.Length },
            3 => new() { Maximum = true },
            4 => new() { Rainbow = true },
            5 => new() { Rainbow = true, Maximum = true },
            6 => new() { Maximum = true, AtMost = Some(), AtLeast = Some() },
            7 => new() { Size = planted.Length, AtMost = Some(), AtLeast = Some() },
            8 => new() { Perfect = true, Count = Some() },
            _ => new() { Count = counts },
        };

        Dictionary<string, int> Some() => counts.Where(_ => _random.Next(2) == 0).ToDictionary();
    }

    private int CountOf(int[] edges, string color) => edges.Count(edge => Graph.Colors[Graph.EdgeColor[edge]] == color);

    private bool Meets(int[] edges)
    {
        bool isFixed = Goal.HasConditions && !Goal.HasSize;
        return (!Goal.Perfect || 2 * edges.Length == Graph.VertexCount)
            && (Goal.Size ?? edges.Length) == edges.Length
            && Graph.Colors.All(color => CountOf(edges, color) is var count
                && (Goal.Count?.GetValueOrDefault(color, isFixed ? 0 : count) ?? count) == count
                && count >= (Goal.AtLeast?.GetValueOrDefault(color) ?? 0)
                && count <= (Goal.AtMost?.GetValueOrDefault(color, count) ?? count)
                && (!Goal.Rainbow || count == 1 || (count == 0 && !isFixed)));
    }
}
