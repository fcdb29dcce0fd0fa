using System.Runtime.CompilerServices;

namespace AtxCore.Linear;

/// <summary>A matrix of integers, kept line by line. The entries of line i are those from Start[i] to Start[i + 1].</summary>
/// <param name="width">The number of places in a line.</param>
/// <param name="start">Where each line starts, and where the last ends.</param>
/// <param name="index">Each entry's place in its line. No place occurs twice in one line.</param>
/// <param name="value">Each entry's value; null where all are 1.</param>
internal sealed class SparseMatrix(int width, int[] start, int[] index, long[]? value = null)
{
    public int Width { get; } = width;

    public int[] Start { get; } = start;

    public int[] Index { get; } = index;

    public long[]? Value { get; } = value;

    public int LineCount => Start.Length - 1;

    /// <summary>The same entries by place, each new line ascending.</summary>
    public SparseMatrix Transposed => field ??= Transpose();

    /// <summary>The places of a line's entries.</summary>
    public ReadOnlySpan<int> this[int line]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Index, Start[line], Start[line + 1] - Start[line]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ValueAt(int entry) => Value is null ? 1 : Value[entry];

    /// <summary>The exact product of a line and a vector.</summary>
    public Int128 Product(int line, long[] vector)
    {
        if (Value is null)
        {
            // The halves are added up apart, so neither sum can overflow.
            (long high, long low) = (0, 0);
            foreach (int place in this[line])
            {
                (high, low) = (high + (vector[place] >> 32), low + (uint)vector[place]);
            }

            return ((Int128)high << 32) + low;
        }

        Int128 sum = 0;
        for (int entry = Start[line]; entry < Start[line + 1]; entry++)
        {
            sum = checked(sum + Wide.Product(Value[entry], vector[Index[entry]]));
        }

        return sum;
    }

    /// <summary>Some lines, in the given order, with their entries moved to new places.</summary>
    /// <param name="lines">The lines to keep.</param>
    /// <param name="places">The new place for each old one; negative to drop its entries.</param>
    /// <param name="width">The number of new places.</param>
    /// <param name="entries">The number of entries that remain.</param>
    public SparseMatrix Select(int[] lines, int[] places, int width, int entries)
    {
        (int[] start, int[] index, int count) = (new int[lines.Length + 1], Pages.Blank<int>(entries), 0);
        long[]? value = Value is null ? null : new long[entries];
        for (int line = 0; line < lines.Length; line++)
        {
            int entry = Start[lines[line]];
            foreach (int old in this[lines[line]])
            {
                if (places[old] is >= 0 and int place)
                {
                    value?[count] = Value![entry];
                    index[count++] = place;
                }

                entry++;
            }

            start[line + 1] = count;
        }

        return new SparseMatrix(width, start, index, value?.AsSpan().ContainsAnyExcept(1) == true ? value : null);
    }

    private SparseMatrix Transpose()
    {
        var start = new int[Width + 1];
        foreach (int place in Index)
        {
            start[place]++;
        }

        for (int place = 1; place < start.Length; place++)
        {
            start[place] += start[place - 1];
        }

        // Filling from the back turns each line's end into its start.
        (int[] index, long[]? value) = (Pages.Blank<int>(Index.Length), Value is null ? null : new long[Index.Length]);
        for (int line = LineCount - 1; line >= 0; line--)
        {
            int entry = Start[line];
            foreach (int place in this[line])
            {
                int moved = --start[place];
                index[moved] = line;
                value?[moved] = Value![entry++];
            }
        }

        return new SparseMatrix(LineCount, start, index, value);
    }
}
