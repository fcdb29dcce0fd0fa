using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Exhaustive search for the values that go with the rest of B, or without cosets with all of B. It notes each case, so that
/// a search that fails is a <see cref="CaseCertificate"/>. It turns next to the element with the fewest values left, and
/// prefers those that have ended cases before (Boussemart, Hemery, Lecoutre and Sais, 2004). Exponential time at worst.
/// </summary>
internal sealed class CaseSearch<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly TransversalProblem<T> _problem;
    private readonly Support<T> _support;
    private readonly Cosets<T>? _cosets;
    private readonly T[] _elements;
    private readonly int _filler;
    private readonly long[] _deadEnds;

    // The case in hand: the elements that it was split on, in turn, and what their colors have used up.
    private readonly Stack<int> _path = [];
    private readonly HashSet<T> _sums = [];
    private readonly bool[] _isOnPath;
    private readonly int[] _left;
    private T _needed;

    private readonly List<int> _cases = [];
    private ShareTable<T>? _table;
    private long _steps;

    public CaseSearch(TransversalProblem<T> problem, Support<T> support, Cosets<T>? cosets)
    {
        (_problem, _support, _cosets, _elements) = (problem, support, cosets, cosets?.Rest ?? problem.B);
        (_deadEnds, _isOnPath, Colors) = (new long[_elements.Length], new bool[_elements.Length], new int[_elements.Length]);
        (_left, _filler) = (new int[support.Count], Array.IndexOf(support.Multiplicities, support.Multiplicities.Max()));
    }

    /// <summary>After a search that succeeded, the color of each element.</summary>
    public int[] Colors { get; }

    /// <summary>After a search that failed, its cases, unless they were too many.</summary>
    public CaseCertificate? Certificate
    {
        get
        {
            if (_cases.Count > CaseCertificate.MostCases)
            {
                return null;
            }

            var places = ResidueMap<T>.Of(_problem.B, _problem);
            int[] cases = [.. _cases.Select(element => element < 0 ? CaseCertificate.Closed : places[_elements[element]] + 1)];
            int filler = Array.IndexOf(_support.ColorOf, _filler);
            return new CaseCertificate(_cosets?.Order ?? 0, filler, _table?.MostTerms ?? 0, cases);
        }
    }

    /// <summary>Searches from the start, and tells whether there are such values; null if that takes more steps.</summary>
    public bool? Run(long steps)
    {
        Restart(steps);
        for (bool isPossible = IsWithinReach(_needed); _steps < steps; isPossible = TakeNextColor())
        {
            if (isPossible && _path.Count == _elements.Length)
            {
                return true;
            }

            Note(isPossible ? Split() : -1);
            if (!Backtrack())
            {
                return false;
            }
        }

        return null;
    }

    private void Restart(long steps)
    {
        _path.Clear();
        _sums.Clear();
        _cases.Clear();
        Array.Clear(_isOnPath);
        _support.Multiplicities.CopyTo(_left, 0);
        _steps = 0;
        if (_cosets is null)
        {
            return;
        }

        // The table gets as many terms as the steps, and the certificate's limit, allow. With none it takes no step.
        _needed = SumCondition.Total(_problem, _support.Values[_filler]);
        long allowance = Math.Min(steps, CaseCertificate.Allowance(_problem.Size));
        for (int terms = _elements.Length; ; terms = terms * 2 / 3)
        {
            _table = new ShareTable<T>(_problem, _support.Values, _support.Multiplicities, _filler, terms);
            if (_table.Fill(allowance) && _table.MostSteps <= CaseCertificate.Allowance(_problem.Size))
            {
                return;
            }
        }
    }

    private void Note(int element)
    {
        if (_cases.Count <= CaseCertificate.MostCases)
        {
            _cases.Add(element);
        }
    }

    /// <summary>Puts the most constrained element on the path, before its first color, and returns it.</summary>
    private int Split()
    {
        T[] values = [.. Enumerable.Range(0, _support.Count)
            .Where(color => _left[color] > 0 && IsWithinReach(Without(color), terms: _elements.Length - _path.Count - 1))
            .Select(color => _support.Values[color])];
        (int best, long fewest) = (-1, 0);
        for (int element = 0; element < _elements.Length && (best < 0 || fewest > 0); element++)
        {
            if (!_isOnPath[element] && CountFitting(values, _elements[element]) is var count
                && (best < 0 || count * (_deadEnds[best] + 1) < fewest * (_deadEnds[element] + 1)))
            {
                (best, fewest) = (element, count);
            }
        }

        _deadEnds[best] += fewest == 0 ? 1 : 0;
        (_isOnPath[best], Colors[best]) = (true, -1);
        _path.Push(best);
        return best;
    }

    private long CountFitting(T[] values, T element)
    {
        int count = 0;
        foreach (T value in values)
        {
            _problem.Context.Pace((int)_steps++);
            count += _sums.Contains(_problem.Group.Add(value, element)) ? 0 : 1;
        }

        return count;
    }

    /// <summary>Leaves the elements that have had every color. False if none is left.</summary>
    private bool Backtrack()
    {
        while (_path.TryPeek(out int element) && Colors[element] == _support.Count - 1)
        {
            _isOnPath[_path.Pop()] = false;
            if (_path.TryPeek(out element))
            {
                T value = _support.Values[Colors[element]];
                _left[Colors[element]]++;
                _sums.Remove(_problem.Group.Add(value, _elements[element]));
                _needed = _problem.Group.Add(_needed, _problem.Group.Subtract(value, _support.Values[_filler]));
            }
        }

        return _path.Count > 0;
    }

    /// <summary>Moves the last element on to its next color, and books that if it is possible.</summary>
    private bool TakeNextColor()
    {
        _problem.Context.Pace((int)_steps++);
        int element = _path.Peek(), color = ++Colors[element];
        if (_left[color] == 0 || !IsWithinReach(Without(color))
            || !_sums.Add(_problem.Group.Add(_support.Values[color], _elements[element])))
        {
            return false;
        }

        (_left[color], _needed) = (_left[color] - 1, Without(color));
        return true;
    }

    /// <summary>What is still needed once an element has this color.</summary>
    private T Without(int color) =>
        _problem.Group.Subtract(_needed, _problem.Group.Subtract(_support.Values[color], _support.Values[_filler]));

    /// <summary>Whether the elements that are not on the path may still have this sum.</summary>
    private bool IsWithinReach(T sum) => IsWithinReach(sum, _elements.Length - _path.Count);

    private bool IsWithinReach(T sum, int terms) => _table is null || terms > _table.MostTerms || _table.Reaches(sum, terms);
}
