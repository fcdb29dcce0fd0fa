using AtxCore.Techniques.Algebra.Kernels;

namespace AtxCore.Benchmarks.Kernels;

/// <summary>The engine's kernel: one point in each lane. Evaluating the entries is part of the work.</summary>
internal sealed class LaneDeterminants<T>(DenseSample sample) : IDeterminants
    where T : unmanaged, ILanes<T>
{
    private readonly LaneMatrix<T> _matrix = new(sample.Pencil.Order, skew: false, DenseSample.Prime, new SolveContext());
    private readonly T[] _variables =
        Array.ConvertAll(sample.Variables, values => T.Load([.. values.Select(value => (double)value)]));

    public int Count => T.Count;

    public int Compute()
    {
        _matrix.Load(sample.Pencil, _variables);
        return ((int)_matrix.Eliminate(sample.Pencil.Order)[0] + DenseSample.Prime) % DenseSample.Prime;
    }

    public void Dispose() => _matrix.Dispose();
}
