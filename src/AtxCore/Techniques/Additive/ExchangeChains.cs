using System.Numerics;
using System.Runtime.CompilerServices;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Gives elements of A partners with distinct sums for as long as two elements of B are free, by the exchange argument
/// of M. Hall (1952). It works for any B and any group, and needs at most k exchanges for each element.
/// </summary>
/// <remarks>
/// An element a takes the first of two free elements b, b' and evicts the pair that had the sum a + b. The evicted
/// element of A then takes b', and so on in turn. The total K = a + b + b' never changes, so each exchange follows the
/// map from b' to the old partner of the sum K - b'. That map is injective and never gives a free element, so the
/// chain cannot close, and must end at a free sum. With r sums free it takes about k / r exchanges in practice.
/// </remarks>
internal sealed class ExchangeChains<T>
    where T : struct, IBinaryInteger<T>
{
    private const int Ring = 32;

    private readonly TransversalProblem<T> _problem;
    private readonly SolveContext _context;
    private readonly int _window;

    // For a small modulus, the owner's value beside each sum. Reading it from A would be a second wait for memory.
    private readonly int[]? _valueAtSum;

    // Two stacks: the elements of A that have no partner, and the free elements of B.
    private readonly int[] _waiting;
    private readonly T[] _free;
    private int _waitingCount;
    private int _freeCount;

    // The values of the waiting elements near the top, at their places modulo the ring's length.
    private readonly T[] _nearValues = new T[Ring];

    /// <summary>Starts with nothing paired. The partners are B, or B and more.</summary>
    public ExchangeChains(TransversalProblem<T> problem, T[] partners, SolveContext context, ref Rng rng)
    {
        (_problem, _context, _waitingCount, _freeCount) = (problem, context, problem.Size, partners.Length);
        Workspace space = problem.Workspace;
        long bytesOfMap = ResidueMap<T>.BytesPerEntry(problem.Group.Order, problem.Size);
        Moduli.RequireMemory(problem.Size, (2 * Unsafe.SizeOf<T>()) + sizeof(int) + bytesOfMap);

        // A large array takes a while to make, so passes with checkpoints come between them.
        context.Shuffle(_waiting = space.Numbers(problem.Size), ref rng);
        Order = Pages.Blank<T>(problem.Size);
        _free = context.Copy(partners, space.Blank<T>(partners.Length));
        OwnerOfSum = new ResidueMap<T>(problem.Group.Order, problem.Size, space);
        context.Shuffle(_free, ref rng);
        for (int place = Math.Max(0, _waitingCount - Ring); place < _waitingCount; place++)
        {
            _nearValues[place % Ring] = problem.A[_waiting[place]];
        }

        _valueAtSum = OwnerOfSum.IsDirect ? space.Zeros<int>(int.CreateTruncating(problem.Group.Order)) : null;

        // An exchange waits for memory, while a test of the bit set does not: so test many waiting elements first.
        _window = Math.Min(problem.FirstValues.Length, OwnerOfSum.IsDirect ? Ring : 2);
    }

    /// <summary>The partner of each element of A that has one.</summary>
    public T[] Order { get; }

    /// <summary>For each sum in use, the index of its element of A.</summary>
    public ResidueMap<T> OwnerOfSum { get; }

    /// <summary>Whether only one partner is left, and so at most one element of A.</summary>
    public bool IsDone => _freeCount == 1;

    /// <summary>Once done, the partner that is left.</summary>
    public T LastPartner => _free[0];

    /// <summary>Once done, the index of the element of A that is left, if there is one.</summary>
    public int LastElement => _waiting[0];

    /// <summary>Makes up to so many placements and exchanges, and returns how many it made.</summary>
    public long Advance(long moves)
    {
        long made = 0;
        while (made < moves && !IsDone)
        {
            _context.Checkpoint();
            (AbelianGroup<T> group, int slice) = (_problem.Group, (int)Math.Min(moves - made, _problem.MovesPerCheckpoint));
            made += group.Product is null ? Run(new CyclicGroup<T>(group.Order), slice) : Run(group, slice);
        }

        return made;
    }

    /// <summary>
    /// Once done with the partners B, gives the last element the last partner, and tells whether that is a solution.
    /// </summary>
    public bool Close()
    {
        Order[LastElement] = LastPartner;
        return !OwnerOfSum.Contains(_problem.Group.Add(_problem.A[LastElement], LastPartner));
    }

    private int Run<TGroup>(TGroup group, int moves)
        where TGroup : struct, IAddition<T>
    {
        (ResidueMap<T> owners, T[] values, int[] waiting, T[] free) = (OwnerOfSum, _nearValues, _waiting, _free);
        (int top, int last, int left) = (_waitingCount - 1, _freeCount - 1, moves);
        for (; left > 0 && last > 0; left--)
        {
            T partner = free[last];
            int chosen = FindFitting(group, partner, top);
            (int element, T value) = (waiting[chosen], values[chosen & (Ring - 1)]);
            T sum = group.Add(value, partner);
            int evicted = owners.Exchange(sum, element);
            T evictedValue = ExchangeValue(sum, value, evicted);
            Order[element] = partner;
            if (evicted < 0)
            {
                (waiting[chosen], values[chosen & (Ring - 1)]) = (waiting[top], values[top & (Ring - 1)]);
                values[top & (Ring - 1)] = _problem.A[waiting[Math.Max(0, top - Ring)]];
                (top, last) = (top - 1, last - 1);
            }
            else
            {
                (waiting[top], values[top & (Ring - 1)]) = (evicted, evictedValue);
                (free[last], free[last - 1]) = (free[last - 1], group.Subtract(sum, evictedValue));
            }
        }

        (_waitingCount, _freeCount) = (top + 1, last + 1);
        return moves - left;
    }

    /// <summary>Notes the value that now has the sum, and returns that of the evicted element, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T ExchangeValue(T sum, T value, int evicted)
    {
        if (_valueAtSum is null)
        {
            return evicted < 0 ? default : _problem.A[evicted];
        }

        ref int slot = ref _valueAtSum[int.CreateTruncating(sum)];
        (int old, slot) = (slot, int.CreateTruncating(value));
        return T.CreateTruncating(old);
    }

    /// <summary>A waiting element near the top of the stack whose sum with the partner is free, or else the top one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindFitting<TGroup>(TGroup group, T partner, int top)
        where TGroup : struct, IAddition<T>
    {
        (ResidueMap<T> owners, T[] values) = (OwnerOfSum, _nearValues);
        for (int place = top, lowest = Math.Max(0, top + 1 - _window); place >= lowest; place--)
        {
            if (!owners.Contains(group.Add(values[place & (Ring - 1)], partner)))
            {
                return place;
            }
        }

        return top;
    }
}
