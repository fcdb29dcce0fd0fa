using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>The distinct values of A with their multiplicities. <i>Colors</i> number them as they first occur.</summary>
internal sealed class Support<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly TransversalProblem<T> _problem;

    public Support(TransversalProblem<T> problem)
    {
        (_problem, ColorOf) = (problem, new int[problem.Size]);
        var colors = new ResidueMap<T>(problem.Group.Order, problem.AllValues.Length);
        List<T> values = [];
        List<int> multiplicities = [];
        for (int i = 0; i < ColorOf.Length; i++)
        {
            problem.Context.Pace(i);
            if ((ColorOf[i] = colors[problem.A[i]]) < 0)
            {
                colors.Exchange(problem.A[i], ColorOf[i] = values.Count);
                values.Add(problem.A[i]);
                multiplicities.Add(0);
            }

            multiplicities[ColorOf[i]]++;
        }

        (Values, Multiplicities) = ([.. values], [.. multiplicities]);
    }

    public T[] Values { get; }

    public int[] Multiplicities { get; }

    /// <summary>The color of each element of A.</summary>
    public int[] ColorOf { get; }

    /// <summary>The paper's s.</summary>
    public int Count => Values.Length;

    /// <summary>Gives each partner to the first element of A that has its color and no partner yet.</summary>
    /// <param name="partners">Some elements of B.</param>
    /// <param name="colors">The color that each goes with.</param>
    /// <param name="unpaired">The places in A that got none.</param>
    /// <returns>An order of B, but for those places.</returns>
    public T[] Deal(T[] partners, int[] colors, out List<int> unpaired)
    {
        // Each color's partners are threaded into a list, from which the elements of A draw in turn.
        (int[] first, int[] next) = (new int[Count], new int[partners.Length]);
        first.AsSpan().Fill(-1);
        for (int i = partners.Length - 1; i >= 0; i--)
        {
            (next[i], first[colors[i]]) = (first[colors[i]], i);
        }

        var order = new T[ColorOf.Length];
        unpaired = new List<int>(order.Length - partners.Length);
        for (int i = 0; i < order.Length; i++)
        {
            _problem.Context.Pace(i);
            ref int partner = ref first[ColorOf[i]];
            if (partner < 0)
            {
                unpaired.Add(i);
            }
            else
            {
                (order[i], partner) = (partners[partner], next[partner]);
            }
        }

        return order;
    }
}
