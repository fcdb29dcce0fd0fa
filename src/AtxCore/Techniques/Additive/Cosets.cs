using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>How B lies among the cosets of the subgroup that the differences of A generate.</summary>
internal sealed class Cosets<T>
    where T : struct, IBinaryInteger<T>
{
    private Cosets(TransversalProblem<T> problem, T index, int order)
    {
        (Index, Order) = (index, order);
        var numbers = new ResidueMap<T>(Index, problem.Size / order);
        List<int> sizes = [];
        foreach (T element in problem.B)
        {
            T coset = Of(element);
            if (!numbers.Contains(coset))
            {
                numbers.Exchange(coset, sizes.Count);
                sizes.Add(0);
            }

            FullCount += ++sizes[numbers[coset]] == order ? 1 : 0;
        }

        Leftover = problem.Size - (FullCount * order);
        if (sizes.Count == FullCount + 1 && Leftover == order - 1)
        {
            Missing = FindMissing(problem.B, Of(Array.Find(problem.B, element => sizes[numbers[Of(element)]] < order)));
        }
    }

    /// <summary>The subgroup is the multiples of this.</summary>
    public T Index { get; }

    /// <summary>The number of residues in a coset.</summary>
    public int Order { get; }

    /// <summary>The number of cosets that B holds whole.</summary>
    public int FullCount { get; }

    /// <summary>The number of elements of B outside them.</summary>
    public int Leftover { get; }

    /// <summary>The one residue that B lacks to be a union of cosets, if there is such.</summary>
    public T? Missing { get; }

    /// <summary>Null where a coset is so large that B cannot hold one, even short of an element.</summary>
    public static Cosets<T>? Find(TransversalProblem<T> problem, SolveContext context)
    {
        T index = problem.SubgroupIndex(context);
        int order = int.CreateSaturating(problem.Modulus / index);
        return order <= problem.Size + 1 ? new Cosets<T>(problem, index, order) : null;
    }

    /// <summary>The least residue of an element's coset.</summary>
    public T Of(T element) => Index == T.One ? T.Zero : element % Index;

    private T FindMissing(T[] elements, T coset)
    {
        long rest = (long)Order * (Order - 1) / 2;
        foreach (T element in elements)
        {
            rest -= Of(element) == coset ? long.CreateTruncating(element / Index) : 0;
        }

        return coset + (T.CreateTruncating(rest) * Index);
    }
}
