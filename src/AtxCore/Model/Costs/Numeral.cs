using System.Globalization;

namespace AtxCore.Costs;

/// <summary>What separates a numeral's whole part from its places.</summary>
internal enum DecimalMark : byte
{
    /// <summary>There is none, or the value was a number already.</summary>
    None,
    Point,
    Comma,

    /// <summary>A comma that could as well separate thousands, as in 1,250.</summary>
    DoubtfulComma,
}

/// <summary>A number as it was written: Digits times ten to the Exponent, where Digits does not end in a zero.</summary>
/// <param name="Digits">The first eighteen significant digits, with the sign.</param>
/// <param name="Exponent">The power of ten.</param>
/// <param name="Mark">The decimal mark.</param>
/// <param name="IsCut">Whether further digits were dropped.</param>
internal readonly record struct Numeral(long Digits, int Exponent, DecimalMark Mark = DecimalMark.None, bool IsCut = false)
{
    private const int MostDigits = 18;

    /// <summary>Any exponent beyond this is as good as infinite, and sums of such cannot overflow.</summary>
    private const int MostExponent = 1_000_000;

    private static readonly long[] Powers = [.. Enumerable.Range(0, MostDigits + 1).Select(Power)];

    /// <summary>The number of digits before the point, which is negative for a value such as 0.01.</summary>
    public int WholeDigits => Exponent + (Array.BinarySearch(Powers, Math.Abs(Digits)) is var at && at >= 0 ? at + 1 : ~at);

    /// <summary>Reads a number of any type, or its text. A floating-point number counts as the digits that it prints.</summary>
    public static Numeral? Of(object? value) => value switch
    {
        int whole => Trimmed(whole, 0),
        string text => Parse(text),
        null or Enum or char or DateTime or TimeSpan => null,
        IFormattable number => Parse(number.ToString(null, CultureInfo.InvariantCulture)) is { } numeral
            ? numeral with { Mark = DecimalMark.None }
            : null,
        _ => null,
    };

    /// <summary>The value in units of so many places, halves rounded away from zero. It saturates beyond 18 digits.</summary>
    public long InUnits(int places)
    {
        int shift = Exponent + places;
        if (shift >= 0)
        {
            return Digits == 0 || WholeDigits + places <= MostDigits
                ? Digits * Powers[Math.Min(shift, MostDigits)]
                : Math.Sign(Digits) * Powers[MostDigits];
        }

        return -shift > MostDigits ? 0 : (Digits + (Math.Sign(Digits) * Powers[-shift] / 2)) / Powers[-shift];
    }

    private static long Power(int exponent) => exponent == 0 ? 1 : 10 * Power(exponent - 1);

    private static Numeral Trimmed(long digits, int exponent)
    {
        for (; digits != 0 && digits % 10 == 0; digits /= 10)
        {
            exponent++;
        }

        return new Numeral(digits, digits == 0 ? 0 : exponent);
    }

    private static Numeral? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        int sign = text is ['-' or '\u2212', ..] ? -1 : 1;
        text = sign < 0 || text is ['+', ..] ? text[1..] : text;
        int exponent = 0, letter = text.IndexOfAny('e', 'E');
        if (letter >= 0
            && !int.TryParse(text[(letter + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent))
        {
            return null;
        }

        text = letter >= 0 ? text[..letter] : text;
        int mark = text.IndexOfAny('.', ',');
        ReadOnlySpan<char> whole = mark < 0 ? text : text[..mark], places = mark < 0 ? [] : text[(mark + 1)..];
        if (whole.Length + places.Length == 0
            || whole.ContainsAnyExceptInRange('0', '9') || places.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        (long digits, bool isCut) = (0, false);
        exponent = Math.Clamp(exponent, -MostExponent, MostExponent) - places.Length;
        foreach (char digit in text)
        {
            if (char.IsAsciiDigit(digit) && digits < Powers[MostDigits - 1])
            {
                digits = (10 * digits) + (digit - '0');
            }
            else if (char.IsAsciiDigit(digit))
            {
                (exponent, isCut) = (exponent + 1, isCut || digit != '0');
            }
        }

        bool fitsThousands = letter < 0 && places.Length == 3 && whole is [not '0', ..] and { Length: <= 3 };
        DecimalMark kind = mark < 0 ? DecimalMark.None
            : text[mark] == '.' ? DecimalMark.Point
            : fitsThousands ? DecimalMark.DoubtfulComma
            : DecimalMark.Comma;
        return Trimmed(sign * digits, exponent) with { Mark = kind, IsCut = isCut };
    }
}
