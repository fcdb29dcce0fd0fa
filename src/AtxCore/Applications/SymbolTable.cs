namespace AtxCore.Applications;

/// <summary>
/// What can be said of rows of symbols before a transversal is sought: are they whole, Latin, and without headings?
/// </summary>
internal static class SymbolTable
{
    /// <summary>A copy of the rows, which must be equally long and have no empty cell.</summary>
    public static string[][] Copy(IEnumerable<IEnumerable<string>> table)
    {
        string[][] rows = [.. table.Select(row => row.ToArray())];
        if (rows.All(row => row.Length == 0))
        {
            throw new AtxException(ErrorId.EmptyInput, "-Square has no rows. Give rows of symbols, such as 'a b', 'b a'.");
        }

        (int height, int width) = (rows.Length, rows[0].Length);
        Application.RefuseOversized($"A {Describe(rows)}", (double)height + width, (double)height * width);
        for (int row = 0; row < height; row++)
        {
            if (rows[row].Length != width)
            {
                throw Invalid(
                    $"Row {row} of -Square has {Wording.Count(rows[row].Length, "symbol")}, but row 0 has {width}. "
                    + "Make the rows equally long.");
            }

            if (Array.FindIndex(rows[row], string.IsNullOrEmpty) is >= 0 and int column)
            {
                throw Invalid($"Row {row} of -Square has no symbol in column {column}. Fill every cell.");
            }
        }

        return rows;

        static AtxException Invalid(string message) => new(ErrorId.InvalidSquare, message);
    }

    /// <summary>"square" or "rectangle".</summary>
    public static string Shape(string[][] rows) => rows.Length == rows[0].Length ? "square" : "rectangle";

    /// <summary>The shape with its size, to follow "a".</summary>
    public static string Describe(string[][] rows) => rows.Length == rows[0].Length
        ? $"square of order {rows.Length}"
        : $"rectangle of {Wording.Count(rows.Length, "row")} and {Wording.Count(rows[0].Length, "column")}";

    /// <summary>
    /// Says why rows of equal length are not Latin: a symbol repeats in a line, or there are too many. Else null.
    /// </summary>
    public static string? WhyNotLatin(string[][] rows, CancellationToken token)
    {
        int longest = Math.Max(rows.Length, rows[0].Length);
        HashSet<string> symbols = [];
        string? repeat = null;
        for (int line = 0; line < longest; line++)
        {
            token.ThrowIfCancellationRequested();
            symbols.UnionWith(line < rows.Length ? rows[line] : []);
            repeat ??= line < rows.Length ? FindRepeat($"row {line}", rows[line]) : null;
            repeat ??= line < rows[0].Length ? FindRepeat($"column {line}", rows.Select(row => row[line])) : null;
        }

        string excess = $"it has {symbols.Count} symbols, more than the {longest} of a Latin {Describe(rows)}";
        return symbols.Count <= longest ? repeat : repeat is null ? excess : $"{repeat}, and {excess}";
    }

    /// <summary>Whether the first row, the first column, or both, only name the lines of a Latin square.</summary>
    public static (bool Row, bool Column) FindHeadings(string[][] rows, CancellationToken token)
    {
        if (rows.Length < 2 || rows.Any(row => row.Length != rows[0].Length) || Math.Abs(rows.Length - rows[0].Length) > 1)
        {
            return default;
        }

        (bool hasRow, bool hasColumn) = (rows.Length >= rows[0].Length, rows.Length <= rows[0].Length);
        string[][] body = WithoutHeadings(rows, (hasRow, hasColumn));
        string[] above = hasRow ? rows[0][(hasColumn ? 1 : 0)..] : [];
        string[] beside = hasColumn ? [.. rows.Skip(hasRow ? 1 : 0).Select(row => row[0])] : [];
        if (body.Length < 2 || FindRepeat("", above) is not null || FindRepeat("", beside) is not null)
        {
            return default;
        }

        // A group's table is headed by its own symbols. But a Latin square of order 2 turns up in small tables by chance.
        HashSet<string> symbols = [.. body[0]];
        bool isCornerBlank = hasRow && hasColumn && rows[0][0].Length == 0;
        bool areForeign = !body.Any(row => row.Intersect(above.Concat(beside)).Any());
        bool isBodyLatin = WhyNotLatin(body, token) is null && !(hasRow && hasColumn && symbols.Contains(rows[0][0]));
        bool areHeadings = isCornerBlank ? isBodyLatin || areForeign : isBodyLatin && (areForeign || body.Length > 2);
        return areHeadings ? (hasRow, hasColumn) : default;
    }

    public static string[][] WithoutHeadings(string[][] rows, (bool Row, bool Column) headings) =>
        [.. rows.Skip(headings.Row ? 1 : 0).Select(row => headings.Column ? row[1..] : row)];

    private static string? FindRepeat(string name, IEnumerable<string> line)
    {
        HashSet<string> seen = [];
        return line.FirstOrDefault(symbol => !seen.Add(symbol)) is { } symbol ? $"{name} has '{symbol}' twice" : null;
    }
}
