using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Proving;

/// <summary>The first steps of a certificate, with the face to which they confine every solution.</summary>
internal sealed class Argument
{
    /// <summary>Every stage starts again on a smaller face, which is not worth it for a smaller share of the edges.</summary>
    private const double FairShare = 0.05;

    private readonly BoundStep[] _steps;

    public Argument(Problem problem)
        : this(new Facts(problem), [])
    {
    }

    private Argument(Facts facts, BoundStep[] steps) => (Facts, _steps) = (facts, steps);

    public Facts Facts { get; }

    public int Length => _steps.Length;

    public int Size => Facts.Problem.Size;

    /// <summary>Whether the last step came from <see cref="UsableEdges"/>, which would find nothing more.</summary>
    public bool HasOnlyUsableEdges { get; private init; }

    /// <summary>The usable edges, in the order of <see cref="Facts.Edges"/>, on all the vertices.</summary>
    public DenseGraph Graph => field ??= Facts.Problem.Graph.Restrict(Facts.Edges);

    /// <summary>The argument after one more bound, or null if that shows nothing new.</summary>
    public Argument? Narrow(BoundStep step, bool leavesOnlyUsableEdges = false)
    {
        Facts after = Facts.After(step);
        bool isSame = after.Edges.Length == Facts.Edges.Length
            && after.Covered.AsSpan().SequenceEqual(Facts.Covered)
            && after.Lower.AsSpan().SequenceEqual(Facts.Lower)
            && after.Upper.AsSpan().SequenceEqual(Facts.Upper);
        return isSame ? null : new Argument(after, [.. _steps, step]) { HasOnlyUsableEdges = leavesOnlyUsableEdges };
    }

    public bool HasLostAFairShareOf(Argument earlier) => Facts.Edges.Length <= (1 - FairShare) * earlier.Facts.Edges.Length;

    /// <summary>Ends the argument with a contradiction.</summary>
    public Outcome Conclude(CertificateStep last) =>
        Outcome.Infeasible(last is BoundStep ? Technique.Bound : Technique.Congruence, new ChainCertificate([.. _steps, last]));

    /// <summary>Numbers edges of <see cref="Graph"/> as the problem does.</summary>
    public int[] Lift(int[] edges) => Array.ConvertAll(edges, edge => Facts.Edges[edge]);

    /// <summary>Numbers usable edges of the problem as <see cref="Graph"/> does.</summary>
    public int[] Project(int[] edges) =>
        Graph == Facts.Problem.Graph ? edges : Array.ConvertAll(edges, edge => Array.BinarySearch(Facts.Edges, edge));
}
