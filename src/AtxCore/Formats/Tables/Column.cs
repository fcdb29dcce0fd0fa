using System.Text;
using AtxCore.Formats.Storage;

namespace AtxCore.Formats.Tables;

/// <summary>
/// A growing list of cells, packed as UTF-8 in pages. A cell costs its bytes and four more, and is no object, so that
/// ten million rows fit into memory and give the garbage collector nothing to trace.
/// </summary>
internal sealed class Column(string name)
{
    private const int PageBits = 10;
    private const int PageSize = 1 << PageBits;
    private const int KindBits = 3;
    private const int MostPageBytes = int.MaxValue >> KindBits;

    // For each cell, where its bytes end, above its kind. Cells past a page's last one are missing.
    private readonly List<(byte[] Bytes, int[] Ends)> _pages = [];
    private byte[] _bytes = [];
    private int[] _ends = [];
    private int _cells;
    private int _used;

    public string Name { get; } = name;

    /// <summary>The row after the last one that was set.</summary>
    public int Count => (_pages.Count << PageBits) + _cells;

    public Cell this[int row] => new(KindAt(row, out ReadOnlySpan<byte> bytes), Encoding.UTF8.GetString(bytes));

    public NameList AsNames() => new(Count, index => this[index].Text);

    public CellKind KindAt(int row, out ReadOnlySpan<byte> bytes)
    {
        bytes = default;
        if (row >= Count)
        {
            return CellKind.Missing;
        }

        (int page, int cell) = (row >> PageBits, row & (PageSize - 1));
        (byte[] text, int[] ends) = page < _pages.Count ? _pages[page] : (_bytes, _ends);
        if (cell >= ends.Length)
        {
            return CellKind.Missing;
        }

        bytes = text.AsSpan((cell == 0 ? 0 : ends[cell - 1] >> KindBits)..(ends[cell] >> KindBits));
        return (CellKind)(ends[cell] & ((1 << KindBits) - 1));
    }

    public void Add(Cell cell) => Set(Count, cell.Kind, cell.Text);

    public void Add(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Reserve(Count, text.Length));
        Close(CellKind.Text, text.Length);
    }

    /// <summary>Sets a row at or after <see cref="Count"/>; the rows between are missing.</summary>
    public void Set(int row, CellKind kind, ReadOnlySpan<char> text)
    {
        if (text.Length > FileLimits.TextLength)
        {
            throw FileLimits.Exceeded(FileLimits.TextLength, "characters in a value");
        }

        Close(kind, Encoding.UTF8.GetBytes(text, Reserve(row, 3 * text.Length)));
    }

    private Span<byte> Reserve(int row, int length)
    {
        while (_pages.Count < row >> PageBits)
        {
            _pages.Add((_bytes[.._used], _ends[.._cells]));
            (_cells, _used) = (0, 0);
        }

        int cell = row & (PageSize - 1);
        if (cell >= _ends.Length)
        {
            Array.Resize(ref _ends, Math.Min(PageSize, 2 * (cell + 4)));
        }

        while (_cells < cell)
        {
            Close(CellKind.Missing, 0);
        }

        if (_used + length > _bytes.Length)
        {
            Array.Resize(ref _bytes, _used + length <= MostPageBytes
                ? Math.Min(MostPageBytes, (2 * _used) + length + 16)
                : throw FileLimits.Exceeded(MostPageBytes, $"bytes in {PageSize} consecutive values"));
        }

        return _bytes.AsSpan(_used);
    }

    private void Close(CellKind kind, int length)
    {
        _used += length;
        _ends[_cells++] = (_used << KindBits) | (int)kind;
    }
}
