using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AtxCore.Techniques.Frontier;

/// <summary>
/// A hash table of a dynamic program's states, numbered in order of arrival. Keys and values are runs of words that
/// lie side by side in one array.
/// </summary>
internal sealed class StateTable(int keyWords, int valueWords = 1)
{
    private const int FewestBuckets = 8;

    private ulong[] _words = [];
    private int[] _buckets = new int[FewestBuckets];
    private int _mask = FewestBuckets - 1;
    private int _stride = keyWords + valueWords;

    public int Count { get; private set; }

    public int ValueWords => _stride - keyWords;

    /// <summary>The words in use. With its buckets and its room to grow, the table takes up to three times as many.</summary>
    public long Words => (long)Count * _stride;

    public ReadOnlySpan<ulong> Key(int state) => _words.AsSpan(state * _stride, keyWords);

    public Span<ulong> Value(int state) => _words.AsSpan((state * _stride) + keyWords, ValueWords);

    public BigInteger Number(int state) => new(MemoryMarshal.AsBytes(Value(state)), isUnsigned: true);

    /// <summary>Empties the table, in time proportional to the number of states that it is expected to hold next.</summary>
    public void Reset(int expected, int valueWords = 1)
    {
        (Count, _stride) = (0, keyWords + valueWords);
        Rehash(expected);
    }

    /// <summary>The number of the state with this key. A new state has the value 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FindOrAdd(ReadOnlySpan<ulong> key, out bool isNew)
    {
        int bucket = Hash(key);
        for (int entry; (entry = _buckets[bucket]) != 0; bucket = (bucket + 1) & _mask)
        {
            if (_words[(entry - 1) * _stride] == key[0] && (key.Length == 1 || Key(entry - 1).SequenceEqual(key)))
            {
                isNew = false;
                return entry - 1;
            }
        }

        isNew = true;
        return Add(key, bucket);
    }

    /// <summary>Adds to a state's value, read as a number with its lowest word first, and widens the values if need be.</summary>
    public void Increase(int state, ReadOnlySpan<ulong> amount)
    {
        ulong carry = 0;
        for (int i = 0; i < amount.Length || carry != 0; i++)
        {
            if (i == ValueWords)
            {
                Widen();
            }

            ref ulong word = ref _words[(state * _stride) + keyWords + i];
            ulong addend = (i < amount.Length ? amount[i] : 0) + carry;
            word += addend;
            carry = addend < carry || word < addend ? 1UL : 0;
        }
    }

    private int Add(ReadOnlySpan<ulong> key, int bucket)
    {
        if (Words + _stride > _words.Length)
        {
            Array.Resize(ref _words, 2 * (Count + 2) * _stride);
        }

        Span<ulong> entry = _words.AsSpan(Count * _stride, _stride);
        for (int i = 0; i < entry.Length; i++)
        {
            entry[i] = i < key.Length ? key[i] : 0;
        }

        _buckets[bucket] = ++Count;
        if (2 * Count > _mask)
        {
            Rehash(Count + 1);
        }

        return Count - 1;
    }

    private int Hash(ReadOnlySpan<ulong> key)
    {
        ulong hash = 0;
        foreach (ulong word in key)
        {
            hash = (hash ^ word) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 32;
        }

        return (int)((hash * 0xBF58476D1CE4E5B9) >> 33) & _mask;
    }

    private void Rehash(int room)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(FewestBuckets, 2 * room));
        if (size > _buckets.Length)
        {
            _buckets = new int[size];
        }
        else
        {
            _buckets.AsSpan(0, size).Clear();
        }

        _mask = size - 1;
        for (int state = 0; state < Count; state++)
        {
            int bucket = Hash(Key(state));
            while (_buckets[bucket] != 0)
            {
                bucket = (bucket + 1) & _mask;
            }

            _buckets[bucket] = state + 1;
        }
    }

    private void Widen()
    {
        var wider = new ulong[(Count + 1) * (_stride + 1)];
        for (int state = 0; state < Count; state++)
        {
            Array.Copy(_words, state * _stride, wider, state * (_stride + 1), _stride);
        }

        (_words, _stride) = (wider, _stride + 1);
    }
}
