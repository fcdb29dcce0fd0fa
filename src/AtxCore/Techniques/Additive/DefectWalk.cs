using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Removes the last collision from an order of B. One element of A, the defect, owns no sum. It either takes its sum
/// from the owner, or swaps partners so as to reach a free sum; each move makes another element the defect. A move
/// undoes itself, so two kinds are taken in turn, which like Hall's chains travels rather than wanders.
/// </summary>
internal sealed class DefectWalk<T>
    where T : struct, IBinaryInteger<T>
{
    private const int MostTargets = 64;

    // In place of a target's number, the move that takes the defect's sum from its owner.
    private const int Evict = -1;

    private readonly TransversalProblem<T> _problem;
    private readonly SolveContext _context;
    private readonly T[] _order;
    private readonly ResidueMap<T> _ownerOfSum;
    private readonly ResidueMap<T> _holderOfPartner;

    // Some free sums, each with the element that now holds the partner which led to it.
    private readonly (T Sum, int Element)[] _targets;
    private int _targetCount;
    private Rng _rng;
    private int _defect;

    // Travel can be endless inside a coset that has no solution, so every other round keeps changing its moves.
    private bool _wanders;

    /// <summary>Takes over the order and the sums of chains that are closed.</summary>
    public DefectWalk(TransversalProblem<T> problem, ExchangeChains<T> chains, SolveContext context, Rng rng)
    {
        (_problem, _context, _rng) = (problem, context, rng);
        (_order, _ownerOfSum, _defect) = (chains.Order, chains.OwnerOfSum, chains.LastElement);
        _holderOfPartner = ResidueMap<T>.Of(_order, problem);
        _targets = new (T, int)[Math.Min(MostTargets, problem.Size)];
    }

    /// <summary>The moves of one round, beside a pass over B.</summary>
    public int RoundLength => _problem.Size + 16;

    /// <summary>Looks for free sums and walks for a while. True once the order is a solution.</summary>
    public bool RunRound()
    {
        FindTargets();
        (int move, int next) = ChooseMoves();
        for (int made = 0, nextCheckpoint = 0; made < RoundLength; made++)
        {
            if (made == nextCheckpoint)
            {
                _context.Checkpoint();
                nextCheckpoint += _problem.MovesPerCheckpoint;
            }

            T sum = _problem.Group.Add(_problem.A[_defect], _order[_defect]);
            if (!_ownerOfSum.Contains(sum))
            {
                return true;
            }

            if (_wanders && made % 4 == 0)
            {
                (move, next) = ChooseMoves();
            }

            if (move == Evict)
            {
                _defect = _ownerOfSum.Exchange(sum, _defect);
                (move, next) = (next, move);
            }
            else
            {
                (move, next) = Reach(ref _targets[move]) ? (next, move) : ChooseMoves();
            }
        }

        _wanders = !_wanders;
        return false;
    }

    private (int Move, int Next) ChooseMoves()
    {
        int target = _rng.Next(_targetCount);
        int other = _rng.Next(2 * _targetCount);
        other = other == target || other >= _targetCount ? Evict : other;
        return _rng.Next(2) == 0 ? (target, other) : (other, target);
    }

    /// <summary>
    /// Samples the free sums that the defect can reach. Of its k sums at most k - 1 are in use, so there is one.
    /// </summary>
    private void FindTargets()
    {
        int found = 0;
        for (int element = 0; element < _order.Length; element++)
        {
            _context.Pace(element);
            T sum = _problem.Group.Add(_problem.A[_defect], _order[element]);
            if (!_ownerOfSum.Contains(sum))
            {
                int place = found++ < _targets.Length ? found - 1 : _rng.Next(found);
                if (place < _targets.Length)
                {
                    _targets[place] = (sum, element);
                }
            }
        }

        _targetCount = Math.Min(found, _targets.Length);
    }

    /// <summary>
    /// Gives the defect the target's sum, and makes the sum that this frees the new target. False if it cannot.
    /// </summary>
    private bool Reach(ref (T Sum, int Element) target)
    {
        AbelianGroup<T> group = _problem.Group;
        int holder = _holderOfPartner[group.Subtract(target.Sum, _problem.A[_defect])];

        // Where the sum is out of reach, the same partner may still do: it may be one that few others compete with.
        holder = holder < 0 ? target.Element : holder;
        T partner = _order[holder];
        T sum = group.Add(_problem.A[_defect], partner);
        if (_ownerOfSum.Contains(sum))
        {
            return false;
        }

        target = (group.Add(_problem.A[holder], partner), _defect);
        _ownerOfSum.Exchange(sum, _defect);
        _ownerOfSum.Remove(target.Sum);
        (_order[holder], _order[_defect]) = (_order[_defect], partner);
        _holderOfPartner.Exchange(partner, _defect);
        _holderOfPartner.Exchange(_order[holder], holder);
        _defect = holder;
        return true;
    }
}
