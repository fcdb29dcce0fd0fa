using AtxCore.Techniques.Algebra.Kernels;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Algebra;

/// <summary>Choices that the engine makes by itself. Tests and benchmarks override them to reach each path alone.</summary>
internal sealed record AlgebraicSettings
{
    public static AlgebraicSettings Default { get; } = new();

    /// <summary>A field of odd order below 2^24.</summary>
    public PrimeField Field { get; init; } = PrimeField.Default;

    public PointKernel Kernel { get; init; } = PointKernel.Widest;

    /// <summary>Whether trials use power series wherever those apply, or never; by default, where they are cheaper.</summary>
    public bool? UseSeries { get; init; }

    /// <summary>Whether matchings are built from inverses, or from trials alone.</summary>
    public bool UseInverses { get; init; } = true;
}
