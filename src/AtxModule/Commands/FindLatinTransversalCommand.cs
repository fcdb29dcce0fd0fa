using AtxCore.Applications;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Picks a cell from each row and column of a square, no two with the same symbol, or says why that cannot be done.</summary>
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
public sealed class FindLatinTransversalCommand : SolverCommand
{
    private readonly List<object?> _rows = [];

    /// <summary>
    /// The rows: arrays, or lines delimited by commas, semicolons or white space. Lines without any delimiter have one
    /// character for each symbol. An empty line ends a square, so one file may hold several.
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
            square = Array.ConvertAll(square, row => row[0].EnumerateRunes().Select(symbol => symbol.ToString()).ToArray());
        }

        IEnumerable<LatinTransversalResult> results = All ? LatinTransversal.All(square, Options) : [LatinTransversal.Find(square, Options)];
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
        return Rows.Names(row, $"-Square[{index}]");
    }
}
