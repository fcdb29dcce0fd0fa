namespace AtxCore.Certificates;

/// <summary>
/// Counts the worth of a matching in two ways: by its edges, each worth the size price plus its color's price, and by
/// the potentials of the vertices that it covers.
/// </summary>
public abstract class CertificateStep
{
    /// <summary>The largest absolute value of a price, a potential, or the prices of nested sets together.</summary>
    internal const long NumberLimit = 1L << 60;

    private protected CertificateStep(long[] colorPrices, long sizePrice, long[] potentials) =>
        (ColorPrices, SizePrice, Potentials) = (colorPrices, sizePrice, potentials);

    /// <summary>A price for each of the graph's colors, followed by those that only the goal names.</summary>
    public long[] ColorPrices { get; }

    /// <summary>A price that every edge has on top of its color's.</summary>
    public long SizePrice { get; }

    /// <summary>A number for each vertex, in the graph's order.</summary>
    public long[] Potentials { get; }

    private protected string Extent =>
        $"{Wording.Count(ColorPrices.Count(price => price != 0), "color")} and "
        + Wording.Count(Potentials.Count(potential => potential != 0), "vertex", "vertices");

    /// <summary>The same step with other prices for the colors.</summary>
    internal abstract CertificateStep WithPrices(long[] colorPrices);

    /// <summary>The greatest common divisor of all the numbers.</summary>
    internal static long CommonFactor(long first, ReadOnlySpan<long> others)
    {
        long factor = Math.Abs(first);
        for (int i = 0; i < others.Length && factor != 1; i++)
        {
            for (long other = Math.Abs(others[i]); other != 0 && other != factor;)
            {
                (factor, other) = (other, factor % other);
            }
        }

        return factor;
    }

    private protected static long[] Divide(long[] numbers, long factor) =>
        factor == 1 ? numbers : Array.ConvertAll(numbers, number => number / factor);
}
