using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Checking;

/// <summary>Checks matchings in linear time. It calls no solver code.</summary>
public static class MatchingChecker
{
    /// <summary>Checks that a result holds a solution of its own instance.</summary>
    public static CheckResult Check(MatchingResult result)
    {
        if (result.Status != Status.Found)
        {
            return new CheckResult([$"The result is {result.Status}, so it holds no matching."]);
        }

        int[] edges = [.. result.Edges.Select(edge => edge?.Graph == result.Graph ? edge.Index : -1)];
        CheckResult check = Check(result.Graph, result.Goal, edges);
        return check.IsValid && result.WeightGoal is { } goal ? CheckWeight(goal, edges) : check;
    }

    /// <summary>
    /// Checks that the edges with these indexes are a matching that meets the goal. Whether a larger one exists is a
    /// question for a solver, so <see cref="MatchingGoal.Maximum"/> admits any size here.
    /// </summary>
    public static CheckResult Check(ColoredGraph graph, MatchingGoal? goal, int[] edges) =>
        Check(new MatchingInstance(graph, goal, admitsAnySize: true), edges);

    internal static CheckResult Check(MatchingInstance instance, int[] edges) => new(Problems(instance, edges));

    private static CheckResult CheckWeight(WeightGoal goal, int[] edges)
    {
        BigInteger weight = edges.Aggregate(BigInteger.Zero, (sum, edge) => sum + goal.Weights[edge]);
        return new CheckResult(weight == goal.Target ? [] : [$"The matching weighs {weight} instead of {goal.Target}."]);
    }

    private static IEnumerable<string> Problems(MatchingInstance instance, int[] edges)
    {
        (ColoredGraph graph, Problem problem) = (instance.Graph, instance.Problem);
        int[] coveredByPlusOne = problem.Graph.PerVertex<int>();
        var counts = new int[problem.ColorCount];
        foreach (int edge in edges)
        {
            if ((uint)edge >= (uint)graph.EdgeCount)
            {
                yield return $"The graph has no edge {edge}.";
                continue;
            }

            counts[graph.EdgeColor[edge]]++;
            (int source, int target) = (graph.EdgeSource[edge], graph.EdgeTarget[edge]);
            int shared = coveredByPlusOne[source] > 0 ? source : target;
            if (source == target)
            {
                yield return $"Edge {edge} is a loop at '{graph.Vertices[source]}'.";
            }
            else if (coveredByPlusOne[shared] > 0)
            {
                yield return $"Edges {coveredByPlusOne[shared] - 1} and {edge} share the vertex '{graph.Vertices[shared]}'.";
            }

            coveredByPlusOne[source] = coveredByPlusOne[target] = edge + 1;
        }

        for (int color = 0; color < counts.Length; color++)
        {
            (int count, int lower, int upper) = (counts[color], problem.Lower[color], problem.Upper[color]);
            if (count < lower || count > upper)
            {
                string wanted = lower == upper ? $"{lower}" : count < lower ? $"at least {lower}" : $"at most {upper}";
                yield return $"Color '{instance.ColorNames[color]}' has {Wording.Count(count, "edge")} instead of {wanted}.";
            }
        }

        if (instance.Goal.Perfect && Array.IndexOf(coveredByPlusOne, 0) is >= 0 and int uncovered)
        {
            yield return $"The vertex '{graph.Vertices[uncovered]}' is not covered.";
        }
        else if (!instance.Goal.Maximum && !instance.HasAnySize && edges.Length != problem.Size)
        {
            yield return $"The matching has {Wording.Count(edges.Length, "edge")} instead of {problem.Size}.";
        }
    }
}
