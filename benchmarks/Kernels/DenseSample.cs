using AtxCore.Techniques.Algebra.Kernels;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Benchmarks.Kernels;

/// <summary>
/// A dense matrix as the engine meets it: each entry is a random factor times the variable of a random color. The
/// variables differ from one evaluation point to the next.
/// </summary>
internal sealed class DenseSample
{
    private const int Colors = 3;

    public DenseSample(int order)
    {
        var random = new Random(order);
        IEnumerable<int> lines = Enumerable.Range(0, order);
        IEnumerable<Term> terms =
            from row in lines
            from column in lines
            select new Term(row, column, random.Next(Colors), random.Next(Prime));
        Pencil = new Pencil(order, order, terms.ToArray());
        Variables = [.. Enumerable.Range(0, Colors).Select(_ => Draw())];

        int[] Draw() => [.. Enumerable.Range(0, LaneLayout.MostLanes).Select(_ => random.Next(Prime))];
    }

    public static int Prime => PrimeField.Default.Prime;

    public Pencil Pencil { get; }

    /// <summary>For each color, its variable's value at each point.</summary>
    public int[][] Variables { get; }
}
