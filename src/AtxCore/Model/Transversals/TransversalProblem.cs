using System.Numerics;

namespace AtxCore.Transversals;

/// <summary>An instance as the techniques see it: codes of one type. The arrays are never written to.</summary>
internal sealed class TransversalProblem<T>(T[] a, T[] b, Moduli moduli)
    where T : struct, IBinaryInteger<T>
{
    private const int SampleSize = 32;

    public T[] A { get; } = a;

    public T[] B { get; } = b;

    public Moduli Moduli { get; } = moduli;

    public AbelianGroup<T> Group { get; } = moduli.As<T>();

    /// <summary>Lends the tables of whatever works on this problem.</summary>
    public Workspace Workspace { get; init; } = Workspace.None;

    /// <summary>May interrupt a long pass over the elements.</summary>
    public SolveContext? Context { get; init; }

    /// <summary>The paper's k.</summary>
    public int Size => A.Length;

    /// <summary>The number of 256-bit words in a code, by which the time and memory of each element grow.</summary>
    public int Words { get; } = (int)(moduli.Order.GetBitLength() + 255) / 256;

    /// <summary>The most edges of a diagonal graph that are built: ten million, and fewer for a modulus above 256 bits.</summary>
    public int DiagonalEdgeLimit => 10_000_000 / Words;

    /// <summary>So many operations on elements take about a millisecond.</summary>
    public int MovesPerCheckpoint => Math.Max(8, 8192 / Words / Moduli.Rank);

    /// <summary>The first distinct values of A: the whole support unless it is larger than 32.</summary>
    public T[] FirstValues => field ??= FindFirstValues();

    /// <summary>A short array that holds every value of A, or else A itself.</summary>
    public T[] AllValues => FirstValues.Length < SampleSize ? FirstValues : A;

    /// <summary>
    /// The subgroup that the differences of A generate. Two elements of B compete for a sum only if they lie in the same
    /// coset of it.
    /// </summary>
    public Subgroup<T> Differences => field ??= FindDifferences();

    /// <summary>Some other elements in the same group.</summary>
    public TransversalProblem<T> With(T[] otherA, T[] otherB) =>
        new(otherA, otherB, Moduli) { Workspace = Workspace, Context = Context };

    /// <summary>An element for a message.</summary>
    public string Show(T code) => TransversalInstance.Show(Moduli.Element(code));

    private T[] FindFirstValues()
    {
        var seen = new ResidueSet<T>(Group.Order, SampleSize, i => A[i]);
        var values = new T[Math.Min(Size, SampleSize)];
        (T[] a, int count) = (A, 0);
        for (int i = 0; i < a.Length && count < values.Length; i++)
        {
            // Reading alone does not wait for the last write, and most elements repeat where there are few values.
            Context.Pace(i);
            if (!seen.Contains(a[i]) && seen.Add(a[i], i))
            {
                values[count++] = a[i];
            }
        }

        Array.Resize(ref values, count);
        return values;
    }

    private Subgroup<T> FindDifferences()
    {
        (var subgroup, T[] values) = (new Subgroup<T>(Group, Context), AllValues);
        for (int i = 1; i < values.Length && subgroup.Index != T.One; i++)
        {
            Context.Pace(i, Moduli.Order);
            subgroup.Include(Group.Subtract(values[i], values[0]));
        }

        return subgroup;
    }
}
