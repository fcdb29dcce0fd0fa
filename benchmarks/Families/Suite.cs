using System.Numerics;

namespace AtxCore.Benchmarks.Families;

/// <summary>The benchmark's 27 families, whose answers are known by construction at every seed and scale.</summary>
internal static class Suite
{
    private static readonly OrderedDictionary<string, Func<Maker, Instance>> Families = new()
    {
        ["alon-half-s3"] = m => m.Transversals.Alon(m.Size(20_000), share: 0.5, support: 3),
        ["alon-tight-s3"] = m => m.Transversals.Alon(m.Size(10_000), share: 1, support: 3),
        ["alon-tight-s20"] = m => m.Transversals.Alon(m.Size(2_000), share: 1, support: 20),
        ["alon-tight-full"] = m => m.Transversals.Alon(m.Size(300), share: 1),
        ["alon-narrow-s3"] = m => m.Transversals.Alon(m.Size(10_000), share: 1, support: 3, below: 8),
        ["alon-narrow-s6"] = m => m.Transversals.Alon(m.Size(5_000), share: 0.99, support: 6, below: 14),
        ["progression-prime"] = m =>
            m.Transversals.Progression(m.Size(5_000), support: 5, TransversalFamilies.PrimeFrom(m.Size(5_000) + 3)),
        ["progression-huge"] = m => m.Transversals.Progression(m.Size(5_000), support: 5, BigInteger.Pow(2, 127) - 1),
        ["hall-yes"] = m => m.Transversals.Hall(m.Size(3_000), support: 8, sum: 0),
        ["hall-no"] = m => m.Transversals.Hall(m.Size(3_000), support: 8, sum: 1),
        ["cosets-yes"] = m => m.Transversals.Cosets(order: m.Side(64), cosets: m.Side(6), sum: 0),
        ["cosets-no"] = m => m.Transversals.Cosets(order: m.Side(64), cosets: m.Side(6), sum: 1),
        ["sparse-h2"] = m => m.Graphs.Sparse(m.Size(10_000), colors: 2, degree: 4),
        ["sparse-h8"] = m => m.Graphs.Sparse(m.Size(10_000), colors: 8, degree: 6),
        ["sparse-partial"] = m => m.Graphs.Sparse(m.Size(10_000), colors: 4, degree: 3, share: 0.9),
        ["face-on"] = m => m.Graphs.Face(pairs: m.Size(2_000), degree: 6, beyond: false),
        ["face-beyond"] = m => m.Graphs.Face(pairs: m.Size(2_000), degree: 6, beyond: true),
        ["domino-yes"] = m => m.Graphs.Dominoes(m.Side(100) & ~1, horizontalShare: 0.2, odd: false),
        ["domino-no"] = m => m.Graphs.Dominoes(m.Side(100) & ~1, horizontalShare: 0.4, odd: true),
        ["lozenge-yes"] = m => m.Graphs.Lozenges(m.Side(30), m.Side(40), m.Side(50), shift: 0),
        ["lozenge-no"] = m => m.Graphs.Lozenges(m.Side(30), m.Side(40), m.Side(50), shift: 1),
        ["diagonals"] = m => m.Graphs.Diagonals(m.Size(2_000), band: 4),
        ["square-yes"] = m => m.Graphs.CyclicSquare(m.Side(100) | 1),
        ["square-no"] = m => m.Graphs.CyclicSquare(m.Side(100) & ~1),
        ["triples"] = m => m.Graphs.Triples(m.Size(200), degree: 20),
        ["gap-yes"] = m => m.Graphs.Gap(m.Size(400), degree: 4, reachable: true),
        ["gap-no"] = m => m.Graphs.Gap(m.Size(400), degree: 4, reachable: false),
    };

    public static IEnumerable<string> Names => Families.Keys;

    /// <summary>One instance of a family. The scale multiplies its number of elements, vertices or cells.</summary>
    public static Instance Create(string name, int seed = 1, double scale = 1)
    {
        // String hashes differ from process to process, so the name is folded into the seed by hand.
        var random = new Random(name.Aggregate(seed, (hash, letter) => unchecked((hash * 1_000_003) + letter)));
        return Families[name](new Maker(new TransversalFamilies(random), new GraphFamilies(random), scale));
    }

    private sealed record Maker(TransversalFamilies Transversals, GraphFamilies Graphs, double Scale)
    {
        public int Size(int atScaleOne) => Math.Max(4, (int)(atScaleOne * Scale));

        /// <summary>One of two lengths whose product is the size.</summary>
        public int Side(int atScaleOne) => Math.Max(4, (int)(atScaleOne * Math.Sqrt(Scale)));
    }
}
