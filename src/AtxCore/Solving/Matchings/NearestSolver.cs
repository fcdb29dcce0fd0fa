using AtxCore.Graphs;
using static AtxCore.Solving.MatchingSolver;

namespace AtxCore.Solving;

/// <summary>Solves an instance or, where it has no solution, finds the matching that comes nearest.</summary>
internal static class NearestSolver
{
    public static MatchingResult Solve(MatchingInstance instance, SolveContext context)
    {
        if (instance.Goal.Maximum)
        {
            throw MatchingGoal.Conflict(
                "-Nearest keeps the number of edges, which -Maximum leaves open. Use -Size or -Perfect, or drop one of the two.");
        }

        var nearest = new NearestMatching(instance.Problem, context);
        MatchingResult? result = null;
        try
        {
            nearest.Start();

            // An instance that is hard to decide must not use up the time that the nearest matching needs.
            Auto? auto = context.Options.Algorithm == Algorithm.Auto ? new Auto(instance.Problem, context) : null;
            Outcome? outcome = auto is null
                ? Dispatcher.Decide(instance.Problem, context)
                : auto.Advance(300 * instance.Problem.Graph.Pass);
            result = outcome is null ? null : Present(instance, outcome, context);
            if (outcome?.Status != Status.Found)
            {
                foreach (int[] edges in auto?.NearMisses() ?? [])
                {
                    nearest.Record(Outcome.Found(Technique.MaximumMatching, edges));
                }

                nearest.Approach();
            }

            result ??= Present(instance, nearest.Meets ? nearest.Best! : auto!.Advance(long.MaxValue)!, context);
        }
        catch (TimeLimitException)
        {
            result ??= OutOfTime(instance, context);
        }

        if (result.Status == Status.Found || nearest.Best is not Outcome best)
        {
            return result;
        }

        if (nearest.Meets)
        {
            return Present(instance, best, context);
        }

        int[] counts = instance.Problem.CountColors(best.Edges);
        var ownCounts = new MatchingGoal { Count = instance.Graph.Colors.Zip(counts).ToDictionary() };

        // That it is nearest rests on the "no" of the instance or on that of the next level, whichever is the closer.
        double errorBound = nearest.Refutation?.ErrorBound ?? (nearest.Distance == 1 ? result.ErrorBound : 0);
        best = best with { ErrorBound = nearest.IsOptimal ? errorBound : 0 };
        MatchingResult closest = Present(new MatchingInstance(instance.Graph, ownCounts), best, context);
        bool isOptimal = nearest.IsOptimal && result.Status != Status.Unknown;
        return new MatchingResult(result.Verdict with { Elapsed = context.Elapsed }, result.Graph, result.Goal, [])
        {
            Nearest = closest.With(isOptimal, nearest.Distance),
        };
    }
}
