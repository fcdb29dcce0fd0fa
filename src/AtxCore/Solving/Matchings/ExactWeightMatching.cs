using System.Numerics;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Reductions;

namespace AtxCore.Reductions;

/// <summary>Finds perfect matchings of a given weight. Every answer is checked before it leaves.</summary>
public static class ExactWeightMatching
{
    // Weights past the limit are still worth a moment: a small graph has few matchings, which a small prime tells apart.
    private const double StepsPastLimit = 1e8;

    /// <summary>
    /// Finds a perfect matching whose weights sum to the target. If the graph has any perfect matching, a no is only probable.
    /// </summary>
    /// <param name="graph">The graph. Its colors play no part.</param>
    /// <param name="weights">The weight of each edge, by index; none negative.</param>
    /// <param name="target">The weight that is wanted; by default the graph's own.</param>
    /// <param name="options">The solver's settings. The algorithm must be Auto or ExactWeight, which are the same here.</param>
    public static MatchingResult Solve(
        ColoredGraph graph, IEnumerable<BigInteger> weights, BigInteger? target = null, SolverOptions? options = null)
    {
        var context = new SolveContext(options);
        if (context.Options.Algorithm is not (Algorithm.Auto or Algorithm.ExactWeight))
        {
            throw new AtxException(
                ErrorId.AlgorithmNotApplicable,
                $"-Algorithm {context.Options.Algorithm} knows no weights. Use Auto or ExactWeight.");
        }

        WeightGoal goal = GoalOf(graph, weights, target);
        var perfect = new MatchingGoal { Perfect = true };

        // A graph without any perfect matching has a certificate for that.
        SolveContext auto = context.With(context.Options with { Algorithm = Algorithm.Auto });
        MatchingResult any = MatchingSolver.Solve(new MatchingInstance(graph, perfect), auto);
        (Verdict verdict, int[] edges) = any.Status == Status.Found ? Decide(graph, goal, context) : (any.Verdict, []);
        var result = new MatchingResult(verdict, graph, perfect, edges) { WeightGoal = goal };
        if (result.Status == Status.Found)
        {
            MatchingChecker.Check(result).Demand("matching");
        }

        return result;
    }

    private static (Verdict, int[]) Decide(ColoredGraph graph, WeightGoal goal, SolveContext context)
    {
        try
        {
            context.Enter(Technique.ExactWeight);
            (ExactWeightProblem problem, int[] origin) = WeightShrinking.Apply(graph.ToDense(), goal, context);
            int mostPoints = TutteSamples.MostPoints(graph.VertexCount, origin.Length, TutteSamples.StepLimit);
            int allowed = problem.Reach < mostPoints
                ? mostPoints
                : TutteSamples.MostPoints(graph.VertexCount, origin.Length, StepsPastLimit);
            Outcome outcome = ExactWeightSolver.Decide(problem, allowed, Technique.ExactWeight, context);
            string reason = outcome.Status switch
            {
                Status.Found => "",
                Status.ProbablyInfeasible => $"A randomized test found no perfect matching of weight {Limits.Show(goal.Target)}.",
                _ => throw new AtxException(
                    ErrorId.LimitExceeded,
                    $"A perfect matching of this weight {Limits.Needs(graph.VertexCount, problem.Reach + 1, mostPoints)} "
                    + "Use smaller weights or fewer vertices. "
                    + "If the weights stand for color counts, use Invoke-ColorCountedMatching with -Algorithm Auto."),
            };
            Verdict verdict = context.Conclude(outcome.Status, outcome.Technique, reason, errorBound: outcome.ErrorBound);
            return (verdict, [.. outcome.Edges.Select(edge => origin[edge]).Order()]);
        }
        catch (TimeLimitException)
        {
            return (context.ConcludeOutOfTime(), []);
        }
    }

    private static WeightGoal GoalOf(ColoredGraph graph, IEnumerable<BigInteger> weights, BigInteger? target)
    {
        BigInteger wanted = target ?? graph.TargetWeight
            ?? throw new AtxException(ErrorId.NothingWanted, "The graph has no TargetWeight of its own. Give -Weight.");
        if (wanted < 0)
        {
            throw new AtxException(ErrorId.InvalidWeight, $"-Weight is {Limits.Show(wanted)}. Use 0 or more.");
        }

        BigInteger[] all = [.. weights];
        if (all.Length != graph.EdgeCount)
        {
            throw new AtxException(
                ErrorId.LengthMismatch,
                $"There are {Wording.Count(all.Length, "weight")} for {Wording.Count(graph.EdgeCount, "edge")}. "
                + "Give one for each.");
        }

        return Array.FindIndex(all, weight => weight < 0) is >= 0 and int edge
            ? throw new AtxException(
                ErrorId.InvalidWeight,
                $"Edge {edge}, {new Edge(graph, edge)}, weighs {Limits.Show(all[edge])}. "
                + "Add a constant to all weights so that none is negative, and to -Weight once for each matched edge.")
            : new WeightGoal(all, wanted);
    }
}
