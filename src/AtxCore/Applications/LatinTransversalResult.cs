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
    internal LatinTransversalResult(string[][] square, int? size, MatchingResult matching)
        : base(matching) => (Square, AskedSize) = (square, size);

    /// <summary>The chosen cells, row by row; empty unless a transversal was found.</summary>
    public LatinCell[] Cells => field ??= Array.ConvertAll(
        Matching.Edges, edge => new LatinCell(edge.Index / Square[0].Length, edge.Index % Square[0].Length, edge.Color));

    /// <summary>For a largest partial transversal, whether it is known that none is larger; otherwise null.</summary>
    public bool? IsOptimal => Matching.IsOptimal;

    /// <summary>The number of cells that was asked for; null for a whole transversal, or a largest partial one.</summary>
    internal int? AskedSize { get; }

    internal string[][] Square { get; }

    internal override string Kind => nameof(LatinTransversal);

    internal override string[] Input =>
        Matching.Goal.Maximum ? [LatinTransversal.MaximumMark] : AskedSize is null ? [] : [LatinTransversal.SizeMark];

    internal override int FormatVersion => Input.Length == 0 && Square.Length == Square[0].Length ? 1 : 2;

    private protected override string Summary => Wording.Count(Cells.Length, "cell");
}
