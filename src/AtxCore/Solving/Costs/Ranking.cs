using AtxCore.Graphs;
using AtxCore.Techniques.Costs;

namespace AtxCore.Solving;

/// <summary>
/// Lists solutions from the cheapest up, by the method of Hamacher and Queyranne (1985). The solutions are kept in parts, whose
/// cheapest has been listed. The next solution is the second cheapest of some part, which is then split by an edge that only one
/// of the two has. So each solution costs at most two searches, and memory for its edges.
/// </summary>
internal static class Ranking
{
    /// <summary>Every solution but the first.</summary>
    /// <param name="problem">The problem, on a graph with costs.</param>
    /// <param name="anySize">Whether a solution may have any size.</param>
    /// <param name="cheapest">A cheapest solution.</param>
    /// <param name="context">The solve.</param>
    public static IEnumerable<Outcome> After(Problem problem, bool anySize, int[] cheapest, SolveContext context)
    {
        Subproblem usable = CheapestMatching.Usable(problem, anySize);
        var whole = new CostProblem(usable.Problem, anySize, new CostRange(usable.Problem.Graph));

        // Until its second is known, a part waits under the cost last listed. Among equals the newest goes first.
        PriorityQueue<Part, (long Cost, long Age)> parts = new();
        long age = 0;
        Enqueue(new Part(null, usable.Project(cheapest)!));
        while (parts.TryDequeue(out Part? part, out (long Cost, long) place))
        {
            if (part.Second is not { Edges: int[] second } found)
            {
                if (FindSecond(whole, part, place.Cost, context) is { } next)
                {
                    Enqueue(part with { Second = next });
                }

                continue;
            }

            yield return found with { Edges = usable.Lift(second) };
            int edge = part.Cheapest.Except(second).Concat(second.Except(part.Cheapest)).First();
            bool isInSecond = second.Contains(edge);
            Enqueue(new Part(new Decision(part.Decisions, edge, !isInSecond), part.Cheapest), whole.CostOf(second));
            Enqueue(new Part(new Decision(part.Decisions, edge, isInSecond), second));
        }

        void Enqueue(Part part, long? cost = null) =>
            parts.Enqueue(part, (cost ?? whole.CostOf(part.Second?.Edges ?? part.Cheapest), --age));
    }

    private static Outcome? FindSecond(CostProblem whole, Part part, long leastCost, SolveContext context)
    {
        var remainder = new Remainder(whole);
        for (Decision? decision = part.Decisions; decision is not null; decision = decision.Earlier)
        {
            remainder.Decide(decision.Edge, decision.Takes);
        }

        Subproblem rest = remainder.Rest()!;
        CostProblem problem = whole with { Problem = rest.Problem };
        int[] known = rest.Project([.. part.Cheapest.Where(remainder.IsUndecided).Order()])!;
        var bracket = new Bracket(problem, gap: 0) { Excluded = known };
        bracket.Raise(leastCost - remainder.TakenCost, Technique.Trivial);
        new CostSearch(problem, bracket, context).Run(patience: long.MaxValue);
        return bracket.Edges is null ? null : Outcome.Found(bracket.Technique, remainder.Complete(rest, bracket.Edges));
    }

    private sealed class Decision(Decision? earlier, int edge, bool takes)
    {
        public Decision? Earlier => earlier;

        public int Edge => edge;

        public bool Takes => takes;
    }

    /// <summary>The solutions that agree with some decisions.</summary>
    private sealed record Part(Decision? Decisions, int[] Cheapest, Outcome? Second = null);
}
