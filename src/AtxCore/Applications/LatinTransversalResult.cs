using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>A cell of a square of symbols.</summary>
public sealed class LatinCell
{
    internal LatinCell(int row, int column, string symbol) => (Row, Column, Symbol) = (row, column, symbol);

    /// <summary>The row, from 0.</summary>
    public int Row { get; }

    /// <summary>The column, from 0.</summary>
    public int Column { get; }

    /// <summary>The symbol in the cell.</summary>
    public string Symbol { get; }

    /// <inheritdoc/>
    public override string ToString() => $"({Row}, {Column}, {Symbol})";
}

/// <summary>A transversal of a square of symbols, or the reason why there is none.</summary>
public sealed class LatinTransversalResult : ApplicationResult
{
    internal LatinTransversalResult(string[][] square, MatchingResult matching)
        : base(matching) => Square = square;

    /// <summary>The chosen cells, row by row; empty unless a transversal was found.</summary>
    public LatinCell[] Cells => field ??= Array.ConvertAll(
        Matching.Edges, edge => new LatinCell(edge.Index / Square.Length, edge.Index % Square.Length, edge.Color));

    internal string[][] Square { get; }

    internal override string Kind => nameof(LatinTransversal);

    private protected override string Summary => Wording.Count(Cells.Length, "cell");
}
