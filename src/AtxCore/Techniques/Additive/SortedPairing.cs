using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Orders B when no sum need wrap: if A and B lie on arcs whose lengths add up to less than m, pairing them in
/// ascending order makes the sums ascend. That is tried on the residues as they are, and again after dividing by a
/// common step of A. O(k log k) at worst; most other instances are turned away after a look at a few elements.
/// </summary>
internal static class SortedPairing
{
    /// <summary>The order, or null if the instance has no such shape. A must have two values or more.</summary>
    public static T[]? Solve<T>(TransversalProblem<T> problem, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        // Only residues have sizes. A sort that would take a second is left to the walk, which needs less memory.
        if (!problem.Moduli.IsCyclic || problem.Size > (typeof(T) == typeof(long) ? 1 << 22 : 1 << 19))
        {
            return null;
        }

        return Pair(problem, T.One, context)
            ?? (FindMultiplier(problem, context) is T unit && unit != T.One ? Pair(problem, unit, context) : null);
    }

    /// <summary>Multiplying by a unit keeps sums distinct, so the pairing may be found among the multiples.</summary>
    private static T[]? Pair<T>(TransversalProblem<T> problem, T unit, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        T leastSpread = SortAlongArc(problem, problem.FirstValues, unit, context).Spread;
        if (leastSpread > problem.Group.Order - T.CreateTruncating(problem.Size)
            || !MayHaveGap(problem, unit, leastSpread, context))
        {
            return null;
        }

        (int[] b, int startB, T spreadB) = SortAlongArc(problem, problem.B, unit, context);
        (int[] a, int startA, T spreadA) = SortAlongArc(problem, problem.A, unit, context);
        if (spreadA >= problem.Group.Order - spreadB)
        {
            return null;
        }

        T[] order = Pages.Blank<T>(a.Length);
        for (int rank = 0; rank < order.Length; rank++)
        {
            context.Pace(rank);
            order[a[(startA + rank) % a.Length]] = problem.B[b[(startB + rank) % b.Length]];
        }

        return order;
    }

    /// <summary>
    /// The indexes by ascending multiple, and the place where the shortest arc around them starts, with its length.
    /// </summary>
    private static (int[] Indexes, int Start, T Spread) SortAlongArc<T>(
        TransversalProblem<T> problem, T[] values, T unit, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        T[] keys = problem.Workspace.Blank<T>(values.Length);
        (T origin, T half) = (Scale(problem, values, 0, unit, context), problem.Group.Order >> 1);
        for (int i = 0; i < keys.Length; i++)
        {
            // Signed offsets keep the cyclic order, and on a short arc they are small, which big integers hold in place.
            T offset = problem.Group.Subtract(Scale(problem, values, i, unit, context), origin);
            keys[i] = offset > half ? offset - problem.Group.Order : offset;
        }

        int[] indexes = Sort(keys, problem.Workspace, context);
        (int start, T widestGap) = (0, problem.Group.Order - (keys[^1] - keys[0]));
        for (int i = 1; i < keys.Length; i++)
        {
            (start, widestGap) = keys[i] - keys[i - 1] > widestGap ? (i, keys[i] - keys[i - 1]) : (start, widestGap);
        }

        return (indexes, start, problem.Group.Order - widestGap);
    }

    /// <summary>Sorts the keys and returns where each came from. Keys that lie close together are sorted by counting.</summary>
    private static int[] Sort<T>(T[] keys, Workspace space, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        (T least, T most) = (keys.Min(), keys.Max());
        int[] indexes = space.Numbers(keys.Length);
        if (most - least >= T.CreateTruncating(4 * keys.Length))
        {
            context.Sort(keys, indexes);
            return indexes;
        }

        int[] next = space.Zeros<int>(int.CreateTruncating(most - least) + 2);
        foreach (T key in keys)
        {
            next[int.CreateTruncating(key - least) + 1]++;
        }

        for (int slot = 1; slot < next.Length; slot++)
        {
            next[slot] += next[slot - 1];
        }

        for (int i = 0; i < keys.Length; i++)
        {
            context.Pace(i);
            indexes[next[int.CreateTruncating(keys[i] - least)]++] = i;
        }

        for (int slot = 0, start = 0; start < keys.Length; start = next[slot++])
        {
            keys.AsSpan(start..next[slot]).Fill(least + T.CreateTruncating(slot));
        }

        return indexes;
    }

    /// <summary>A gap in B of that width would leave empty a bucket a third as wide, or so many buckets of one residue.</summary>
    private static bool MayHaveGap<T>(TransversalProblem<T> problem, T unit, T width, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        T bucketWidth = T.Max(T.One, width / T.CreateTruncating(3));
        int empty = int.CreateSaturating(((problem.Group.Order - T.One) / bucketWidth) + T.One);
        if (empty > 8L * problem.Size)
        {
            return true;
        }

        var isHit = new bool[empty];
        for (int i = 0; i < problem.Size && empty > 0; i++)
        {
            ref bool hit = ref isHit[int.CreateTruncating(Scale(problem, problem.B, i, unit, context) / bucketWidth)];
            (empty, hit) = (hit ? empty : empty - 1, true);
        }

        int run = bucketWidth == T.One ? int.CreateTruncating(width) : 1;
        return !isHit[0] || !isHit[^1] || isHit.AsSpan().IndexOf(new bool[run]) >= 0;
    }

    private static T Scale<T>(TransversalProblem<T> problem, T[] values, int index, T unit, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        if (index % 4096 == 0 || problem.Words > 8)
        {
            context.Checkpoint();
        }

        return unit == T.One ? values[index] : problem.Group.Multiply(values[index], unit);
    }

    /// <summary>
    /// A unit that undoes the step, if the values of A lie in a short progression. Their differences are then small
    /// fractions of one another, so one is scaled to 1 and the denominators of the others are cleared.
    /// </summary>
    private static T? FindMultiplier<T>(TransversalProblem<T> problem, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        (T[] values, T index) = (problem.FirstValues, problem.Differences.Index);
        var subgroup = new CyclicGroup<T>(problem.Group.Order / index);
        T order = subgroup.Modulus;
        T[] differences = Array.ConvertAll(values[1..], value => problem.Group.Subtract(value, values[0]) / index);
        int pivot = Array.FindIndex(differences, difference => NumberTheory.Gcd(difference, order, context) == T.One);
        if (pivot < 0)
        {
            return null;
        }

        T unit = NumberTheory.Cofactor(differences[pivot], order, T.One, context);
        T root = T.One << (order.GetShortestBitLength() / 2);
        foreach (T difference in differences)
        {
            unit = subgroup.Multiply(unit, NumberTheory.Cofactor(subgroup.Multiply(unit, difference), order, root, context));
        }

        if (NumberTheory.Gcd(unit, order, context) != T.One)
        {
            return null;
        }

        // Only its class modulo the subgroup's order matters to A, and some member of that class is a unit modulo m.
        while (NumberTheory.Gcd(unit, problem.Group.Order, context) != T.One)
        {
            unit += order;
        }

        return unit;
    }
}
