using System.Globalization;

namespace AtxCore.Formats.Tables;

/// <summary>How a table arranges what it says.</summary>
internal enum TableShape
{
    /// <summary>One item in each row, and one of its properties in each column.</summary>
    List,

    /// <summary>A square of numbers with a column of row names, headed by those names, or by V1, V2 and so on.</summary>
    Matrix,

    /// <summary>The same under V1, V2 and perhaps V3, where each row could as well be an edge.</summary>
    ListOrMatrix,

    /// <summary>A square of numbers without row names, which are all 0 or 1, or symmetric about a diagonal of zeros.</summary>
    BareMatrix,

    /// <summary>A name in each row, followed by any number of other such names.</summary>
    AdjacencyList,

    /// <summary>Pairs with a sign between them, as in a -> b.</summary>
    Arrows,

    /// <summary>Each row in brackets, as a program prints a list.</summary>
    Bracketed,

    /// <summary>A name in each row, followed by columns that all hold the same kind of value, as a roster's days do.</summary>
    Wide,
}

/// <summary>Tells a table's shape from its first rows, before any meaning is given to its columns.</summary>
internal static class TableShapes
{
    /// <summary>A list of edges without a header has at most so many columns: two ends and a color.</summary>
    public const int EdgeWidth = 3;

    /// <param name="rows">The first rows, starting with any headings, and without empty cells at their ends.</param>
    /// <param name="isWhole">Whether these are all the rows.</param>
    public static TableShape Of(string[][] rows, bool isWhole) => rows switch
    {
        [] or [[], ..] => TableShape.List,
        _ when IsMatrix(rows, isWhole) => CouldBeEdges(rows) ? TableShape.ListOrMatrix : TableShape.Matrix,
        _ when isWhole && rows[0].Length >= EdgeWidth && IsLikeAdjacency(rows[0].Any(IsWord) ? rows[1..] : rows) =>
            TableShape.BareMatrix,
        _ when rows.All(row => row is [_, "-" or "--" or "->" or "-->" or "<->" or "=>" or "→", _, ..]) => TableShape.Arrows,
        _ when rows.All(IsBracketed) => TableShape.Bracketed,
        _ when IsAdjacencyList(rows) => TableShape.AdjacencyList,
        _ when IsWide(rows) => TableShape.Wide,
        _ => TableShape.List,
    };

    /// <summary>What a shape is and how to have it read, in sentences that start with a space; nothing for a list.</summary>
    public static string Advice(TableShape shape) => shape switch
    {
        TableShape.List => "",
        TableShape.AdjacencyList =>
            " It looks like an adjacency list, with a vertex and its neighbors in each row. If so, give each edge a row.",
        TableShape.Arrows => " It looks like pairs with a sign between them. If so, give -Header Source,Sign,Target.",
        TableShape.Bracketed => " Its rows are in brackets, which would become part of the names. Remove them.",
        TableShape.Wide =>
            " It looks like a wide table, whose headings are names too. If so, unfold it with Import-Csv and "
            + "ConvertFrom-WideTable, or give -AsMatrix if its cells are numbers.",
        _ => " It looks like an adjacency matrix. If so, give -AsMatrix.",
    };

    /// <summary>The headings over a matrix's numbers. R and pandas may leave out the one over the row names.</summary>
    public static string[] HeadingsOf(string[][] rows) => rows.Any(row => row.Length > rows[0].Length) ? rows[0] : rows[0][1..];

    /// <summary>Whether headings only count the columns, as those of R do.</summary>
    public static bool AreNumbered(string[] headings) =>
        headings.Select((heading, place) => heading == $"V{place + 1}" || heading == $"X{place + 1}").All(fits => fits);

    /// <summary>Whether a cell of a matrix says that it has no value.</summary>
    public static bool IsVoid(string cell) => cell is "" or "-" or "NA";

    /// <summary>The number in a cell, with a decimal point or comma; null if it holds none.</summary>
    public static double? NumberIn(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? double.IsFinite(number) ? number : null
            : bool.TryParse(cell, out bool truth) ? (truth ? 1 : 0) : null;

    public static bool IsWord(string cell) => !IsVoid(cell) && NumberIn(cell) is null;

    private static bool IsMatrix(string[][] rows, bool isWhole)
    {
        (string[] headings, string[][] body) = (HeadingsOf(rows), rows[1..]);
        bool isSquare = headings.Length >= 2
            && (isWhole ? body.Length == headings.Length : body.Length > 0 && body.Length <= headings.Length)
            && body.All(row => row.Length <= headings.Length + 1 && !row.Skip(1).Any(IsWord));

        // Lists of numbers, such as the edges 1 2 1, 2 3 1 and 1 3 1, may repeat their first column in their first row too.
        bool mayBeEdges = NumberIn(rows[0][0]) is not null && (headings.Length < rows[0].Length || headings.Length < EdgeWidth);
        return isSquare && !mayBeEdges && HaveOwnNames(body)
            && (AreNumbered(headings) || body.All(row => headings.Contains(row[0])));
    }

    private static bool CouldBeEdges(string[][] rows) =>
        HeadingsOf(rows) is { Length: <= EdgeWidth } headings
        && AreNumbered(headings)
        && rows.Skip(1).All(row => row.Length >= 3 && row[1] != row[2] && (row[1] + row[2]).All(char.IsAsciiDigit))
        && !IsLikeAdjacency([.. rows.Skip(1).Select(row => row[1..])]);

    private static bool IsLikeAdjacency(string[][] square)
    {
        if (square.Length < 2 || square.Any(row => row.Length != square.Length || row.Any(cell => NumberIn(cell) is null)))
        {
            return false;
        }

        IEnumerable<int> places = Enumerable.Range(0, square.Length);
        return square.All(row => row.All(cell => NumberIn(cell) is 0 or 1))
            || places.All(i => NumberIn(square[i][i]) == 0 && places.All(j => square[i][j] == square[j][i]));
    }

    private static bool IsBracketed(string[] row) =>
        row is [['(' or '[' or '{', ..] first, .., string last]
        && !first.AsSpan().ContainsAny(")]}")
        && last.TrimEnd(',') is [.., ')' or ']' or '}'];

    // Colors that are numbers often equal some vertex by chance, so those count only where the rows differ in length.
    private static bool IsAdjacencyList(string[][] rows)
    {
        HashSet<string> vertices = [.. rows.SelectMany(row => row.Take(2)).Select(name => name.TrimEnd(':'))];
        bool isRagged = rows.Any(row => row.Length != rows[0].Length);
        return HaveOwnNames(rows)
            && rows.All(row => !row.Contains(""))
            && (rows.All(row => row[0].EndsWith(':'))
                || rows.Any(row => row.Skip(2).Any(cell => vertices.Contains(cell) && (isRagged || IsWord(cell)))))
            && (isRagged || rows.Any(row => rows.Any(other => other.Skip(1).Contains(row[0].TrimEnd(':')))));
    }

    private static bool IsWide(string[][] rows)
    {
        string[][] body = rows[1..];
        (int Place, string Value)[] cells =
            [.. body.SelectMany(row => row.Select((value, place) => (place, value)).Skip(1)).Where(cell => cell.value != "")];
        return HeadingsOf(rows).Length >= 2 && cells.Length > 0 && HaveOwnNames(body)
            && (cells.All(cell => !IsWord(cell.Value))
                || cells.Distinct().Count() > cells.DistinctBy(cell => cell.Value).Count());
    }

    private static bool HaveOwnNames(string[][] rows) =>
        rows.All(row => row is [[_, ..], ..]) && rows.DistinctBy(row => row[0]).Count() == rows.Length;
}
