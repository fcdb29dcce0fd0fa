using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Transversals;

/// <summary>Gathers whole numbers as machine words, for as long as they all fit.</summary>
internal sealed class IntegerList(int capacity)
{
    private long[] _words = Allocate<long>(capacity);
    private BigInteger[]? _wide;

    public int Count { get; private set; }

    public void Add(long number)
    {
        if (_wide is not null)
        {
            Append(ref _wide, number);
        }
        else
        {
            Append(ref _words, number);
        }
    }

    public void Add(BigInteger number)
    {
        if (_wide is null && number.GetBitLength() < 64)
        {
            Append(ref _words, (long)number);
            return;
        }

        _wide ??= Array.ConvertAll(_words, word => (BigInteger)word);
        Append(ref _wide, number);
    }

    /// <summary>A long[] or a BigInteger[]. It may be the list's own.</summary>
    public Array ToArray() => _wide is null ? Trimmed(_words) : Trimmed(_wide);

    private static T[] Allocate<T>(int length)
    {
        Moduli.RequireMemory(length, Unsafe.SizeOf<T>());
        return new T[length];
    }

    private void Append<T>(ref T[] items, T item)
    {
        if (Count == items.Length)
        {
            T[] longer = Allocate<T>(int.CreateSaturating((2L * Count) + 4));
            items.CopyTo(longer, 0);
            items = longer;
        }

        items[Count++] = item;
    }

    private T[] Trimmed<T>(T[] items) => Count == items.Length ? items : items[..Count];
}
