using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Applications;

/// <summary>The answer to a problem that was encoded as a color-counted matching, in that problem's own terms.</summary>
public abstract class ApplicationResult : Result
{
    private protected ApplicationResult(Result underlying)
        : base(underlying.Verdict) => Underlying = underlying;

    /// <summary>
    /// The graph that the problem was encoded as. It carries the goal, so it can be solved or counted as it is.
    /// </summary>
    public ColoredGraph Graph => Matching.Graph;

    /// <summary>The solver's result, with the same verdict: of a transversal for a siteswap, else of a matching.</summary>
    internal Result Underlying { get; }

    /// <summary>The answer as a matching of <see cref="Graph"/>.</summary>
    internal virtual MatchingResult Matching => (MatchingResult)Underlying;

    /// <summary>The number of lozenges, cells or other parts in the answer.</summary>
    internal virtual int Length => Matching.EdgeIndexes.Length;

    /// <summary>
    /// The application's name in a saved result. From this, <see cref="Input"/> and <see cref="Underlying"/>,
    /// <see cref="Rebuild"/> makes the result again.
    /// </summary>
    internal abstract string Kind { get; }

    /// <summary>The part of the input that <see cref="Underlying"/> does not tell.</summary>
    internal virtual string[] Input => [];

    /// <summary>The earliest version of the saved format whose readers can rebuild this result.</summary>
    internal virtual int FormatVersion => 1;

    /// <summary>The answer in a few words.</summary>
    private protected abstract string Summary { get; }

    /// <inheritdoc/>
    public sealed override string ToString() => $"{Status}: {(Status == Status.Found ? Summary : Reason)}";

    /// <summary>
    /// Makes a saved result again. Its graph and its goal must be the encoding of its input, or a certificate would
    /// speak of another problem. Its answer is left to the checkers.
    /// </summary>
    internal static ApplicationResult Rebuild(string kind, string[] input, Result underlying)
    {
        ApplicationResult? result = (kind, underlying) switch
        {
            (nameof(LozengeTiling), MatchingResult matching) => LozengeTiling.Rebuild(input, matching),
            (nameof(CycleCover), MatchingResult matching) => CycleCover.Rebuild(matching),
            (nameof(PermutationMatrix), MatchingResult matching) => PermutationMatrix.Rebuild(input, matching),
            (nameof(LatinTransversal), MatchingResult matching) => LatinTransversal.Rebuild(input, matching),
            (nameof(ThreeDimensionalMatching), MatchingResult matching) => ThreeDimensionalMatching.Rebuild(matching),
            (nameof(Siteswap), TransversalResult transversal) => Siteswap.Rebuild(input, transversal),
            _ => null,
        };
        return result ?? throw new AtxException(
            ErrorId.MalformedFile,
            $"The saved result is not one of the application '{kind}', or it was altered. Solve the instance again.");
    }
}
