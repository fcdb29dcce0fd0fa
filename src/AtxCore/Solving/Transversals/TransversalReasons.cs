using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Techniques.Additive;
using AtxCore.Transversals;

namespace AtxCore.Solving;

/// <summary>Says why a transversal instance has no solution, in the user's numbers.</summary>
internal static class TransversalReasons
{
    /// <summary>Words an outcome that does not rest on cosets.</summary>
    public static string Explain<T>(TransversalProblem<T> problem, DiagonalGraph<T> graph, Outcome outcome, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        string wanted = $"order of B that makes the sums distinct modulo {problem.Moduli}";
        return outcome switch
        {
            { Certificate: CaseCertificate cases } =>
                $"No solution: an exhaustive search found no {wanted}. The certificate lists its {cases}.",
            { Certificate: { } certificate } =>
                $"No solution: there is no {wanted}, as the diagonal graph shows, whose colors are the values of A. "
                + Reasons.Explain(new MatchingInstance(graph.Name(), null), certificate, context),
            { Status: Status.Infeasible, Technique: Technique.IntegerProgram } =>
                $"No solution: the general solver found that there is no {wanted}.",
            { Status: Status.Infeasible } => $"No solution: an exhaustive search found no {wanted}.",
            { Status: Status.ProbablyInfeasible } => $"Probably no solution: a randomized test found no {wanted}.",
            _ => $"The search gave up without finding an {wanted}, though one may exist.",
        };
    }

    /// <summary>Words a refutation by the sum condition, alone or with a search of the rest of B.</summary>
    public static string Explain<T>(TransversalProblem<T> problem, Cosets<T> cosets, Certificate? certificate)
        where T : struct, IBinaryInteger<T>
    {
        (Moduli moduli, AbelianGroup<T> group) = (problem.Moduli, problem.Group);
        T total = SumCondition.Total(problem, T.Zero);
        if (problem.Size == moduli.Order)
        {
            return $"No solution: {(moduli.IsCyclic ? "k = m" : "B is the whole group")}, so the elements of A must sum to "
                + $"{problem.Show(T.Zero)} modulo {moduli} (Hall's theorem), but they sum to {problem.Show(total)}.";
        }

        string whole = Wording.Count(cosets.WholeCount, "whole coset") + (moduli.IsCyclic
            ? $" of the multiples of {problem.Show(cosets.Subgroup.Index)}, and the elements of A differ only by such multiples"
            : $" of the subgroup of {Wording.Count(cosets.Order, "element")} that the differences of A generate");
        T ofCosets = group.Multiply(problem.A[0], T.CreateTruncating(problem.Size - cosets.RestSize));
        if (cosets.RestSize == 0)
        {
            return $"No solution: B is {whole}. So {(moduli.IsCyclic ? "they" : "the elements of A")} must sum to "
                + $"{problem.Show(ofCosets)} modulo {moduli} (Hall's theorem, coset by coset), "
                + $"but they sum to {problem.Show(total)}.";
        }

        string obstacle = certificate is SumCertificate or CaseCertificate { CaseCount: 1 }
            ? "A has no such choice"
            : "no such choice keeps their sums distinct";
        return $"No solution: B holds {whole}. By Hall's theorem, the rest of B must go with "
            + $"{Wording.Count(cosets.RestSize, "element")} of A whose sum is {problem.Show(group.Subtract(total, ofCosets))} "
            + $"modulo {moduli}, but {obstacle}.";
    }
}
