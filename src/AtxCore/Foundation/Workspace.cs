using System.Runtime.CompilerServices;

namespace AtxCore;

/// <summary>
/// Lends one solve its large arrays, and leaves them to the next. The runtime gives such arrays fresh pages, and faulting
/// those in can take longer than the solve. So a graph that is solved again, or another instance of the same size, gets
/// the old arrays unless the collector has come for them. Only memory is passed on, never work.
/// </summary>
/// <remarks>Nothing that outlives the solve, such as its result, may hold a lent array. Any thread may borrow.</remarks>
internal sealed class Workspace(Workspace.Shelf shelf, long leastBytes) : IDisposable
{
    /// <summary>A lent array is kept until the solve ends, so a long solve gets plain arrays once it has had this much.</summary>
    private const long MostBytes = 128 << 20;

    private static readonly Shelf SharedShelf = new();

    private readonly object _lock = new();
    private List<Array>? _spare;
    private List<Array>? _lent;
    private long _lentBytes;

    public Workspace()
        : this(SharedShelf, Pages.LargeObjectBytes)
    {
    }

    /// <summary>For work that has no definite end, such as a stream of results: it lends nothing.</summary>
    public static Workspace None { get; } = new(SharedShelf, leastBytes: long.MaxValue);

    /// <summary>The arrays that are out on loan, for tests to spoil.</summary>
    public IReadOnlyList<Array> Lent => _lent ?? [];

    public T[] Zeros<T>(int length)
    {
        T[]? array = Lend<T>(length);
        array.AsSpan().Clear();
        return array ?? new T[length];
    }

    /// <inheritdoc cref="Pages.Blank"/>
    public T[] Blank<T>(int length) => Lend<T>(length) ?? Pages.Blank<T>(length);

    public T[] Filled<T>(int length, T value)
    {
        T[] array = Blank<T>(length);
        array.AsSpan().Fill(value);
        return array;
    }

    public T[] Copy<T>(ReadOnlySpan<T> items)
    {
        T[] array = Blank<T>(items.Length);
        items.CopyTo(array);
        return array;
    }

    /// <summary>The items at these indexes.</summary>
    public T[] Pick<T>(T[] items, ReadOnlySpan<int> indexes)
    {
        T[] picked = Blank<T>(indexes.Length);
        for (int i = 0; i < picked.Length; i++)
        {
            picked[i] = items[indexes[i]];
        }

        return picked;
    }

    /// <summary>The first so many numbers, from 0.</summary>
    public int[] Numbers(int count)
    {
        int[] numbers = Blank<int>(count);
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = i;
        }

        return numbers;
    }

    public void Dispose()
    {
        if (_lent is not null)
        {
            shelf.Put(_lent);
        }

        (_spare, _lent, _lentBytes) = (null, null, MostBytes);
    }

    private T[]? Lend<T>(int length)
    {
        long bytes = (long)length * Unsafe.SizeOf<T>();

        // An array of references would keep alive far more than its own bytes.
        if (bytes < leastBytes || RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            return null;
        }

        lock (_lock)
        {
            if (_lentBytes + bytes > MostBytes)
            {
                return null;
            }

            // The type is compared exactly, since the runtime lets an int[] pass for a uint[].
            _spare ??= shelf.Take();
            Array? spare = _spare.Find(array => array.Length == length && array.GetType() == typeof(T[]));
            T[] lent = spare is not null && _spare.Remove(spare) ? (T[])spare : Pages.Blank<T>(length);
            (_lent ??= []).Add(lent);
            _lentBytes += bytes;
            return lent;
        }
    }

    /// <summary>The arrays of the last solve. They are held weakly, so they cost an idle session no more than garbage.</summary>
    internal sealed class Shelf
    {
        private List<WeakReference<Array>>? _arrays;

        public void Put(List<Array> arrays) => _arrays = arrays.ConvertAll(array => new WeakReference<Array>(array));

        /// <summary>Empties the shelf, so that solves which run side by side never share an array.</summary>
        public List<Array> Take() => [.. (Interlocked.Exchange(ref _arrays, null) ?? [])
            .Select(weak => weak.TryGetTarget(out Array? array) ? array : null)
            .OfType<Array>()];
    }
}
