using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Transversals;

namespace AtxCore.Checking;

/// <summary>Checks a <see cref="SumCertificate"/> in linear time, without the diagonal graph. It calls no solver code.</summary>
internal static class SumChecker
{
    /// <summary>Why the certificate proves nothing; null if it holds.</summary>
    public static string? Fault<T>(TransversalProblem<T> problem, SumCertificate certificate)
        where T : struct, IBinaryInteger<T>
    {
        var ledger = new SumLedger<T>(problem);
        if (ledger.EnterSubgroup(certificate.SubgroupOrder) is { } fault)
        {
            return fault;
        }

        // With no rest, the choice of the filler changes the total by a multiple of the subgroup's order, that is, not at all.
        int terms = ledger.Rest.Count;
        T filler = terms == 0
            ? problem.A[0]
            : ledger.Values.MinBy(each => (-each.Count, problem.Group.Subtract(each.Value, problem.A[0]))).Value;
        bool isComplete = ledger.Tabulate(filler, terms, SumCertificate.Allowance(problem.Size));
        return ledger.Reaches(ledger.Total(filler), terms) ? "The sum of A is one that the cosets of B allow."
            : isComplete ? null
            : "The leftover elements of B allow too many sums to rule out in linear time.";
    }
}
