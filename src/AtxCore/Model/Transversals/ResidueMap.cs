using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Transversals;

/// <summary>
/// A map from residues to indexes whose size depends on its entries and not on the modulus. A small modulus gets a
/// plain array, and a bit set beside it that stays in cache; any other gets a hash table with linear probing.
/// </summary>
internal sealed class ResidueMap<T>
    where T : struct, IBinaryInteger<T>
{
    /// <summary>The value of a residue that has none.</summary>
    public const int Absent = -1;

    private const int Removed = -2;

    private readonly ulong[]? _present;
    private T[] _keys = [];
    private int[] _valuePlusOne;
    private int _keyCount;

    public ResidueMap(T modulus, int capacity, Workspace? workspace = null)
    {
        workspace ??= Workspace.None;
        if (modulus is long size && IsDense(size, capacity))
        {
            _present = workspace.Zeros<ulong>((int)((size + 63) >> 6));
            _valuePlusOne = workspace.Zeros<int>((int)size);
        }
        else
        {
            _keys = workspace.Blank<T>(ResidueHash.TableLength(capacity));
            _valuePlusOne = workspace.Zeros<int>(_keys.Length);
        }
    }

    /// <summary>Whether <see cref="Contains"/> is far cheaper than reading a value.</summary>
    public bool IsDirect => _present is not null;

    public int this[T residue]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsDirect ? _valuePlusOne[Word(residue)] - 1 : Math.Max(_valuePlusOne[Find(residue)] - 1, Absent);
    }

    /// <summary>About the memory of a map for so many entries, for each of them.</summary>
    public static long BytesPerEntry(T modulus, int capacity) => modulus is long size && IsDense(size, capacity)
        ? sizeof(int) * size / capacity
        : (long)(sizeof(int) + Unsafe.SizeOf<T>()) * ResidueHash.TableLength(capacity) / capacity;

    /// <summary>Maps each of some distinct residues to its index.</summary>
    public static ResidueMap<T> Of(T[] residues, TransversalProblem<T> problem)
    {
        var map = new ResidueMap<T>(problem.Group.Order, residues.Length, problem.Workspace);
        for (int i = 0; i < residues.Length; i++)
        {
            problem.Context.Pace(i);
            map.Exchange(residues[i], i);
        }

        return map;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(T residue) => _present is null
        ? _valuePlusOne[Find(residue)] > 0
        : ((_present[Word(residue) >> 6] >> (int)Word(residue)) & 1) != 0;

    /// <summary>Stores an index and returns the one that was there, or <see cref="Absent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Exchange(T residue, int index)
    {
        if (_present is null)
        {
            return ExchangeHashed(residue, index);
        }

        long slot = Word(residue);
        int old = _valuePlusOne[slot] - 1;
        _valuePlusOne[slot] = index + 1;
        _present[slot >> 6] |= 1UL << (int)slot;
        return old;
    }

    /// <summary>Removes a residue that is present.</summary>
    public void Remove(T residue)
    {
        if (_present is null)
        {
            _valuePlusOne[Find(residue)] = Removed;
        }
        else
        {
            _valuePlusOne[Word(residue)] = 0;
            _present[Word(residue) >> 6] &= ~(1UL << (int)Word(residue));
        }
    }

    private static bool IsDense(long modulus, int capacity) => modulus <= Math.Min((8L * capacity) + 256, 1 << 28);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Word(T residue) => Unsafe.As<T, long>(ref residue);

    private int ExchangeHashed(T residue, int index)
    {
        int slot = Find(residue);
        int old = _valuePlusOne[slot];
        (_keys[slot], _valuePlusOne[slot]) = (residue, index + 1);
        if (old == 0 && ++_keyCount > _keys.Length / 4 * 3)
        {
            Rebuild();
        }

        return Math.Max(old - 1, Absent);
    }

    /// <summary>The slot that holds the residue, or the empty one where it belongs.</summary>
    private int Find(T residue)
    {
        int mask = _keys.Length - 1;
        int slot = ResidueHash.Of(residue) & mask;
        while (_valuePlusOne[slot] != 0 && _keys[slot] != residue)
        {
            slot = (slot + 1) & mask;
        }

        return slot;
    }

    /// <summary>Drops the removed keys, and grows if that frees too little.</summary>
    private void Rebuild()
    {
        (T[] keys, int[] values) = (_keys, _valuePlusOne);
        _keyCount -= values.AsSpan().Count(Removed);
        _keys = new T[_keyCount > keys.Length / 2 ? 2 * keys.Length : keys.Length];
        _valuePlusOne = new int[_keys.Length];
        for (int old = 0; old < keys.Length; old++)
        {
            if (values[old] > 0)
            {
                int slot = Find(keys[old]);
                (_keys[slot], _valuePlusOne[slot]) = (keys[old], values[old]);
            }
        }
    }
}
