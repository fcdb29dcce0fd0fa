using AtxCore.Graphs;
using CsCheck;

namespace AtxCore.Tests.Algebra;

/// <summary>Graphs that are known to have a large matching, as few purely random small ones do.</summary>
internal static class PlantedProblems
{
    /// <summary>Perfect matchings in graphs from bare paths to dense ones; half the time a unit moves between counts.</summary>
    public static Gen<Problem> Small { get; } =
        Gen.Select(Gen.Int[1, 6], Gen.Int[2, 3], Gen.Int[0, 18], Gen.Bool, Gen.Bool, Gen.Int, Perfect);

    /// <summary>The counts of a planted matching, among so many random edges.</summary>
    public static Problem Create(int vertices, int size, int colors, int noise, bool bipartite, int seed)
    {
        var random = new Random(seed);
        int[] source = [.. Enumerable.Range(0, size + noise).Select(edge => edge < size ? 2 * edge : End(0))];
        int[] target = [.. Enumerable.Range(0, size + noise).Select(edge => edge < size ? (2 * edge) + 1 : End(1))];
        int[] color = [.. source.Select(_ => random.Next(colors))];
        int[] counts = [.. Enumerable.Range(0, colors).Select(wanted => color.Take(size).Count(c => c == wanted))];
        return Problem.Exact(new DenseGraph(vertices, source, target, color), counts);

        int End(int side) => bipartite ? (2 * random.Next(vertices / 2)) + side : random.Next(vertices);
    }

    /// <summary>The squares of a board. Horizontal dominoes have color 0, and vertical ones color 1.</summary>
    public static DenseGraph Board(int side)
    {
        int[] horizontal = [.. Enumerable.Range(0, side * side).Where(cell => cell % side < side - 1)];
        int[] vertical = [.. Enumerable.Range(0, side * (side - 1))];
        return new DenseGraph(
            side * side,
            [.. horizontal, .. vertical],
            [.. horizontal.Select(cell => cell + 1), .. vertical.Select(cell => cell + side)],
            [.. horizontal.Select(_ => 0), .. vertical.Select(_ => 1)]);
    }

    private static Problem Perfect(int size, int colors, int noise, bool bipartite, bool shifted, int seed)
    {
        Problem planted = Create(2 * size, size, colors, noise, bipartite, seed);
        int[] counts = [.. planted.Lower];
        int from = planted.Graph.Color[0];
        counts[from]--;
        counts[shifted ? (from + 1) % colors : from]++;
        return Problem.Exact(planted.Graph, counts);
    }
}
