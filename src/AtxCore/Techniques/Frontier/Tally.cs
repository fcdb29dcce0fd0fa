using System.Numerics;

namespace AtxCore.Techniques.Frontier;

/// <summary>A small counter within a state's key, and the value that it must not pass.</summary>
internal readonly record struct Tally(int Offset, int Mask, int Cap)
{
    /// <summary>A tally that nobody needs: it takes no bits, stays 0 and always has room.</summary>
    public static Tally Ignored => new(0, 0, 1);

    public int Read(ReadOnlySpan<ulong> key) => (int)(key[Offset >> 6] >> Offset) & Mask;

    public bool HasRoom(ReadOnlySpan<ulong> key) => Read(key) < Cap;

    public void Raise(Span<ulong> key) => key[Offset >> 6] += (ulong)(Mask & 1) << Offset;

    public void Clear(Span<ulong> key) => key[Offset >> 6] &= ~((ulong)Mask << Offset);
}

/// <summary>Hands out the bits of a key, and takes them back for tallies that begin after another has ended.</summary>
internal sealed class KeyLayout
{
    private readonly List<Tally> _released = [];
    private int _bits;

    public int Words => Math.Max(1, (_bits + 63) / 64);

    public Tally Reserve(int cap)
    {
        if (cap == 0)
        {
            return default;
        }

        int width = BitOperations.Log2((uint)cap) + 1;
        int mask = (int)((1L << width) - 1);
        for (int i = _released.Count - 1; i >= 0; i--)
        {
            if (_released[i] is var spare && spare.Mask == mask)
            {
                _released.RemoveAt(i);
                return spare with { Cap = cap };
            }
        }

        int offset = (_bits % 64) + width > 64 ? 64 * Words : _bits;
        _bits = offset + width;
        return new Tally(offset, mask, cap);
    }

    public void Release(Tally tally)
    {
        if (tally.Mask != 0)
        {
            _released.Add(tally);
        }
    }
}
