using AtxCore.Techniques.Algebra.Kernels;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Tests.Algebra;

public class LaneEliminationTests
{
    /// <summary>The smallest field makes most pivots zero, and the largest makes the longest sums.</summary>
    public static TheoryData<int, bool> Fields =>
        new() { { 3, false }, { 3, true }, { 16_777_213, false }, { 16_777_213, true } };

    [Theory]
    [MemberData(nameof(Fields))]
    public void EveryLaneAgreesWithPlainElimination(int prime, bool skew)
    {
        foreach (int order in new[] { 2, 4, 6, 10, 22, 38 })
        {
            Check<Lanes512>(prime, skew, order);
            Check<Lanes256>(prime, skew, order);
            Check<Lanes128>(prime, skew, order);
        }

        Check<Lanes128>(prime, skew, 162);
    }

    /// <summary>
    /// In L times its transpose, with all of L below the diagonal near p / 2, every product is as large as can be.
    /// </summary>
    [Fact]
    public void TheLargestSumsStayExact()
    {
        const int Prime = 16_777_213, Order = 200, Half = (Prime / 2) - 1;
        var field = new PrimeField(Prime);
        IEnumerable<int> lines = Enumerable.Range(0, Order);
        Term[] terms = [.. from i in lines from j in lines select new Term(i, j, 0, Entry(i, j))];
        using var matrix = new LaneMatrix<Lanes128>(Order, skew: false, Prime, new SolveContext());
        matrix.Load(new Pencil(Order, Order, terms), [Lanes128.Broadcast(1)]);
        Assert.Equal(1, matrix.Eliminate(Order)[0]);

        int Entry(int i, int j) => field.MultiplyAdd(Math.Min(i, j), field.Multiply(Half, Half), i == j ? 1 : Half);
    }

    [Fact]
    public void ALargeMatrixCanBeInterruptedWhileItIsLoaded()
    {
        using var matrix = new LaneMatrix<Lanes128>(600, skew: false, 3, new SolveContext { Countdown = 2 });
        Assert.Throws<TimeLimitException>(() => matrix.Load(new Pencil(600, 600, default), []));
    }

    [Fact]
    public void PlainEliminationGivesTheTextbookValues()
    {
        var field = new PrimeField(101);
        Assert.Equal(5, PlainElimination.Determinant([0, 1, 2, 1, 0, 3, 4, 3, 13], 3, field));

        // af - be + cd, with a = 0.
        int[] skew = [0, 0, 2, 3, 0, 0, 7, 5, 99, 94, 0, 6, 98, 96, 95, 0];
        Assert.Equal(11, PlainElimination.Pfaffian(skew, 4, field));
    }

    private static void Check<T>(int prime, bool skew, int order)
        where T : unmanaged, ILanes<T>
    {
        (PrimeField field, SolveContext context, Random random) = (new(prime), new(), new(order));
        int[][] plain = [.. Enumerable.Range(0, T.Count).Select(_ => RandomMatrix(field, skew, order, random))];
        using var matrix = new LaneMatrix<T>(order, skew, prime, context);
        T eliminated = Load().Eliminate(order), inverted = Load().Invert(order);
        for (int lane = 0; lane < T.Count; lane++)
        {
            int[] copy = [.. plain[lane]];
            int value = skew ? PlainElimination.Pfaffian(copy, order, field) : PlainElimination.Determinant(copy, order, field);
            Assert.Equal((value, value), (Residue(eliminated[lane]), Residue(inverted[lane])));

            // The inverse must undo the matrix on a random vector.
            int[] vector = [.. Enumerable.Range(0, order).Select(_ => random.Next(prime))];
            int[] image = Apply((i, j) => plain[lane][(i * order) + j], vector);
            Assert.True(value == 0 || Apply((i, j) => Residue(matrix[i, j][lane]), image).SequenceEqual(vector));
        }

        int Residue(double entry) => ((int)entry + prime) % prime;

        int[] Apply(Func<int, int, int> entry, int[] vector) =>
            [.. vector.Select((_, i) => (int)(vector.Select((x, j) => (long)x * entry(i, j)).Sum() % prime))];

        LaneMatrix<T> Load()
        {
            // Every entry is a kind of its own.
            IEnumerable<int> cells = Enumerable.Range(0, order * order);
            Term[] terms = [.. cells
                .Select(cell => new Term(cell / order, cell % order, cell, 1))
                .Where(term => !skew || term.Row < term.Column)];
            T[] monomials = [.. cells.Select(cell => T.Load([.. plain.Select(entries => (double)entries[cell])]))];
            matrix.Load(new Pencil(order, order, terms), monomials);
            return matrix;
        }
    }

    private static int[] RandomMatrix(PrimeField field, bool skew, int order, Random random)
    {
        int[] entries = [.. Enumerable.Range(0, order * order).Select(_ => random.Next(3) == 0 ? 0 : random.Next(field.Prime))];
        return skew
            ? [.. entries.Select((entry, i) => field.Subtract(entry, entries[(i % order * order) + (i / order)]))]
            : entries;
    }
}
