using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore.Checking;

/// <summary>
/// Checks that no matching is better than a result's, by the prices that it carries. It uses exact integers and one pass over
/// the edges, trusts nothing in the prices, and calls no solver code.
/// </summary>
public static class OptimalityChecker
{
    /// <summary>Checks the result of a goal with a cost, a score or <see cref="MatchingGoal.Maximum"/>.</summary>
    public static OptimalityCheck Check(MatchingResult result)
    {
        if (MatchingChecker.Check(result) is { IsValid: false } solution)
        {
            return new OptimalityCheck(solution.Problems);
        }

        var instance = new MatchingInstance(result.Graph, result.Goal, admitsAnySize: true);
        (Optimality claim, int size) = (result.Optimality, result.EdgeIndexes.Length);
        if (result.Goal.Maximum && SizeFault(instance.Problem, size, claim.SizeProof) is { } sizeFault)
        {
            return new OptimalityCheck([sizeFault]);
        }

        if (claim.Objective is not { } objective)
        {
            return result.Goal.Maximum
                ? new OptimalityCheck([], size)
                : new OptimalityCheck(["The result carries no prices, since no cost, score or -Maximum was asked of it."]);
        }

        Problem problem = instance.WithCosts(objective.Cost, instance.HasAnySize ? 0 : size);
        if (PriceFault(problem, instance.HasAnySize, claim.CostBound?.Proof, out long bound) is { } fault)
        {
            return new OptimalityCheck([fault]);
        }

        (long cost, decimal proven) = (objective.CostOf(result.EdgeIndexes), objective.ToTotal(bound));
        return new OptimalityCheck(
            bound >= cost ? [] : [Invariant($"The total is {result.Total}, and the prices prove only that none beats {proven}.")],
            proven);
    }

    /// <summary>
    /// Why nothing shows that no solution is larger; null if something does. Edges beyond the lower bounds can be dropped from a
    /// solution, so it is enough to refute one more edge.
    /// </summary>
    internal static string? SizeFault(Problem problem, int size, Certificate? proof) => proof switch
    {
        null when 2L * (size + 1) > problem.Graph.VertexCount => null,
        null => "The result carries no proof that one more edge is too many.",
        _ => InfeasibilityChecker.Check(problem.WithSize(size + 1), proof).Problems
            .Select(problem => $"The proof that one more edge is too many fails. {problem}").FirstOrDefault(),
    };

    /// <summary>Why the prices prove nothing; null if they prove the bound.</summary>
    /// <param name="problem">The problem, on a graph with costs.</param>
    /// <param name="anySize">Whether solutions have any size and any counts.</param>
    /// <param name="proof">The prices.</param>
    /// <param name="bound">The cost that no solution is below.</param>
    internal static string? PriceFault(Problem problem, bool anySize, Certificate? proof, out long bound)
    {
        bound = long.MinValue;
        if (proof is not PriceCertificate { Prices: BoundStep step, Scale: long scale })
        {
            return "The result carries no prices.";
        }

        if (scale < 1 || step.ColorPrices.Length != problem.ColorCount || step.Potentials.Length != problem.Graph.VertexCount
            || !OddSetForest.IsWellFormed(step, problem.Graph.VertexCount))
        {
            return "The prices do not fit the instance.";
        }

        if (!problem.IsPerfect && Array.FindIndex(step.Potentials, potential => potential < 0) is >= 0 and int vertex)
        {
            return $"Vertex {vertex} may stay uncovered, but its potential is negative.";
        }

        if (anySize && (step.SizePrice < 0 || step.ColorPrices.Any(price => price < 0)))
        {
            return "A solution may have any size, but a price is negative.";
        }

        // Where the bounds on one side fill the size, they are the counts.
        int[] upper = !anySize && Problem.Sum(problem.Lower) == problem.Size ? problem.Lower : problem.Upper;
        int[] lower = !anySize && Problem.Sum(upper) == problem.Size ? upper : problem.Lower;
        (DenseGraph graph, var sets, long unit) = (problem.Graph, new OddSetForest(step), 0L);
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            (int source, int target, int color) = (graph.Source[edge], graph.Target[edge], graph.Color[edge]);
            if (source == target || upper[color] == 0)
            {
                continue;
            }

            (long cost, long bySets) = (graph.Cost![edge], sets.IsEmpty ? 0 : sets.SharedPrice(source, target));
            Int128 paid = (Int128)step.Potentials[source] + step.Potentials[target] + bySets;
            if (paid + ((Int128)scale * cost) < (Int128)step.SizePrice + step.ColorPrices[color])
            {
                return $"Edge {edge} is worth more than its ends and odd sets pay.";
            }

            unit = unit == 1 || (unit > 0 && cost % unit == 0) ? unit : (long)BigInteger.GreatestCommonDivisor(unit, cost);
        }

        bound = RoundUp(Earned(step, lower, upper, problem.Size) - Paid(step, sets), scale, Math.Max(unit, 1));
        return null;
    }

    /// <summary>The least that a solution earns in prices.</summary>
    private static Int128 Earned(BoundStep step, int[] lower, int[] upper, int size) => step.ColorPrices
        .Select((price, color) => (Int128)price * (price > 0 ? lower[color] : upper[color]))
        .Aggregate((Int128)step.SizePrice * size, (sum, earned) => sum + earned);

    private static Int128 Paid(BoundStep step, OddSetForest sets) =>
        step.Potentials.Aggregate(sets.Capacity, (sum, potential) => sum + potential);

    /// <summary>Every total is a multiple of the costs' common divisor, so a bound may be rounded up to the next.</summary>
    private static long RoundUp(Int128 scaled, long scale, long unit)
    {
        (Int128 units, Int128 rest) = Int128.DivRem(scaled, (Int128)scale * unit);
        return (long)Int128.Clamp((units + (rest > 0 ? 1 : 0)) * unit, -long.MaxValue, long.MaxValue);
    }
}
