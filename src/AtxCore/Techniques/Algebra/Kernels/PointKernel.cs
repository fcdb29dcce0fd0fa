using System.Runtime.Intrinsics;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>The work that is done at every point of a grid: one point in each lane, and batches on threads.</summary>
internal abstract class PointKernel
{
    public static PointKernel Widest { get; } =
        Vector512.IsHardwareAccelerated ? new PointKernel<Lanes512>()
        : Vector256.IsHardwareAccelerated ? new PointKernel<Lanes256>()
        : new PointKernel<Lanes128>();

    /// <summary>The product of the blocks' determinants or Pfaffians at each point.</summary>
    public abstract int[] Evaluate(TutteMatrix tutte, PointGrid grid, SolveContext context);

    /// <summary>The inverse at each point, all kept in memory.</summary>
    public abstract IPointInverses Invert(TutteMatrix tutte, PointGrid grid, SolveContext context);
}

/// <inheritdoc/>
internal sealed class PointKernel<T> : PointKernel
    where T : unmanaged, ILanes<T>
{
    public override int[] Evaluate(TutteMatrix tutte, PointGrid grid, SolveContext context)
    {
        var values = new int[grid.Count];
        int prime = grid.Field.Prime, capacity = tutte.Blocks.Max(block => block.Order);
        double steps = tutte.Blocks.Sum(block => LaneLayout.EliminationSteps(block.Order, tutte.IsSkew)) * grid.Count;
        double mostWorkers = LaneLayout.MostBytes / LaneLayout.Bytes(capacity, tutte.IsSkew);
        Workers.Share(BatchCount(grid), steps, mostWorkers, context, batches =>
        {
            using var matrix = new LaneMatrix<T>(capacity, tutte.IsSkew, prime, context);
            foreach (int batch in batches)
            {
                T[] monomials = Monomials(grid, batch);
                T value = T.Broadcast(1);
                foreach (Pencil block in tutte.Blocks)
                {
                    matrix.Load(block, monomials);
                    value = matrix.Field.Multiply(value, matrix.Eliminate(block.Order));
                }

                for (int lane = 0, point = batch * T.Count; lane < T.Count && point < values.Length; lane++, point++)
                {
                    values[point] = ((int)value[lane] + prime) % prime;
                }
            }
        });
        return values;
    }

    public override IPointInverses Invert(TutteMatrix tutte, PointGrid grid, SolveContext context) =>
        new PointInverses<T>(tutte, grid, context);

    internal static int BatchCount(PointGrid grid) => (grid.Count + T.Count - 1) / T.Count;

    /// <summary>The monomial of each kind of edge. Lanes past the last point start again from the first.</summary>
    internal static T[] Monomials(PointGrid grid, int batch)
    {
        var monomials = new T[grid.KindCount];
        Span<double> lanes = stackalloc double[T.Count];
        for (int kind = 0; kind < monomials.Length; kind++)
        {
            for (int lane = 0; lane < lanes.Length; lane++)
            {
                lanes[lane] = grid.Monomial(kind, ((batch * T.Count) + lane) % grid.Count);
            }

            monomials[kind] = T.Load(lanes);
        }

        return monomials;
    }
}
