using System.Xml.Linq;
using AtxCore.Applications;
using AtxCore.Graphs;

namespace AtxCore.Pictures;

/// <summary>A square of symbols, tinted by symbol, with its transversal in solid color.</summary>
internal static class LatinPicture
{
    public static string Draw(LatinTransversalResult transversal)
    {
        (int order, ColoredGraph graph) = (transversal.Square.Length, transversal.Graph);
        Figure.RefuseAbove(Grid.OrderLimit, order, "the square's order");
        var figure = new Figure(
            $"Transversal of a square of order {order}",
            transversal,
            "One cell from each row and each column, no two with the same symbol.");
        string[] labels = [.. graph.Colors.Select(symbol => Labels.Shorten(symbol, 12))];
        double width = Math.Max(Grid.CellHeight, labels.Max(label => Labels.Width(label, 14)) + 18);
        var grid = new Grid(order, width);
        figure.Add(grid.Headers());

        HashSet<(int, int)> chosen = [.. transversal.Cells.Select(cell => (cell.Row, cell.Column))];
        foreach ((int row, int column) in grid.Cells)
        {
            (Point center, int symbol) = (grid.Center(row, column), graph.EdgeColor[(row * order) + column]);
            bool isChosen = chosen.Contains((row, column));
            XElement cell = Svg.Element(
                "g",
                Tile(center, width - 4, Grid.CellHeight - 4, symbol, isChosen),
                Svg.Text(center, labels[symbol], 14, isChosen ? Palette.TextOn(symbol) : Palette.Ink).Bold(isChosen));
            figure.Add(labels[symbol] == graph.Colors[symbol] ? cell : cell.Tip(graph.Colors[symbol]));
        }

        if (chosen.Count > 0)
        {
            figure.Explain(Tile(default, 17, 17, 0, isChosen: true), "in the transversal");
        }

        figure.Explain(Tile(default, 17, 17, 0, isChosen: false), "a cell, tinted by its symbol");
        return figure.Render(grid.Corner);
    }

    private static XElement Tile(Point center, double width, double height, int symbol, bool isChosen)
    {
        XElement tile = Svg.Box(center, width, height, height / 6, Palette.Hue(symbol));
        return isChosen ? tile.Stroke(Palette.Ink, 2) : tile.Faded(0.17);
    }
}
