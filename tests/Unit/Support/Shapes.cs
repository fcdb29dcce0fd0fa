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
        from row in Enumerable.Range(0, order) from column in Enumerable.Range(0, order) select (row, order + column, color(row, column));

    public static IEnumerable<(int, int, int)> CyclicSquare(int order) => Square(order, (row, column) => (row + column) % order);
}
