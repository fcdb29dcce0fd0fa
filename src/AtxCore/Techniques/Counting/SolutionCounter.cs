using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Frontier;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Plane;
using AtxCore.Techniques.Search;

namespace AtxCore.Techniques.Counting;

/// <summary>
/// Counts solutions exactly, by a race. <see cref="FrontierCount"/> wins where many partial matchings end alike,
/// <see cref="ComponentCount"/> where the graph falls apart, <see cref="PlaneCatalog"/> on the perfect matchings of a planar
/// graph, and backtracking on wide, tight graphs with few solutions.
/// </summary>
internal static class SolutionCounter
{
    private const int WidestFrontier = 128;
    private const long MemoryWords = 1 << 24;
    private const long LongestRound = 1 << 22;
    private const int FrontierStepsPerSearchStep = 6;

    /// <summary>Where the determinant applies it all but always wins, and elsewhere it gives up at once.</summary>
    private const int DeterminantStepsPerFrontierStep = 8;

    /// <summary>The number of solutions. Afterwards the context's technique is the one that counted them.</summary>
    public static BigInteger Count(Problem problem, SolveContext context, long memoryWords = MemoryWords)
    {
        context.Enter(Technique.Backtracking);
        List<FrontierCount> shares = [];
        ComponentCount? components = null;
        (PlaneCatalog Catalog, Coroutine Run)? plane = null;
        if (context.Options.Algorithm != Algorithm.Backtracking)
        {
            problem = UsableEdges.Restrict(problem, context).Problem;
            components = new ComponentCount(problem, context);
            var catalog = new PlaneCatalog(problem, draws: false, context);
            plane = (catalog, new Coroutine(catalog.Build(), context));
            if (FrontierPlan.Of(problem, WidestFrontier, context) is { } plan)
            {
                context.Enter(Technique.Frontier);
                shares.Add(new FrontierCount(plan, memoryWords));
            }
        }

        var tree = new SearchTree(problem, context);
        (BigInteger bySearch, BigInteger byFrontier) = (0, 0);
        for (long round = Coroutine.Slice; !tree.IsExhausted; round = Math.Min(2 * round, LongestRound))
        {
            long searchSteps = round * Math.Max(1, shares.Count) / FrontierStepsPerSearchStep;
            if (shares.Count > 0)
            {
                byFrontier += Advance(shares, round, memoryWords, context);
                if (shares.Count == 0)
                {
                    return byFrontier;
                }
            }

            if (components?.Advance(round) is { } product)
            {
                context.Enter(Technique.Components);
                return product;
            }

            if (plane?.Run.Advance(DeterminantStepsPerFrontierStep * round) == true
                && plane.Value.Catalog.Count is { } determinant)
            {
                context.Enter(Technique.Algebraic);
                return determinant;
            }

            for (long limit = tree.Steps + searchSteps; tree.MoveNext(limit, stopsShort: true);)
            {
                bySearch += tree.Node.IsSolution ? 1 : tree.Node.LiveCount;
            }
        }

        context.Enter(Technique.Backtracking);
        return bySearch;
    }

    /// <summary>Runs a round on every thread that can be given work, and returns the sum of the shares that ended.</summary>
    private static BigInteger Advance(List<FrontierCount> shares, long steps, long memoryWords, SolveContext context)
    {
        int threads = Math.Min(context.Options.ThreadCount, Environment.ProcessorCount);
        for (int i = 0; i < shares.Count; i++)
        {
            while (shares.Count < threads && shares[i].Split(2 * memoryWords / threads) is { } half)
            {
                shares.Add(half);
            }
        }

        Workers.Each(shares.Count, (double)steps * shares.Count, context, share => shares[share].Advance(steps, context));
        BigInteger ended = shares.Where(share => share.IsDone).Aggregate(BigInteger.Zero, (sum, share) => sum + share.Total);
        shares.RemoveAll(share => share.IsDone);
        return ended;
    }
}
