using AtxCore.Graphs;
using AtxCore.Techniques.Algebra.Kernels;
using AtxCore.Techniques.Algebra.Matrices;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Algebra;

/// <summary>
/// Builds a solution for the price of a few trials. The inverses at all points show whether an edge lies in one; each
/// edge that does is taken. Edges without a variable cannot change the counts, so augmenting paths supply those.
/// </summary>
internal static class EdgeFixing
{
    /// <summary>Edges of the reduced graph that lie in one solution: all of it, unless the draw was unlucky.</summary>
    public static List<int> Run(Layout layout, PointKernel kernel, ref Rng rng, SolveContext context)
    {
        (ReducedProblem problem, PointGrid grid, _) = layout;
        DenseGraph graph = problem.Graph;
        List<int> taken = [];
        var covered = new bool[graph.VertexCount];
        var weight = new int[problem.Upper.Length];
        if (grid.WantedDegree > 0)
        {
            var tutte = new TutteMatrix(problem, grid, bordered: true, ref rng, context);
            using IPointInverses inverses = kernel.Invert(tutte, grid, context);
            if (!inverses.TryStart())
            {
                return taken;
            }

            for (int edge = 0, degree = 0; edge < graph.EdgeCount && degree < grid.WantedDegree; edge++)
            {
                if (grid.Degree(graph.Color[edge]) == 0 || !IsFree(edge))
                {
                    continue;
                }

                context.Checkpoint();
                if (inverses.Extends(edge))
                {
                    taken.Add(edge);
                    covered[graph.Source[edge]] = covered[graph.Target[edge]] = true;
                    degree += grid.Degree(graph.Color[edge]);
                    weight = [.. weight.Zip(problem.Weights[graph.Color[edge]], (sum, more) => sum + more)];
                    if (!inverses.TryTake(edge))
                    {
                        break;
                    }
                }
            }
        }

        int missing = problem.Size - taken.Count;
        int[] constants = [.. Enumerable.Range(0, graph.EdgeCount)
            .Where(edge => grid.Degree(graph.Color[edge]) == 0 && IsFree(edge))];
        int[] rest = MatchAmong(graph, constants, missing, context);
        return rest.Length == missing && grid.IsWanted(weight) ? [.. taken, .. rest] : taken;

        bool IsFree(int edge) => !covered[graph.Source[edge]] && !covered[graph.Target[edge]];
    }

    /// <summary>A matching of the given edges with this size, or else as large as can be.</summary>
    public static int[] MatchAmong(DenseGraph graph, int[] edges, int size, SolveContext context)
    {
        var part = Subproblem.Of(graph, edges, [], [], size);
        int[] edgeAtVertex = MaximumMatching.Find(part.Problem.Graph, context, enough: size);
        return part.Lift([.. edgeAtVertex.Where(edge => edge >= 0).Distinct().Take(size)]);
    }
}
