namespace AtxCore.Formats.Delimited;

/// <summary>Tells a row that is an edge from a header or a title, by how much it resembles the other rows.</summary>
internal static class EdgeLikeness
{
    /// <summary>Whether the first two cells are numbers, recur in other rows, or are spelled like those of the next.</summary>
    public static bool IsLikeData(string[] cells, DelimitedRecord[] others) =>
        StartsWithNumbers(cells)
        || Recurs(cells, others)
        || (others is [{ Width: >= 2 } next, ..]
            && Spelling(cells[0]) == Spelling(next.Cells[0])
            && Spelling(cells[1]) == Spelling(next.Cells[1])
            && !next.Cells.Take(cells.Length).SequenceEqual(cells));

    /// <summary>Whether nothing shows that a line is no edge, as words above a list of numbers would.</summary>
    public static bool CouldBeEdge(DelimitedRecord row, int width, DelimitedRecord[] others) =>
        row.Width >= 2
        && (IsLikeData(row.Cells[..row.Width], others)
            || (row.Width <= width && !others.Any(other => StartsWithNumbers(other.Cells))));

    public static bool StartsWithNumbers(string[] cells) =>
        cells.Take(2).All(cell => cell.Length > 0 && cell.All(char.IsAsciiDigit));

    public static bool Recurs(string[] cells, DelimitedRecord[] others) => others.Any(row =>
        !row.Cells.Take(cells.Length).SequenceEqual(cells)
        && row.Cells.Take(2).Intersect(cells.Take(2)).Any(cell => cell.Length > 0));

    private static string Spelling(string cell) =>
        cell is [char only] && char.IsLetter(only) ? "a letter" : string.Concat(cell.Where(c => !char.IsAsciiDigit(c)));
}
