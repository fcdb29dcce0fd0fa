using System.Numerics;
using System.Runtime.InteropServices;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Decides an instance whose B is whole cosets and a rest. The elements of A that go with the rest are its <i>share</i>. By
/// Hall's theorem, with that of Erdős, Ginzburg and Ziv, the whole cosets take all other elements exactly if the share has the
/// right sum. So only the rest is searched: by drawing such shares and walking on each, and by <see cref="CaseSearch{T}"/>.
/// </summary>
internal sealed class CosetSplit<T>(TransversalProblem<T> problem, Support<T> support, Cosets<T> cosets, SolveContext context)
    where T : struct, IBinaryInteger<T>
{
    private readonly CaseSearch<T> _search = new(problem, support, cosets);

    // What a share must add up to, each element less the value of color 0.
    private readonly T _total = SumCondition.Total(problem, support.Values[0]);

    private Rng _rng = context.CreateRng(nameof(CosetSplit<>));
    private int _shareCount;
    private long _steps;

    /// <summary>Works for a small multiple of so many steps. The next call starts again, and should bring more.</summary>
    public Finding<T>? Try(long steps)
    {
        context.Enter(Technique.Hall);
        _steps = steps;
        int[]? colors = ColorByShare();
        if (colors is null && _search.Run(steps) is { } isSolvable)
        {
            return isSolvable ? Complete(_search.Colors) : new(Outcome.Infeasible(Technique.Hall, _search.Certificate));
        }

        while (colors is null && _steps > 0)
        {
            colors = ColorByShare();
        }

        return colors is null ? null : Complete(colors);
    }

    /// <summary>The color of each element of the rest, if a share is found and the walk can place it.</summary>
    private int[]? ColorByShare()
    {
        if (DrawShare() is not { } share)
        {
            return null;
        }

        TransversalProblem<T> rest = problem.With([.. share.Select(color => support.Values[color])], cosets.Rest);
        var walk = new TransversalWalk<T>(rest, context, replica: _shareCount);
        _steps -= TransversalWalk<T>.StepsPerMove * walk.UsualMoves;
        using IDisposable hold = context.Hold(Technique.Hall);
        if (walk.Advance(walk.UsualMoves) is not { } order)
        {
            return null;
        }

        var places = ResidueMap<T>.Of(order, rest);
        return Array.ConvertAll(cosets.Rest, element => share[places[element]]);
    }

    /// <summary>
    /// The colors of a share with the right sum. The knapsack gives few terms, and copies of the filler make up the number.
    /// Where those run out, some elements are drawn first. Every share but the first starts so, which makes them differ.
    /// </summary>
    private List<int>? DrawShare()
    {
        (AbelianGroup<T> group, int size) = (problem.Group, cosets.RestSize);
        int[] available = [.. support.Multiplicities];
        int filler = _shareCount == 0 ? Array.IndexOf(available, available.Max()) : DrawColor(available);
        int toDraw = _shareCount++ == 0 ? 0 : _rng.Next(size) >> _rng.Next(1 + int.Log2(size));
        T needed = group.Subtract(_total, group.Multiply(Step(filler, 0), T.CreateTruncating(size)));
        for (List<int> share = []; ; context.Checkpoint())
        {
            for (; toDraw > 0; toDraw--)
            {
                context.Pace(toDraw);
                share.Add(DrawColor(available));
                available[share[^1]]--;
                needed = group.Subtract(needed, Step(share[^1], filler));
            }

            var table = new ShareTable<T>(problem, support.Values, available, filler, size - share.Count);
            table.Shuffle(ref _rng);
            table.Fill(_steps, needed);
            _steps -= table.Steps + support.Count;
            if (!table.Reaches(needed, table.MostTerms))
            {
                return null;
            }

            int[] terms = [.. table.TermsOf(needed)];
            int fillers = table.MostTerms - terms.Length;
            if (fillers <= available[filler])
            {
                return [.. share, .. terms, .. Enumerable.Repeat(filler, fillers)];
            }

            toDraw = (fillers - available[filler] + 1) / 2;
        }
    }

    private T Step(int color, int origin) => problem.Group.Subtract(support.Values[color], support.Values[origin]);

    /// <summary>The color of a random element of A, of which some copy is still available.</summary>
    private int DrawColor(int[] available)
    {
        while (true)
        {
            _steps--;
            int color = support.ColorOf[_rng.Next(problem.Size)];
            if (available[color] > 0)
            {
                return color;
            }
        }
    }

    /// <summary>Gives the rest its colors, and the whole cosets all other elements of A.</summary>
    private Finding<T> Complete(int[] colors)
    {
        T[] order = support.Deal(cosets.Rest, colors, out List<int> unpaired);
        T[] others = context.Pick(problem.A, CollectionsMarshal.AsSpan(unpaired));
        T[] partners = HallConstruction.FillCosets(problem.With(others, cosets.Whole), context);
        for (int i = 0; i < partners.Length; i++)
        {
            order[unpaired[i]] = partners[i];
        }

        return new Finding<T>(Technique.Hall, order);
    }
}
