using System.Globalization;
using System.Text.RegularExpressions;
using AtxCore;
using AtxCore.Applications;

namespace AtxModule.Conversion;

/// <summary>Reads squares and rectangles of symbols one by one, and tells what it had to guess and what is not Latin.</summary>
internal sealed partial class SquareReader(Action<string> warn, CancellationToken token)
{
    private (int Rows, int Columns) _lastShape;

    /// <summary>The symbols, without brackets, rules and headings.</summary>
    public string[][] Read(object?[] rows)
    {
        string[][] table = SymbolTable.Copy(DropHeadings(DropEmptyLines(ReadTable(rows))));
        if (_lastShape.Columns == table[0].Length && _lastShape.Rows + table.Length == table[0].Length)
        {
            warn("An empty line ends a square, so these rows make two rectangles. If they are one square, remove that line.");
        }

        _lastShape = (table.Length, table[0].Length);
        if (rows is [var first, ..] && Properties.Unwrap(first) is PSObject && table.Length + 1 == table[0].Length
            && table[0].Order().SequenceEqual(Properties.Names(first!).Order()))
        {
            warn($"The rows make a {SymbolTable.Describe(table)}, and their columns are named by its symbols. "
                + "If Import-Csv took the first row of a square for headings, use Get-Content instead.");
        }

        if (SymbolTable.WhyNotLatin(table, token) is { } fault)
        {
            warn($"The {SymbolTable.Shape(table)} is not Latin: {fault}.");
        }

        return table;
    }

    /// <summary>A spreadsheet also saves the rows and the last columns that were once in use, with nothing in them.</summary>
    private static string[][] DropEmptyLines(string[][] table)
    {
        string[][] rows = Array.FindAll(table, row => row.Any(cell => cell.Length > 0));
        int width = rows.Select(row => Array.FindLastIndex(row, cell => cell.Length > 0) + 1).DefaultIfEmpty().Max();
        return Array.ConvertAll(rows, row => row[..Math.Min(width, row.Length)]);
    }

    /// <summary>Among rows with letters, PowerShell takes 1e2, 12d or 0x1 for a number, and loses the spelling.</summary>
    private static void RefuseMisreadRow(object?[] rows)
    {
        int number = Array.FindIndex(rows, row => Properties.Unwrap(row) is double or decimal
            || (Properties.Unwrap(row) is ValueType and not char && Rows.Spelling(row).Length != rows.Length));
        if (number >= 0 && ShareLetteredSymbols([.. rows.Select(Properties.Unwrap).OfType<string>()]))
        {
            throw Arguments.Unexpected(rows[number], $"-Square[{number}]", "rows that hold letters in quotes, as in '1e2'");
        }
    }

    private static bool ShareLetteredSymbols(string[] lines) =>
        lines is [var first, ..] && first.Any(char.IsLetter) && lines.All(line => line.Order().SequenceEqual(first.Order()));

    /// <summary>The symbols of a line of (row,column,symbol), which may count from 0 or from 1.</summary>
    private static string[] ReadCells(GroupCollection cells, int index)
    {
        int origin = Number("column", 0) == 1 ? 1 : 0;
        for (int i = 0; i < cells["symbol"].Captures.Count; i++)
        {
            if (Number("row", i) != origin + index || Number("column", i) != origin + i)
            {
                throw new AtxException(
                    ErrorId.InvalidSquare,
                    $"Row {index} of -Square has the cell ({Number("row", i)},{Number("column", i)}) "
                    + $"where ({origin + index},{origin + i}) belongs. Write the cells in order.");
            }
        }

        return [.. cells["symbol"].Captures.Select(symbol => symbol.Value)];

        int Number(string group, int cell) => int.Parse(cells[group].Captures[cell].ValueSpan, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^\s*(?>\(\s*(?<row>[0-9]{1,9})\s*,\s*(?<column>[0-9]{1,9})\s*,\s*(?<symbol>[^\s,()]+)\s*\)[\s,]*)+$")]
    private static partial Regex LineOfCells();

    private string[][] ReadTable(object?[] rows)
    {
        string[] lines = [.. rows.Select(Properties.Unwrap).OfType<string>()];
        if (lines.Length == rows.Length && !lines.Any(HoldsCells))
        {
            lines = PrintedMatrix.WithoutComments(lines);
            if (PrintedMatrix.ReadBracketed(lines) is { } bracketed && bracketed.All(row => row.Length > 1))
            {
                return bracketed;
            }

            rows = PrintedMatrix.WithoutRules(lines);
        }

        string[][] table = [.. rows.Select(ReadRow)];
        if (table.Length < 2 || !rows.All(Rows.IsScalar) || table.Any(row => row.Length != 1))
        {
            return table;
        }

        RefuseMisreadRow(rows);

        // PowerShell reads 012 in a list as the number 12.
        int width = Math.Max(table.Length, table.Max(row => row[0].Length));
        IEnumerable<string> words = table.Zip(rows, (word, row) =>
            Properties.Unwrap(row) is int or long ? word[0].PadLeft(width, '0') : word[0]);
        return [.. words.Select(word => word.EnumerateRunes().Select(symbol => symbol.ToString()).ToArray())];

        // The line (0, 1, 2) is a row, and no cell, since a square has more than one cell in a line.
        static bool HoldsCells(string line) => LineOfCells().Match(line).Groups["symbol"].Captures.Count > 1;
    }

    private string[] ReadRow(object? row, int index)
    {
        token.ThrowIfCancellationRequested();
        return Properties.Unwrap(row) is string line && LineOfCells().Match(line) is { Success: true } cells
            ? ReadCells(cells.Groups, index)
            : Rows.Names(row, $"-Square[{index}]");
    }

    private string[][] DropHeadings(string[][] table)
    {
        // Between columns that are lined up with spaces, a blank corner is no cell at all.
        bool lacksCorner = table.Length > 2 && table[0].Length + 1 == table.Length && table[1].Length == table.Length;
        string[][] whole = lacksCorner ? [["", .. table[0]], .. table[1..]] : table;
        (bool Row, bool Column) headings = SymbolTable.FindHeadings(whole, token);
        if (headings == default)
        {
            return table;
        }

        string[][] body = SymbolTable.WithoutHeadings(whole, headings);
        if (whole[0][0].Length > 0 || lacksCorner)
        {
            string row = $"first row ({Wording.List(table[0])})";
            string column = $"first column ({Wording.List(whole.Skip(headings.Row ? 1 : 0).Select(line => line[0]))})";
            string lines = headings == (true, true) ? $"{row} and the {column} were" : $"{(headings.Row ? row : column)} was";
            warn($"The {lines} taken for headings, which leaves a {SymbolTable.Describe(body)}.");
        }

        return body;
    }
}
