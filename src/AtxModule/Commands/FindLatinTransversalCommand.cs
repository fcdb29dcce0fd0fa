using System.Globalization;
using System.Text.RegularExpressions;
using AtxCore;
using AtxCore.Applications;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>
/// Picks a cell from each row and column of a square, no two with the same symbol, or says why that cannot be done.
/// </summary>
/// <remarks>
/// Symbols are case-sensitive text. A square that is not Latin is solved too, with a warning. The result's Cells have a
/// Row and a Column, counted from 0, and a Symbol.
/// </remarks>
/// <example>
/// <code>Find-LatinTransversal 'a b c', 'b c a', 'c a b' | ForEach-Object Cells</code>
/// Finds a transversal of the cyclic square of order 3.
/// </example>
/// <example>
/// <code>'0123', '1032', '2301', '3210' | Find-LatinTransversal -All | Measure-Object</code>
/// Counts the transversals of a square that is piped line by line, as Get-Content gives it.
/// </example>
[Cmdlet(VerbsCommon.Find, "LatinTransversal")]
[OutputType(typeof(LatinTransversalResult))]
public sealed partial class FindLatinTransversalCommand : SolverCommand
{
    private readonly List<object?> _rows = [];

    /// <summary>
    /// The rows: arrays, or lines delimited by commas, semicolons or white space. Lines without any delimiter have one
    /// character for each symbol, and cells may be written (row,column,symbol). An empty line ends a square, so one file
    /// may hold several.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object? Square { get; set; }

    /// <summary>Streams one result for each transversal.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Process()
    {
        object?[] items = [.. Rows.Of(Square)];
        if (MyInvocation.ExpectingInput && Rows.IsList(Square) && !items.Any(Rows.IsList))
        {
            _rows.Add(Square);
            return;
        }

        if (!MyInvocation.ExpectingInput && items.All(Rows.IsBlank))
        {
            Solve([]);
        }

        foreach (object? row in items)
        {
            if (Rows.IsBlank(row))
            {
                EndSquare();
            }
            else
            {
                _rows.Add(row);
            }
        }

        if (Rows.IsList(Square))
        {
            EndSquare();
        }
    }

    private protected override void End()
    {
        EndSquare();
        base.End();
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

    private void EndSquare()
    {
        object?[] rows = [.. _rows];
        _rows.Clear();
        if (rows.Length > 0)
        {
            Attempt(rows, Solve);
        }
    }

    private void Solve(object?[] rows)
    {
        string[][] square = [.. rows.Select(Read)];
        if (square.Length > 1 && rows.All(Rows.IsScalar) && square.All(row => row.Length == 1))
        {
            RefuseMisreadRow(rows);

            // PowerShell reads 012 in a list as the number 12.
            IEnumerable<string> lines = square.Zip(rows, (line, row) =>
                Properties.Unwrap(row) is int or long ? line[0].PadLeft(rows.Length, '0') : line[0]);
            square = [.. lines.Select(line => line.EnumerateRunes().Select(symbol => symbol.ToString()).ToArray())];
        }

        IEnumerable<LatinTransversalResult> results = All
            ? LatinTransversal.All(square, Options)
            : [LatinTransversal.Find(square, Options)];
        if (LatinTransversal.FindRepeat(square, CancellationToken) is { } repeat)
        {
            WriteWarning($"The square is not Latin: {repeat}.");
        }

        foreach (LatinTransversalResult result in results)
        {
            WriteResult(result);
        }
    }

    private string[] Read(object? row, int index)
    {
        CancellationToken.ThrowIfCancellationRequested();
        return Properties.Unwrap(row) is string line && LineOfCells().Match(line) is { Success: true } cells
            ? ReadCells(cells.Groups, index)
            : Rows.Names(row, $"-Square[{index}]");
    }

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
}
