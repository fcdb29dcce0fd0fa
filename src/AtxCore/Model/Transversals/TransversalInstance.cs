using System.Globalization;
using System.Numerics;

namespace AtxCore.Transversals;

/// <summary>
/// A sequence A and a set B of k elements of a finite abelian group. A solution is an order of B that makes the sums
/// A[i] + B[i] distinct. With one modulus the elements are residues; with several, they are arrays with a residue for each.
/// Residues are <see cref="long"/> where each modulus fits one, and <see cref="BigInteger"/> otherwise.
/// </summary>
public class TransversalInstance
{
    /// <summary>The most elements that A may have.</summary>
    internal const int SizeLimit = 20_000_000;

    /// <summary>The most decimal digits that a number may have.</summary>
    internal const int DigitLimit = 100_000;

    // Tuples cost several times what their codes do, so they are made only for a user who asks.
    private Array? _a;
    private Array? _b;

    /// <summary>Copies the values and reduces them by the modulus.</summary>
    /// <exception cref="AtxException">They are no instance.</exception>
    public TransversalInstance(long[] a, long[] b, long modulus)
        : this(a, b, new Moduli(modulus), context: null)
    {
    }

    /// <inheritdoc cref="TransversalInstance(long[], long[], long)"/>
    public TransversalInstance(BigInteger[] a, BigInteger[] b, BigInteger modulus)
        : this(a, b, new Moduli(modulus), context: null)
    {
    }

    /// <summary>Copies elements of a product of cyclic groups, and reduces each coordinate by its modulus.</summary>
    /// <exception cref="AtxException">They are no instance.</exception>
    public TransversalInstance(long[][] a, long[][] b, long[] moduli)
        : this(a, b, new Moduli(Array.ConvertAll(moduli, modulus => (BigInteger)modulus)), context: null)
    {
    }

    /// <summary>Takes elements in any form that <see cref="Moduli.Encode"/> does.</summary>
    internal TransversalInstance(Array a, Array b, Moduli moduli, SolveContext? context)
    {
        ValidateLengths(a is Array[]? a.Length : a.Length / moduli.Rank, b is Array[]? b.Length : b.Length / moduli.Rank);
        (Moduli, CodesOfA, CodesOfB) = (moduli, moduli.Encode(a, nameof(A), context), moduli.Encode(b, nameof(B), context));
        if (IsSmall)
        {
            RefuseDuplicates(As<long>(context: context), b);
        }
        else
        {
            RefuseDuplicates(As<BigInteger>(context: context), b);
        }
    }

    /// <summary>Takes over codes that are known to make an instance.</summary>
    internal TransversalInstance(Moduli moduli, Array codesOfA, Array codesOfB) =>
        (Moduli, CodesOfA, CodesOfB) = (moduli, codesOfA, codesOfB);

    /// <summary>The sequence, which may repeat values. Do not write to it.</summary>
    public Array A => _a ??= Moduli.Decode(CodesOfA);

    /// <summary>The set, in the order in which it was given. Do not write to it.</summary>
    public Array B => _b ??= Moduli.Decode(CodesOfB);

    /// <summary>The modulus, or the array of the moduli, of the same type as the residues.</summary>
    public object Modulus => Moduli.ToUser();

    internal Moduli Moduli { get; }

    internal Array CodesOfA { get; }

    internal Array CodesOfB { get; }

    /// <summary>The group's order, which is the modulus where there is only one.</summary>
    internal BigInteger BigModulus => Moduli.Order;

    /// <summary>The paper's k.</summary>
    internal int Size => CodesOfA.Length;

    /// <inheritdoc cref="Moduli.IsSmall"/>
    internal bool IsSmall => Moduli.IsSmall;

    /// <inheritdoc/>
    public override string ToString() => $"{Wording.Count(Size, "element")} modulo {Moduli}";

    /// <summary>A number or a tuple for a message, with its middle left out if it is very long.</summary>
    internal static string Show(object value)
    {
        string text = value is Array tuple ? TupleText.Of(tuple) : Convert.ToString(value, CultureInfo.InvariantCulture)!;
        return text.Length <= 80 ? text : $"{text[..20]}...{text[^20..]}";
    }

    internal TransversalProblem<T> As<T>(Workspace? workspace = null, SolveContext? context = null)
        where T : struct, IBinaryInteger<T> =>
        new((T[])CodesOfA, (T[])CodesOfB, Moduli) { Workspace = workspace ?? Workspace.None, Context = context };

    /// <summary>A checked copy. The arrays that a user has seen are open to change, so they are not taken on trust.</summary>
    internal TransversalInstance Reread(SolveContext? context) => !Moduli.IsCyclic && _a is null && _b is null
        ? new TransversalInstance(Moduli, CodesOfA, CodesOfB)
        : new TransversalInstance(A, B, Moduli, context);

    private static void ValidateLengths(int a, int b)
    {
        if (a == 0 || b == 0)
        {
            throw new AtxException(
                ErrorId.EmptyInput, $"{(a == 0 ? "A" : "B")} is empty. Give A and B at least one element each.");
        }

        if (a != b)
        {
            throw new AtxException(
                ErrorId.LengthMismatch,
                $"A has {Wording.Count(a, "element")} and B has {Wording.Count(b, "element")}. They must be equally long.");
        }

        if (a > SizeLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"A and B may have at most {Wording.Count(SizeLimit, "element")} each. Use a smaller instance.");
        }
    }

    private void RefuseDuplicates<T>(TransversalProblem<T> problem, Array given)
        where T : struct, IBinaryInteger<T>
    {
        (T[] b, SolveContext? context) = (problem.B, problem.Context);
        var seen = new ResidueSet<T>(problem.Group.Order, b.Length, i => b[i]);
        for (int i = 0; i < b.Length; i++)
        {
            context.Pace(i);
            if (!seen.Add(b[i], i))
            {
                throw Duplicate(given, i, Array.IndexOf(b, b[i]));
            }
        }
    }

    private AtxException Duplicate(Array b, int later, int earlier)
    {
        return new(
            ErrorId.DuplicateResidue,
            $"B[{later}] = {Given(later)} and B[{earlier}] = {Given(earlier)} are the same {Moduli.Noun} "
            + $"modulo {Moduli}. B must be a set; only A may repeat values.");

        string Given(int index) => Show(Moduli.IsCyclic || b is Array[]? b.GetValue(index)!
            : Enumerable.Range(index * Moduli.Rank, Moduli.Rank).Select(place => b.GetValue(place)).ToArray());
    }
}
