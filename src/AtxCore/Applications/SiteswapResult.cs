using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Applications;

/// <summary>An order of throws that can be juggled, or the reason why there is none.</summary>
public sealed class SiteswapResult : ApplicationResult
{
    private MatchingResult? _matching;

    internal SiteswapResult(int[] heights, TransversalResult transversal)
        : base(transversal) => Heights = heights;

    /// <summary>The height thrown on each beat; empty unless a pattern was found.</summary>
    public int[] Throws => field ??= [.. Heights.Zip(Beats).OrderBy(pair => pair.Second).Select(pair => pair.First)];

    /// <summary>The throws in siteswap notation; empty unless a pattern was found.</summary>
    public string Pattern => field ??= SiteswapNotation.Format(Throws);

    /// <summary>The number of balls, which is the average height; null unless a pattern was found.</summary>
    public int? Balls => Status == Status.Found ? (int)(Heights.Sum(height => (long)height) / Heights.Length) : null;

    /// <summary>The throws as they were given.</summary>
    internal int[] Heights { get; }

    internal override MatchingResult Matching => _matching ??= Siteswap.ToMatching((TransversalResult)Underlying);

    internal override int Length => Beats.Length;

    internal override string Kind => nameof(Siteswap);

    internal override string[] Input => [SiteswapNotation.Format(Heights)];

    private protected override string Summary => Pattern.Length <= 60 ? Pattern : Wording.Count(Throws.Length, "throw");

    private long[] Beats => (long[])((TransversalResult)Underlying).Order;
}
