namespace AtxCore.Benchmarks.Weighted;

/// <summary>A graph with a weight on each edge.</summary>
internal sealed record WeightedGraph(int VertexCount, (int Source, int Target, long Weight)[] Edges);

/// <summary>
/// Weighted graphs of about so many edges, each with a perfect matching, in random order. In the bipartite ones, edges join
/// even vertices to odd ones before the shuffle.
/// </summary>
/// <param name="random">The source of chance.</param>
/// <param name="edgeCount">About how many edges each graph gets.</param>
/// <param name="isBipartite">Whether the graphs are bipartite.</param>
/// <param name="range">The weights run from 1 to this.</param>
internal sealed class WeightedFamilies(Random random, int edgeCount, bool isBipartite, int range)
{
    private const int MeanDegree = 10;

    private int SparseVertexCount => 2 * Math.Max(MeanDegree, edgeCount / MeanDegree);

    private int CompleteVertexCount => 2 * (int)Math.Ceiling(Math.Sqrt(isBipartite ? edgeCount : edgeCount / 2.0));

    /// <summary>Random edges with random weights.</summary>
    public WeightedGraph Sparse()
    {
        int count = SparseVertexCount;
        IEnumerable<(int, int)> planted = Enumerable.Range(0, count / 2).Select(pair => (2 * pair, (2 * pair) + 1));
        IEnumerable<(int, int)> others = Enumerable.Range(0, int.MaxValue)
            .Select(_ => (random.Next(count), random.Next(count)))
            .Where(MayJoin);
        return Shuffled(count, planted.Concat(others).Take(count * MeanDegree / 2), RandomWeight);
    }

    /// <summary>All edges, with random weights.</summary>
    public WeightedGraph Dense() => Shuffled(CompleteVertexCount, AllPairs(CompleteVertexCount), RandomWeight);

    /// <summary>All edges between random points of a square; the shorter, the heavier.</summary>
    public WeightedGraph DenseGeometric()
    {
        (double X, double Y)[] points = Points(CompleteVertexCount);
        return Shuffled(points.Length, AllPairs(points.Length), Nearness(points, Math.Sqrt(2)));
    }

    /// <summary>The short edges between random points of a square, and a perfect matching along strips.</summary>
    public WeightedGraph Geometric()
    {
        int count = SparseVertexCount;
        double radius = Math.Sqrt((MeanDegree - 1) * (isBipartite ? 2 : 1) / (Math.PI * count));
        (double X, double Y)[] points = [.. Points(count).OrderBy(point => (int)(point.Y / radius)).ThenBy(point => point.X)];
        ILookup<(int, int), int> cells = Enumerable.Range(0, count).ToLookup(vertex => Cell(vertex, 0, 0));
        IEnumerable<(int, int)> pairs =
            from u in Enumerable.Range(0, count)
            from around in Enumerable.Range(0, 9)
            from v in cells[Cell(u, (around % 3) - 1, (around / 3) - 1)]
            where u < v && v != (u ^ 1) && MayJoin((u, v)) && Distance(points[u], points[v]) < radius
            select (u, v);
        IEnumerable<(int, int)> planted = Enumerable.Range(0, count / 2).Select(pair => (2 * pair, (2 * pair) + 1));
        return Shuffled(count, pairs.Concat(planted), Nearness(points, 2 * radius));

        (int, int) Cell(int vertex, int right, int up) =>
            ((int)(points[vertex].X / radius) + right, (int)(points[vertex].Y / radius) + up);
    }

    private static double Distance((double X, double Y) first, (double X, double Y) second) =>
        double.Hypot(first.X - second.X, first.Y - second.Y);

    private bool MayJoin((int U, int V) pair) => isBipartite ? (pair.U + pair.V) % 2 == 1 : pair.U != pair.V;

    private IEnumerable<(int, int)> AllPairs(int count) =>
        Enumerable.Range(0, count).SelectMany(u => Enumerable.Range(0, u).Select(v => (u, v))).Where(MayJoin);

    private (double X, double Y)[] Points(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (random.NextDouble(), random.NextDouble()))];

    private long RandomWeight(int u, int v) => 1 + random.Next(range);

    private Func<int, int, long> Nearness((double X, double Y)[] points, double farthest) =>
        (u, v) => Math.Max(1, range - (long)(range * Distance(points[u], points[v]) / farthest));

    private WeightedGraph Shuffled(int count, IEnumerable<(int U, int V)> pairs, Func<int, int, long> weigh)
    {
        int[] names = [.. Enumerable.Range(0, count)];
        random.Shuffle(names);
        (int, int, long)[] edges = [.. pairs.Select(pair => (names[pair.U], names[pair.V], weigh(pair.U, pair.V)))];
        random.Shuffle(edges);
        return new WeightedGraph(count, edges);
    }
}
