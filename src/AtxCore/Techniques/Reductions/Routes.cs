using AtxCore.Graphs;
using AtxCore.Reductions;
using AtxCore.Solving;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// The three algorithms of Deza, Gerard, Ma and Pokutta, "Bounded-Support Additive Latin Transversals". Each builds the
/// paper's instance, solves that and maps the answer back. The trivial cases must have been settled.
/// </summary>
internal static class Routes
{
    /// <summary>Exact-weight perfect matching with the counts as digits: (q + 1)^(h - 1) poly(n) steps.</summary>
    public static Outcome ExactWeight(Problem problem, SolveContext context) =>
        Weighted(problem, WeightEncoding.Radix, Technique.ExactWeight, context);

    /// <summary>Exact-weight perfect matching with a bit for each wanted edge: 2^q poly(n) steps.</summary>
    public static Outcome SlotEncoding(Problem problem, SolveContext context) =>
        Weighted(problem, WeightEncoding.Slot, Technique.SlotEncoding, context);

    /// <summary>Exact red matching in the Q-augmented graph, in time polynomial in that graph's size.</summary>
    public static Outcome RedBlack(Problem problem, SolveContext context)
    {
        context.Enter(Technique.RedBlack);
        Subproblem exact = ExactCounts.Of(problem, Technique.RedBlack);
        var reduction = new RedBlackReduction(exact.Problem, WeightEncoding.Radix, context);
        int junctions = reduction.Completion.VertexCount;
        long pathCount = exact.Problem.Graph.EdgeCount + reduction.Completion.EdgeCount;
        int mostPoints = MulmuleyVaziraniVazirani.MostPoints(junctions, pathCount);
        Limits.DemandPoints(RedBlackReduction.Name, junctions, reduction.Reach + 1, mostPoints);

        (DenseGraph graph, int[] origin) = reduction.Build(context);
        var paths = new AlternatingPaths(graph, junctions, context);
        Outcome outcome = new MulmuleyVaziraniVazirani(paths, (int)reduction.Target, (int)reduction.Reach, context).Decide();
        IEnumerable<int> red = outcome.Edges.Where(edge => graph.Color[edge] == RedBlackReduction.Red);
        return outcome with { Edges = exact.Lift([.. red.Select(edge => origin[edge]).Distinct()]) };
    }

    private static Outcome Weighted(Problem problem, WeightEncoding encoding, Technique route, SolveContext context)
    {
        context.Enter(route);
        Subproblem exact = ExactCounts.Of(problem, route);
        var reduction = new ExactWeightReduction(exact.Problem, encoding, context);
        int order = reduction.Completion.VertexCount;
        int mostPoints = TutteSamples.MostPoints(order, reduction.EdgeCount, TutteSamples.StepLimit);
        Limits.DemandPoints(ExactWeightReduction.Name, order, reduction.Reach + 1, mostPoints);

        (ExactWeightProblem weighted, int[] origin) = reduction.Build(context);
        Outcome outcome = ExactWeightSolver.Decide(weighted, mostPoints, route, context);
        return outcome with { Edges = exact.Lift([.. outcome.Edges.Select(edge => origin[edge]).Where(edge => edge >= 0)]) };
    }
}
