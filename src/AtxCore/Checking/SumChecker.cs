using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Transversals;
using static System.FormattableString;

namespace AtxCore.Checking;

/// <summary>Checks a <see cref="SumCertificate"/> in linear time, without the diagonal graph. It calls no solver code.</summary>
internal static class SumChecker
{
    private const int StepsPerElement = 16;
    private const int FreeSteps = 1 << 16;

    public static CheckResult Check<T>(TransversalProblem<T> problem, SumCertificate certificate)
        where T : struct, IBinaryInteger<T> => new(Fault(problem, certificate.SubgroupOrder) is { } fault ? [fault] : []);

    private static string? Fault<T>(TransversalProblem<T> problem, long order)
        where T : struct, IBinaryInteger<T>
    {
        if (order < 1 || order > problem.Size || !T.IsZero(problem.Modulus % T.CreateTruncating(order)))
        {
            return Invariant($"The subgroup's order, {order}, must divide the modulus and be at most the size of B.");
        }

        // From here on the subgroup is the integers modulo its order.
        T index = problem.Modulus / T.CreateTruncating(order);
        var isValue = new bool[order];
        long total = 0;
        for (int i = 0; i < problem.Size; i++)
        {
            (T quotient, T remainder) = T.DivRem(problem.Group.Subtract(problem.A[i], problem.A[0]), index);
            if (!T.IsZero(remainder))
            {
                return $"A[{i}] - A[0] is not in the subgroup.";
            }

            isValue[int.CreateTruncating(quotient)] = true;
            total += int.CreateTruncating(quotient);
        }

        return SumFault(isValue, (int)(total % order), CountLeftover(problem, index, (int)order), FreeSteps + ((long)StepsPerElement * problem.Size));
    }

    /// <summary>The number of elements of B that lie in no whole coset.</summary>
    private static int CountLeftover<T>(TransversalProblem<T> problem, T index, int order)
        where T : struct, IBinaryInteger<T>
    {
        var sizes = new ResidueMap<T>(index, problem.Size / order);
        int leftover = problem.Size;
        foreach (T element in problem.B)
        {
            T coset = element % index;
            int size = Math.Max(0, sizes[coset]) + 1;
            sizes.Exchange(coset, size);
            leftover -= size == order ? order : 0;
        }

        return leftover;
    }

    /// <summary>Searches breadth first for a way to write the total as a sum of so many values, 0 being one of them.</summary>
    private static string? SumFault(bool[] isValue, int total, int terms, long steps)
    {
        int[] values = [.. Enumerable.Range(1, isValue.Length - 1).Where(value => isValue[value])];
        var reached = new bool[isValue.Length];
        var queue = new int[isValue.Length];
        reached[0] = true;
        for (int term = 0, head = 0, tail = 1; term < terms && head < tail; term++)
        {
            for (int end = tail; head < end && !reached[total]; head++)
            {
                if ((steps -= values.Length) < 0)
                {
                    return "The leftover elements of B allow too many sums to rule out in linear time.";
                }

                foreach (int value in values)
                {
                    int sum = (queue[head] + value) % reached.Length;
                    if (!reached[sum])
                    {
                        (reached[sum], queue[tail++]) = (true, sum);
                    }
                }
            }
        }

        return reached[total] ? "The sum of A is one that the cosets of B allow." : null;
    }
}
