using System.Globalization;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// Reads a table of numbers in which each nonzero is an edge from its row to its column. Rows and columns are the same
/// vertices if they have the same names, and a symmetric matrix then gives each edge once. Otherwise they are two sides.
/// </summary>
internal sealed class AdjacencyMatrix
{
    private readonly Input _input;
    private readonly string[] _headings;
    private readonly bool _hasHeadings;
    private readonly bool _hasRowNames;
    private readonly List<string> _rowNames = [];

    // The entries that are edges, row by row: each one's place in the matrix, and its number.
    private readonly List<long> _places = [];
    private readonly Column _values = new("value");
    private bool _hasWeights;
    private bool _hasCommas;
    private long _zeros;

    private AdjacencyMatrix(string[][] sample, Input input)
    {
        string[] top = sample[0];
        bool isKnown = TableShapes.Of(sample, isWhole: false) is TableShape.Matrix or TableShape.ListOrMatrix;
        _hasRowNames = isKnown || top[0].Length == 0 || sample.Skip(1).Any(row => TableShapes.IsWord(row[0]));
        _hasHeadings = _hasRowNames || top.Any(TableShapes.IsWord);
        _headings = _hasRowNames ? TableShapes.HeadingsOf(sample)
            : _hasHeadings ? top
            : [.. Enumerable.Range(0, sample.Max(row => row.Length)).Select(Spell)];
        _input = input;
    }

    private int Width => _headings.Length;

    /// <param name="sample">The first rows, which show whether there are headings and row names.</param>
    /// <param name="rows">All the rows.</param>
    /// <param name="input">The file.</param>
    public static ColoredGraph Read(string[][] sample, IEnumerable<DelimitedRecord> rows, Input input)
    {
        var matrix = new AdjacencyMatrix(sample, input);
        foreach (DelimitedRecord row in rows.Skip(matrix._hasHeadings ? 1 : 0))
        {
            matrix.Add(row);
        }

        input.Line = 0;
        return matrix.Build();
    }

    private static string Spell(int place) => (place + 1).ToString(CultureInfo.InvariantCulture);

    private static void RefuseRepeats(IReadOnlyList<string> names, string what)
    {
        HashSet<string> seen = [""];
        if (names.FirstOrDefault(name => !seen.Add(name)) is { } name)
        {
            throw Input.Malformed($"A {what} of the matrix is named {Input.Quote(name)}. Give each {what} a name of its own.");
        }
    }

    private void Add(DelimitedRecord row)
    {
        int offset = _hasRowNames ? 1 : 0;
        DelimitedReader.RefuseExtraCells(row, offset + Width);
        for (int column = 0; offset + column < row.Width; column++)
        {
            string cell = row.Cells[offset + column];
            double? number = TableShapes.IsVoid(cell) ? null : TableShapes.NumberIn(cell)
                ?? throw Input.Malformed($"The matrix holds {Input.Quote(cell)}, which is no number. Correct it, or empty it.");
            if (number == 0 && !_input.Options.KeepZeros)
            {
                _zeros++;
            }
            else if (number is not null)
            {
                _hasCommas |= cell.Contains(',');
                _hasWeights |= number != 1 || cell.EndsWith(",000", StringComparison.Ordinal);
                _places.Add(_places.Count < ColoredGraph.SizeLimit
                    ? ((long)_rowNames.Count * Width) + column
                    : throw FileLimits.Exceeded(ColoredGraph.SizeLimit, "edges"));
                _values.Add(Cell.OfText(bool.TryParse(cell, out _) ? $"{number}" : cell));
            }
        }

        _rowNames.Add(_hasRowNames ? row.Cells[0] : Spell(_rowNames.Count));
    }

    private ColoredGraph Build()
    {
        RefuseRepeats(_headings, "column");
        RefuseRepeats(_rowNames, "row");
        int[]? rowOfColumn = MatchColumnsToRows();
        bool hasSides = rowOfColumn is null || _input.Options.Bipartite;
        string[] names = hasSides ? [.. _rowNames, .. rowOfColumn?.Select(row => _rowNames[row]) ?? _headings] : [.. _rowNames];
        int[] vertexOfColumn = hasSides ? [.. Enumerable.Range(_rowNames.Count, Width)] : rowOfColumn!;
        bool isSymmetric = !hasSides && IsSymmetric(vertexOfColumn);
        var draft = new GraphDraft(_input) { LikelyColor = _values.Name };
        draft.Edges.AddColumn("row");
        draft.Edges.AddColumn("column");
        (List<int> sources, List<int> targets) = ([], []);
        for (int entry = 0; entry < _places.Count; entry++)
        {
            _input.Checkpoint();
            (int source, int target) = ((int)(_places[entry] / Width), vertexOfColumn[_places[entry] % Width]);
            if (!isSymmetric || source <= target)
            {
                sources.Add(source);
                targets.Add(target);
                draft.Edges.AddRow();
                if (_hasWeights)
                {
                    draft.Edges.Set(_values.Name, ValueAt(entry));
                }
            }
        }

        if (_hasWeights && _zeros > (hasSides ? 0 : Width))
        {
            NumberedDraft.WarnOfZeros(_zeros, _input);
        }

        var skeleton = new Skeleton(new NameList(names.Length, vertex => names[vertex]), [.. sources], [.. targets])
        {
            IsTargetSide = hasSides ? [.. names.Select((_, vertex) => vertex >= _rowNames.Count)] : null,
        };
        return draft.Build(skeleton, sourceColumn: 0, targetColumn: 1);
    }

    /// <summary>Where commas occur, 1.200 may be more than a thousand, so all values stay as they are spelled.</summary>
    private Cell ValueAt(int entry) => _hasCommas ? _values[entry] : Cell.OfQuantity(_values[entry].Text);

    /// <summary>For each column, the row that is the same vertex; null if rows and columns are different things.</summary>
    private int[]? MatchColumnsToRows()
    {
        if (_rowNames.Count == Width && _hasHeadings && !_hasRowNames)
        {
            _rowNames.Clear();
            _rowNames.AddRange(_headings);
        }

        Dictionary<string, int> rows = _rowNames.Zip(Enumerable.Range(0, _rowNames.Count)).ToDictionary();
        if (_rowNames.Count == Width && _headings.All(rows.ContainsKey))
        {
            return [.. _headings.Select(heading => rows[heading])];
        }

        if (_rowNames.Count == Width && TableShapes.AreNumbered(_headings))
        {
            _input.Warn($"The table was read as an adjacency matrix, with {_headings[0]} for the first row's vertex, and so on.");
            return [.. Enumerable.Range(0, Width)];
        }

        return _input.Options.AsMatrix ? null : throw new AtxException(
            ErrorId.AmbiguousFile,
            "The table starts as an adjacency matrix, but its rows and columns do not have the same names. "
            + "Correct it, or give -AsMatrix to make them two sides.");
    }

    private bool IsSymmetric(int[] rowOfColumn)
    {
        int[] columnOfRow = [.. Enumerable.Range(0, Width).OrderBy(column => rowOfColumn[column])];
        return Enumerable.Range(0, _places.Count).All(entry =>
        {
            _input.Checkpoint();
            (long row, long column) = Math.DivRem(_places[entry], Width);
            int mirror = _places.BinarySearch(((long)rowOfColumn[column] * Width) + columnOfRow[row]);
            return mirror >= 0 && (!_hasWeights || ValueAt(mirror) == ValueAt(entry));
        });
    }
}
