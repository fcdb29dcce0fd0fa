using AtxCore.Formats.Storage;
using AtxCore.Graphs;

namespace AtxCore.Formats.Tables;

/// <summary>
/// The rows that a file lists, stored by column, each with its line. Column names ignore case, as PowerShell's
/// properties do.
/// </summary>
internal sealed class Table(Input input, string rows)
{
    private readonly Dictionary<string, Column> _byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Column> _columns = [];

    // Runs of rows whose lines are equally far apart, which in most files is all of them.
    private readonly List<(int Row, int Line, int Step)> _lineRuns = [];

    public int Count { get; private set; }

    public IReadOnlyList<Column> Columns => _columns;

    public Column? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>Starts a row on the input's current line.</summary>
    public void AddRow()
    {
        if (Count == ColoredGraph.SizeLimit)
        {
            throw FileLimits.Exceeded(ColoredGraph.SizeLimit, rows);
        }

        if (Count > 0 && _lineRuns[^1] is var run && run.Row == Count - 1)
        {
            _lineRuns[^1] = run with { Step = input.Line - run.Line };
        }
        else if (Count == 0 || LineIn(_lineRuns[^1], Count) != input.Line)
        {
            _lineRuns.Add((Count, input.Line, 0));
        }

        Count++;
    }

    /// <summary>Sets a cell of the last row. A second value of the same name gets a column of its own.</summary>
    public void Set(string name, Cell cell)
    {
        input.Keep(cell.Text.Length);
        Column column = Find(name) ?? AddColumn(name);
        for (int copy = 2; column.Count == Count; copy++)
        {
            if (copy > FileLimits.Repeats)
            {
                throw FileLimits.Exceeded(FileLimits.Repeats, $"values of {Input.Quote(name)} in one row");
            }

            input.Warn(
                $"Some {rows} have {Input.Quote(name)} more than once. "
                + $"The repeats were numbered, as in {Input.Quote(name + "_2")}.");
            column = Find($"{name}_{copy}") ?? AddColumn($"{name}_{copy}");
        }

        column.Set(Count - 1, cell.Kind, cell.Text);
    }

    public Column AddColumn(string name)
    {
        if (_columns.Count == FileLimits.Columns)
        {
            throw FileLimits.Exceeded(FileLimits.Columns, "columns or attributes");
        }

        _columns.Add(_byName[name] = new Column(name));
        return _columns[^1];
    }

    /// <summary>The first row whose cell in a column is missing, or that of an earlier row; -1 if there is none.</summary>
    public int FirstWithoutOwn(Column column)
    {
        var seen = new NameTable(input.Options.CancellationToken);
        for (int row = 0; row < Count; row++)
        {
            input.Checkpoint();
            if (column.KindAt(row, out ReadOnlySpan<byte> cell) == CellKind.Missing || seen.Number(cell) < row)
            {
                return row;
            }
        }

        return -1;
    }

    public int LineOf(int row)
    {
        int found = _lineRuns.BinarySearch((row, int.MaxValue, int.MaxValue));
        return LineIn(_lineRuns[~found - 1], row);
    }

    private static int LineIn((int Row, int Line, int Step) run, int row) => run.Line + ((row - run.Row) * run.Step);
}
