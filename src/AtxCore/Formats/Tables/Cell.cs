using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;

namespace AtxCore.Formats.Tables;

internal enum CellKind
{
    Missing,
    Text,
    Number,
    Boolean,

    /// <summary>A JSON array or object, kept as its text.</summary>
    Nested,
}

/// <summary>One value of a file. Whatever its kind, it is held as text, and a number as JSON spells it.</summary>
internal readonly partial record struct Cell(CellKind Kind, string Text)
{
    /// <summary>Other programs read larger numbers through a double, so those are written as text.</summary>
    public const long LargestPlainInteger = 1L << 53;

    public static Cell Missing => new(CellKind.Missing, "");

    public bool IsMissing => Kind == CellKind.Missing;

    public bool IsInteger => Kind == CellKind.Number && !Text.AsSpan().ContainsAny(".eE");

    public bool IsLargeInteger => Text.Length > 15 && IsInteger && !IsPlainInteger(Text);

    /// <summary>The value as an edge's data shows it.</summary>
    public object? Value => Kind switch
    {
        CellKind.Missing => null,
        CellKind.Boolean => Text == "true",
        CellKind.Number when !IsInteger => double.Parse(Text, CultureInfo.InvariantCulture),
        CellKind.Number when long.TryParse(Text, CultureInfo.InvariantCulture, out long small) => small,
        CellKind.Number => BigInteger.Parse(Text, CultureInfo.InvariantCulture),
        _ => Text,
    };

    /// <summary>The same, but a number that may have more digits than a double stays text.</summary>
    public object? ExactValue => Kind == CellKind.Number && Text.Length > 15 ? Text : Value;

    public static Cell OfText(string? text) => text is null ? Missing : new(CellKind.Text, text);

    /// <summary>A number if the text is one, even such as +.5 or 1.E-07, and otherwise text, so 007 keeps its zeros.</summary>
    public static Cell OfNumber(string text)
    {
        if (text.Length > FileLimits.Digits || JsonNumber().IsMatch(text))
        {
            return new(text.Length > FileLimits.Digits ? CellKind.Text : CellKind.Number, text);
        }

        string unsigned = text is ['+', not '-', ..] ? text[1..] : text;
        string spelled = BarePoint().Replace(unsigned, point => point.Groups["first"].Success ? "0." : ".0");
        return JsonNumber().IsMatch(spelled) ? new(CellKind.Number, spelled) : OfText(text);
    }

    /// <summary>A number in its shortest spelling, so that 1, 1.0 and 1.000e+00 are one color; otherwise text.</summary>
    public static Cell OfQuantity(string text) => text switch
    {
        _ when long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole) => Of(whole),
        _ when text.AsSpan().ContainsAny(".eE")
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real)
            && double.IsFinite(real) =>
            double.IsInteger(real) && Math.Abs(real) <= LargestPlainInteger ? Of((long)real) : Of(real),
        _ => OfNumber(text),
    };

    public static Cell Of(object? value) => value switch
    {
        null or DBNull => Missing,
        string text => OfText(text),
        bool truth => new(CellKind.Boolean, truth ? "true" : "false"),
        long or int or short or sbyte or ulong or uint or ushort or byte => new(CellKind.Number, Invariant(value)),
        double or float => OfNumber(AsReal(Invariant(value))),
        decimal or BigInteger or Int128 or UInt128 => OfNumber(Invariant(value)),
        DateTime or DateTimeOffset or DateOnly or TimeOnly =>
            OfText(((IFormattable)value).ToString("O", CultureInfo.InvariantCulture)),
        _ => OfText(Invariant(value)),
    };

    private static bool IsPlainInteger(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long value)
        && value is >= -LargestPlainInteger and <= LargestPlainInteger;

    private static string AsReal(string number) =>
        number.AsSpan().TrimStart('-').ContainsAnyExceptInRange('0', '9') ? number : number + ".0";

    private static string Invariant(object value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    [GeneratedRegex(@"\A-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?\z")]
    private static partial Regex JsonNumber();

    // A point without a digit before it, or without one after it.
    [GeneratedRegex(@"(?<=\A-?)(?<first>\.)(?=[0-9])|(?<=[0-9])\.(?![0-9])")]
    private static partial Regex BarePoint();
}
