using System.Globalization;

namespace AtxCore.Transversals;

/// <summary>An element of A, the element of B that goes with it, and their sum.</summary>
public class TransversalPair
{
    internal TransversalPair(object a, object b, object sum) => (A, B, Sum) = (a, b, sum);

    /// <summary>The element of A.</summary>
    public object A { get; }

    /// <summary>The element of B.</summary>
    public object B { get; }

    /// <summary>Their sum, reduced by the modulus.</summary>
    public object Sum { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Spell(A)} + {Spell(B)} = {Spell(Sum)}";

    private static string? Spell(object element) =>
        element is Array tuple ? TupleText.Of(tuple) : Convert.ToString(element, CultureInfo.InvariantCulture);
}
