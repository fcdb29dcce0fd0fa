using System.Globalization;
using System.Numerics;
using static AtxCore.Transversals.TransversalInstance;

namespace AtxCore.Transversals;

/// <summary>
/// A finite abelian group, as the product of cyclic groups with these moduli, and the ways between a user's elements and
/// their codes. The <i>code</i> of an element has its coordinates as digits, the first one leading: (2,5) modulo (3,9) is
/// 2 * 9 + 5. With one modulus it is the residue. Codes are <see cref="long"/> where the group's order fits one.
/// </summary>
internal sealed class Moduli
{
    /// <summary>The most moduli. Each costs a division in every sum.</summary>
    public const int RankLimit = 1000;

    private const long BitLimit = (long)(DigitLimit * 3.3219281) + 1;

    private readonly BigInteger[] _factors;
    private object? _product;

    /// <exception cref="AtxException">They make no group, or one past the limits.</exception>
    public Moduli(params BigInteger[] factors)
    {
        if (factors.Length is 0 or > RankLimit)
        {
            throw new AtxException(
                factors.Length == 0 ? ErrorId.InvalidModulus : ErrorId.LimitExceeded,
                $"There are {Wording.Count(factors.Length, "modulus", "moduli")}. Give from 1 to {RankLimit}.");
        }

        (_factors, Order) = (factors, BigInteger.One);
        foreach (BigInteger factor in factors)
        {
            if (factor.GetBitLength() > BitLimit || (Order *= factor).GetBitLength() > BitLimit)
            {
                string what = IsCyclic ? "The modulus" : "The product of the moduli";
                throw new AtxException(
                    ErrorId.LimitExceeded, $"{what} may have at most {Wording.Count(DigitLimit, "digit")}. Use a smaller one.");
            }

            if (factor.Sign <= 0)
            {
                throw new AtxException(
                    ErrorId.InvalidModulus, $"{(IsCyclic ? "The" : "A")} modulus is {Show(factor)}. Use 1 or more.");
            }
        }

        IsSmall = Order <= long.MaxValue;
    }

    /// <summary>The number of elements.</summary>
    public BigInteger Order { get; }

    /// <summary>The number of moduli, and so of an element's coordinates.</summary>
    public int Rank => _factors.Length;

    /// <summary>Whether there is one modulus, so that elements are numbers and not tuples.</summary>
    public bool IsCyclic => Rank == 1;

    /// <summary>Whether the codes are of type <see cref="long"/>.</summary>
    public bool IsSmall { get; }

    /// <summary>About the memory of one code.</summary>
    public long BytesPerCode => IsSmall ? sizeof(long) : 40 + (Order.GetBitLength() / 8);

    /// <summary>What an element is called in a message.</summary>
    public string Noun => IsCyclic ? "residue" : "element";

    private bool HasSmallCoordinates => Array.TrueForAll(_factors, factor => factor <= long.MaxValue);

    /// <summary>The modulus as a user sees it, or a new array of the moduli.</summary>
    public object ToUser() => !IsCyclic ? Narrow([.. _factors], HasSmallCoordinates) : IsSmall ? (object)(long)Order : Order;

    /// <summary>The arithmetic, on the type of the codes.</summary>
    public AbelianGroup<T> As<T>()
        where T : struct, IBinaryInteger<T>
    {
        _product ??= IsCyclic ? null : new ProductGroup<T>(Array.ConvertAll(_factors, T.CreateTruncating));
        return new AbelianGroup<T>(T.CreateTruncating(Order), (ProductGroup<T>?)_product);
    }

    /// <summary>"7" or "(3,9)".</summary>
    public override string ToString() => Show(ToUser());

    /// <summary>The element that has this code: a number, or an array of its coordinates.</summary>
    public object Element(object code) => IsCyclic ? code
        : code is long word ? Split(word)
        : Narrow(Split((BigInteger)code), HasSmallCoordinates);

    /// <summary>An element with all its digits, as "7" or "(2,5)".</summary>
    public string Name<T>(T code)
        where T : struct, IBinaryInteger<T> =>
        IsCyclic ? code.ToString(null, CultureInfo.InvariantCulture) : TupleText.Of((Array)Element(code));

    /// <summary>The elements that have these codes: the array itself, or an array of arrays.</summary>
    public Array Decode(Array codes)
    {
        if (IsCyclic)
        {
            return codes;
        }

        RequireMemory(codes.Length, 32 + (Rank * BytesPerCode));
        return codes is long[] words
            ? Array.ConvertAll(words, Split)
            : HasSmallCoordinates ? DecodeAs<long>((BigInteger[])codes) : DecodeAs<BigInteger>((BigInteger[])codes);
    }

