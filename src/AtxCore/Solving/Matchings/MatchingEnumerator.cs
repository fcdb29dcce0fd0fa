using AtxCore.Costs;
using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>Lists the solutions of color-counted matching instances.</summary>
public static class MatchingEnumerator
{
    /// <summary>
    /// Streams each solution once, checked, and the best first if the goal has a cost or score. With none there is one result,
    /// which says why. If the time limit strikes the last result is Unknown; time that the consumer spends is not counted.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">What is wanted; by default the graph's own counts.</param>
    /// <param name="options">The solver's settings.</param>
    public static IEnumerable<MatchingResult> All(ColoredGraph graph, MatchingGoal? goal = null, SolverOptions? options = null)
    {
        Enumeration.DemandExhaustive(options ??= new SolverOptions(), "list");
        var instance = new MatchingInstance(graph, goal, admitsAnySize: true);
        if (instance.Goal.HasObjective && options.Gap > 0)
        {
            throw MatchingGoal.Conflict("-All lists the solutions in exact order, and -Gap allows less. Use only one of them.");
        }

        Objective? objective = instance.Goal.HasObjective ? BestMatching.ReadObjective(instance, options) : null;
        return All(instance, () => new SolveContext(options), objective);
    }

    /// <summary>The same, with a clock that starts when the listing does.</summary>
    internal static IEnumerable<MatchingResult> All(
        MatchingInstance instance, Func<SolveContext> start, Objective? objective = null) =>
        ResultStream.Of(
            start,
            context => List(instance, objective, context),
            verdict => new MatchingResult(verdict, instance.Graph, instance.Goal, []));

    private static IEnumerable<MatchingResult> List(MatchingInstance instance, Objective? objective, SolveContext context)
    {
        MatchingResult first = MatchingSolver.Solve(instance, context);

        // The time limit has struck before the largest size was known.
        if (first.IsOptimal == false)
        {
            throw new TimeLimitException();
        }

        foreach (MatchingResult result in objective is null
            ? ListFrom(first, instance, context)
            : BestMatching.List(instance, objective, first, context))
        {
            yield return result;
        }
    }

    private static IEnumerable<MatchingResult> ListFrom(MatchingResult first, MatchingInstance instance, SolveContext context)
    {
        yield return first;
        Problem problem = instance.Problem.WithSize(first.EdgeIndexes.Length);
        foreach (int[] edges in Enumeration.Solutions(problem, first.EdgeIndexes, context).Skip(1))
        {
            context.Checkpoint();
            Outcome found = Outcome.Found(context.Technique, edges) with { ErrorBound = first.ErrorBound };
            MatchingResult result = MatchingSolver.Present(instance, found, context);
            yield return instance.Goal.Maximum ? result.With(isOptimal: true, optimality: first.Optimality) : result;
        }
    }
}
