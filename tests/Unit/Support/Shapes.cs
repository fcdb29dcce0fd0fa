using AtxCore.Graphs;

namespace AtxCore.Tests.Support;

/// <summary>Regular graphs whose matchings have been counted, as lists of (source, target, color).</summary>
internal static class Shapes
{
    public static DenseGraph Graph(IEnumerable<(int Source, int Target, int Color)> edges)
    {
        (int Source, int Target, int Color)[] all = [.. edges];
        return new DenseGraph(
            all.Max(edge => Math.Max(edge.Source, edge.Target)) + 1,
            [.. all.Select(edge => edge.Source)],
            [.. all.Select(edge => edge.Target)],
            [.. all.Select(edge => edge.Color)]);
    }

    /// <summary>Rows against columns, with a color for each cell.</summary>
    public static IEnumerable<(int, int, int)> Square(int order, Func<int, int, int> color) =>
        from row in Enumerable.Range(0, order)
        from column in Enumerable.Range(0, order)
        select (row, order + column, color(row, column));

    public static IEnumerable<(int, int, int)> CyclicSquare(int order) => Square(order, (row, column) => (row + column) % order);

    /// <summary>The places of dominoes on a board; color 0 is horizontal.</summary>
    public static IEnumerable<(int, int, int)> Board(int width, int height) =>
        from cell in Enumerable.Range(0, width * height)
        from color in Enumerable.Range(0, 2)
        where color == 0 ? cell % width < width - 1 : cell / width < height - 1
        select (cell, cell + (color == 0 ? 1 : width), color);

    /// <summary>The places of lozenges in a regular hexagon, colored by direction. Some vertices stay isolated.</summary>
    public static IEnumerable<(int, int, int)> Hexagon(int side)
    {
        return from x in Enumerable.Range(0, 2 * side)
               from y in Enumerable.Range(0, 2 * side)
               from down in new[] { (X: x - 1, Y: y, Color: 0), (X: x, Y: y - 1, Color: 1), (X: x, Y: y, Color: 2) }
               where Inside(x, y) && Inside(x + 1, y) && Inside(x, y + 1)
                   && Inside(down.X + 1, down.Y + 1) && Inside(down.X + 1, down.Y) && Inside(down.X, down.Y + 1)
               select (2 * ((2 * side * x) + y), (2 * ((2 * side * down.X) + down.Y)) + 1, down.Color);

        bool Inside(int x, int y) => x >= 0 && y >= 0 && x <= 2 * side && y <= 2 * side && x + y >= side && x + y <= 3 * side;
    }

    /// <summary>Disjoint cycles, each of which has so many edges of either of two colors in turn.</summary>
    public static IEnumerable<(int, int, int)> Cycles(IEnumerable<(int Half, int First, int Second)> cycles)
    {
        int start = 0;
        foreach ((int half, int first, int second) in cycles)
        {
            for (int i = 0; i < 2 * half; i++)
            {
                yield return (start + i, start + ((i + 1) % (2 * half)), i % 2 == 0 ? first : second);
            }

            start += 2 * half;
        }
    }

    /// <summary>So many edges of any colors.</summary>
    public static Problem AnyColors(DenseGraph graph, int size)
    {
        int colors = graph.Color.DefaultIfEmpty().Max() + 1;
        return new Problem(graph, new int[colors], [.. Enumerable.Repeat(int.MaxValue, colors)], size);
    }
}
