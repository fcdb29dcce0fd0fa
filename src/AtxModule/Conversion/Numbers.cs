using System.Collections;
using System.Globalization;
using System.Numerics;
using AtxCore;
using AtxCore.Transversals;
using static System.FormattableString;

namespace AtxModule.Conversion;

/// <summary>
/// Reads whole numbers of any size. PowerShell's binder would round fractions and lose digits in silence, and is slow
/// on long arrays, so numbers bind as objects and are converted here.
/// </summary>
internal static class Numbers
{
    private const double LargestExact = 1L << 53;

    /// <summary>An integer of any type, a whole floating-point value up to 2^53, or a string of digits.</summary>
    /// <param name="value">The argument.</param>
    /// <param name="place">Where it was given, as in "-Modulus".</param>
    public static BigInteger ToInteger(object? value, string place) => ToInteger(value, new Place(place, -1));

    /// <summary>
    /// A collection of such numbers, one delimited string of them, or a single one. The result is a long[] if all fit,
    /// and otherwise a BigInteger[]; it may be the argument itself.
    /// </summary>
    public static Array ToIntegers(object? value, string place, SolveContext? context = null) => Properties.Unwrap(value) switch
    {
        null => Array.Empty<long>(),
        // The runtime lets a ulong[] pass for a long[], so a type pattern would not do.
        Array words when words.GetType() == typeof(long[]) => words,
        Array words when words.GetType() == typeof(int[]) => Widen((int[])words, context),
        object?[] items => Convert(items, place, context),
        string text => Split(text, place, context),
        IEnumerable items and not IDictionary => Collect(items, place, context),
        object single => Convert([single], place, context),
    };

    /// <summary>One modulus, or several as a collection or a delimited string.</summary>
    public static Moduli ToModuli(object? value, string place) => Properties.Unwrap(value) switch
    {
        string text => ToModuli(TupleText.Moduli(text), place),
        IEnumerable items and not IDictionary => ToModuli([.. items.Cast<object?>().Take(Moduli.RankLimit + 1)], place),
        var single => new Moduli(ToInteger(single, place)),
    };

    /// <summary>
    /// Elements of a group, in a form that <see cref="Moduli.Encode"/> takes. With several moduli each is a collection or a
    /// string of its coordinates. PowerShell unwraps a list of one element, so plain numbers are the coordinates of one.
    /// </summary>
    public static Array ToElements(object? value, string place, Moduli moduli, SolveContext? context)
    {
        if (moduli.IsCyclic || (value = Properties.Unwrap(value)) is null)
        {
            return ToIntegers(value, place, context);
        }

        IEnumerable<object?> tuples = value is string text ? TupleText.Split(text) : Arguments.Items(value);
        (var coordinates, int index) = (new IntegerList((value as ICollection)?.Count ?? 0), 0);
        foreach (object? tuple in tuples)
        {
            context.Pace(index);
            bool isAlone = index == 0 && value is not string && Coordinates(tuple).Take(2).Count() == 1;
            Append(isAlone ? tuples : Coordinates(tuple), new Place(place, RefuseTooMany(index++, place)));
            if (isAlone)
            {
                break;
            }
        }

        return coordinates.ToArray();

        static IEnumerable<object?> Coordinates(object? tuple) =>
            Properties.Unwrap(tuple) is string text ? TupleText.Coordinates(text) : Arguments.Items(tuple);

        void Append(IEnumerable<object?> numbers, Place at)
        {
            int before = coordinates.Count;
            foreach (object? number in numbers.Take(Moduli.RankLimit + 1))
            {
                coordinates.Add(ToInteger(number, at));
            }

            if (coordinates.Count - before != moduli.Rank)
            {
                throw moduli.WrongRank(place, index - 1, coordinates.Count - before);
            }
        }
    }

    private static Moduli ToModuli(object?[] items, string place) =>
        new([.. items.Select((item, index) => ToInteger(item, new Place(place, items.Length > 1 ? index : -1)))]);

    private static Array Widen(int[] words, SolveContext? context)
    {
        var numbers = new IntegerList(words.Length);
        foreach (int word in words)
        {
            context.Pace(numbers.Count);
            numbers.Add(word);
        }

        return numbers.ToArray();
    }

    private static Array Convert(object?[] items, string place, SolveContext? context)
    {
        var numbers = new IntegerList(items.Length);
        foreach (object? item in items)
        {
            Add(numbers, item, place, context);
        }

        return numbers.ToArray();
    }

