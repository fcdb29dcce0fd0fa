using System.Runtime.CompilerServices;
using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore.Checking;

/// <summary>
/// Checks certificates in exact integers, with one or two passes over the edges for each step. It trusts nothing in a
/// certificate, and shares no code with the provers.
/// </summary>
public static class InfeasibilityChecker
{
    /// <summary>Checks that a certificate proves a result's instance infeasible.</summary>
    /// <param name="result">The result, which holds the instance.</param>
    /// <param name="other">A certificate to check instead of the result's own.</param>
    public static CheckResult Check(MatchingResult result, Certificate? other = null) =>
        (other ?? result.Certificate) is { } certificate
            ? Check(new MatchingInstance(result.Graph, result.Goal).Problem, certificate)
            : new CheckResult([$"The result is {result.Status} and holds no certificate."]);

    internal static CheckResult Check(Problem problem, Certificate certificate)
    {
        DenseGraph graph = problem.Graph;
        return Check(
            new Ledger(graph.VertexCount, graph.Source, graph.Target, graph.Color, problem.Lower, problem.Upper, problem.Size),
            certificate);
    }

    internal static CheckResult Check(Ledger ledger, Certificate certificate) =>
        new(Fault(ledger, certificate) is { } fault ? [fault] : []);

    /// <summary>Why a step's numbers do not fit the instance or the limits; null if they do.</summary>
    internal static string? ShapeFault(Ledger ledger, CertificateStep? step) => step switch
    {
        null => "it is missing.",
        _ when step.ColorPrices.Length != ledger.ColorCount =>
            $"it prices {Wording.Count(step.ColorPrices.Length, "color")}, but the instance has {ledger.ColorCount}.",
        _ when step.Potentials.Length != ledger.VertexCount =>
            $"it labels {Wording.Count(step.Potentials.Length, "vertex", "vertices")}, but the graph has {ledger.VertexCount}.",
        _ when IsOversized([step.SizePrice]) || IsOversized(step.ColorPrices) || IsOversized(step.Potentials) =>
            "it has a number beyond 2^60.",
        BoundStep bound when !OddSetForest.IsWellFormed(bound, ledger.VertexCount) =>
            "its odd sets are not nested in order, or their prices are negative or beyond 2^60.",
        CongruenceStep { Modulus: < 0 } => "its modulus is negative.",
        _ => null,
    };

    private static string? Fault(Ledger ledger, Certificate certificate)
    {
        if (certificate is not ChainCertificate { Steps: [_, ..] steps })
        {
            return "The certificate has no steps that speak of a graph.";
        }

        if (steps.Length > ChainCertificate.MostSteps)
        {
            return Invariant($"The certificate has {steps.Length} steps, and the limit is {ChainCertificate.MostSteps}.");
        }

        bool isRefuted = false;
        for (int index = 0; index < steps.Length && !isRefuted; index++)
        {
            bool isLast = index == steps.Length - 1;
            string? fault = ShapeFault(ledger, steps[index]) ?? steps[index] switch
            {
                BoundStep bound => BoundFault(ledger, bound, isLast, out isRefuted),
                CongruenceStep congruence when isLast => CongruenceFault(ledger, congruence),
                _ => "only the last step may be a congruence.",
            };
            if (fault is not null)
            {
                return Invariant($"Step {index + 1}: {fault}");
            }
        }

        return null;
    }

    private static bool IsOversized(ReadOnlySpan<long> numbers) =>
        numbers.ContainsAnyExceptInRange(-CertificateStep.NumberLimit, CertificateStep.NumberLimit);

    /// <summary>Checks a bound and, unless it ends the proof, enters in the ledger what follows from it.</summary>
    private static string? BoundFault(Ledger ledger, BoundStep step, bool mustRefute, out bool refutes)
    {
        refutes = false;
        for (int vertex = 0; vertex < step.Potentials.Length; vertex++)
        {
            if (step.Potentials[vertex] < 0 && !ledger.IsCovered(vertex))
            {
                return $"vertex {vertex} may stay uncovered, but its potential is negative.";
            }
        }

        var sets = new OddSetForest(step);
        for (int edge = 0; edge < ledger.EdgeCount; edge++)
        {
            if (ledger.IsUsable(edge) && ledger.Overpayment(step, sets, edge) < 0)
            {
                return $"edge {edge} is worth more than its ends and odd sets pay.";
            }
        }

        (Int128 payment, Int128 needed) = (Ledger.Payment(step, sets), ledger.Worth(step).Least);
        refutes = payment < needed;
        if (!refutes && !mustRefute)
        {
            ledger.Restrict(step, sets, payment - needed);
        }

        return refutes || !mustRefute ? null : Invariant($"it allows a worth of {payment}, and the counts need only {needed}.");
    }

    private static string? CongruenceFault(Ledger ledger, CongruenceStep step)
    {
        long modulus = step.Modulus;
        for (int vertex = 0; vertex < step.Potentials.Length; vertex++)
        {
            if (!ledger.IsCovered(vertex) && !IsMultiple(step.Potentials[vertex], modulus))
            {
                return $"vertex {vertex} may stay uncovered, but its potential is not 0.";
            }
        }

        for (int edge = 0; edge < ledger.EdgeCount; edge++)
        {
            if (ledger.IsUsable(edge) && !IsMultiple(ledger.Overpayment(step, null, edge), modulus))
            {
                return $"edge {edge} is not worth the potentials of its ends.";
            }
        }

        Int128 payment = Ledger.Payment(step, null);
        (Int128 least, Int128 most) = ledger.Worth(step);
        Int128 firstFitting = modulus == 0 ? payment : least + ((((payment - least) % modulus) + modulus) % modulus);
        return firstFitting < least || firstFitting > most
            ? null
            : Invariant($"it calls for a worth of {payment}, which the counts allow.");
    }

    /// <summary>The test by bits is for 0 and the powers of two, which are the usual moduli.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsMultiple(long value, long modulus) =>
        (modulus & (modulus - 1)) == 0 ? (value & (modulus - 1)) == 0 : value % modulus == 0;
}
