using System.Globalization;

namespace AtxCore.Applications;

/// <summary>
/// A set of triangles of the triangular grid, written as lines of <c>^</c> and <c>v</c>. A triangle touches its left
/// and right neighbors, and a <c>^</c> stands on the <c>v</c> below it. Rows and columns count from 0.
/// </summary>
public sealed class TriangleRegion
{
    internal const char Up = '^';
    internal const char Down = 'v';

    // Each row is kept without its indentation, which in a tall, slanted region would outweigh the triangles.
    private readonly (int Indent, string Text)[] _rows;

    private TriangleRegion((int Indent, string Text)[] rows, string[] definition, int torusWidth = 0) =>
        (_rows, Definition, TorusWidth) = (rows, definition, torusWidth);

    /// <summary>Whether opposite sides are glued together.</summary>
    public bool IsTorus => TorusWidth > 0;

    /// <summary>The number of triangles.</summary>
    public int TriangleCount => _rows.Sum(row => row.Text.AsSpan().Count(Up) + row.Text.AsSpan().Count(Down));

    internal int RowCount => _rows.Length;

    /// <summary>The number of pairs of triangles in each row of a torus; 0 in the plane.</summary>
    internal int TorusWidth { get; }

    /// <summary>The way that the region was made, followed by the arguments.</summary>
    internal string[] Definition { get; }

    /// <summary>The hexagon whose sides are a, b, c, a, b, c, clockwise from the top.</summary>
    public static TriangleRegion Hexagon(int a, int b, int c)
    {
        double lozenges = ((double)a * b) + ((double)b * c) + ((double)c * a);
        if (a < 0 || b < 0 || c < 0 || lozenges == 0)
        {
            throw Invalid($"-Hexagon {a},{b},{c} encloses nothing. Use three positive sides, such as 3,4,5.");
        }

        Application.RefuseOversized($"-Hexagon {a},{b},{c}", 2 * lozenges, 3 * lozenges);
        var rows = new (int, string)[b + c];
        for (int row = 0; row < rows.Length; row++)
        {
            int first = row < c ? c - row - 1 : row - c;
            int last = c + (2 * a) + (row < b ? row - 1 : (2 * b) - row - 2);
            rows[row] = (first, Alternate(row < c ? Up : Down, last - first + 1));
        }

        return new TriangleRegion(rows, ["hexagon", $"{a}", $"{b}", $"{c}"]);
    }

    /// <summary>The parallelogram of so many rows of so many pairs <c>v^</c>, with opposite sides glued together.</summary>
    public static TriangleRegion Torus(int width, int height)
    {
        if (width < 1 || height < 1)
        {
            throw Invalid($"-Torus {width},{height} encloses nothing. Use a positive width and height, such as 6,4.");
        }

        Application.RefuseOversized($"-Torus {width},{height}", 2.0 * width * height, 3.0 * width * height);
        string text = Alternate(Down, 2 * width);
        return new TriangleRegion(
            [.. Enumerable.Range(0, height).Select(row => (row, text))], ["torus", $"{width}", $"{height}"], width);
    }

    /// <summary>Reads lines of <c>^</c> and <c>v</c>, with a space or a dot where there is no triangle.</summary>
    public static TriangleRegion Parse(IEnumerable<string> lines)
    {
        string[] all = [.. lines
            .SelectMany(text => text.ReplaceLineEndings("\n").Split('\n'))
            .Select(line => line.TrimEnd().Replace('V', Down))];
        var region = new TriangleRegion([.. all.Select(line => (0, line))], ["lines", .. all]);
        RefuseMalformed(all);
        Application.RefuseOversized("-Region", region.TriangleCount, 1.5 * region.TriangleCount);
        return region;
    }

    /// <inheritdoc/>
    public override string ToString() => Definition[0] == "lines"
        ? $"region of {Wording.Count(TriangleCount, "triangle")}"
        : $"{Definition[0]} {string.Join(',', Definition.Skip(1))}";

    /// <summary>The inverse of <see cref="Definition"/>; null if it is none.</summary>
    internal static TriangleRegion? FromDefinition(string[] definition)
    {
        return definition switch
        {
            ["hexagon", var a, var b, var c] => Hexagon(Side(a), Side(b), Side(c)),
            ["torus", var width, var height] => Torus(Side(width), Side(height)),
            ["lines", .. var lines] => Parse(lines),
            _ => null,
        };

        static int Side(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int side) ? side : -1;
    }

    /// <summary>The places of the triangles that point one way, in reading order.</summary>
    internal IEnumerable<(int Row, int Column)> Triangles(char mark)
    {
        for (int row = 0; row < _rows.Length; row++)
        {
            (int indent, string text) = _rows[row];
            for (int i = text.IndexOf(mark); i >= 0; i = text.IndexOf(mark, i + 1))
            {
                yield return (row, indent + i);
            }
        }
    }

    /// <summary>The <c>v</c> that makes a lozenge of this orientation with a <c>^</c>; null if the region lacks it.</summary>
    internal (int Row, int Column)? Partner(int row, int column, string orientation)
    {
        (row, column) = orientation switch
        {
            Lozenge.Vertical => (row + 1, column),
            Lozenge.Left => (row, column - 1),
            _ => (row, column + 1),
        };
        if (IsTorus)
        {
            int offset = (column - row) % (2 * TorusWidth);
            (row, column) = (row % RowCount, (row % RowCount) + offset);
        }

        (int indent, string text) = row < RowCount ? _rows[row] : (0, "");
        return column >= indent && column - indent < text.Length && text[column - indent] == Down ? (row, column) : null;
    }

    private static void RefuseMalformed(string[] lines)
    {
        (int Row, int Column)? first = null;
        for (int row = 0; row < lines.Length; row++)
        {
            for (int column = 0; column < lines[row].Length; column++)
            {
                char mark = lines[row][column];
                if (mark is ' ' or '.')
                {
                    continue;
                }

                if (mark is not (Up or Down))
                {
                    bool isInvisible = char.IsControl(mark) || char.IsWhiteSpace(mark) || char.IsSurrogate(mark);
                    string shown = isInvisible ? $"U+{(int)mark:X4}" : $"'{mark}'";
                    throw Invalid(
                        $"-Region has {shown} at {Place(row, column)}. "
                        + "Use ^ and v for triangles, and a space or a dot for none.");
                }

                (int firstRow, int firstColumn) = first ??= (row, column);
                if ((mark == lines[firstRow][firstColumn]) != int.IsEvenInteger(row + column - firstRow - firstColumn))
                {
                    throw Invalid(
                        $"-Region has '{mark}' at {Place(row, column)}, which does not alternate with "
                        + $"the '{lines[firstRow][firstColumn]}' at {Place(firstRow, firstColumn)}. "
                        + "^ and v must take turns along each line and down each column; check the indentation.");
                }
            }
        }

        if (first is null)
        {
            throw new AtxException(ErrorId.EmptyInput, "-Region has no triangles. Give lines of ^ and v, such as '^v^', 'v^v'.");
        }

        static string Place(int row, int column) => $"line {row + 1}, character {column + 1}";
    }

    private static string Alternate(char first, int length) => string.Create(length, first, static (marks, first) =>
    {
        for (int i = 0; i < marks.Length; i++)
        {
            marks[i] = int.IsEvenInteger(i) == (first == Up) ? Up : Down;
        }
    });

    private static AtxException Invalid(string message) => new(ErrorId.InvalidRegion, message);
}
