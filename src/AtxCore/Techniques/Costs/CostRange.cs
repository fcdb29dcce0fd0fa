using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Costs;

/// <summary>How fine and how large the costs of a graph are, and what follows for the prices that are set against them.</summary>
internal sealed class CostRange
{
    /// <summary>Prices in such fractions of a cost lose far less than one unit of the bound.</summary>
    private const long FinestScale = 1024;

    /// <summary>The scale leaves room for prices of so many times the largest cost, if any scale does.</summary>
    private const long PriceRoom = 64;

    private const int MostSamples = 255;

    public CostRange(DenseGraph graph)
    {
        long[] cost = graph.Cost!;
        long largest = Math.Max(1, LargestOf(cost)), limit = WeightedMatching.WeightLimit(graph.VertexCount);
        Unit = Math.Max(1, CertificateStep.CommonFactor(0, cost));
        Scale = 1L << BitOperations.Log2((ulong)Math.Clamp(limit / PriceRoom / largest, 1, FinestScale));
        MostPrice = limit - (Scale * largest);

        int stride = 1 + (cost.Length / MostSamples);
        long[] sample = [.. Enumerable.Range(0, cost.Length / stride).Select(index => cost[index * stride]).Order()];
        Spread = Math.Max(Unit, sample.Length == 0 ? 0 : sample[3 * sample.Length / 4] - sample[sample.Length / 4]);
    }

    /// <summary>Every total is a multiple of this.</summary>
    public long Unit { get; }

    /// <summary>The factor on costs that lets prices be whole numbers.</summary>
    public long Scale { get; }

    /// <summary>The largest magnitude of a scaled price with which a weighted matching cannot overflow.</summary>
    public long MostPrice { get; }

    /// <summary>A typical difference of two costs: the range of their middle half, and at least the unit.</summary>
    public double Spread { get; }

    /// <summary>The largest magnitude among costs.</summary>
    public static long LargestOf(long[] cost) => cost.Length == 0 ? 0 : Math.Max(cost.Max(), -cost.Min());

    /// <summary>The least possible total that is not below a fraction.</summary>
    public long RoundUp(Int128 numerator, long denominator = 1)
    {
        (Int128 units, Int128 rest) = Int128.DivRem(numerator, (Int128)denominator * Unit);
        return long.CreateSaturating((rest > 0 ? units + 1 : units) * Unit);
    }
}
