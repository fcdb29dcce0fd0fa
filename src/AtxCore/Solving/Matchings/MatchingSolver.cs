using System.Globalization;
using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Costs;
using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>Solves color-counted matching instances. Every answer is checked before it leaves.</summary>
public static class MatchingSolver
{
    /// <summary>
    /// Finds a matching that meets the goal, the best one if it has a cost or score, or says why there is none.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">What is wanted; by default the graph's own counts.</param>
    /// <param name="options">The solver's settings.</param>
    public static MatchingResult Solve(ColoredGraph graph, MatchingGoal? goal = null, SolverOptions? options = null)
    {
        var context = new SolveContext(options);
        using var workspace = new Workspace();
        var instance = new MatchingInstance(graph, goal, workspace, admitsAnySize: true);
        Objective? objective = instance.Goal.HasObjective ? BestMatching.ReadObjective(instance, context.Options) : null;
        MatchingResult result = Solve(instance, context);
        return objective is null ? result : BestMatching.Improve(instance, objective, result, context);
    }

    /// <summary>
    /// As <see cref="Solve(ColoredGraph, MatchingGoal, SolverOptions)"/>, but a result without a solution has the
    /// <see cref="MatchingResult.Nearest"/> matching, provided that the graph has any of the wanted size.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">What is wanted; by default the graph's own counts. It must fix the size.</param>
    /// <param name="options">The solver's settings.</param>
    public static MatchingResult SolveOrNearest(ColoredGraph graph, MatchingGoal? goal = null, SolverOptions? options = null)
    {
        var context = new SolveContext(options);
        using var workspace = new Workspace();
        var instance = new MatchingInstance(graph, goal, workspace);
        Objective? objective = instance.Goal.HasObjective ? BestMatching.ReadObjective(instance, context.Options) : null;
        MatchingResult result = NearestSolver.Solve(instance, context);
        if (objective is not null && result.Nearest is not null)
        {
            context.Options.Warning?.Invoke("The nearest matching takes no account of the cost or score.");
        }

        return objective is null ? result : BestMatching.Improve(instance, objective, result, context);
    }

    /// <summary>Meets the conditions, and takes no account of a cost or score.</summary>
    internal static MatchingResult Solve(MatchingInstance instance, SolveContext context)
    {
        LargestMatching? largest = null;
        try
        {
            Outcome outcome = Dispatcher.Decide(instance.Problem, context);
            if (!instance.Goal.Maximum || outcome.Status != Status.Found)
            {
                return Present(instance, outcome, context);
            }

            largest = new LargestMatching(instance.Problem, context);
            largest.Grow(outcome);
        }
        catch (TimeLimitException)
        {
            if (largest is null)
            {
                return OutOfTime(instance, context);
            }
        }

        Outcome best = largest.Outcome;
        Certificate? sizeProof = largest.IsOptimal ? best.Bound!.Proof : null;
        if (sizeProof is not null)
        {
            InfeasibilityChecker.Check(instance.Problem.WithSize(best.Edges.Length + 1), sizeProof).Demand("certificate");
        }

        return Present(instance, best, context).With(largest.IsOptimal, optimality: new Optimality { SizeProof = sizeProof });
    }

    /// <summary>Checks an outcome and puts it into the user's words.</summary>
    internal static MatchingResult Present(MatchingInstance instance, Outcome outcome, SolveContext context)
    {
        if (outcome.Status == Status.Found)
        {
            MatchingChecker.Check(instance, outcome.Edges).Demand("matching");
        }

        if (outcome.Certificate is not null)
        {
            InfeasibilityChecker.Check(instance.Problem, outcome.Certificate).Demand("certificate");
        }

        int[] edges = InInputOrder(outcome.Edges, instance.Problem.Graph);
        string reason = Explain(instance, outcome, context);
        double errorBound = outcome.Bound?.ErrorBound ?? outcome.ErrorBound;
        Verdict verdict = context.Conclude(outcome.Status, outcome.Technique, reason, outcome.Certificate, errorBound);
        return new MatchingResult(verdict, instance.Graph, instance.Goal, edges);
    }

    internal static MatchingResult OutOfTime(MatchingInstance instance, SolveContext context) =>
        new(context.ConcludeOutOfTime(), instance.Graph, instance.Goal, []);

    private static string Explain(MatchingInstance instance, Outcome outcome, SolveContext context) => outcome switch
    {
        { Status: Status.Found } => "",
        { Certificate: Certificate certificate } => Reasons.Explain(instance, certificate, context),
        { Status: Status.Infeasible, Solver: { } solver } =>
            $"No matching meets {instance.Goal}. The general solver {solver} showed this, so there is no certificate.",
        { Status: Status.Infeasible } =>
            $"No matching meets {instance.Goal}. An exhaustive search showed this, so there is no certificate.",
        { Status: Status.ProbablyInfeasible } => string.Create(
            CultureInfo.InvariantCulture,
            $"A randomized test found no matching that meets {instance.Goal}. "
            + $"The chance that it missed one is at most {outcome.ErrorBound:0.0#e0}."),
        _ => $"{outcome.Technique} found no matching{(outcome.Limit is null ? "" : $" ({outcome.Limit})")}, "
            + "and cannot prove that there is none. Use -Algorithm Auto to decide.",
    };

    /// <summary>Sorts distinct edge indexes, in linear time where they are a fair share of all.</summary>
    private static int[] InInputOrder(int[] edges, DenseGraph graph)
    {
        if (edges.Length < graph.EdgeCount / 64)
        {
            return [.. edges.Order()];
        }

        bool[] isChosen = graph.Workspace.Zeros<bool>(graph.EdgeCount);
        foreach (int edge in edges)
        {
            isChosen[edge] = true;
        }

        var sorted = new int[edges.Length];
        for (int edge = 0, next = 0; next < sorted.Length; edge++)
        {
            sorted[next] = edge;
            next += isChosen[edge] ? 1 : 0;
        }

        return sorted;
    }
}
