using System.Globalization;
using System.Numerics;

namespace AtxCore.Transversals;

/// <summary>
/// A sequence A and a set B of k residues modulo m. A solution is an order of B that makes the sums A[i] + B[i]
/// distinct. Residues are <see cref="long"/> where the modulus fits one, and <see cref="BigInteger"/> otherwise.
/// </summary>
public sealed class TransversalInstance
{
    /// <summary>The most elements that A may have.</summary>
    internal const int SizeLimit = 20_000_000;

    /// <summary>The most decimal digits that a number may have.</summary>
    internal const int DigitLimit = 100_000;

    private const long BitLimit = (long)(DigitLimit * 3.3219281) + 1;

    /// <summary>Copies the values and reduces them by the modulus.</summary>
    /// <exception cref="AtxException">They are no instance.</exception>
    public TransversalInstance(long[] a, long[] b, long modulus)
        : this((Array)a, b, modulus)
    {
    }

    /// <inheritdoc cref="TransversalInstance(long[], long[], long)"/>
    public TransversalInstance(BigInteger[] a, BigInteger[] b, BigInteger modulus)
        : this((Array)a, b, modulus)
    {
    }

    /// <summary>Each array may be of <see cref="long"/> or of <see cref="BigInteger"/>.</summary>
    internal TransversalInstance(Array a, Array b, BigInteger modulus, CancellationToken cancellationToken = default)
    {
        ValidateModulus(modulus);
        ValidateLengths(a.Length, b.Length);
        BigModulus = modulus;
        Modulus = modulus <= long.MaxValue ? (object)(long)modulus : modulus;
        (A, B) = (Reduce(a, cancellationToken), Reduce(b, cancellationToken));
        if (IsSmall)
        {
            RefuseDuplicates(As<long>(), b);
        }
        else
        {
            RefuseDuplicates(As<BigInteger>(), b);
        }
    }

    /// <summary>The sequence, which may repeat values. Do not write to it.</summary>
    public Array A { get; }

    /// <summary>The set, in the order in which it was given. Do not write to it.</summary>
    public Array B { get; }

    /// <summary>The modulus, of the same type as the residues.</summary>
    public object Modulus { get; }

    internal BigInteger BigModulus { get; }

    /// <summary>The paper's k.</summary>
    internal int Size => A.Length;

    /// <summary>Whether the residues are of type <see cref="long"/>.</summary>
    internal bool IsSmall => Modulus is long;

    /// <inheritdoc/>
    public override string ToString() => $"{Wording.Count(Size, "element")} modulo {Show(Modulus)}";

    /// <summary>A number for a message, with its middle left out if it is very long.</summary>
    internal static string Show(object number)
    {
        string text = Convert.ToString(number, CultureInfo.InvariantCulture)!;
        return text.Length <= 80 ? text : $"{text[..20]}...{text[^20..]}";
    }

    internal static void ValidateModulus(BigInteger modulus)
    {
        if (modulus.GetBitLength() > BitLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded, $"The modulus may have at most {Wording.Count(DigitLimit, "digit")}. Use a smaller one.");
        }

        if (modulus.Sign <= 0)
        {
            throw new AtxException(ErrorId.InvalidModulus, $"The modulus is {Show(modulus)}. Use 1 or more.");
        }
    }

    internal TransversalProblem<T> As<T>(Workspace? workspace = null)
        where T : struct, IBinaryInteger<T> => new((T[])A, (T[])B, (T)Modulus) { Workspace = workspace ?? Workspace.None };

    /// <summary>A copy of an array of either type, as residues of this instance's type.</summary>
    internal Array Reduce(Array values, CancellationToken cancellationToken = default)
    {
        if (values is not long[] words || Modulus is not long modulus)
        {
            return ReduceBig(values, cancellationToken);
        }

        long[] residues = Pages.Blank<long>(words.Length);
        for (int i = 0; i < words.Length; i++)
        {
            long rest = (ulong)words[i] < (ulong)modulus ? words[i] : words[i] % modulus;
            residues[i] = rest < 0 ? rest + modulus : rest;
        }

        return residues;
    }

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

    private static void RefuseDuplicates<T>(TransversalProblem<T> problem, Array given)
        where T : struct, IBinaryInteger<T>
    {
        var seen = new ResidueSet<T>(problem.Modulus, problem.Size, i => problem.B[i]);
        for (int i = 0; i < problem.B.Length; i++)
        {
            if (!seen.Add(problem.B[i], i))
            {
                throw Duplicate(given, i, Array.IndexOf(problem.B, problem.B[i]), problem.Modulus);
            }
        }
    }

    private static AtxException Duplicate(Array b, int later, int earlier, object modulus) => new(
        ErrorId.DuplicateResidue,
        $"B[{later}] = {Show(b.GetValue(later)!)} and B[{earlier}] = {Show(b.GetValue(earlier)!)} are the same residue "
        + $"modulo {Show(modulus)}. B must be a set; only A may repeat values.");

    private Array ReduceBig(Array values, CancellationToken cancellationToken)
    {
        BigInteger[] residues = Array.ConvertAll(
            values as BigInteger[] ?? Array.ConvertAll((long[])values, value => (BigInteger)value),
            value =>
            {
                cancellationToken.ThrowIfCancellationRequested();
                BigInteger rest = value.Sign >= 0 && value < BigModulus ? value : value % BigModulus;
                return rest.Sign < 0 ? rest + BigModulus : rest;
            });
        return IsSmall ? Array.ConvertAll(residues, residue => (long)residue) : residues;
    }
}
