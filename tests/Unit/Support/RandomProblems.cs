using AtxCore.Graphs;
using CsCheck;

namespace AtxCore.Tests.Support;

/// <summary>Small random problems with loops, parallel edges, odd cycles and several components.</summary>
internal static class RandomProblems
{
    /// <summary>
    /// Runs a check on so many values. They depend on the seed alone, so a failure repeats. A value that fails is shrunk first.
    /// </summary>
    public static void ForAll<T>(this Gen<T> generator, int iterations, Action<T> check, uint seed = 1)
    {
        var pcg = new PCG(1, seed);
        for (int i = 0; i < iterations; i++)
        {
            T value = generator.Generate(pcg, null, out Size size);
            if (Shrinking.FailureOf(check, value) is { } failure)
            {
                (value, failure) = Shrinking.Shrink(generator, pcg, check, value, size, failure);
                string shown = value is Problem problem ? Describe(problem) : Check.Print(value);
                Assert.Fail($"Case {i}, shrunk: {shown}\n{failure}");
            }
        }
    }

    public static Gen<DenseGraph> Graphs(int vertices = 10, int edges = 18, int colors = 4) =>
        from n in Gen.Int[2, vertices]
        from h in Gen.Int[1, colors]
        from bipartite in Gen.Bool
        let source = Gen.Int[0, bipartite ? (n / 2) - 1 : n - 1]
        let target = Gen.Int[bipartite ? n / 2 : 0, n - 1]
        from list in Gen.Select(source, target, Gen.Int[0, h - 1]).Array[0, edges]
        select new DenseGraph(n, [.. list.Select(e => e.Item1)], [.. list.Select(e => e.Item2)], [.. list.Select(e => e.Item3)]);

    /// <summary>Exact counts at or beside those of a large matching, so that both answers are common.</summary>
    public static Gen<Problem> Exact(int vertices = 10, int edges = 18, int colors = 4) =>
        from graph in Graphs(vertices, edges, colors)
        from seed in Gen.Int
        select Problem.Exact(graph, NearbyCounts(graph, new Random(seed)));

    /// <summary>Bounds around such counts; some colors are exact and some are free.</summary>
    public static Gen<Problem> Bounded(int vertices = 10, int edges = 18, int colors = 4) =>
        from exact in Exact(vertices, edges, colors)
        from slack in Gen.Select(Gen.OneOf(0, 0, 1, 99), Gen.OneOf(0, 0, 1, int.MaxValue)).Array[exact.ColorCount]
        select new Problem(
            exact.Graph,
            [.. exact.Lower.Select((count, color) => Math.Max(0, count - slack[color].Item1))],
            [.. exact.Upper.Select((count, color) => (int)Math.Min(int.MaxValue, (long)count + slack[color].Item2))],
            exact.Size);

    public static string Describe(Problem problem)
    {
        DenseGraph graph = problem.Graph;
        IEnumerable<string> edges = graph.Color.Select((color, edge) => $"{graph.Source[edge]}-{graph.Target[edge]}:{color}");
        return $"{graph.VertexCount} vertices, size {problem.Size}, lower [{string.Join(',', problem.Lower)}], "
            + $"upper [{string.Join(',', problem.Upper)}], edges {string.Join(' ', edges)}";
    }

    private static int[] NearbyCounts(DenseGraph graph, Random random)
    {
        var counts = new int[graph.Color.DefaultIfEmpty().Max() + 1];
        var covered = new bool[graph.VertexCount];
        foreach (int edge in Enumerable.Range(0, graph.EdgeCount).OrderBy(_ => random.Next()))
        {
            if (!graph.IsLoop(edge) && !covered[graph.Source[edge]] && !covered[graph.Target[edge]])
            {
                covered[graph.Source[edge]] = covered[graph.Target[edge]] = true;
                counts[graph.Color[edge]]++;
            }
        }

        for (int changes = random.Next(3); changes > 0; changes--)
        {
            int from = random.Next(counts.Length);
            counts[from] -= counts[from] > 0 && random.Next(4) > 0 ? 1 : 0;
            counts[random.Next(counts.Length)]++;
        }

        return counts;
    }
}
