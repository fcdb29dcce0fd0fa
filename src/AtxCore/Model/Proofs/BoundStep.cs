namespace AtxCore.Certificates;

/// <summary>
/// A dual solution of the matching polytope of Edmonds (1965). Every usable edge is worth at most the potentials of its
/// ends plus the prices of the odd sets that hold both, which caps the worth of any matching.
/// </summary>
public sealed class BoundStep : CertificateStep
{
    internal BoundStep(
        long[] colorPrices, long sizePrice, long[] potentials, OddSet[]? oddSets = null, int[]? innermostSets = null)
        : base(colorPrices, sizePrice, potentials) => (OddSets, InnermostSets) = (oddSets ?? [], innermostSets ?? []);

    /// <summary>Vertex sets that are nested or disjoint, each listed after the sets that hold it.</summary>
    public OddSet[] OddSets { get; }

    /// <summary>For each vertex, the index of the smallest odd set that holds it, or -1; empty without odd sets.</summary>
    public int[] InnermostSets { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"Bound on {Extent}{(OddSets.Length > 0 ? $", with {Wording.Count(OddSets.Length, "odd set")}" : "")}";

    internal override CertificateStep WithPrices(long[] colorPrices) =>
        new BoundStep(colorPrices, SizePrice, Potentials, OddSets, InnermostSets);

    /// <summary>The same bound with the common factor of its numbers taken out.</summary>
    internal BoundStep InLowestTerms()
    {
        long factor = CommonFactor(CommonFactor(SizePrice, [.. OddSets.Select(set => set.Price)]), ColorPrices);
        factor = CommonFactor(factor, Potentials);
        return factor <= 1 ? this : new BoundStep(
            Divide(ColorPrices, factor),
            SizePrice / factor,
            Divide(Potentials, factor),
            [.. OddSets.Select(set => set with { Price = set.Price / factor })],
            InnermostSets);
    }
}

/// <summary>A set S of vertices, inside which a matching has at most |S| / 2 edges, rounded down.</summary>
/// <param name="Parent">The index of the smallest set that holds this one, or -1.</param>
/// <param name="Price">What the set pays for each edge inside it.</param>
public readonly record struct OddSet(int Parent, long Price);
