using AtxCore.Applications;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>
/// Picks a cell from each row and column of a square, no two with the same symbol, or says why that cannot be done.
/// </summary>
/// <remarks>
/// Symbols are case-sensitive text. A square that is not Latin is solved too, with a warning. In a rectangle, each line of
/// the shorter side gets a cell. The result's Cells have a Row and a Column, counted from 0, and a Symbol.
/// </remarks>
/// <example>
/// <code>Find-LatinTransversal 'a b c', 'b c a', 'c a b' | ForEach-Object Cells</code>
/// Finds a transversal of the cyclic square of order 3.
/// </example>
/// <example>
/// <code>'0123', '1032', '2301', '3210' | Find-LatinTransversal -All | Measure-Object</code>
/// Counts the transversals of a square that is piped line by line, as Get-Content gives it.
/// </example>
/// <example>
/// <code>Find-LatinTransversal '0123', '1230', '2301', '3012' -Maximum -Random</code>
/// Draws one of the largest partial transversals of a square that has no whole one.
/// </example>
[Cmdlet(VerbsCommon.Find, "LatinTransversal")]
[OutputType(typeof(LatinTransversalResult))]
public sealed class FindLatinTransversalCommand : SolverCommand, IDrawParameters
{
    private readonly List<object?> _rows = [];
    private Quantity _quantity = Quantity.One;
    private SquareReader? _reader;
    private int? _size;

    /// <summary>
    /// The rows: arrays, or lines delimited by commas, semicolons or white space. Lines without any delimiter have one
    /// character for each symbol, and cells may be written (row,column,symbol). Brackets, rules and comments are passed
    /// over, and so are headings around a Latin square. An empty line ends a square, so one file may hold several.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object? Square { get; set; }

    /// <summary>Streams one result for each transversal.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <summary>Picks only so many cells, which share no row, column or symbol: a partial transversal.</summary>
    [Parameter]
    public object? Size { get; set; }

    /// <summary>Picks as many such cells as there can be. The result's IsOptimal says whether that is proved.</summary>
    [Parameter]
    public SwitchParameter Maximum { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Random { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? Samples { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        _quantity = new Quantity(All, this.CountDraws(rival: All ? "-All" : null));
        _size = Size is null ? null : Arguments.ToCount(Size, "-Size");
        if (_size is not null && Maximum)
        {
            throw MatchingGoal.Conflict("-Size and -Maximum each fix the number of cells. Use only one of them.");
        }
    }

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
        string[][] square = (_reader ??= new SquareReader(WriteWarning, CancellationToken)).Read(rows);
        SolverOptions options = _quantity.Samples is null ? Options : this.Seeded(Options);
        foreach (LatinTransversalResult result in LatinTransversal.Solve(square, _size, Maximum, _quantity, options))
        {
            WriteResult(result);
        }
    }
}
