using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Orders B when it is the whole group or lacks one residue, by the exchange argument of M. Hall (1952), and likewise
/// when it is a union of cosets of a subgroup that holds the differences of A. At most k exchanges for each element of
/// A, and about k log k in all in practice.
/// </summary>
internal static class HallConstruction
{
    public static bool Applies<T>(Cosets<T> cosets)
        where T : struct, IBinaryInteger<T> => cosets.Leftover == 0 || cosets.Missing is not null;

    /// <summary>Where it applies and the sum condition holds, it cannot fail.</summary>
    public static T[] Solve<T>(TransversalProblem<T> problem, Cosets<T> cosets, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        Rng rng = context.CreateRng(nameof(HallConstruction));
        T[] partners = cosets.Missing is T extra ? [.. problem.B, extra] : problem.B;
        var chains = new ExchangeChains<T>(problem, partners, context, ref rng);
        chains.Advance(long.MaxValue);
        if (cosets.Missing is T missing)
        {
            MoveGap(problem.Group, cosets, chains.Order, from: chains.LastPartner, to: missing);
        }
        else
        {
            // Every other coset is complete, so the sum condition leaves the last pair no sum but the free one.
            chains.Close();
        }

        return chains.Order;
    }

    /// <summary>Translates whole cosets, which keeps sums distinct, so that another partner is the unused one.</summary>
    private static void MoveGap<T>(CyclicGroup<T> group, Cosets<T> cosets, T[] order, T from, T to)
        where T : struct, IBinaryInteger<T>
    {
        (T shift, T source, T target) = (group.Subtract(to, from), cosets.Of(from), cosets.Of(to));
        foreach (ref T partner in order.AsSpan())
        {
            T coset = cosets.Of(partner);
            if (coset == source)
            {
                partner = group.Add(partner, shift);
            }
            else if (coset == target)
            {
                partner = group.Subtract(partner, shift);
            }
        }
    }
}
