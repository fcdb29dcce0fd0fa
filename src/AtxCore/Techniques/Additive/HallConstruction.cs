using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Orders B when it is the whole group or lacks one element, by the exchange argument of M. Hall (1952), and likewise
/// when it is a union of cosets of a subgroup that holds the differences of A. At most k exchanges for each element of
/// A, and about k log k in all in practice.
/// </summary>
internal static class HallConstruction
{
    public static bool Applies<T>(Cosets<T> cosets)
        where T : struct, IBinaryInteger<T> => cosets.RestSize == 0 || cosets.LacksOne;

    /// <summary>Where it applies and the sum condition holds, it cannot fail.</summary>
    public static T[] Solve<T>(TransversalProblem<T> problem, Cosets<T> cosets, SolveContext context)
        where T : struct, IBinaryInteger<T> => cosets.RestSize == 0
            ? FillCosets(problem, context)
            : FillAllBut(cosets.FindMissing(), problem, cosets.Subgroup, context);

    /// <summary>Orders a B that is whole cosets but for one element, for any A that lies in one coset.</summary>
    public static T[] FillAllBut<T>(T missing, TransversalProblem<T> problem, Subgroup<T> subgroup, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        T[] partners = context.Copy(problem.B, new T[problem.Size + 1]);
        partners[^1] = missing;
        ExchangeChains<T> chains = Run(problem, partners, context);
        MoveGap(problem, subgroup, chains.Order, from: chains.LastPartner, to: missing);
        return chains.Order;
    }

    /// <summary>Orders a B that is whole cosets, for an A that meets the sum condition.</summary>
    public static T[] FillCosets<T>(TransversalProblem<T> problem, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        // Every other coset is complete, so the sum condition leaves the last pair no sum but the free one.
        ExchangeChains<T> chains = Run(problem, problem.B, context);
        chains.Close();
        return chains.Order;
    }

    private static ExchangeChains<T> Run<T>(TransversalProblem<T> problem, T[] partners, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        Rng rng = context.CreateRng(nameof(HallConstruction));
        var chains = new ExchangeChains<T>(problem, partners, context, ref rng);
        chains.Advance(long.MaxValue);
        return chains;
    }

    /// <summary>Translates whole cosets, which keeps sums distinct, so that another partner is the unused one.</summary>
    private static void MoveGap<T>(TransversalProblem<T> problem, Subgroup<T> subgroup, T[] order, T from, T to)
        where T : struct, IBinaryInteger<T>
    {
        AbelianGroup<T> group = problem.Group;
        (T shift, T source, T target) = (group.Subtract(to, from), subgroup.CosetOf(from), subgroup.CosetOf(to));
        for (int i = 0; i < order.Length; i++)
        {
            problem.Context.Pace(i);
            T coset = subgroup.CosetOf(order[i]);
            order[i] = coset == source ? group.Add(order[i], shift)
                : coset == target ? group.Subtract(order[i], shift)
                : order[i];
        }
    }
}
