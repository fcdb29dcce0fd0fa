using AtxCore.Graphs;
using AtxCore.Tests.Certificates;

namespace AtxCore.Tests.CrossCheck;

/// <summary>
/// A random instance of 20 to 200 vertices, bipartite or general, perfect or partial, with counts or quotas. Its target
/// is a planted matching's (inside), a heaviest matching's under random weights (on the boundary), or one edge off that.
/// </summary>
internal sealed class MixedInstance
{
    private readonly Random _random;

    public MixedInstance(int seed)
    {
        _random = new Random(seed);
        int vertices = 2 * (int)Math.Round(10 * Math.Pow(10, _random.NextDouble()));
        int colors = Pick(2, 2, 3, 3, 4, 5, 8, 12, vertices / 4);
        int size = Pick(true, false) ? vertices / 2 : _random.Next(vertices / 3, vertices / 2);
        string shape = Pick("bipartite", "bipartite", "general", "general", "band", "pieces");
        DenseGraph graph = Graph(shape, vertices, colors, size, out int[] counts);

        Target = Pick("inside", "beside", "on", "on", "outside", "outside");
        int[] weights = [.. counts.Select(_ => _random.Next(-2, 3))];
        var free = new Problem(graph, new int[colors], [.. counts.Select(_ => vertices)], size);
        if (Target is "on" or "outside" && CpSat.Heaviest(free, weights) is { } heaviest)
        {
            counts = free.CountColors(heaviest);
        }

        if (Target is "beside" or "outside")
        {
            int from = Enumerable.Range(0, colors).Where(color => counts[color] > 0).MinBy(BlurredWeight);
            int to = Enumerable.Range(0, colors).Where(color => color != from).MaxBy(BlurredWeight);
            counts[from]--;
            counts[to]++;
        }

        Goal = Pick("counts", "counts", "quotas", "maximum");
        Problem = Goal == "counts" ? Problem.Exact(graph, counts) : Quotas(graph, counts, weights, size);
        Description = $"seed {seed}: {shape}, {vertices} vertices, {graph.EdgeCount} edges, {colors} colors, "
            + $"size {size}, {Goal} {Target}";

        double BlurredWeight(int color) => weights[color] + (2 * _random.NextDouble());
    }

    public Problem Problem { get; }

    /// <summary>Inside, beside (one edge off the planted counts), on or outside.</summary>
    public string Target { get; }

    /// <summary>Counts, quotas or maximum; the last has quotas and ignores the problem's size.</summary>
    public string Goal { get; }

    public string Description { get; }

    public (ColoredGraph Graph, MatchingGoal Goal) Named()
    {
        (ColoredGraph graph, MatchingGoal goal) = Problem.Named();
        var maximum = new MatchingGoal { Count = goal.Count, AtLeast = goal.AtLeast, AtMost = goal.AtMost, Maximum = true };
        return (graph, Goal == "maximum" ? maximum : goal);
    }

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private DenseGraph Graph(string shape, int vertices, int colors, int size, out int[] plantedCounts)
    {
        // Colors that follow the vertices' labels hide a congruence, unless a few stray edges break it.
        int[] label = [.. Enumerable.Range(0, vertices).Select(_ => _random.Next(colors))];
        double strays = Pick(1, 1, 1, 0, 0.02);
        List<(int Source, int Target, int Color)> edges = [.. Enumerable.Range(0, size)
            .Select(pair => Edge(2 * pair, (2 * pair) + 1))];
        plantedCounts = [.. Enumerable.Range(0, colors).Select(color => edges.Count(edge => edge.Color == color))];
        for (int left = (int)(vertices * Pick(0.6, 1, 1.5, 2.5)); left > 0; left--)
        {
            int source = _random.Next(vertices);
            edges.Add(shape switch
            {
                "bipartite" => Edge(source & ~1, _random.Next(vertices) | 1),
                "general" => Edge(source, _random.Next(vertices)),
                "band" => Edge(source, (source + _random.Next(1, 6)) % vertices),
                _ => Edge(source, Math.Min(vertices - 1, (source / 10 * 10) + _random.Next(10))),
            });
        }

        var shuffled = edges.ToArray();
        _random.Shuffle(shuffled);
        return QuickProverTests.GraphOf(vertices, shuffled);

        (int, int, int) Edge(int u, int v) =>
            (u, v, _random.NextDouble() < strays ? _random.Next(colors) : (label[u] + label[v]) % colors);
    }

    /// <summary>
    /// Heavy colors keep their count as a lower bound and light ones as an upper bound, so a boundary stays one.
    /// </summary>
    private Problem Quotas(DenseGraph graph, int[] counts, int[] weights, int size) => new(
        graph,
        [.. counts.Select((count, color) => weights[color] > 0 ? count : Math.Max(0, count - Pick(0, 1, size, size)))],
        [.. counts.Select((count, color) => weights[color] < 0 ? count : count + Pick(0, 1, size, size))],
        size);
}
