namespace AtxCore.Formats.Tables;

/// <summary>Numbers names in the order of their first appearance: open addressing over a packed <see cref="Column"/>.</summary>
internal sealed class NameTable(CancellationToken cancellation)
{
    // A name's hash above its number plus one; zero is a free slot. The hash is seeded per process, so that no file
    // can be made to collide, and the numbering does not depend on it.
    private long[] _slots = new long[16];

    public Column Names { get; } = new("name");

    public int Count { get; private set; }

    /// <summary>The number of a name in UTF-8, which is <see cref="Count"/> before the call if it is new.</summary>
    public int Number(ReadOnlySpan<byte> name)
    {
        var hasher = default(HashCode);
        hasher.AddBytes(name);
        int hash = hasher.ToHashCode();
        int slot = hash & (_slots.Length - 1);
        for (; _slots[slot] is not 0 and long entry; slot = (slot + 1) & (_slots.Length - 1))
        {
            if ((int)(entry >> 32) == hash)
            {
                Names.KindAt((int)entry - 1, out ReadOnlySpan<byte> known);
                if (known.SequenceEqual(name))
                {
                    return (int)entry - 1;
                }
            }
        }

        Names.Add(name);
        _slots[slot] = ((long)hash << 32) | (uint)++Count;
        if (Count > _slots.Length / 4 * 3)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Grow()
    {
        var larger = new long[2 * _slots.Length];
        foreach (long entry in _slots)
        {
            if (entry != 0)
            {
                cancellation.ThrowIfCancellationRequested();
                int slot = (int)(entry >> 32) & (larger.Length - 1);
                while (larger[slot] != 0)
                {
                    slot = (slot + 1) & (larger.Length - 1);
                }

                larger[slot] = entry;
            }
        }

        _slots = larger;
    }
}
