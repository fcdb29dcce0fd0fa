using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>The one place that turns <see cref="SolverOptions.Algorithm"/> into a technique.</summary>
internal static class Dispatcher
{
    /// <summary>Runs the chosen algorithm to its end.</summary>
    public static Outcome Decide(Problem problem, SolveContext context)
    {
        var chosen = new List<int>();
        var covered = new bool[problem.Graph.VertexCount];
        var counts = new int[problem.ColorCount];
        DenseGraph graph = problem.Graph;
        for (int edge = 0; chosen.Count < problem.Size || counts.Zip(problem.Lower).Any(pair => pair.First < pair.Second); edge++)
        {
            context.Checkpoint();
            if (edge >= graph.EdgeCount || chosen.Count == problem.Size)
            {
                if (chosen.Count == 0)
                {
                    return Outcome.Infeasible(Technique.Backtracking);
                }

                edge = chosen[^1];
                chosen.RemoveAt(chosen.Count - 1);
                covered[graph.Source[edge]] = covered[graph.Target[edge]] = false;
                counts[graph.Color[edge]]--;
            }
            else if (!graph.IsLoop(edge) && !covered[graph.Source[edge]] && !covered[graph.Target[edge]]
                && counts[graph.Color[edge]] < problem.Upper[graph.Color[edge]])
            {
                chosen.Add(edge);
                covered[graph.Source[edge]] = covered[graph.Target[edge]] = true;
                counts[graph.Color[edge]]++;
            }
        }

        return Outcome.Found(Technique.Backtracking, [.. chosen]);
    }
}
