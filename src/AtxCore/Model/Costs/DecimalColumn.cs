using static System.FormattableString;

namespace AtxCore.Costs;

/// <summary>
/// A column of decimal values, held as whole numbers of one unit, such as hundredths, so that they add up exactly.
/// The magnitudes of the units sum to at most <see cref="Limit"/>, so no total of them overflows.
/// </summary>
internal sealed class DecimalColumn
{
    /// <summary>The most that the magnitudes may add up to. The rest of 64 bits is left to prices and potentials.</summary>
    public const long Limit = 100_000_000_000_000_000;

    /// <summary>Places are kept while the largest value has no more digits than a double always holds.</summary>
    private const int ExactDigits = 15;

    /// <summary>
    /// Where places must go, the largest value keeps so many digits, which floating-point techniques tell apart.
    /// </summary>
    private const int RoundedDigits = 12;

    /// <summary>A <see cref="decimal"/> has no more places.</summary>
    private const int MostPlaces = 28;

    private DecimalColumn(long[] units, int places) => (Units, Places) = (units, places);

    /// <summary>Each value times ten to the <see cref="Places"/>.</summary>
    public long[] Units { get; }

    /// <summary>The places after the point that the unit stands for.</summary>
    public int Places { get; }

    /// <summary>Reads a column, or refuses it for its first bad value.</summary>
    /// <param name="source">The values, and what messages call them.</param>
    /// <param name="warn">Is told if places were dropped.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static DecimalColumn Read(ColumnSource source, Action<string>? warn = null, CancellationToken cancellation = default)
    {
        var numerals = new Numeral[source.Count];
        (int needed, int wholeDigits, bool isCut) = (0, int.MinValue / 2, false);
        for (int row = 0; row < numerals.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            Numeral numeral = numerals[row] = Numeral.Of(source.ValueAt(row)) ?? throw source.Refuse(row, "Use a finite number");
            (needed, isCut) = (Math.Max(needed, -numeral.Exponent), isCut || numeral.IsCut);
            wholeDigits = numeral.Digits == 0 ? wholeDigits : Math.Max(wholeDigits, numeral.WholeDigits);
        }

        RefuseDoubtfulCommas(numerals, source);
        int places = wholeDigits + needed <= ExactDigits && !isCut ? needed : Math.Min(needed, RoundedDigits - wholeDigits);
        places = Math.Clamp(places, 0, MostPlaces);
        long[]? units;
        while ((units = InUnits(numerals, places, source.Largest)) is null)
        {
            places = places > 0 ? places - 1 : throw OutOfRange(numerals, source);
        }

        if (places < needed || isCut)
        {
            warn?.Invoke(
                $"The values of '{source.Name}' have too many places to be added exactly, so they were rounded to "
                + $"{(places == 0 ? "whole numbers" : Wording.Count(places, "place"))}. "
                + "The result speaks of the rounded values.");
        }

        for (; places > 0 && Array.TrueForAll(units, unit => unit % 10 == 0); places--)
        {
            units = Array.ConvertAll(units, unit => unit / 10);
        }

        return new DecimalColumn(units, places);
    }

    /// <summary>So many units as a decimal, without zeros at the end of its places.</summary>
    public decimal ToDecimal(long units)
    {
        int places = Places;
        for (; places > 0 && units % 10 == 0; places--)
        {
            units /= 10;
        }

        var magnitude = (ulong)Int128.Abs(units);
        return new decimal((int)magnitude, (int)(magnitude >> 32), 0, units < 0, (byte)places);
    }

    /// <summary>A decimal as a number of units; null if it is no whole number of them, or too many.</summary>
    public long? ToUnits(decimal value) =>
        Numeral.Of(value)!.Value.InUnits(Places) is var units && ToDecimal(units) == value ? units : null;

    /// <summary>Null if the magnitudes pass a limit.</summary>
    private static long[]? InUnits(Numeral[] numerals, int places, long largest)
    {
        var units = new long[numerals.Length];
        long sum = 0;
        for (int row = 0; row < units.Length; row++)
        {
            long magnitude = Math.Abs(units[row] = numerals[row].InUnits(places));
            if ((sum += magnitude) > Limit || magnitude > largest)
            {
                return null;
            }
        }

        return units;
    }

    private static AtxException OutOfRange(Numeral[] numerals, ColumnSource source)
    {
        int row = Enumerable.Range(0, numerals.Length).MaxBy(row => Math.Abs(numerals[row].InUnits(0)));
        return source.Refuse(row, Math.Abs(numerals[row].InUnits(0)) > source.Largest
            ? Invariant($"In an instance of this size, a value's magnitude may be {source.Largest:N0} at most")
            : Invariant($"The column's magnitudes may add up to {Limit:0e0} at most"));
    }

    /// <summary>A comma is a decimal mark if some value can be read in no other way, and none has a point.</summary>
    private static void RefuseDoubtfulCommas(Numeral[] numerals, ColumnSource source)
    {
        (int point, int comma, int doubtful) =
            (Find(DecimalMark.Point), Find(DecimalMark.Comma), Find(DecimalMark.DoubtfulComma));
        if (point >= 0 && Math.Max(comma, doubtful) >= 0)
        {
            throw source.Refuse(
                comma >= 0 ? comma : doubtful,
                $"Other values have a point, such as '{source.ValueAt(point)}'. Use one decimal mark, and none for thousands");
        }

        if (doubtful >= 0 && comma < 0)
        {
            throw source.Refuse(
                doubtful, "Its comma may mark places or thousands. Use a point for places, and none for thousands");
        }

        int Find(DecimalMark mark) => Array.FindIndex(numerals, numeral => numeral.Mark == mark);
    }
}
