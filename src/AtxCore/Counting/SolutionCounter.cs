using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Search;
using AtxCore.Solving;

namespace AtxCore.Counting;

/// <summary>Counts solutions exactly.</summary>
internal static class SolutionCounter
{
    /// <summary>The number of solutions. Afterwards the context's technique is the one that counted them.</summary>
    public static BigInteger Count(Problem problem, SolveContext context)
    {
        context.Enter(Technique.Backtracking);
        var tree = new SearchTree(problem, context);
        BigInteger count = 0;
        while (tree.MoveNext(long.MaxValue, stopsShort: true))
        {
            count += tree.Node.IsSolution ? 1 : tree.Node.LiveCount;
        }

        return count;
    }
}
