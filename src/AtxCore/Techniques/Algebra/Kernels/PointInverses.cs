using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>The inverse of a Tutte matrix at every point of a grid, from which edges can be taken one by one.</summary>
internal interface IPointInverses : IDisposable
{
    /// <summary>Inverts. False if the matrix is singular at some point, and then nothing more may be asked.</summary>
    bool TryStart();

    /// <summary>True proves that some solution holds this edge and all those taken. False may be a miss.</summary>
    bool Extends(int edge);

    /// <summary>Removes the edge's ends. False if that leaves some point singular, and then nothing more may be asked.</summary>
    bool TryTake(int edge);
}

/// <summary>
/// The value of the matrix without the ends of an edge is the value of the whole times one entry of its inverse, and
/// the smaller inverse follows by an update of rank one or two (Rabin and Vazirani, 1989; Mucha and Sankowski, 2004).
/// </summary>
internal sealed class PointInverses<T>(TutteMatrix tutte, PointGrid grid, SolveContext context) : IPointInverses
    where T : unmanaged, ILanes<T>
{
    private readonly LaneField<T> _field = new(grid.Field.Prime);
    private readonly LaneMatrix<T>?[,] _inverses = new LaneMatrix<T>[PointKernel<T>.BatchCount(grid), tutte.Blocks.Length];
    private readonly T[][] _monomials = new T[PointKernel<T>.BatchCount(grid)][];

    /// <summary>At each point: its weight, times the taken edges' monomials, times the value of what remains.</summary>
    private readonly T[] _summands = new T[PointKernel<T>.BatchCount(grid)];

    public bool TryStart()
    {
        int[] weights = grid.Weights(context);
        double steps = 3 * tutte.Blocks.Sum(block => LaneLayout.EliminationSteps(block.Extent, tutte.IsSkew));
        return MultiplySummands(steps, batch =>
        {
            _monomials[batch] = PointKernel<T>.Monomials(grid, batch);
            IEnumerable<int> points = Enumerable.Range(batch * T.Count, T.Count);
            _summands[batch] = T.Load([.. points.Select(point => (double)weights.ElementAtOrDefault(point))]);
            T value = T.Broadcast(1);
            for (int index = 0; index < tutte.Blocks.Length; index++)
            {
                Pencil block = tutte.Blocks[index];
                var matrix = _inverses[batch, index] = new LaneMatrix<T>(block.Extent, tutte.IsSkew, grid.Field.Prime, context);
                matrix.Load(block, _monomials[batch]);

                // The Schur complement in a border serves as the inverse does.
                T blockValue = block.Extent > block.Order ? matrix.Eliminate(block.Order) : matrix.Invert(block.Order);
                value = _field.Multiply(value, blockValue);
            }

            return value;
        });
    }

    public bool Extends(int edge)
    {
        Place place = tutte.PlaceOf(edge);
        T sums = default;
        for (int batch = 0; batch < _summands.Length; batch++)
        {
            sums += _field.Multiply(_summands[batch], Factor(batch, place));
        }

        return Enumerable.Range(0, T.Count).Sum(lane => (long)sums[lane]) % grid.Field.Prime != 0;
    }

    public bool TryTake(int edge)
    {
        Place place = tutte.PlaceOf(edge);
        int extent = tutte.Blocks[place.Block].Extent;
        double stepsPerUpdate = 3 * LaneLayout.EliminationSteps(extent, tutte.IsSkew) / extent;

        // A pivot alone is put at half an update. Updates are delayed, and the pivot that applies them pays for all.
        return MultiplySummands(stepsPerUpdate * (0.5 + _inverses[0, place.Block]!.UpdatesDue), batch =>
        {
            T factor = Factor(batch, place);
            _inverses[batch, place.Block]!.Pivot(place.Column, place.Row);
            return factor;
        });
    }

    public void Dispose()
    {
        foreach (LaneMatrix<T>? matrix in _inverses)
        {
            matrix?.Dispose();
        }
    }

    private T Factor(int batch, Place place) =>
        _field.Multiply(_inverses[batch, place.Block]![place.Column, place.Row], _monomials[batch][place.Kind]);

    /// <returns>Whether no factor was zero.</returns>
    private bool MultiplySummands(double stepsPerPoint, Func<int, T> factorOf)
    {
        bool regular = true;
        Workers.Share(_summands.Length, stepsPerPoint * grid.Count, mostWorkers: int.MaxValue, context, batches =>
        {
            foreach (int batch in batches)
            {
                T factor = factorOf(batch);
                _summands[batch] = _field.Multiply(_summands[batch], factor);
                if (!T.OneWhereZero(factor).IsZero)
                {
                    regular = false;
                }
            }
        });
        return regular;
    }
}