    /// <summary>The codes of some elements, in a new array. Coordinates are reduced by their moduli.</summary>
    /// <param name="elements">An array of arrays, or all coordinates in a row; of either integer type.</param>
    /// <param name="name">What a message calls them.</param>
    /// <param name="context">May interrupt the work.</param>
    public Array Encode(Array elements, string name, SolveContext? context = null)
    {
        Array coordinates = Flatten(elements, name, context);
        int count = coordinates.Length / Rank;
        RequireMemory(count, BytesPerCode);
        if (coordinates is long[] words && IsSmall)
        {
            return EncodeWords(words, context);
        }

        var codes = new BigInteger[count];
        for (int i = 0; i < coordinates.Length; i++)
        {
            (BigInteger value, BigInteger factor) = (Widen(coordinates, i), _factors[i % Rank]);
            context.Pace(i, value);
            BigInteger rest = value.Sign >= 0 && value < factor ? value : ((value % factor) + factor) % factor;
            codes[i / Rank] = IsCyclic ? rest : (codes[i / Rank] * factor) + rest;
        }

        return Narrow(codes, IsSmall);
    }

    /// <summary>The error for an element that has too few coordinates or too many.</summary>
    public AtxException WrongRank(string name, int index, int coordinates) => new(
        ErrorId.InvalidNumber,
        $"{name}[{index}] has {Wording.Count(coordinates, "coordinate")}, but there are {Rank} moduli, {this}. "
        + $"Write each element as a tuple, such as {TupleText.Of(new long[Rank])}.");

    /// <summary>Refuses early what would not fit into memory.</summary>
    public static void RequireMemory(int elements, long bytesEach)
    {
        if (!MemoryLimit.Fits(elements * bytesEach))
        {
            MemoryLimit.Require(elements * bytesEach, $"The next step for a transversal of {Wording.Count(elements, "element")}");
        }
    }

    private static BigInteger Widen(Array numbers, int index) =>
        numbers is long[] words ? words[index] : ((BigInteger[])numbers)[index];

    private static Array Narrow(BigInteger[] numbers, bool fit) =>
        fit ? Array.ConvertAll(numbers, number => (long)number) : numbers;

    private long[] EncodeWords(long[] coordinates, SolveContext? context)
    {
        long[] codes = Pages.Blank<long>(coordinates.Length / Rank);

        // Most residues come reduced, which vector instructions see at a glance.
        if (IsCyclic && !coordinates.AsSpan().ContainsAnyExceptInRange(0, (long)Order - 1))
        {
            coordinates.CopyTo(codes, 0);
            return codes;
        }

        for (int place = 0, rank = Rank; place < rank; place++)
        {
            long factor = (long)_factors[place];
            for (int i = 0; i < codes.Length; i++)
            {
                context.Pace(i);
                long value = coordinates[(i * rank) + place];
                long rest = (ulong)value < (ulong)factor ? value : value % factor;
                codes[i] = (place == 0 ? 0 : codes[i] * factor) + (rest < 0 ? rest + factor : rest);
            }
        }

        return codes;
    }

    private Array Flatten(Array elements, string name, SolveContext? context)
    {
        if (elements is not Array?[] tuples)
        {
            return elements.Length % Rank == 0 ? elements : throw WrongRank(name, elements.Length / Rank, elements.Length % Rank);
        }

        int length = checked(tuples.Length * Rank);
        Array coordinates = tuples is long[][]? new long[length] : new BigInteger[length];
        for (int i = 0; i < tuples.Length; i++)
        {
            context.Pace(i);
            Array tuple = tuples[i]?.Length == Rank ? tuples[i]! : throw WrongRank(name, i, tuples[i]?.Length ?? 0);
            tuple.CopyTo(coordinates, i * Rank);
        }

        return coordinates;
    }

    private T[] Split<T>(T code)
        where T : struct, IBinaryInteger<T>
    {
        var coordinates = new T[Rank];
        for (int place = Rank - 1; place >= 0; place--)
        {
            (code, coordinates[place]) = T.DivRem(code, T.CreateTruncating(_factors[place]));
        }

        return coordinates;
    }

    private T[][] DecodeAs<T>(BigInteger[] codes) => Array.ConvertAll(codes, code => (T[])Element(code));
}
