using System.Runtime.Intrinsics;
using AtxCore.Techniques.Algebra.Kernels;
using BenchmarkDotNet.Attributes;

namespace AtxCore.Benchmarks.Kernels;

/// <summary>Every kernel that this machine can run, at every order. BenchmarkDotNet needs it public.</summary>
public class DeterminantBenchmark
{
    internal const string Flint = "FLINT";

    private static readonly (string Name, bool IsAvailable, Func<DenseSample, IDeterminants> Create)[] Makers =
    [
        (Flint, FlintDeterminants.Version is not null, sample => new FlintDeterminants(sample)),
        ("512-bit", Vector512.IsHardwareAccelerated, sample => new LaneDeterminants<Lanes512>(sample)),
        ("256-bit", Vector256.IsHardwareAccelerated, sample => new LaneDeterminants<Lanes256>(sample)),
        ("128-bit", true, sample => new LaneDeterminants<Lanes128>(sample)),
    ];

    private IDeterminants _determinants = null!;

    /// <summary>The orders that are timed.</summary>
    public static IEnumerable<int> Orders => [32, 64, 128];

    /// <summary>The kernels that are timed.</summary>
    public static IEnumerable<string> Kernels => Makers.Where(maker => maker.IsAvailable).Select(maker => maker.Name);

    /// <summary>The order of this case.</summary>
    [ParamsSource(nameof(Orders))]
    public int Order { get; set; }

    /// <summary>The kernel of this case.</summary>
    [ParamsSource(nameof(Kernels))]
    public string Kernel { get; set; } = "";

    /// <summary>Draws the matrix.</summary>
    [GlobalSetup]
    public void SetUp() => _determinants = Create(Kernel, Order);

    /// <summary>One call of the kernel.</summary>
    [Benchmark]
    public int Compute() => _determinants.Compute();

    /// <summary>Frees the matrix.</summary>
    [GlobalCleanup]
    public void CleanUp() => _determinants.Dispose();

    internal static IDeterminants Create(string kernel, int order) =>
        Makers.Single(maker => maker.Name == kernel).Create(new DenseSample(order));
}
