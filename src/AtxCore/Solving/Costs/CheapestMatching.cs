using AtxCore.Certificates;
using AtxCore.Costs;
using AtxCore.Graphs;
using AtxCore.Linear;
using AtxCore.Techniques.Costs;
using AtxCore.Techniques.General;

namespace AtxCore.Solving;

/// <summary>
/// Finds the cheapest solution of a problem whose graph has costs. Any solution comes first, so that there is an answer at every
/// moment and a certificate where there is none. The outcome's bound is on the cost, and its proof a
/// <see cref="PriceCertificate"/>.
/// </summary>
internal static class CheapestMatching
{
    /// <summary>
    /// Where neither a gap nor a time limit is set, a solution is improved for so many steps: about ten seconds.
    /// </summary>
    public const long Patience = 1_600_000_000;

    /// <summary>Whether the costs are small enough for a graph of this size.</summary>
    public static bool Accepts(Problem problem) =>
        CostRange.LargestOf(problem.Graph.Cost!) <= EdgeCosts.Largest(problem.Graph.VertexCount)
        && problem.Graph.Cost!.Aggregate(Int128.Zero, (sum, cost) => sum + Math.Abs(cost)) <= DecimalColumn.Limit;

    /// <summary>Refuses a named algorithm that would ignore the costs.</summary>
    public static void DemandWeighing(SolverOptions options)
    {
        if (options.Algorithm is not (Algorithm.Auto or Algorithm.Backtracking or Algorithm.IntegerProgram))
        {
            throw new AtxException(
                ErrorId.AlgorithmNotApplicable,
                $"-Algorithm {options.Algorithm} cannot weigh edges. "
                + "With a cost or score, use Auto, Backtracking or IntegerProgram.");
        }
    }

    /// <summary>The time limit is thrown only while there is no solution.</summary>
    /// <param name="problem">The problem, which must be <see cref="Accepts">accepted</see>.</param>
    /// <param name="context">The solve.</param>
    /// <param name="anySize">Whether a solution may be larger than the problem's size, which is then 0.</param>
    /// <param name="objective">Words the progress, and the warning if the steps run out; null for silence.</param>
    /// <param name="first">What a search that ignored the costs has found, if there was one.</param>
    public static Outcome Solve(
        Problem problem, SolveContext context, bool anySize = false, Objective? objective = null, Outcome? first = null)
    {
        DemandWeighing(context.Options);
        first ??= Dispatcher.Decide(problem, context);
        if (first.Status != Status.Found)
        {
            return first;
        }

        Subproblem usable = Usable(problem, anySize);
        var costs = new CostProblem(usable.Problem, anySize, new CostRange(usable.Problem.Graph));
        var bracket = new Bracket(costs, context.Options.Gap ?? 0);
        var search = new CostSearch(costs, bracket, context);
        bracket.Offer(usable.Project(first.Edges)!, first.Technique);
        context.Standing = objective is null ? context.Standing : () => objective.Standing(bracket.Cost, Bound());
        long patience = context.Options is { Gap: null, Timeout: null } ? Patience : long.MaxValue;
        try
        {
            if (context.Options.Algorithm == Algorithm.IntegerProgram)
            {
                HandOver(costs, bracket, context, patience);
            }
            else
            {
                search.Run(patience);
            }
        }
        catch (TimeLimitException)
        {
            // The bracket holds the answer so far.
        }

        if (objective is not null && Bound() < bracket.Cost && patience < long.MaxValue)
        {
            context.Options.Warning?.Invoke(objective.Shortfall(bracket.Cost, Bound()));
        }

        PriceCertificate? proof = search.Root is { } root ? usable.Lift(root.Certificate, problem.Graph) : null;
        return Outcome.Found(bracket.Technique, usable.Lift(bracket.Edges!)) with { Bound = new Bound(Bound(), proof) };

        long Bound()
        {
            if (search.Root is null)
            {
                bracket.Raise(costs.QuickBound(), bracket.Technique);
            }

            return bracket.Bound;
        }
    }

    /// <summary>
    /// The problem without loops, banned colors and the vertices that are left alone, and with its implied bounds.
    /// </summary>
    public static Subproblem Usable(Problem problem, bool anySize)
    {
        DenseGraph graph = problem.Graph;
        if (anySize)
        {
            int[] proper = Array.FindAll(graph.Edges, edge => !graph.IsLoop(edge));
            return Subproblem.OnAllVertices(problem, proper, problem.Lower, problem.Upper);
        }

        int[] upper = problem.ImpliedUpper, lower = Problem.Sum(upper) == problem.Size ? upper : problem.Lower;
        int[] edges = problem.AllowedEdges();
        return problem.IsPerfect
            ? Subproblem.OnAllVertices(problem, edges, lower, upper)
            : Subproblem.Of(graph, edges, lower, upper, problem.Size);
    }

    private static void HandOver(CostProblem problem, Bracket bracket, SolveContext context, long patience)
    {
        ModelAnswer answer = GeneralSolver.Solve(problem.ToModel(), context, patience);
        if (answer.Status == Status.Found)
        {
            bracket.Offer(answer.Chosen(), Technique.IntegerProgram);
        }

        bracket.Raise(answer.Bound ?? bracket.Bound, Technique.IntegerProgram);
    }
}
