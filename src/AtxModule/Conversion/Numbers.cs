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
    public static Array ToIntegers(object? value, string place, CancellationToken cancellationToken = default) =>
        Properties.Unwrap(value) switch
        {
            null => Array.Empty<long>(),
            // The runtime lets a ulong[] pass for a long[], so a type pattern would not do.
            Array words when words.GetType() == typeof(long[]) => words,
            Array words when words.GetType() == typeof(int[]) => Array.ConvertAll((int[])words, word => (long)word),
            object?[] items => Convert(items, place, cancellationToken),
            string text => Convert(Split(text), place, cancellationToken),
            IEnumerable items and not IDictionary => Convert(Collect(items, place), place, cancellationToken),
            object single => Convert([single], place, cancellationToken),
        };

    private static object?[] Collect(IEnumerable items, string place)
    {
        object?[] all = [.. items.Cast<object?>().Take(TransversalInstance.SizeLimit + 1)];
        return all.Length <= TransversalInstance.SizeLimit
            ? all
            : throw new AtxException(
                ErrorId.LimitExceeded,
                $"{place} may have at most {Wording.Count(TransversalInstance.SizeLimit, "element")}. Give fewer.");
    }

    private static Array Convert(object?[] items, string place, CancellationToken cancellationToken)
    {
        var words = new long[items.Length];
        BigInteger[]? wide = null;
        for (int i = 0; i < items.Length; i++)
        {
            if (wide is null && items[i] is int or long)
            {
                words[i] = items[i] is int small ? small : (long)items[i]!;
                continue;
            }

            cancellationToken.ThrowIfCancellationRequested();
            BigInteger number = ToInteger(items[i], new Place(place, i));
            if (wide is null && number.GetBitLength() < 64)
            {
                words[i] = (long)number;
            }
            else
            {
                (wide ??= Array.ConvertAll(words, word => (BigInteger)word))[i] = number;
            }
        }

        return wide ?? (Array)words;
    }

    /// <summary>Splits at commas, semicolons and white space, inside one pair of brackets if there is one.</summary>
    private static string[] Split(string text)
    {
        text = text.Trim();
        text = text is ['[', .., ']'] or ['(', .., ')'] or ['{', .., '}'] ? text[1..^1] : text;

        // An empty cell between two commas stays, so that it is reported rather than skipped.
        return string.IsNullOrWhiteSpace(text)
            ? []
            : [.. text.Split(',', ';').SelectMany(cell => Words(cell).DefaultIfEmpty(""))];

        static string[] Words(string cell) => cell.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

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
