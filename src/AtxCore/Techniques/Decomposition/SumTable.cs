using System.Runtime.InteropServices;
using AtxCore.Techniques.Frontier;

namespace AtxCore.Techniques.Decomposition;

/// <summary>
/// One pass of Bellman's dynamic program for subset sums, over vectors. It starts from the sum of a given choice and
/// lets one bundle after another change its option, dropping the sums that the later bundles cannot bring into the
/// target. When too many are left it keeps those nearest to the target, and so becomes a beam search.
/// </summary>
/// <param name="bundles">The bundles.</param>
/// <param name="choice">The option of each bundle to start from.</param>
/// <param name="target">Where the sum is to lie.</param>
/// <param name="width">How many sums to keep when there are twice as many.</param>
/// <param name="trail">Records the changes. With it the pass ends at the first sum in the target; without, it finds all.</param>
internal sealed class SumTable(Bundle[] bundles, int[] choice, Box target, int width, Trail? trail)
{
    private readonly int[] _sum = new int[2 * KeyWords(target)];
    private readonly int[] _shift = new int[target.Dimension];
    private readonly List<(int Bundle, int Option)> _changes = [];

    // Where a sum must lie for the bundles still to come to bring it into the target.
    private readonly Box _viable = new([.. target.Lower], [.. target.Upper]);
    private StateTable _sums = new(KeyWords(target));
    private long _cutoff = long.MaxValue;
    private ulong _nearest = Trail.Empty;

    /// <summary>Whether no sum has been dropped for lack of room.</summary>
    public bool IsExact { get; private set; } = true;

    /// <summary>The squared distance from the target of the nearest sum so far.</summary>
    public long Distance { get; private set; }

    /// <summary>The largest width that fits in memory.</summary>
    public static int MostWidth(Box target) => (1 << 21) / (KeyWords(target) + 1);

    /// <summary>The sum of the options that the bundles have chosen.</summary>
    public static int[] Total(Bundle[] bundles, int[] choice, int dimension)
    {
        var total = new int[dimension];
        for (int bundle = 0; bundle < bundles.Length; bundle++)
        {
            for (int axis = 0; axis < dimension; axis++)
            {
                total[axis] += bundles[bundle].Copies * bundles[bundle].Options[choice[bundle]][axis];
            }
        }

        return total;
    }

    public IEnumerable<long> Run()
    {
        Total(bundles, choice, target.Dimension).CopyTo(_sum, 0);
        _sums.FindOrAdd(MemoryMarshal.Cast<int, ulong>(_sum), out _);
        Distance = target.SquaredDistance(_sum);
        for (int bundle = 0; bundle < bundles.Length; bundle++)
        {
            Loosen(bundle, 1);
        }

        long steps = (long)bundles.Length * target.Dimension;
        for (int bundle = 0; bundle < bundles.Length && (Distance > 0 || trail is null); bundle++)
        {
            Loosen(bundle, -1);
            int known = _sums.Count;
            for (int option = 0; option < bundles[bundle].Options.Length; option++)
            {
                steps += option == choice[bundle] ? 1 : (known + 2L) * (target.Dimension + 2);
                if (option != choice[bundle] && !Shift(bundle, option, known))
                {
                    IsExact = false;
                    yield break;
                }

                if (steps >= Coroutine.Slice)
                {
                    yield return steps;
                    steps = 0;
                }
            }

            steps += _sums.Count > 2 * width ? Thin() : 0;
        }

        yield return steps;
    }

    /// <summary>The choice that gives the nearest sum.</summary>
    public int[] NearestChoice()
    {
        int[] nearest = [.. choice];
        foreach (int change in trail!.Choices(_nearest))
        {
            nearest[_changes[change].Bundle] = _changes[change].Option;
        }

        return nearest;
    }

    public IEnumerable<int[]> SumsInTarget() =>
        Enumerable.Range(0, _sums.Count).Select(state => Sum(state).ToArray()).Where(sum => target.SquaredDistance(sum) == 0);

    private static int KeyWords(Box target) => (target.Dimension + 1) / 2;

    private ReadOnlySpan<int> Sum(int state) => MemoryMarshal.Cast<ulong, int>(_sums.Key(state))[..target.Dimension];

    private void Loosen(int bundle, int sign)
    {
        (Box hull, int[] chosen) = (bundles[bundle].Hull, bundles[bundle].Options[choice[bundle]]);
        for (int axis = 0; axis < chosen.Length; axis++)
        {
            _viable.Lower[axis] -= sign * (hull.Upper[axis] - (bundles[bundle].Copies * chosen[axis]));
            _viable.Upper[axis] -= sign * (hull.Lower[axis] - (bundles[bundle].Copies * chosen[axis]));
        }
    }

    /// <summary>Adds what the known sums become if the bundle takes this option; false if memory runs out.</summary>
    private bool Shift(int bundle, int option, int known)
    {
        int[][] options = bundles[bundle].Options;
        for (int axis = 0; axis < _shift.Length; axis++)
        {
            _shift[axis] = bundles[bundle].Copies * (options[option][axis] - options[choice[bundle]][axis]);
        }

        _changes.Add((bundle, option));
        for (int state = 0; state < known; state++)
        {
            ReadOnlySpan<int> sum = Sum(state);
            for (int axis = 0; axis < sum.Length; axis++)
            {
                _sum[axis] = sum[axis] + _shift[axis];
            }

            long distance = target.SquaredDistance(_sum);
            if (distance >= _cutoff || _viable.SquaredDistance(_sum) > 0)
            {
                continue;
            }

            int shifted = _sums.FindOrAdd(MemoryMarshal.Cast<int, ulong>(_sum), out bool isNew);
            if (isNew && trail is not null)
            {
                ulong list = _sums.Value(shifted)[0] = trail.Extend(_sums.Value(state)[0], _changes.Count - 1);
                (Distance, _nearest) = distance < Distance ? (distance, list) : (Distance, _nearest);
            }
        }

        return _sums.Count <= 3 * MostWidth(target) && trail is not { IsFull: true };
    }

    /// <summary>Keeps the nearest of the viable sums, and returns the steps that this took.</summary>
    private long Thin()
    {
        var viable = new List<(long Distance, int State)>(_sums.Count);
        for (int state = 0; state < _sums.Count; state++)
        {
            if (_viable.SquaredDistance(Sum(state)) == 0)
            {
                viable.Add((target.SquaredDistance(Sum(state)), state));
            }
        }

        if (viable.Count > width)
        {
            viable.Sort();
            (IsExact, _cutoff) = (false, viable[width].Distance);
        }

        var kept = new StateTable(KeyWords(target));
        kept.Reset(2 * width);
        foreach ((_, int state) in viable.Take(width))
        {
            kept.Value(kept.FindOrAdd(_sums.Key(state), out _))[0] = _sums.Value(state)[0];
        }

        long steps = 32L * _sums.Count;
        _sums = kept;
        return steps;
    }
}
