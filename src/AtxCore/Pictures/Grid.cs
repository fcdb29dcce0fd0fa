using System.Xml.Linq;

namespace AtxCore.Pictures;

/// <summary>The geometry of a table with numbered rows and columns, and the marks that the tables share.</summary>
internal sealed class Grid(int order, double cellWidth = Grid.CellHeight, double top = 26)
{
    /// <summary>The most rows that a table may have.</summary>
    public const int OrderLimit = 64;

    public const double CellHeight = 42;

    private const double Left = 36;

    /// <summary>The number of columns; by default the table is square.</summary>
    public int Width
    {
        get => field > 0 ? field : order;
        init;
    }

    /// <summary>The far corner, with as much room on the right as the rows' numbers take on the left.</summary>
    public Point Corner => new((2 * Left) + (Width * cellWidth), top + (order * CellHeight));

    public IEnumerable<(int Row, int Column)> Cells =>
        Enumerable.Range(0, order * Width).Select(cell => (cell / Width, cell % Width));

    /// <summary>A chosen cell: a solid disc in the hue of an index, with a label on it.</summary>
    public static XElement Disc(Point center, int hue, string label, double radius = 17, double size = 14) => Svg.Element(
        "g",
        Svg.Circle(center, radius, Palette.Hue(hue)).Stroke(Palette.Ink, 2),
        Svg.Text(center, label, size, Palette.TextOn(hue)).Bold());

    public Point Center(int row, int column) => new(Left + ((column + 0.5) * cellWidth), top + ((row + 0.5) * CellHeight));

    /// <summary>The numbers of the rows and of the columns; those that matter are bold.</summary>
    public IEnumerable<XElement> Headers(Func<int, bool>? rowMatters = null, Func<int, bool>? columnMatters = null)
    {
        return Enumerable.Range(0, order).Select(i => Header(RowHeader(i), i, rowMatters))
            .Concat(Enumerable.Range(0, Width).Select(i => Header(ColumnHeader(i), i, columnMatters)));

        static XElement Header(Point at, int number, Func<int, bool>? matters) => matters?.Invoke(number) == true
            ? Svg.Text(at, $"{number}", 14).Bold()
            : Svg.Text(at, $"{number}", 12, Palette.Muted);
    }

    /// <summary>Marks the numbers of some lines, which count the rows first and then the columns.</summary>
    public IEnumerable<XElement> Marks(IEnumerable<int> lines) => lines.Select(line =>
        Svg.Circle(line < order ? RowHeader(line) : ColumnHeader(line - order), 12, Palette.Marker));

    /// <summary>A translucent band along the cells from one to another, which shows a diagonal.</summary>
    public XElement Band((int Row, int Column) from, (int Row, int Column) to, int hue) =>
        Svg.Line(Center(from.Row, from.Column), Center(to.Row, to.Column)).Stroke(Palette.Hue(hue), 25).Faded(0.27);

    private Point RowHeader(int row) => new(Left - 16, Center(row, 0).Y);

    private Point ColumnHeader(int column) => new(Center(0, column).X, top - 14);
}
