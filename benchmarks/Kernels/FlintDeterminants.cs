using System.Runtime.InteropServices;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Benchmarks.Kernels;

/// <summary>
/// FLINT's nmod_mat_det at the first point. Its entries are evaluated beforehand, and it works on a copy of them.
/// </summary>
internal sealed class FlintDeterminants : IDeterminants
{
    private const string Library = "flint";

    /// <summary>More than an nmod_mat_struct takes, whose layout differs between versions.</summary>
    private const int StructBytes = 256;

    private readonly nint _matrix = Marshal.AllocHGlobal(StructBytes);

    public FlintDeterminants(DenseSample sample)
    {
        Initialize(_matrix, sample.Pencil.Order, sample.Pencil.Order, (nuint)DenseSample.Prime);
        foreach (Term term in sample.Pencil.Terms.Span)
        {
            int entry = PrimeField.Default.Multiply(term.Factor, sample.Variables[term.Kind][0]);
            SetEntry(_matrix, term.Row, term.Column, (nuint)entry);
        }
    }

    /// <summary>The installed version, or null if there is none.</summary>
    public static string? Version { get; } = FindVersion();

    public int Count => 1;

    public int Compute() => (int)Determinant(_matrix);

    public void Dispose()
    {
        Clear(_matrix);
        Marshal.FreeHGlobal(_matrix);
    }

    private static string? FindVersion()
    {
        if (!NativeLibrary.TryLoad(Library, typeof(FlintDeterminants).Assembly, searchPath: null, out nint library))
        {
            return null;
        }

        return NativeLibrary.TryGetExport(library, "flint_version", out nint text)
            ? Marshal.PtrToStringAnsi(text)
            : "of unknown version";
    }

    [DllImport(Library, EntryPoint = "nmod_mat_init")]
    private static extern void Initialize(nint matrix, nint rows, nint columns, nuint modulus);

    [DllImport(Library, EntryPoint = "nmod_mat_set_entry")]
    private static extern void SetEntry(nint matrix, nint row, nint column, nuint value);

    [DllImport(Library, EntryPoint = "nmod_mat_det")]
    private static extern nuint Determinant(nint matrix);

    [DllImport(Library, EntryPoint = "nmod_mat_clear")]
    private static extern void Clear(nint matrix);
}
