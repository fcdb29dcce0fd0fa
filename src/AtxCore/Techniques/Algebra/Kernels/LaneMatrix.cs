using System.Runtime.CompilerServices;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>
/// One square matrix in each lane, general or skew-symmetric, whose updates of low rank are delayed: the true entry
/// (i, j) is the stored one minus the sum over t of Left[t][i] Right[t][j]. When enough of them have gathered, one
/// matrix product applies them all. Stored entries are reduced only when they would otherwise cease to be exact.
/// </summary>
/// <remarks>Of a skew-symmetric matrix, only the upper triangle is stored.</remarks>
internal sealed unsafe class LaneMatrix<T> : IDisposable
    where T : unmanaged, ILanes<T>
{
    private const int Tile = LaneLayout.Tile;
    private const int RowsPerCheckpoint = 128;
    private const int TermsPerCheckpoint = 1 << 18;

    private readonly LaneField<T> _field;
    private readonly SolveContext _context;
    private readonly int[] _rowStart;
    private readonly int _stride;
    private readonly int _maxDepth;
    private readonly AlignedBuffer _buffer;
    private readonly T* _left;
    private readonly T* _right;
    private readonly T* _cells;
    private int _depth;
    private int _first;

    /// <summary>The most products that a stored entry has gathered since it was last reduced.</summary>
    private int _unreduced;

    public LaneMatrix(int capacity, bool skew, int prime, SolveContext context)
    {
        (IsSkew, _field, _context) = (skew, new LaneField<T>(prime), context);
        (_stride, _maxDepth) = (LaneLayout.Stride(capacity), LaneLayout.Depth(capacity));
        _rowStart = new int[LaneLayout.Padded(capacity)];
        _buffer = new AlignedBuffer(LaneLayout.Vectors(capacity, skew) * sizeof(T));
        _left = (T*)_buffer.Start;
        _right = _left + (_maxDepth * _stride);
        Spare = _right + (_maxDepth * _stride);
        _cells = Spare + _stride;
        new Span<T>(_left, (int)(_cells - _left)).Clear();
    }

    public bool IsSkew { get; }

    public ref readonly LaneField<T> Field => ref _field;

    /// <summary>The number of rows, rounded up to whole tiles.</summary>
    public int End { get; private set; }

    /// <summary>Where the caller puts the row of the next <see cref="SubtractOuterProduct"/>.</summary>
    public T* NextRow => _right + (_depth * _stride);

    /// <summary>Where the caller puts its column.</summary>
    public T* NextColumn => _left + (_depth * _stride);

    /// <summary>Room for one more row or column.</summary>
    public T* Spare { get; }

    /// <summary>The first row and column that is still kept up to date.</summary>
    public int First => _first;

    /// <summary>How many delayed updates the next one will cause to be applied: all of them, or none.</summary>
    public int UpdatesDue => _depth + (IsSkew ? 2 : 1) == _maxDepth ? _maxDepth : 0;

    public T this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            T entry = Stored(row, column);
            for (int offset = 0; offset < _depth * _stride; offset += _stride)
            {
                entry = T.SubtractProduct(entry, _left[offset + row], _right[offset + column]);
            }

            return _field.Reduce(entry);
        }
    }

    /// <summary>Starts again from the pencil's values, given those of the monomial of each kind of edge.</summary>
    public void Load(Pencil pencil, T[] monomials)
    {
        Clear(pencil.Extent);
        for (int start = 0; start <= pencil.Terms.Length; start += TermsPerCheckpoint)
        {
            _context.Checkpoint();
            AddTerms(pencil.Terms.Span.Slice(start, Math.Min(TermsPerCheckpoint, pencil.Terms.Length - start)), monomials);
        }
    }

    /// <summary>Adds a number below 2^51 to an entry, which in a skew matrix must lie off the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, T value)
    {
        bool mirrored = IsSkew && row > column;
        T* cell = mirrored ? Row(column) + row : Row(row) + column;
        *cell = _field.Reduce(mirrored ? *cell - value : *cell + value);
    }

    /// <summary>Gives up the rows and columns before this one.</summary>
    public void Retire(int index) => _first = index & -Tile;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow(int row, T* line)
    {
        if (IsSkew)
        {
            CopySkewRow(row, line);
        }

        CatchUp(IsSkew ? line : Row(row), line, _left + row, _right);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadColumn(int column, T* line)
    {
        ReadOnlySpan<int> rowStart = _rowStart.AsSpan(0, IsSkew ? column : End);
        T* cells = _cells + column;
        for (int row = _first; row < rowStart.Length; row++)
        {
            line[row] = cells[rowStart[row]];
        }

        if (IsSkew)
        {
            T* mirror = Row(column);
            for (nint row = column, end = End; row < end; row++)
            {
                line[row] = row == column ? default : default(T) - mirror[row];
            }
        }

        CatchUp(line, line, _right + column, _left);
    }

    /// <summary>Makes the row and the column of this index zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Erase(int index)
    {
        int skipped = IsSkew ? index : 0;
        new Span<T>(Row(index) + skipped, End - skipped).Clear();
        for (int row = 0; row < (IsSkew ? index : End); row++)
        {
            Row(row)[index] = default;
        }

        for (int offset = index; offset < _depth * _stride; offset += _stride)
        {
            _left[offset] = _right[offset] = default;
        }
    }

    /// <summary>
    /// Subtracts scale times <see cref="NextColumn"/> times <see cref="NextRow"/>, and in a skew matrix adds the
    /// transpose of that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractOuterProduct(T scale)
    {
        T* row = NextRow, column = NextColumn;
        LaneField<T> field = _field;
        nint stride = _stride, end = End;
        for (nint i = _first; i < end; i++)
        {
            column[i] = field.Multiply(column[i], scale);
        }

        for (nint i = IsSkew ? _first : end; i < end; i++)
        {
            row[stride + i] = column[i];
            column[stride + i] = default(T) - row[i];
        }

        _depth += IsSkew ? 2 : 1;
        if (_depth == _maxDepth)
        {
            Flush();
        }
    }

    public void Dispose() => _buffer.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckpointAt(int row)
    {
        if (row % RowsPerCheckpoint == RowsPerCheckpoint - Tile)
        {
            _context.Checkpoint();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Clear(int extent)
    {
        (End, _depth, _first, _unreduced) = (LaneLayout.Padded(extent), 0, 0, 0);
        for (int row = 0, used = 0; row < End; row++)
        {
            CheckpointAt(row);
            int skipped = IsSkew ? row & -Tile : 0;
            _rowStart[row] = used - skipped;
            for (T* cell = _cells + used, end = cell + (End - skipped); cell < end; cell++)
            {
                *cell = default;
            }

            // The spare vector keeps the entries of a column out of each other's cache sets.
            used += End - skipped + 1;
        }
    }

    /// <summary>Does what <see cref="Add"/> does, with the fields held in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTerms(ReadOnlySpan<Term> terms, T[] monomials)
    {
        LaneField<T> field = _field;
        T* cells = _cells;
        (int[] rowStart, bool skew) = (_rowStart, IsSkew);
        foreach (ref readonly Term term in terms)
        {
            bool mirrored = skew && term.Row > term.Column;
            T* cell = cells + (mirrored ? rowStart[term.Column] + term.Row : rowStart[term.Row] + term.Column);
            T negatedFactor = T.Broadcast(mirrored ? term.Factor : -term.Factor);
            *cell = field.Reduce(T.SubtractProduct(*cell, negatedFactor, monomials[term.Kind]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Row(int row) => _cells + _rowStart[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Stored(int row, int column) =>
        !IsSkew || row < column ? Row(row)[column] : row > column ? default(T) - Row(column)[row] : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopySkewRow(int row, T* line)
    {
        for (int column = _first; column <= row; column++)
        {
            line[column] = Stored(row, column);
        }

        new Span<T>(Row(row) + row + 1, End - row - 1).CopyTo(new Span<T>(line + row + 1, End - row - 1));
    }

    /// <summary>Applies the delayed updates to the stored entries of one row or column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CatchUp(T* stored, T* line, T* factors, T* lines)
    {
        LaneField<T> field = _field;
        nint stride = _stride;
        T* lastFactor = factors + (_depth * stride);
        for (nint i = _first, end = End; i < end; i += Tile)
        {
            T a = stored[i], b = stored[i + 1], c = stored[i + 2], d = stored[i + 3];
            for (T* factor = factors, other = lines + i; factor < lastFactor; factor += stride, other += stride)
            {
                T x = *factor;
                a = T.SubtractProduct(a, x, other[0]);
                b = T.SubtractProduct(b, x, other[1]);
                c = T.SubtractProduct(c, x, other[2]);
                d = T.SubtractProduct(d, x, other[3]);
            }

            line[i] = field.Reduce(a);
            line[i + 1] = field.Reduce(b);
            line[i + 2] = field.Reduce(c);
            line[i + 3] = field.Reduce(d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        _unreduced += _depth;
        bool reduce = _unreduced + _maxDepth > LaneField<T>.MostProducts;
        for (int row = _first; row < End; row += Tile)
        {
            CheckpointAt(row);
            FlushRows(row, reduce);
        }

        (_depth, _unreduced) = (0, reduce ? 0 : _unreduced);
    }

    /// <summary>Nearly all the time goes here. Four rows by two columns fit even AVX's sixteen registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlushRows(int row, bool reduce)
    {
        T* a = Row(row), b = Row(row + 1), c = Row(row + 2), d = Row(row + 3);
        nint stride = _stride;
        LaneField<T> field = _field;
        T* lefts = _left + row, rights = _right, end = lefts + (_depth * stride);
        for (nint j = IsSkew ? row : _first, columns = End; j < columns; j += 2)
        {
            T a0 = a[j], a1 = a[j + 1], b0 = b[j], b1 = b[j + 1], c0 = c[j], c1 = c[j + 1], d0 = d[j], d1 = d[j + 1];
            for (T* left = lefts, right = rights + j; left < end; left += stride, right += stride)
            {
                T y0 = right[0], y1 = right[1], x = left[0];
                a0 = T.SubtractProduct(a0, x, y0);
                a1 = T.SubtractProduct(a1, x, y1);
                x = left[1];
                b0 = T.SubtractProduct(b0, x, y0);
                b1 = T.SubtractProduct(b1, x, y1);
                x = left[2];
                c0 = T.SubtractProduct(c0, x, y0);
                c1 = T.SubtractProduct(c1, x, y1);
                x = left[3];
                d0 = T.SubtractProduct(d0, x, y0);
                d1 = T.SubtractProduct(d1, x, y1);
            }

            if (reduce)
            {
                (a0, a1, b0, b1) = (field.Reduce(a0), field.Reduce(a1), field.Reduce(b0), field.Reduce(b1));
                (c0, c1, d0, d1) = (field.Reduce(c0), field.Reduce(c1), field.Reduce(d0), field.Reduce(d1));
            }

            (a[j], a[j + 1], b[j], b[j + 1]) = (a0, a1, b0, b1);
            (c[j], c[j + 1], d[j], d[j + 1]) = (c0, c1, d0, d1);
        }
    }
}
