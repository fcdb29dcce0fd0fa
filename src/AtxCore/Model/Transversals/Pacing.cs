using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Transversals;

/// <summary>Keeps passes over millions of elements open to Ctrl+C and to the time limit. A short pass never stops.</summary>
internal static class Pacing
{
    /// <summary>So many steps take about a millisecond if each waits for memory.</summary>
    private const int Interval = 1 << 13;

    private const int LongNumberBits = 2048;

    /// <summary>The runtime sorts so many words, or an eighth as many big integers, in a tenth of a second.</summary>
    private const int SortedAtOnce = 1 << 20;

    /// <summary>Makes a checkpoint at every few thousandth step of a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pace(this SolveContext? context, int step)
    {
        if ((~step & (Interval - 1)) == 0)
        {
            context?.Checkpoint();
        }
    }

    /// <summary>The same for a step that divides this number, which takes milliseconds if it has thousands of digits.</summary>
    public static void Pace(this SolveContext? context, int step, BigInteger number) =>
        context.Pace(number.GetBitLength() > LongNumberBits ? Interval - 1 : step);

    /// <summary>Copies items to the start of a new array, with checkpoints, since its pages may all have to be mapped.</summary>
    public static T[] Copy<T>(this SolveContext context, T[] items, T[] into)
    {
        for (int start = 0; start < items.Length; start += Interval)
        {
            int count = Math.Min(Interval, items.Length - start);
            context.Pace(count - 1);
            Array.Copy(items, start, into, start, count);
        }

        return into;
    }

    /// <summary>The items at these places, with checkpoints.</summary>
    public static T[] Pick<T>(this SolveContext context, T[] items, ReadOnlySpan<int> places)
    {
        T[] picked = Pages.Blank<T>(places.Length);
        for (int i = 0; i < picked.Length; i++)
        {
            context.Pace(i);
            picked[i] = items[places[i]];
        }

        return picked;
    }

    /// <summary>Does what <see cref="Rng.Shuffle"/> does, with checkpoints.</summary>
    public static void Shuffle<T>(this SolveContext context, T[] items, ref Rng rng)
    {
        Rng local = rng;
        for (int i = items.Length - 1; i > 0; i--)
        {
            context.Pace(i);
            int j = local.Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }

        rng = local;
    }

    /// <summary>Sorts keys and their items, with checkpoints: quicksort cuts them into pieces for the runtime.</summary>
    public static void Sort<T>(this SolveContext context, T[] keys, int[] items)
        where T : IComparisonOperators<T, T, bool>
    {
        Rng rng = context.CreateRng(nameof(Pacing));
        Stack<(int First, int Last)> pieces = new([(0, keys.Length - 1)]);
        while (pieces.TryPop(out (int First, int Last) piece))
        {
            context.Checkpoint();
            (int low, int high) = piece;
            if (high - low < SortedAtOnce / (typeof(T) == typeof(long) ? 1 : 8))
            {
                Array.Sort(keys, items, low, high - low + 1);
                continue;
            }

            T pivot = keys[low + rng.Next(high - low + 1)];
            while (low <= high)
            {
                (bool staysLow, bool staysHigh) = (keys[low] < pivot, keys[high] > pivot);
                if (!staysLow && !staysHigh)
                {
                    (keys[low], keys[high], items[low], items[high]) = (keys[high], keys[low], items[high], items[low]);
                }

                (low, high) = (staysLow || !staysHigh ? low + 1 : low, staysHigh || !staysLow ? high - 1 : high);
            }

            pieces.Push((piece.First, high));
            pieces.Push((low, piece.Last));
        }
    }
}
