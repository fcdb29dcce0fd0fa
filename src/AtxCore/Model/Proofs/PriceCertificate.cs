namespace AtxCore.Certificates;

/// <summary>
/// A proof that no solution is cheaper than some total. It is a <see cref="BoundStep"/> in which each edge is worth its prices
/// less its cost times a scale. The counts fix what a solution earns in prices, and the potentials and odd sets cap its worth,
/// so its cost makes up the difference.
/// </summary>
/// <param name="scale">The factor that makes the prices whole numbers.</param>
/// <param name="prices">The prices, potentials and odd sets.</param>
internal sealed class PriceCertificate(long scale, BoundStep prices) : Certificate
{
    public override string Kind => "Prices";

    public long Scale { get; } = scale;

    public BoundStep Prices { get; } = prices;
}
