using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Transversals;
using static System.FormattableString;

namespace AtxCore.Checking;

/// <summary>
/// Checks a <see cref="CaseCertificate"/> by following it. After a table of sums whose cost is linear in the instance, each
/// case takes constant time; the checker makes no choice of its own. It calls no solver code.
/// </summary>
internal sealed class CaseChecker<T>(TransversalProblem<T> problem, CaseCertificate certificate)
    where T : struct, IBinaryInteger<T>
{
    private readonly AbelianGroup<T> _group = problem.Group;
    private readonly SumLedger<T> _ledger = new(problem);

    // The case in hand: the elements that it was split on, each with its next value, and what their values have used up.
    private readonly Stack<(T Element, int NextValue)> _path = [];
    private readonly HashSet<T> _sums = [];
    private HashSet<T> _withoutValue = [];
    private int[] _left = [];
    private T _filler;
    private T _needed;

    /// <summary>Why the certificate proves nothing; null if it holds.</summary>
    public string? Fault() => ShapeFault() ?? SumFault() ?? CaseFault();

    private string? ShapeFault() =>
        certificate.CaseCount is 0 or > CaseCertificate.MostCases
            ? Invariant($"The certificate must list from 1 to {CaseCertificate.MostCases:N0} cases.")
            : (uint)certificate.Filler >= problem.Size || (uint)certificate.Terms > problem.Size
                || certificate.Cases.AsSpan().ContainsAnyExceptInRange(0, problem.Size)
            ? "The certificate speaks of more elements than the instance has."
            : null;

    private string? SumFault()
    {
        if (certificate.SubgroupOrder == 0)
        {
            return null;
        }

        _filler = problem.A[certificate.Filler];
        _needed = _ledger.Total(_filler);
        return _ledger.EnterSubgroup(certificate.SubgroupOrder)
            ?? (_ledger.Tabulate(_filler, certificate.Terms, CaseCertificate.Allowance(problem.Size))
                ? null
                : "The certificate needs more sums than can be tabulated in linear time.");
    }

    private string? CaseFault()
    {
        (_withoutValue, _left) = ([.. _ledger.Rest], [.. _ledger.Values.Select(each => each.Count)]);
        for (int index = 0; index < certificate.CaseCount; index++)
        {
            problem.Context.Pace(index);
            if (index > 0 && !MoveToNextCase())
            {
                return "The certificate goes on after its last case.";
            }

            int entry = certificate.Cases[index];
            if (IsPossible() == (entry == CaseCertificate.Closed))
            {
                return entry == CaseCertificate.Closed
                    ? Invariant($"Case {index + 1} is closed, but nothing rules it out.")
                    : Invariant($"Case {index + 1} is split, but it cannot arise.");
            }

            if (entry != CaseCertificate.Closed && !Split(problem.B[entry - 1]))
            {
                return Invariant($"Case {index + 1} is split on B[{entry - 1}], which has a value or lies in a whole coset.");
            }
        }

        return MoveToNextCase() ? "The certificate ends before it has listed every case." : null;
    }

    /// <summary>Gives the last element its next value, after leaving those that have had all. False if none is left.</summary>
    private bool MoveToNextCase()
    {
        while (_path.TryPop(out (T Element, int NextValue) last))
        {
            if (last.NextValue < _left.Length)
            {
                _path.Push((last.Element, last.NextValue + 1));
                return true;
            }

            _withoutValue.Add(last.Element);
            if (_path.Count > 0)
            {
                (int value, T sum, T step) = LastChoice();
                (_left[value], _needed) = (_left[value] + 1, _group.Add(_needed, step));
                _sums.Remove(sum);
            }
        }

        return false;
    }

    private bool IsPossible()
    {
        if (_path.Count == 0)
        {
            return _ledger.Reaches(_needed, _withoutValue.Count);
        }

        (int value, T sum, T step) = LastChoice();
        return _left[value] > 0 && !_sums.Contains(sum) && _ledger.Reaches(_group.Subtract(_needed, step), _withoutValue.Count);
    }

    /// <summary>Books the last choice, and turns to another element. False if that is not one that lacks a value.</summary>
    private bool Split(T element)
    {
        if (_path.Count > 0)
        {
            (int value, T sum, T step) = LastChoice();
            (_left[value], _needed) = (_left[value] - 1, _group.Subtract(_needed, step));
            _sums.Add(sum);
        }

        _path.Push((element, 0));
        return _withoutValue.Remove(element);
    }

    /// <summary>The number of the last element's value, their sum, and the value less the filler.</summary>
    private (int Value, T Sum, T Step) LastChoice()
    {
        (T element, int next) = _path.Peek();
        T value = _ledger.Values[next - 1].Value;
        return (next - 1, _group.Add(element, value), _group.Subtract(value, _filler));
    }
}
