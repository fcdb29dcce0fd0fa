using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Hall's sum condition, coset by coset; <see cref="SumCertificate"/> has the argument. It is exact where B is a union
/// of cosets, and where A has two values. Linear time.
/// </summary>
internal static class SumCondition
{
    /// <summary>The certificate, if the condition fails.</summary>
    public static SumCertificate? Refute<T>(TransversalProblem<T> problem, Cosets<T> cosets)
        where T : struct, IBinaryInteger<T>
    {
        // With so many elements to spare that each coset can choose, it always finds a sum of 0 (Erdős, Ginzburg and Ziv).
        bool fails = cosets.RestSize == 0
            ? !T.IsZero(Total(problem, problem.A[0]))
            : cosets.WholeCount > 0 && cosets.RestSize < cosets.Order - 1 && LeavesNoShare(problem, cosets.RestSize);
        return fails ? new SumCertificate(cosets.Order) : null;
    }

    /// <summary>The sum of a - origin over A. The elements that go with the rest of B must have the same.</summary>
    public static T Total<T>(TransversalProblem<T> problem, T origin)
        where T : struct, IBinaryInteger<T>
    {
        (AbelianGroup<T> group, T[] a, T total) = (problem.Group, problem.A, T.Zero);
        for (int i = 0; i < a.Length; i++)
        {
            problem.Context.Pace(i);
            total = group.Add(total, group.Subtract(a[i], origin));
        }

        return total;
    }

    private static bool LeavesNoShare<T>(TransversalProblem<T> problem, int size)
        where T : struct, IBinaryInteger<T>
    {
        // The certificate speaks of the commonest value, and among several of the one that is least above A[0].
        var support = new Support<T>(problem);
        int filler = Enumerable.Range(0, support.Count)
            .MinBy(color => (-support.Multiplicities[color], problem.Group.Subtract(support.Values[color], problem.A[0])));
        (T total, long allowance) = (Total(problem, support.Values[filler]), SumCertificate.Allowance(problem.Size));
        var table = new ShareTable<T>(problem, support.Values, support.Multiplicities, filler, size);
        return table.Fill(allowance, total) && !table.Reaches(total, size) && table.MostSteps <= allowance;
    }
}
