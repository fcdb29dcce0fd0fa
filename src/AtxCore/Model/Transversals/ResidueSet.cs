using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Transversals;

/// <summary>
/// A set of the residues of a sequence. A small modulus gets a bit for each residue. Any other gets a hash table of places
/// in the sequence, which keeps no big integer alive for the collector to trace.
/// </summary>
internal readonly struct ResidueSet<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly ulong[] _bits = [];
    private readonly (int Tag, int PlacePlusOne)[]? _slots;
    private readonly Func<int, T> _residueAt;

    /// <summary>An empty set for at most so many residues. The function gives back one that was added, by its place.</summary>
    public ResidueSet(T modulus, int capacity, Func<int, T> residueAt, Workspace? workspace = null)
    {
        _residueAt = residueAt;
        if (modulus is long size && size <= (128L * capacity) + 1024)
        {
            _bits = new ulong[(size + 63) >> 6];
        }
        else
        {
            _slots = (workspace ?? Workspace.None).Zeros<(int, int)>(ResidueHash.TableLength(capacity));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(T residue) => _slots is null
        ? ((_bits[long.CreateTruncating(residue) >> 6] >> int.CreateTruncating(residue)) & 1) != 0
        : Find(_slots, residue).PlacePlusOne != 0;

    /// <summary>Adds the residue that is at this place of the sequence, and tells whether it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(T residue, int place)
    {
        bool isNew;
        if (_slots is null)
        {
            isNew = !Contains(residue);
            _bits[long.CreateTruncating(residue) >> 6] |= 1UL << int.CreateTruncating(residue);
        }
        else
        {
            ref int slot = ref Find(_slots, residue).PlacePlusOne;
            (isNew, slot) = (slot == 0, place + 1);
        }

        return isNew;
    }

    /// <summary>The slot that holds the residue, or the empty one where it belongs, which gets its tag.</summary>
    private ref (int Tag, int PlacePlusOne) Find((int Tag, int PlacePlusOne)[] slots, T residue)
    {
        int hash = ResidueHash.Of(residue), mask = slots.Length - 1, at = hash & mask;
        while (slots[at].PlacePlusOne != 0 && (slots[at].Tag != hash || _residueAt(slots[at].PlacePlusOne - 1) != residue))
        {
            at = (at + 1) & mask;
        }

        slots[at].Tag = hash;
        return ref slots[at];
    }
}
