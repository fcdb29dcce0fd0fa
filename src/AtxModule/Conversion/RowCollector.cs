using System.Collections;
using System.Collections.Specialized;
using AtxCore;
using AtxCore.Assignments;

namespace AtxModule.Conversion;

/// <summary>
/// Collects the rows of a table as they are piped, and passes over those that are all blank. It looks at one cell of each;
/// the columns are read later, and only those that are needed.
/// </summary>
/// <param name="source">Where the rows come from, for a message, as in "-Previous".</param>
internal sealed class RowCollector(string source)
{
    private readonly List<object> _rows = [];

    // For each row that was passed over, the number of rows kept before it.
    private readonly List<int> _gaps = [];
    private readonly Dictionary<string, int> _firstLists = [];
    private string[] _headings = [];
    private AtxException? _fault;

    /// <summary>Whether nothing has come yet, not even a bad row.</summary>
    public bool IsEmpty => _rows.Count == 0 && _fault is null;

    /// <summary>The rows of an argument.</summary>
    public static RowTable Read(object? rows, string source)
    {
        var collector = new RowCollector(source);
        collector.AddAll(rows);
        return collector.ToTable();
    }

    /// <summary>Adds a row, or each of a list of them. A bad one is reported by <see cref="ToTable"/>.</summary>
    public void AddAll(object? rows)
    {
        if (rows is PSObject { BaseObject: PSCustomObject })
        {
            Add(rows);
            return;
        }

        foreach (object? row in Arguments.Items(rows))
        {
            Add(row);
        }
    }

    /// <summary>The table, unless a row was bad: a table that lacks a row is another problem.</summary>
    public RowTable ToTable() => _fault is not null ? throw _fault : new RowTable(
        _rows.Count, _headings, heading => row => TextOf(row, heading), row => _rows[row])
    {
        FurtherHeadings = () => _rows.SelectMany(Properties.Names),
        FirstList = heading => _firstLists.TryGetValue(heading, out int row) ? row : null,
        PlaceOf = PlaceOf,
    };

    private static bool IsBlank(object? value) => value is null || (value is string text && string.IsNullOrWhiteSpace(text));

    private int PlaceOf(int row) => row + _gaps.Count(kept => kept <= row);

    private void Add(object? row)
    {
        if (_fault is not null)
        {
            return;
        }

        if (_rows.Count == RowTable.RowLimit)
        {
            _rows.Clear();
            _fault = RowTable.TooManyRows();
        }
        else if (row is not (null or PSObject { BaseObject: PSCustomObject })
            && (!FormatOptions.IsRow(row) || Properties.Unwrap(row) is FileInfo))
        {
            _fault = Arguments.Unexpected(
                row,
                $"Row {PlaceOf(_rows.Count) + 1} of {source}",
                "objects or hashtables, such as those of Import-Csv or Import-AtxTable");
        }
        else if (row is null || IsAllBlank(row))
        {
            _gaps.Add(_rows.Count);
        }
        else
        {
            _headings = _rows.Count == 0 ? HeadingsOf(row) : _headings;
            _rows.Add(row);
        }
    }

    private bool IsAllBlank(object row) =>
        (_rows.Count == 0 || IsBlank(Properties.Find(row, _headings[0]))) && Properties.All(row).All(cell => IsBlank(cell.Value));

    /// <summary>A hashtable's own order differs from process to process.</summary>
    private static string[] HeadingsOf(object row) => Properties.Unwrap(row) is Hashtable and not IOrderedDictionary
        ? [.. Properties.Names(row).Order(StringComparer.Ordinal)]
        : [.. Properties.Names(row)];

    private string TextOf(int row, string heading)
    {
        object? value = Properties.Find(_rows[row], heading);
        if (value is not string && Rows.IsList(value))
        {
            _firstLists.TryAdd(heading, row);
        }

        return value as string ?? Arguments.ToText(value) ?? "";
    }
}
