using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Search;

/// <summary>Lists every solution exactly once, lazily and in bounded memory.</summary>
internal static class Enumeration
{
    /// <summary>Refuses a named algorithm that can only find one solution.</summary>
    /// <param name="options">The solver's settings.</param>
    /// <param name="task">"list" or "count".</param>
    public static void DemandExhaustive(SolverOptions options, string task)
    {
        if (options.Algorithm is not (Algorithm.Auto or Algorithm.Backtracking))
        {
            throw new AtxException(
                ErrorId.AlgorithmNotApplicable,
                $"{options.Algorithm} looks for one solution and cannot {task} them all. Use -Algorithm Auto or Backtracking.");
        }
    }

    /// <summary>All solutions, the given one first, each with its edges ascending.</summary>
    public static IEnumerable<int[]> Solutions(Problem problem, int[] first, SolveContext context)
    {
        var tree = new SearchTree(problem, context);
        tree.Follow(first);
        while (tree.MoveNext(long.MaxValue))
        {
            yield return [.. tree.Node.Edges().Order()];
        }
    }
}
