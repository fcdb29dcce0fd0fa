using System.Numerics;

namespace AtxCore.Certificates;

/// <summary>
/// Labels under which every usable edge is worth exactly the potentials of its ends, modulo some number. A vertex that
/// may stay uncovered has potential 0, so every solution has the same worth.
/// </summary>
public sealed class CongruenceStep : CertificateStep
{
    /// <summary>Labels within this limit can be summed over all vertices without overflow.</summary>
    internal const long LabelLimit = 1L << 34;

    private const int LargestDivisorTried = 1000;
    private const long LargestSafeMultiplier = long.MaxValue / (8 * LabelLimit);

    internal CongruenceStep(long modulus, long[] colorPrices, long sizePrice, long[] potentials)
        : base(colorPrices, sizePrice, potentials) => Modulus = modulus;

    /// <summary>The modulus, or 0 where the equations hold in the integers.</summary>
    public long Modulus { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        Modulus == 0 ? $"Invariant on {Extent}" : FormattableString.Invariant($"Congruence modulo {Modulus} on {Extent}");

    internal override CertificateStep WithPrices(long[] colorPrices) =>
        new CongruenceStep(Modulus, colorPrices, SizePrice, Potentials);

    /// <summary>
    /// The same congruence without a common factor, in least residues, and with its first price as small as can be.
    /// It shares no array with this one.
    /// </summary>
    internal CongruenceStep InLowestTerms()
    {
        long factor = Math.Max(1, CommonFactor(CommonFactor(CommonFactor(Modulus, [SizePrice]), ColorPrices), Potentials));
        var step = new CongruenceStep(
            Modulus / factor, Divide(ColorPrices, factor), SizePrice / factor, Divide(Potentials, factor));
        long first = Array.Find(step.ColorPrices, price => step.Modulus == 0 ? price != 0 : price % step.Modulus != 0);
        long multiplier = step.Modulus == 0 ? (first < 0 ? -1 : 1) : Normalizer(first, step.Modulus);
        return step.Times(multiplier, step.Modulus);
    }

    /// <summary>What follows modulo the small divisors of the modulus, smallest first, and then the step itself.</summary>
    internal IEnumerable<CongruenceStep> Weakenings() => Enumerable.Range(2, LargestDivisorTried)
        .TakeWhile(divisor => divisor < Modulus)
        .Where(divisor => Modulus % divisor == 0)
        .Select(divisor => Times(1, divisor).InLowestTerms())
        .Append(this);

    /// <summary>A unit that turns the value into its greatest common divisor with the modulus.</summary>
    private static long Normalizer(long value, long modulus)
    {
        (long remainder, long next, long unit, long nextUnit) = (modulus, ((value % modulus) + modulus) % modulus, 0, 1);
        while (next != 0)
        {
            long quotient = remainder / next;
            (remainder, next, unit, nextUnit) = (next, remainder % next, nextUnit, unit - (quotient * nextUnit));
        }

        while (!BigInteger.GreatestCommonDivisor(unit, modulus).IsOne)
        {
            unit += modulus / remainder;
        }

        return unit;
    }

    private CongruenceStep Times(long multiplier, long modulus) => new(
        modulus,
        Times(ColorPrices, multiplier, modulus),
        Times([SizePrice], multiplier, modulus)[0],
        Times(Potentials, multiplier, modulus));

    private static long[] Times(long[] numbers, long multiplier, long modulus)
    {
        var divisor = new Divisor(modulus);
        bool mayOverflow = Math.Abs(multiplier) > LargestSafeMultiplier;
        var products = new long[numbers.Length];
        for (int i = 0; i < products.Length; i++)
        {
            long product = mayOverflow ? (long)((Int128)numbers[i] * multiplier % modulus) : numbers[i] * multiplier;
            products[i] = divisor.Reduce(product);
        }

        return products;
    }
}
