using System.Numerics;
using System.Runtime.InteropServices;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// What some elements of A can add up to, as a knapsack over the group. One value, the <i>filler</i>, is subtracted from all.
/// Copies of it then add nothing, so it is enough to know the fewest other elements, the <i>terms</i>, that give each sum.
/// Each value's copies come in bundles of 1, 2, 4, ..., and each bundle takes a step for each sum that it may extend.
/// </summary>
internal sealed class ShareTable<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The map of sums grows by itself from this size, since most tables are small.</summary>
    private const int FirstCapacity = 1 << 10;

    private readonly TransversalProblem<T> _problem;
    private readonly List<(int Color, int Copies, T Sum)> _bundles = [];
    private readonly ResidueMap<T> _placeOfSum;
    private readonly List<Choice> _best = [];

    // The best choices that have room for another term.
    private readonly List<Choice> _open = [];

    /// <summary>Starts with only the empty choice.</summary>
    /// <param name="problem">The group.</param>
    /// <param name="values">The values, by color.</param>
    /// <param name="available">The copies of each.</param>
    /// <param name="filler">The filler's color.</param>
    /// <param name="mostTerms">Sums that need more terms are left out.</param>
    public ShareTable(TransversalProblem<T> problem, T[] values, int[] available, int filler, int mostTerms)
    {
        (_problem, MostTerms) = (problem, mostTerms);
        for (int color = 0; color < values.Length; color++)
        {
            problem.Context.Pace(color);
            T step = problem.Group.Subtract(values[color], values[filler]);
            int left = color == filler ? 0 : Math.Min(available[color], mostTerms);
            for (int copies = Math.Min(1, left); copies > 0; left -= copies, copies = Math.Min(2 * copies, left))
            {
                _bundles.Add((color, copies, problem.Group.Multiply(step, T.CreateTruncating(copies))));
            }
        }

        _placeOfSum = new ResidueMap<T>(problem.Group.Order, FirstCapacity);
        Offer(T.Zero, 0, null, 0);
    }

    public int MostTerms { get; }

    /// <summary>The steps taken so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Once the table is full, the most steps that it takes to fill it with the bundles in any order.</summary>
    public long MostSteps => (long)_bundles.Count * _open.Count;

    /// <summary>Puts the bundles in a random order, so that the choices differ from table to table.</summary>
    public void Shuffle(ref Rng rng) => rng.Shuffle(CollectionsMarshal.AsSpan(_bundles));

    /// <summary>Fills the table. False if it stops short: after so many steps, or once it has the wanted sum.</summary>
    public bool Fill(long steps, T? wanted = null)
    {
        for (int bundle = 0; bundle < _bundles.Count; bundle++)
        {
            if ((wanted is T sum && Reaches(sum, MostTerms)) || (Steps += _open.Count) > steps)
            {
                return false;
            }

            // What this bundle adds lies beyond the end, so no choice takes it twice.
            (_, int copies, T shift) = _bundles[bundle];
            for (int i = 0, end = _open.Count; i < end; i++)
            {
                _problem.Context.Pace((int)Steps - i);
                Offer(_problem.Group.Add(_open[i].Sum, shift), _open[i].Terms + copies, _open[i], bundle);
            }

            _open.RemoveAll(choice => choice.IsBeaten);
        }

        return true;
    }

    /// <summary>Whether the table has a choice of at most so many terms with this sum.</summary>
    public bool Reaches(T sum, int terms) => _placeOfSum[sum] is >= 0 and int place && _best[place].Terms <= terms;

    /// <summary>The colors of the fewest terms that the table has for a sum that it reaches.</summary>
    public IEnumerable<int> TermsOf(T sum)
    {
        for (Choice choice = _best[_placeOfSum[sum]]; choice.Earlier is not null; choice = choice.Earlier)
        {
            for (int copy = 0; copy < _bundles[choice.Bundle].Copies; copy++)
            {
                yield return _bundles[choice.Bundle].Color;
            }
        }
    }

    private void Offer(T sum, int terms, Choice? earlier, int bundle)
    {
        if (terms > MostTerms || Reaches(sum, terms))
        {
            return;
        }

        var choice = new Choice(sum, terms, earlier, bundle);
        if (_placeOfSum[sum] is >= 0 and int place)
        {
            _best[place].IsBeaten = true;
            _best[place] = choice;
        }
        else
        {
            _placeOfSum.Exchange(sum, _best.Count);
            _best.Add(choice);
        }

        if (terms < MostTerms)
        {
            _open.Add(choice);
        }
    }

    /// <summary>An earlier choice and one more bundle.</summary>
    private sealed record Choice(T Sum, int Terms, Choice? Earlier, int Bundle)
    {
        public bool IsBeaten { get; set; }
    }
}
