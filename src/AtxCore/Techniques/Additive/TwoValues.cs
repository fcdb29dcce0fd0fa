using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Orders B when A has two values, a and a + d. Steps of d cut B into paths and cycles. Any final stretch of a path can
/// take a + d, while a cycle takes one value throughout. Linear time.
/// </summary>
internal static class TwoValues
{
    /// <summary>Where the sum condition holds, it cannot fail.</summary>
    public static T[] Solve<T>(TransversalProblem<T> problem)
        where T : struct, IBinaryInteger<T>
    {
        T raised = problem.FirstValues[1];
        T[] lineup = LineUp(problem, problem.Group.Subtract(raised, problem.FirstValues[0]), out int onPaths);
        int raisedCount = 0;
        foreach (T value in problem.A)
        {
            raisedCount += value == raised ? 1 : 0;
        }

        // As many whole cycles as fit take a + d, and the paths take the rest: so the lineup is cut at two places.
        int onCycles = problem.Size - onPaths;
        int cycleLength = onCycles == 0 ? 1 : int.CreateTruncating(problem.Differences.Order);
        int fromPaths = raisedCount - Math.Min(onCycles, raisedCount / cycleLength * cycleLength);
        var order = new T[problem.Size];
        for (int i = 0, nextRaised = 0, nextPlain = 0; i < order.Length; i++)
        {
            problem.Context.Pace(i);
            if (problem.A[i] == raised)
            {
                order[i] = nextRaised < fromPaths ? lineup[nextRaised] : lineup[^(1 + nextRaised - fromPaths)];
                nextRaised++;
            }
            else
            {
                order[i] = lineup[fromPaths + nextPlain++];
            }
        }

        return order;
    }

    /// <summary>The paths, each from its end backward, and then the cycles.</summary>
    private static T[] LineUp<T>(TransversalProblem<T> problem, T step, out int onPaths)
        where T : struct, IBinaryInteger<T>
    {
        AbelianGroup<T> group = problem.Group;
        var remaining = ResidueMap<T>.Of(problem.B, problem);
        var lineup = new T[problem.Size];
        int count = 0;
        List<T> ends = [];
        for (int i = 0; i < lineup.Length; i++)
        {
            problem.Context.Pace(i);
            if (!remaining.Contains(group.Add(problem.B[i], step)))
            {
                ends.Add(problem.B[i]);
            }
        }

        ends.ForEach(Follow);
        onPaths = count;
        for (int i = 0; count < lineup.Length; i++)
        {
            problem.Context.Pace(i);
            Follow(problem.B[i]);
        }

        return lineup;

        void Follow(T start)
        {
            for (T element = start; remaining.Contains(element); element = group.Subtract(element, step))
            {
                problem.Context.Pace(count);
                remaining.Remove(element);
                lineup[count++] = element;
            }
        }
    }
}
