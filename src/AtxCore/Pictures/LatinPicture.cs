using System.Xml.Linq;
using AtxCore.Applications;
using AtxCore.Graphs;

namespace AtxCore.Pictures;

/// <summary>A square of symbols, tinted by symbol, with its transversal in solid color.</summary>
internal static class LatinPicture
{
    public static string Draw(LatinTransversalResult transversal)
    {
        (string[][] rows, ColoredGraph graph) = (transversal.Square, transversal.Graph);
        int longest = Math.Max(rows.Length, rows[0].Length);
        Figure.RefuseAbove(Grid.OrderLimit, longest, rows.Length == rows[0].Length ? "the square's order" : "the longer side");
        int fullSize = LatinTransversal.FullSize(rows);
        int size = transversal.AskedSize ?? (transversal.IsOptimal is null ? fullSize : transversal.Cells.Length);
        var figure = new Figure(
            $"{(size < fullSize ? "Partial transversal" : "Transversal")} of a {SymbolTable.Describe(rows)}",
            transversal,
            size == longest
                ? "One cell from each row and each column, no two with the same symbol."
                : $"{Wording.Count(size, "cell")}, no two in the same row or column, or with the same symbol.");
        string[] labels = [.. graph.Colors.Select(symbol => Labels.Shorten(symbol, 12))];
        double width = Math.Max(Grid.CellHeight, labels.Max(label => Labels.Width(label, 14)) + 18);
        var grid = new Grid(rows.Length, width) { Width = rows[0].Length };
        Paint[] paints = Paint.For(graph.Colors);
        figure.FollowsTheme = !paints.Any(paint => paint.IsNamed);
        var culprits = Blame.Of(transversal.Matching);
        figure.Add(grid.Marks(culprits.Vertices));
        figure.Add(grid.Headers());

        HashSet<(int, int)> chosen = [.. transversal.Cells.Select(cell => (cell.Row, cell.Column))];
        foreach ((int row, int column) in grid.Cells)
        {
            (Point center, int symbol) = (grid.Center(row, column), graph.EdgeColor[(row * grid.Width) + column]);
            bool isChosen = chosen.Contains((row, column));
            XElement cell = Svg.Element(
                "g",
                Tile(center, width - 4, Grid.CellHeight - 4, paints[symbol], isChosen),
                culprits.Colors.Contains(symbol) ? Svg.Box(center, width - 14, 24, 12, Palette.Marker) : null,
                Svg.Text(center, labels[symbol], 14, isChosen ? paints[symbol].Text : Palette.Ink).Bold(isChosen));
            figure.Add(labels[symbol] == graph.Colors[symbol] ? cell : cell.Tip(graph.Colors[symbol]));
        }

        if (chosen.Count > 0)
        {
            figure.Explain(Tile(default, 17, 17, paints[0], isChosen: true), "in the transversal");
        }

        figure.Explain(Tile(default, 17, 17, paints[0], isChosen: false), "a cell, tinted by its symbol");
        figure.ExplainMarks(culprits.Count > 0);
        return figure.Render(grid.Corner);
    }

    private static XElement Tile(Point center, double width, double height, Paint paint, bool isChosen)
    {
        XElement tile = Svg.Box(center, width, height, height / 6, paint.Hue);
        return isChosen ? tile.Stroke(Palette.Ink, 2) : tile.Faded(0.17);
    }
}
