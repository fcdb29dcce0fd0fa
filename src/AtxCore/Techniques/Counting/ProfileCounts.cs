using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Decomposition;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Counting;

/// <summary>
/// Counts the matchings of each vector of a profile: all in one <see cref="PieceProduct"/> if the graph is narrow enough, and
/// otherwise one vector at a time.
/// </summary>
internal static class ProfileCounts
{
    /// <summary>The counts in the order of the vectors, each as soon as it is known.</summary>
    /// <param name="problem">A problem whose colors are all free.</param>
    /// <param name="smallest">Every size from this one to the problem's takes part.</param>
    /// <param name="vectors">The problem's profile.</param>
    /// <param name="context">The solve's limits.</param>
    public static IEnumerable<BigInteger> Of(Problem problem, int smallest, List<int[]> vectors, SolveContext context)
    {
        bool sharesWork = vectors.Count > 1 && context.Options.Algorithm != Algorithm.Backtracking;
        Dictionary<int[], BigInteger>? terms = sharesWork ? Tabulate(problem, smallest, context) : null;
        return vectors.Select(vector =>
            terms?[[.. vector[..^1], vector.Sum()]] ?? SolutionCounter.Count(Problem.Exact(problem.Graph, vector), context));
    }

    private static Dictionary<int[], BigInteger>? Tabulate(Problem problem, int smallest, SolveContext context)
    {
        context.Enter(Technique.Frontier);
        Problem usable = smallest == problem.Size ? UsableEdges.Restrict(problem, context).Problem : problem;
        var partition = new Partition(usable, smallest, context);
        var product = new PieceProduct(partition);
        IEnumerable<long> work = partition.Describe(_ => long.MaxValue, trail: null).Concat(product.Run());
        new Coroutine(work.TakeWhile(_ => partition.Rest.Count == 0), context).Advance(long.MaxValue);
        return partition.Rest.Count == 0 ? product.Terms : null;
    }
}
