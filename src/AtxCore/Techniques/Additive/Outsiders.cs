using System.Numerics;
using System.Runtime.InteropServices;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Orders B when all of A but a few <i>outsiders</i> lies in one coset of a subgroup, of which B holds whole cosets. An outsider
/// can carry an element out of those, and what is left of them then takes any other elements, by Hall's theorem. The walk
/// finds that only by luck. Each try costs about what Hall's construction does; it cannot say no.
/// </summary>
internal sealed class Outsiders<T>(TransversalProblem<T> problem, Support<T> support, SolveContext context)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Each outsider costs a pass over B, and many of them give the walk all the freedom that it needs.</summary>
    private const int MostOutsiders = 32;

    /// <summary>So many random elements nearly always generate the subgroup, and seldom include an outsider.</summary>
    private const int SampleSize = 12;

    private readonly AbelianGroup<T> _group = problem.Group;
    private readonly T _commonest = support.Values[Array.IndexOf(support.Multiplicities, support.Multiplicities.Max())];
    private Rng _rng = context.CreateRng(nameof(Outsiders<>));

    /// <summary>The order, if the instance has this shape and the random choices go well.</summary>
    public T[]? Try()
    {
        var subgroup = new Subgroup<T>(_group, context);
        for (int i = 0; i < SampleSize; i++)
        {
            subgroup.Include(StepOf(_rng.Next(problem.Size)));
        }

        while (subgroup.Index != problem.Differences.Index && Cosets<T>.Find(problem, subgroup) is { WholeCount: > 0 } cosets)
        {
            (List<int> outsiders, List<int> insiders) = ([], []);
            for (int i = 0; i < problem.Size && outsiders.Count <= MostOutsiders; i++)
            {
                context.Pace(i);
                (T.IsZero(subgroup.CosetOf(StepOf(i))) ? insiders : outsiders).Add(i);
            }

            if (outsiders.Count > MostOutsiders || insiders.Count < cosets.RestSize + 1)
            {
                return null;
            }

            // An outsider that leads from each whole coset to another belongs to a larger subgroup with the same rest.
            T[] whole = cosets.Whole;
            int captive = outsiders.FindIndex(outsider => FindExit(outsider, whole, cosets, []) < 0);
            if (captive < 0)
            {
                using IDisposable hold = context.Hold(Technique.Hall);
                return Construct([.. insiders], outsiders, whole, cosets);
            }

            subgroup.Include(StepOf(outsiders[captive]));
        }

        return null;
    }

    /// <summary>The rest gets random insiders, and the first outsider the element that Hall's construction leaves over.</summary>
    private T[]? Construct(int[] insiders, List<int> outsiders, T[] whole, Cosets<T> cosets)
    {
        context.Shuffle(insiders, ref _rng);
        context.Shuffle(whole, ref _rng);
        (var order, HashSet<T> sums) = (new T[problem.Size], []);
        if (!PlaceRest(insiders[..cosets.RestSize], cosets.Rest, order, sums)
            || FindExit(outsiders[0], whole, cosets, sums) is not (>= 0 and int gap))
        {
            return null;
        }

        // The other outsiders take part as copies of the commonest value, and then choose among the partners of all copies.
        order[outsiders[0]] = whole[gap];
        int[] places = [.. insiders.AsSpan(cosets.RestSize), .. outsiders.Skip(1)];
        T[] values = context.Pick(problem.A, places);
        values.AsSpan(insiders.Length - cosets.RestSize).Fill(_commonest);
        TransversalProblem<T> cosetsButOne = problem.With(values, [.. whole.AsSpan(0, gap), .. whole.AsSpan(gap + 1)]);
        T[] partners = HallConstruction.FillAllBut(whole[gap], cosetsButOne, cosets.Subgroup, context);
        List<T> ofCopies = [.. partners.Where((_, i) => values[i] == _commonest)];
        foreach (int outsider in outsiders.Skip(1))
        {
            if (FindExit(outsider, CollectionsMarshal.AsSpan(ofCopies), cosets, sums) is not (>= 0 and int exit))
            {
                return null;
            }

            order[outsider] = ofCopies[exit];
            ofCopies.RemoveAt(exit);
        }

        for (int i = 0, copy = 0; i < insiders.Length - cosets.RestSize; i++)
        {
            context.Pace(i);
            order[places[i]] = values[i] == _commonest ? ofCopies[copy++] : partners[i];
        }

        return order;
    }

    /// <summary>Pairs these elements of A with the rest by a walk, and notes their sums. False if the walk fails.</summary>
    private bool PlaceRest(int[] places, T[] rest, T[] order, HashSet<T> sums)
    {
        TransversalProblem<T> part = problem.With(context.Pick(problem.A, places), rest);
        var walk = new TransversalWalk<T>(part, context, replica: _rng.Next(int.MaxValue));
        T[]? partners = rest.Length == 0 ? [] : walk.Advance(walk.UsualMoves);
        for (int i = 0; i < partners?.Length; i++)
        {
            context.Pace(i);
            sums.Add(_group.Add(StepOf(places[i]), order[places[i]] = partners[i]));
        }

        return partners is not null;
    }

    /// <summary>The first partner that gives an outsider a new sum outside the whole cosets, which is noted; or -1.</summary>
    private int FindExit(int outsider, ReadOnlySpan<T> partners, Cosets<T> cosets, HashSet<T> sums)
    {
        for (int i = 0; i < partners.Length; i++)
        {
            context.Pace(i);
            T sum = _group.Add(StepOf(outsider), partners[i]);
            if (!cosets.IsWhole(sum) && sums.Add(sum))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>An element of A less the commonest value. Sums are shifted alike, so an insider's stays in its coset.</summary>
    private T StepOf(int place) => _group.Subtract(problem.A[place], _commonest);
}