    private static Array Collect(IEnumerable items, string place, SolveContext? context)
    {
        var numbers = new IntegerList(0);
        foreach (object? item in items)
        {
            RefuseTooMany(numbers.Count, place);
            Add(numbers, item, place, context);
        }

        return numbers.ToArray();
    }

    /// <summary>Splits at commas, semicolons and white space, inside one pair of brackets if there is one.</summary>
    private static Array Split(string text, string place, SolveContext? context)
    {
        var numbers = new IntegerList(0);
        ReadOnlySpan<char> rest = TupleText.Inside(text.AsSpan().Trim()).Trim();

        // An empty cell beside a comma stays, so that it is reported rather than skipped.
        for (bool hasMore = !rest.IsEmpty; hasMore;)
        {
            int length = 0;
            while (length < rest.Length && rest[length] is not (',' or ';') && !char.IsWhiteSpace(rest[length]))
            {
                length++;
            }

            RefuseTooMany(numbers.Count, place);
            Add(numbers, rest[..length].ToString(), place, context);
            rest = rest[length..].TrimStart();
            hasMore = !rest.IsEmpty;
            rest = rest is [',' or ';', ..] ? rest[1..].TrimStart() : rest;
        }

        return numbers.ToArray();
    }

    private static void Add(IntegerList numbers, object? item, string place, SolveContext? context)
    {
        if (item is int or long)
        {
            context.Pace(numbers.Count);
            numbers.Add(item is int small ? small : (long)item);
            return;
        }

        BigInteger number = ToInteger(item, new Place(place, numbers.Count));
        context.Pace(numbers.Count, number);
        numbers.Add(number);
    }

    /// <summary>Passes on the index of an element, if it is within the limit.</summary>
    private static int RefuseTooMany(int index, string place) => index < TransversalInstance.SizeLimit
        ? index
        : throw new AtxException(
            ErrorId.LimitExceeded,
            $"{place} may have at most {Wording.Count(TransversalInstance.SizeLimit, "element")}. Give fewer.");

    private static BigInteger ToInteger(object? value, Place place) => Properties.Unwrap(value) switch
    {
        int number => number,
        long number => number,
        object other => FromOther(other, place),
        null => throw NotWhole(place, "$null"),
    };

    private static BigInteger FromOther(object value, Place place) => value switch
    {
        BigInteger number => number,
        string text => Parse(text, place),
        double number => FromFloatingPoint(number, place),
        float number => FromFloatingPoint(number, place),
        Half number => FromFloatingPoint((double)number, place),
        decimal number => decimal.IsInteger(number) ? new BigInteger(number) : throw NotWhole(place, Invariant($"{number}")),
        sbyte or byte or short or ushort or uint or ulong or nint or nuint or Int128 or UInt128 =>
            Parse(Arguments.ToText(value)!, place),
        PSObject copy when copy.TypeNames.Contains("Deserialized.System.Numerics.BigInteger") => Parse(copy.ToString(), place),
        IEnumerable and not IDictionary => throw NotWhole(place, "a list"),
        _ => throw NotWhole(place, $"of type {value.GetType().Name}"),
    };

    private static BigInteger FromFloatingPoint(double number, Place place)
    {
        if (Math.Abs(number) > LargestExact)
        {
            throw new AtxException(
                ErrorId.InvalidNumber,
                Invariant($"{place} is {number}, a floating-point value above 2^53, which may have lost digits. ")
                + "Put the digits in quotes, as in '170141183460469231731687303715884105727', or use a [bigint].");
        }

        return double.IsInteger(number) ? (long)number : throw NotWhole(place, Invariant($"{number}"));
    }

    private static BigInteger Parse(string text, Place place)
    {
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long word))
        {
            return word;
        }

        if (text.AsSpan().Trim().TrimStart("+-").Length > TransversalInstance.DigitLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"{place} is longer than the limit of {Wording.Count(TransversalInstance.DigitLimit, "digit")}. "
                + "Use a smaller number.");
        }

        return BigInteger.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out BigInteger number)
            ? number
            : throw NotWhole(place, $"'{TransversalInstance.Show(text)}'");
    }

    private static AtxException NotWhole(Place place, string what) =>
        new(ErrorId.InvalidNumber, $"{place} is {what}. Use a whole number.");

    /// <summary>A parameter, or an element of one. It is put into words only for an error.</summary>
    private readonly struct Place(string name, int index)
    {
        public override string ToString() => index < 0 ? name : Invariant($"{name}[{index}]");
    }
}
