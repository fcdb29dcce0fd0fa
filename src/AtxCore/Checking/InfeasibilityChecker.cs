using System.Runtime.CompilerServices;
using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore.Checking;

/// <summary>
/// Checks certificates in exact integers, with one or two passes over the edges for each step. It trusts nothing in a
/// certificate and calls no solver code.
/// </summary>
public static class InfeasibilityChecker
{
    /// <summary>Each step costs a pass over the edges, so a file must not be free to ask for any number of them.</summary>
    internal const int MostSteps = 100;

    /// <summary>Checks that a certificate proves a result's instance infeasible.</summary>
    /// <param name="result">The result, which holds the instance.</param>
    /// <param name="other">A certificate to check instead of the result's own.</param>
    public static CheckResult Check(MatchingResult result, Certificate? other = null) =>
        (other ?? result.Certificate) is { } certificate
            ? Check(new MatchingInstance(result.Graph, result.Goal).Problem, certificate)
            : new CheckResult([$"The result is {result.Status} and holds no certificate."]);

    internal static CheckResult Check(Problem problem, Certificate certificate) =>
        new(Fault(problem, certificate) is { } fault ? [fault] : []);

    private static string? Fault(Problem problem, Certificate certificate)
    {
        if (certificate is not ChainCertificate { Steps: [_, ..] steps })
        {
            return "The certificate has no steps that speak of a graph.";
        }

        if (steps.Length > MostSteps)
        {
            return Invariant($"The certificate has {steps.Length} steps, and the limit is {MostSteps}.");
        }

        var facts = new Facts(problem);
        for (int index = 0; index < steps.Length; index++)
        {
            bool isLast = index == steps.Length - 1;
            string? fault = ShapeFault(problem, steps[index]) ?? steps[index] switch
            {
                BoundStep bound => BoundFault(facts, bound, isLast),
                CongruenceStep congruence when isLast => CongruenceFault(facts, congruence),
                _ => "only the last step may be a congruence.",
            };
            if (fault is not null)
            {
                return Invariant($"Step {index + 1}: {fault}");
            }

            if (!isLast)
            {
                var bound = (BoundStep)steps[index];
                if (facts.Gap(bound) < 0)
                {
                    break;
                }

                facts = facts.After(bound);
            }
        }

        return null;
    }

    private static string? ShapeFault(Problem problem, CertificateStep? step) => step switch
    {
        null => "it is missing.",
        _ when step.ColorPrices.Length != problem.ColorCount =>
            $"it prices {Wording.Count(step.ColorPrices.Length, "color")}, but the instance has {problem.ColorCount}.",
        _ when step.Potentials.Length != problem.Graph.VertexCount =>
            $"it labels {Wording.Count(step.Potentials.Length, "vertex", "vertices")}, "
            + $"but the graph has {problem.Graph.VertexCount}.",
        _ when IsOversized([step.SizePrice]) || IsOversized(step.ColorPrices) || IsOversized(step.Potentials) =>
            "it has a number beyond 2^60.",
        BoundStep bound when !OddSetForest.IsWellFormed(bound, problem.Graph.VertexCount) =>
            "its odd sets are not nested in order, or their prices are negative or beyond 2^60.",
        CongruenceStep { Modulus: < 0 } => "its modulus is negative.",
        _ => null,
    };

    private static bool IsOversized(ReadOnlySpan<long> numbers) =>
        numbers.ContainsAnyExceptInRange(-Facts.NumberLimit, Facts.NumberLimit);

    private static string? BoundFault(Facts facts, BoundStep step, bool mustRefute)
    {
        for (int vertex = 0; vertex < step.Potentials.Length; vertex++)
        {
            if (step.Potentials[vertex] < 0 && !facts.Covered[vertex])
            {
                return $"vertex {vertex} may stay uncovered, but its potential is negative.";
            }
        }

        var sets = new OddSetForest(step);
        foreach (int edge in facts.Edges)
        {
            if (facts.Slack(step, sets, edge) < 0)
            {
                return $"edge {edge} is worth more than its ends and odd sets pay.";
            }
        }

        if (!mustRefute || facts.Gap(step) < 0)
        {
            return null;
        }

        Int128 needed = facts.Worth(step.ColorPrices, step.SizePrice).Least;
        return Invariant($"it allows a worth of {Facts.Capacity(step)}, and the counts need only {needed}.");
    }

    private static string? CongruenceFault(Facts facts, CongruenceStep step)
    {
        for (int vertex = 0; vertex < step.Potentials.Length; vertex++)
        {
            if (!facts.Covered[vertex] && !IsMultiple(step.Potentials[vertex], step.Modulus))
            {
                return $"vertex {vertex} may stay uncovered, but its potential is not 0.";
            }
        }

        foreach (int edge in facts.Edges)
        {
            if (!IsMultiple(facts.Slack(step, null, edge), step.Modulus))
            {
                return $"edge {edge} is not worth the potentials of its ends.";
            }
        }

        return facts.Contradicts(step)
            ? null
            : Invariant($"it calls for a worth of {Facts.Capacity(step)}, which the counts allow.");
    }

    /// <summary>The test by bits is for 0 and the powers of two, which are the usual moduli.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsMultiple(long value, long modulus) =>
        (modulus & (modulus - 1)) == 0 ? (value & (modulus - 1)) == 0 : value % modulus == 0;
}
