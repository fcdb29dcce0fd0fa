using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Transversals;
using static System.FormattableString;

namespace AtxCore.Checking;

/// <summary>Checks a <see cref="SumCertificate"/> in linear time, without the diagonal graph. It calls no solver code.</summary>
internal static class SumChecker
{
    private const int StepsPerElement = 48;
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
        var multiplicity = new int[order];
        for (int i = 0; i < problem.Size; i++)
        {
            (T quotient, T remainder) = T.DivRem(problem.Group.Subtract(problem.A[i], problem.A[0]), index);
            if (!T.IsZero(remainder))
            {
                return $"A[{i}] - A[0] is not in the subgroup.";
            }

            multiplicity[int.CreateTruncating(quotient)]++;
        }

        long steps = FreeSteps + ((long)StepsPerElement * problem.Size);
        return SumFault(multiplicity, CountLeftover(problem, index, (int)order), steps);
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

    /// <summary>
    /// Looks for so many elements that add up to the total of A. The commonest value is shifted to 0 and never runs out,
    /// so it is enough to know the fewest others that give each sum, as in a knapsack problem.
    /// </summary>
    private static string? SumFault(int[] multiplicity, int terms, long steps)
    {
        int order = multiplicity.Length;
        int origin = Array.IndexOf(multiplicity, multiplicity.Max());
        (int Value, int Count)[] values = [.. Enumerable.Range(1, order - 1)
            .Select(value => (Value: value, Count: multiplicity[(origin + value) % order]))
            .Where(entry => entry.Count > 0)];
        int total = (int)(values.Sum(entry => (long)entry.Value * entry.Count) % order);

        var fewest = new int[order];
        fewest.AsSpan(1).Fill(terms + 1);
        List<(int Sum, int Terms)> open = [(0, 0)];
        foreach ((int value, int count) in values.SelectMany(entry => Bundle(entry.Value, Math.Min(entry.Count, terms))))
        {
            if (fewest[total] <= terms || (steps -= open.Count) < 0)
            {
                break;
            }

            // What this bundle adds lies beyond the end, so no sum takes it twice.
            int shift = (int)((long)value * count % order);
            for (int i = 0, end = open.Count; i < end; i++)
            {
                (int sum, int used) = ((open[i].Sum + shift) % order, open[i].Terms + count);
                if (used < fewest[sum] && (fewest[sum] = used) < terms)
                {
                    open.Add((sum, used));
                }
            }

            open.RemoveAll(entry => entry.Terms > fewest[entry.Sum]);
        }

        return fewest[total] <= terms ? "The sum of A is one that the cosets of B allow."
            : steps < 0 ? "The leftover elements of B allow too many sums to rule out in linear time."
            : null;
    }

    /// <summary>Bundles of 1, 2, 4, ... copies and the rest, from which every number of copies can be made.</summary>
    private static IEnumerable<(int Value, int Count)> Bundle(int value, int copies)
    {
        for (int count = 1; copies > 0; copies -= count, count *= 2)
        {
            yield return (value, Math.Min(count, copies));
        }
    }
}
