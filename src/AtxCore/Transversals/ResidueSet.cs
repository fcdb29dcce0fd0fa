using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Transversals;

/// <summary>
/// A set of residues: bits alone where the modulus is small enough, and otherwise a <see cref="ResidueMap{T}"/>.
/// </summary>
internal readonly struct ResidueSet<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly ulong[] _bits = [];
    private readonly ResidueMap<T>? _map;

    public ResidueSet(T modulus, int capacity, Workspace? workspace = null)
    {
        if (modulus is long size && size <= (128L * capacity) + 1024)
        {
            _bits = new ulong[(size + 63) >> 6];
        }
        else
        {
            _map = new ResidueMap<T>(modulus, capacity, workspace);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(T residue) =>
        _map?.Contains(residue) ?? ((_bits[long.CreateTruncating(residue) >> 6] >> int.CreateTruncating(residue)) & 1) != 0;

    /// <summary>Adds a residue, and tells whether it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(T residue)
    {
        if (_map is not null)
        {
            return _map.Exchange(residue, 0) < 0;
        }

        bool isNew = !Contains(residue);
        _bits[long.CreateTruncating(residue) >> 6] |= 1UL << int.CreateTruncating(residue);
        return isNew;
    }
}
