using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Techniques.Additive;
using AtxCore.Transversals;
using static AtxCore.Transversals.TransversalInstance;

namespace AtxCore.Solving;

/// <summary>
/// Hall's sum condition, coset by coset; <see cref="SumCertificate"/> has the argument. It is exact where B is a union
/// of cosets, and where A has two values. Linear time.
/// </summary>
internal static class SumCondition
{
    /// <summary>The certificate, if the condition fails. Only one can be right, so finding it is checking it.</summary>
    public static SumCertificate? Refute<T>(TransversalProblem<T> problem, Cosets<T> cosets)
        where T : struct, IBinaryInteger<T>
    {
        // With so many elements to spare that each coset can choose, it always finds a sum of 0 (Erdős, Ginzburg and Ziv).
        bool mayFail = cosets.Leftover == 0
            ? !T.IsZero(Excess(problem))
            : cosets.FullCount > 0 && cosets.Leftover < cosets.Order - 1;
        var certificate = new SumCertificate(cosets.Order);
        return mayFail && SumChecker.Check(problem, certificate).IsValid ? certificate : null;
    }

    public static string Explain<T>(TransversalProblem<T> problem, Cosets<T> cosets)
        where T : struct, IBinaryInteger<T>
    {
        (string modulus, T origin) = (Show(problem.Modulus), problem.A[0]);
        T total = problem.A.Aggregate(problem.Group.Add);
        if (T.CreateTruncating(problem.Size) == problem.Modulus)
        {
            return $"No solution: k = m, so the elements of A must sum to 0 modulo {modulus} (Hall's theorem), "
                + $"but they sum to {Show(total)}.";
        }

        string full = $"{Wording.Count(cosets.FullCount, "whole coset")} of the multiples of {Show(cosets.Index)}";
        if (cosets.Leftover == 0)
        {
            T wanted = problem.Group.Subtract(total, Excess(problem));
            return $"No solution: B is {full}, and the elements of A differ only by such multiples. So they must sum to "
                + $"{Show(wanted)} modulo {modulus} (Hall's theorem, coset by coset), but they sum to {Show(total)}.";
        }

        T share = problem.Group.Multiply(T.CreateTruncating(problem.Size - cosets.Leftover), origin);
        string others = Wording.Count(cosets.Leftover, "element");
        return $"No solution: B holds {full}, and the elements of A differ only by such multiples. By Hall's theorem, "
            + $"the rest of B must go with {others} of A whose sum is {Show(problem.Group.Subtract(total, share))} "
            + $"modulo {modulus}, but A has no such choice.";
    }

    /// <summary>The sum of a - A[0] over A.</summary>
    private static T Excess<T>(TransversalProblem<T> problem)
        where T : struct, IBinaryInteger<T>
    {
        (CyclicGroup<T> group, T total) = (problem.Group, T.Zero);
        foreach (T value in problem.A)
        {
            total = group.Add(total, group.Subtract(value, problem.A[0]));
        }

        return total;
    }
}
