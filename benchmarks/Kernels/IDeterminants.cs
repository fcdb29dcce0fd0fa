namespace AtxCore.Benchmarks.Kernels;

/// <summary>Takes the determinants of a <see cref="DenseSample"/>, from the first on, as many as suit it at once.</summary>
internal interface IDeterminants : IDisposable
{
    /// <summary>How many one call takes.</summary>
    int Count { get; }

    /// <summary>Starts from the entries each time, and returns the first determinant in 0..p-1.</summary>
    int Compute();
}
