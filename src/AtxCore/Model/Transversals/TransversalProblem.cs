using System.Numerics;

namespace AtxCore.Transversals;

/// <summary>An instance as the techniques see it: reduced residues of one type. The arrays are never written to.</summary>
internal sealed class TransversalProblem<T>(T[] a, T[] b, T modulus)
    where T : struct, IBinaryInteger<T>
{
    private const int SampleSize = 32;

    private T? _subgroupIndex;

    public T[] A { get; } = a;

    public T[] B { get; } = b;

    public T Modulus { get; } = modulus;

    /// <summary>Lends the tables of whatever works on this problem.</summary>
    public Workspace Workspace { get; init; } = Workspace.None;

    public CyclicGroup<T> Group => new(Modulus);

    /// <summary>The paper's k.</summary>
    public int Size => A.Length;

    /// <summary>The number of 256-bit words in the modulus, by which the time and memory of each residue grow.</summary>
    public int Words { get; } = (modulus.GetShortestBitLength() + 255) / 256;

    /// <summary>The most edges of a diagonal graph that are built: ten million, and fewer for a modulus above 256 bits.</summary>
    public int DiagonalEdgeLimit => 10_000_000 / Words;

    /// <summary>So many operations on residues take about a millisecond.</summary>
    public int MovesPerCheckpoint => Math.Max(8, 8192 / Words);

    /// <summary>The first distinct values of A: the whole support unless it is larger than 32.</summary>
    public T[] FirstValues => field ??= FindFirstValues();

    /// <summary>
    /// The index g of the subgroup that the differences of A generate, which is the multiples of g. Two elements of B
    /// compete for a sum only if they lie in the same coset, that is, if they agree modulo g.
    /// </summary>
    public T SubgroupIndex(SolveContext context) => _subgroupIndex ??= FindSubgroupIndex(context);

    private T[] FindFirstValues()
    {
        var seen = new ResidueSet<T>(Modulus, SampleSize, i => A[i]);
        var values = new T[Math.Min(Size, SampleSize)];
        int count = 0;
        for (int i = 0; i < A.Length && count < values.Length; i++)
        {
            if (seen.Add(A[i], i))
            {
                values[count++] = A[i];
            }
        }

        Array.Resize(ref values, count);
        return values;
    }

    private T FindSubgroupIndex(SolveContext context)
    {
        T[] values = FirstValues.Length < SampleSize ? FirstValues : A;
        T index = Modulus;
        for (int i = 1; i < values.Length && index != T.One; i++)
        {
            index = NumberTheory.Gcd(Group.Subtract(values[i], values[0]), index, context);
        }

        return index;
    }
}
