using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>
/// The first r coefficients of a determinant or Pfaffian in one variable x, by elimination over power series cut off
/// at x^r, in O(n^3 r^2) steps. Where r is small, that beats evaluating at as many points as the degree.
/// </summary>
/// <remarks>Only which coefficients are zero matters, so constant factors and signs are dropped throughout.</remarks>
internal static class SeriesElimination
{
    /// <summary>So many products of residues below 2^24 add up in 64 bits.</summary>
    private const int MostProducts = 65_000;

    /// <summary>Longer series would leave too much work between checkpoints, and lose to evaluation anyway.</summary>
    private const int MostPrecision = 512;

    /// <summary>Whether a block of this order can be eliminated with so many terms in each series.</summary>
    public static bool CanTake(double order, double precision) => precision <= MostPrecision && order * precision <= MostProducts;

    /// <summary>The first coefficients of the product of the blocks' values, in the grid's only variable.</summary>
    public static int[] Coefficients(TutteMatrix tutte, PointGrid grid, int count, SolveContext context)
    {
        // The square of a Pfaffian is the determinant, which starts at twice the power.
        int length = tutte.IsSkew ? (2 * count) - 1 : count;
        var unit = new int[length];
        unit[0] = 1;
        int precision = length;
        foreach (Pencil block in tutte.Blocks)
        {
            precision = MultiplyByDeterminant(unit, precision, block, tutte.IsSkew, grid, context);
        }

        var coefficients = new int[count];
        if (precision > 0)
        {
            int start = (length - precision) / (tutte.IsSkew ? 2 : 1);
            (tutte.IsSkew ? SquareRoot(unit, count - start, grid.Field) : unit[..precision]).CopyTo(coefficients, start);
        }

        return coefficients;
    }

    /// <summary>Multiplies the unit by the determinant less its leading power of x, which comes off the precision.</summary>
    private static int MultiplyByDeterminant(
        int[] unit, int precision, Pencil block, bool skew, PointGrid grid, SolveContext context)
    {
        // A row holds the constant terms of all its entries, then the coefficients of x, and so on.
        (int order, PrimeField field) = (block.Order, grid.Field);
        ulong[][] rows = Rows(block, precision, skew, grid);
        var pivots = new int[order];
        for (int i = 0; i < order && precision > 0; i++)
        {
            Span<ulong> row = rows[i].AsSpan(0, precision * order);
            for (int k = 0; k < i; k++)
            {
                if (k % 4 == 0)
                {
                    context.Checkpoint();
                }

                // Clearing one power after another is long division by the pivot.
                for (int offset = 0; offset < row.Length; offset += order)
                {
                    if (field.Reduce(row[offset + pivots[k]]) is int factor and not 0)
                    {
                        AddMultiple(row[offset..], rows[k], (ulong)field.Negate(factor));
                    }
                }
            }

            foreach (ref ulong entry in row)
            {
                entry = (ulong)field.Reduce(entry);
            }

            int leading = row.IndexOfAnyExcept(0UL);
            if (leading < 0)
            {
                return 0;
            }

            (int power, pivots[i]) = Math.DivRem(leading, order);
            precision -= power;
            int scale = field.Invert((int)row[leading]);
            for (int j = 0; j < precision * order; j++)
            {
                row[j] = (ulong)field.Multiply((int)row[j + (power * order)], scale);
            }

            for (int high = precision - 1; high > 0; high--)
            {
                for (int low = 0; low < high; low++)
                {
                    unit[high] = field.MultiplyAdd(unit[low], (int)row[((high - low) * order) + pivots[i]], unit[high]);
                }
            }
        }

        return precision;
    }

    private static ulong[][] Rows(Pencil block, int precision, bool skew, PointGrid grid)
    {
        ulong[][] rows = [.. Enumerable.Range(0, block.Order).Select(_ => new ulong[precision * block.Order])];
        foreach (Term term in block.Terms.Span)
        {
            if (grid.Degree(term.Kind) is int power && power < precision)
            {
                rows[term.Row][(power * block.Order) + term.Column] += (ulong)term.Factor;
                if (skew)
                {
                    rows[term.Column][(power * block.Order) + term.Row] += (ulong)grid.Field.Negate(term.Factor);
                }
            }
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMultiple(Span<ulong> target, ReadOnlySpan<ulong> source, ulong factor)
    {
        Span<Vector<ulong>> targets = MemoryMarshal.Cast<ulong, Vector<ulong>>(target);
        ReadOnlySpan<Vector<ulong>> sources = MemoryMarshal.Cast<ulong, Vector<ulong>>(source);
        for (int i = 0; i < targets.Length; i++)
        {
            targets[i] += sources[i] * factor;
        }

        for (int i = targets.Length * Vector<ulong>.Count; i < target.Length; i++)
        {
            target[i] += source[i] * factor;
        }
    }

    /// <summary>The first coefficients of the root of a series whose constant term is one.</summary>
    private static int[] SquareRoot(int[] square, int count, PrimeField field)
    {
        int[] root = square[..count];
        for (int power = 1; power < count; power++)
        {
            for (int low = 1; low < power; low++)
            {
                root[power] = field.Subtract(root[power], field.Multiply(root[low], root[power - low]));
            }

            root[power] = field.Multiply(root[power], (field.Prime + 1) / 2);
        }

        return root;
    }
}
