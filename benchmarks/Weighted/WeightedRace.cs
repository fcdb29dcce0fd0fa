using System.Diagnostics;
using AtxCore.Benchmarks.Measures;
using AtxCore.Benchmarks.Reports;
using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Benchmarks.Weighted;

/// <summary>Plain weighted matching at a million edges, beside LEMON. The totals must agree.</summary>
internal static class WeightedRace
{
    private const int WideRange = 1_000_000;
    private const int NarrowRange = 10;

    // As in lemon.cpp.
    private const int MostRuns = 3;
    private const double EnoughSeconds = 0.5;

    private static readonly (string Name, Func<WeightedFamilies, WeightedGraph> Make)[] Shapes =
    [
        ("Sparse", families => families.Sparse()),
        ("Dense", families => families.Dense()),
        ("Geometric", families => families.Geometric()),
        ("Dense geometric", families => families.DenseGeometric()),
    ];

    public static void Run(Settings settings)
    {
        using var folder = new TemporaryFolder();
        var lemon = new Lemon(folder);
        if (lemon.Compile() is { } fault)
        {
            Console.WriteLine($"Skipped weighted matching, which needs g++ and LEMON (Debian's liblemon-dev): {fault}");
            return;
        }

        int edgeCount = Math.Max(1, (int)(1_000_000 * settings.Scale));
        var report = new Report("Graph", "Weights", "Matching", "AtxModule", "LEMON", "Times faster");
        List<double> ratios = [];
        foreach (var (shape, isBipartite, range) in
            from shape in Shapes
            from isBipartite in (bool[])[false, true]
            from range in (int[])[WideRange, NarrowRange]
            select (shape, isBipartite, range))
        {
            string name = shape.Name + (isBipartite ? ", bipartite" : "");
            WeightedGraph graph = shape.Make(new WeightedFamilies(new Random(1), edgeCount, isBipartite, range));
            lemon.Load(graph);
            foreach (bool isPerfect in (bool[])[false, true])
            {
                (long total, double seconds) = Solve(graph, isPerfect);
                (long Total, double Seconds)? peer = lemon.Solve(isPerfect, settings.Limit);
                if (peer is not null && peer.Value.Total != total)
                {
                    throw new InvalidOperationException($"{name}: the total is {total}, but LEMON's is {peer.Value.Total}.");
                }

                double peerSeconds = peer?.Seconds ?? settings.Limit;
                ratios.Add(peerSeconds / seconds);
                report.Add(
                    name, $"1 to {range:N0}", isPerfect ? "Perfect" : "Any size", Figures.Time(seconds),
                    Figures.Time(peerSeconds, peer is null), Figures.Ratio(ratios[^1], peer is null));
            }
        }

        report.Note(
            $"In geometric mean the module is {Figures.Ratio(Figures.GeometricMean(ratios))} times as fast. Each graph has about "
            + $"{edgeCount:N0} edges. Each time is the least of up to {MostRuns} runs on one thread: the module's from a list of "
            + "edges to the matching and its duals, LEMON's from its own graph type. Wherever LEMON finished, the totals agree. "
            + Figures.TimeOutNote(settings.Limit));
        report.Save("weighted", settings);
    }

    private static (long Total, double Seconds) Solve(WeightedGraph graph, bool isPerfect)
    {
        int[] source = Array.ConvertAll(graph.Edges, edge => edge.Source);
        int[] target = Array.ConvertAll(graph.Edges, edge => edge.Target);
        long[] weights = Array.ConvertAll(graph.Edges, edge => edge.Weight);
        (int[] colors, bool[] required) = (new int[weights.Length], [.. Enumerable.Repeat(isPerfect, graph.VertexCount)]);
        List<double> times = [];
        int[] edges = [];
        while (times.Count < MostRuns && times.Sum() < EnoughSeconds)
        {
            long start = Stopwatch.GetTimestamp();
            var dense = new DenseGraph(graph.VertexCount, source, target, colors);
            edges = new WeightedMatching(dense, weights, 0, int.MaxValue, required, new SolveContext()).Solve().Edges;
            times.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return (edges.Sum(edge => weights[edge]), times.Min());
    }
}
