using AtxCore.Applications;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Support;
using AtxCore.Transversals;

namespace AtxCore.Tests.Applications;

/// <summary>Each application against a brute force that knows nothing of its encoding.</summary>
public sealed class ApplicationTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 3, 4)]
    [InlineData(7, 1, 3)]
    [InlineData(0, 2, 5)]
    [InlineData(2, 0, 5)]
    [InlineData(2, 5, 0)]
    [InlineData(100, 100, 100)]
    [InlineData(50_000, 1, 0)]
    public void HexagonHasTheKnownCounts(int a, int b, int c)
    {
        LozengeTilingResult tiling = LozengeTiling.Find(TriangleRegion.Hexagon(a, b, c));
        Assert.Equal(new Dictionary<string, int> { ["Vertical"] = b * c, ["Left"] = a * b, ["Right"] = a * c }, tiling.Counts);
    }

    [Fact]
    public void WrongCountsAreRefusedWithTheOnlyPossibleOnes()
    {
        var counts = new Dictionary<string, int> { ["vertical"] = 11 };
        LozengeTilingResult tiling = LozengeTiling.Find(TriangleRegion.Hexagon(2, 3, 4), counts);
        AssertDecided(false, tiling);
        Assert.NotNull(tiling.Certificate);
        Assert.Contains("Vertical = 12, Left = 6, Right = 8", tiling.Reason);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 3)]
    [InlineData(3, 2)]
    [InlineData(4, 5)]
    public void TorusHasEveryCountThatItsReasonAllows(int width, int height)
    {
        int total = width * height;
        for (int vertical = 0; vertical <= total; vertical++)
        {
            for (int right = 0; vertical + right <= total; right++)
            {
                int left = total - vertical - right;
                var counts = new Dictionary<string, int> { ["Vertical"] = vertical, ["Right"] = right, ["Left"] = left };
                bool solvable = vertical % height == 0 && right % width == 0;
                AssertDecided(solvable, LozengeTiling.Find(TriangleRegion.Torus(width, height), counts));
            }
        }
    }

    [Fact]
    public void RegionsAgreeWithBruteForce() => ForSeeds(random =>
    {
        char[][] grid = [.. Enumerable.Range(0, 4).Select(_ => new string('.', 7).ToCharArray())];
        foreach (char mark in "^v^v^v^v^v^v^v^v^v^v^v^v"[..(2 * random.Next(1, 13))])
        {
            (int row, int column) = Enumerable.Range(0, 28).Select(cell => (cell / 7, cell % 7))
                .Where(at => grid[at.Item1][at.Item2] == '.' && (at.Item1 + at.Item2) % 2 == (mark == '^' ? 0 : 1))
                .MinBy(_ => random.Next());
            grid[row][column] = mark;
        }

        AssertDecided(CanTile(grid), LozengeTiling.Find(TriangleRegion.Parse(grid.Select(row => new string(row)))));
    });

    [Fact]
    public void CycleCoversAgreeWithBruteForce() => ForSeeds(random =>
    {
        int order = random.Next(1, 6);
        var builder = new GraphBuilder();
        HashSet<(int, int, bool)> arcs = [];
        for (int arc = 0; arc < 3 * order; arc++)
        {
            (int from, int to, bool red) = (arc % order, random.Next(order), random.Next(2) == 0);
            arcs.Add((from, to, red));
            builder.AddEdge($"{from}", $"{to}", red ? "red" : "blue", data: arc);
        }

        int wanted = random.Next(order + 1);
        bool solvable = Permutations(order).Any(next => Enumerable.Range(0, 1 << order).Any(reds =>
            int.PopCount(reds) == wanted
            && Enumerable.Range(0, order).All(from => arcs.Contains((from, next[from], (reds >> from & 1) == 1)))));
        CycleCoverResult cover = CycleCover.Find(builder.Build(), new Dictionary<string, int> { ["red"] = wanted });
        AssertDecided(solvable, cover);
        Assert.All(cover.Edges, arc => Assert.Equal(arc.Index, arc.Data));
    });

    [Fact]
    public void PermutationMatricesAgreeWithBruteForce() => ForSeeds(random =>
    {
        (int size, bool cyclic) = (random.Next(1, 6), random.Next(2) == 0);
        int[] diagonals = [.. Enumerable.Range(0, size).Select(row => Diagonal(random.Next(size), row)).Order()];
        bool solvable = Permutations(size).Any(columns => columns.Select(Diagonal).Order().SequenceEqual(diagonals));
        AssertDecided(solvable, PermutationMatrix.Find(size, diagonals.CountBy(diagonal => diagonal).ToDictionary(), cyclic));

        int Diagonal(int column, int row) => cyclic ? (column - row + size) % size : column - row;
    });

    [Fact]
    public void SquaresAgreeWithBruteForce() => ForSeeds(random =>
    {
        (int order, int spare) = (random.Next(1, 5), random.Next(2));
        string[][] square = [.. Enumerable.Range(0, order * order).Select(_ => $"s{random.Next(order + spare)}").Chunk(order)];
        int count = Permutations(order)
            .Count(columns => columns.Select((column, row) => square[row][column]).Distinct().Count() == order);
        AssertDecided(count > 0, LatinTransversal.Find(square));
        Assert.Equal(count, LatinTransversal.All(square).Count(result => result.Status == Status.Found));
    });

    [Fact]
    public void TriplesAgreeWithBruteForce() => ForSeeds(random =>
    {
        Triple[] triples = [.. Enumerable.Range(0, random.Next(1, 10))
            .Select(_ => new Triple($"{random.Next(3)}", $"{random.Next(3)}", $"{random.Next(3)}"))];
        int? size = random.Next(2) == 0 ? null : random.Next(4);
        Func<Triple, string>[] places = [triple => triple.X, triple => triple.Y, triple => triple.Z];
        bool solvable = Enumerable.Range(0, 1 << triples.Length)
            .Select(mask => triples.Where((_, i) => (mask >> i & 1) == 1).ToArray())
            .Any(chosen => places.All(place =>
                chosen.DistinctBy(place).Count() == chosen.Length
                && chosen.Length == (size ?? triples.DistinctBy(place).Count())));
        AssertDecided(solvable, ThreeDimensionalMatching.Find(triples, size));
    });

    [Fact]
    public void ThrowsCanBeJuggledExactlyWhenTheirAverageIsWhole() => ForSeeds(random =>
    {
        int[] heights = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Next(50))];
        SiteswapResult siteswap = Siteswap.Find(heights);
        AssertDecided(heights.Sum() % heights.Length == 0, siteswap);
        Assert.Equal(siteswap.Throws, SiteswapNotation.Parse(siteswap.Pattern));
    });

    [Theory]
    [InlineData(300, false)]
    [InlineData(301, true)]
    public void CyclicSquareHasATransversalExactlyAtOddOrder(int order, bool solvable)
    {
        LatinTransversalResult result = LatinTransversal.Find(
            Enumerable.Range(0, order).Select(row => Enumerable.Range(row, order).Select(sum => $"{sum % order}")));
        AssertDecided(solvable, result);
        Assert.Equal(!solvable, result.Reason.Contains("Euler", StringComparison.Ordinal));
    }

    [SharedFact]
    public void PublishedPatternsAreRebuiltFromTheirSortedThrows()
    {
        foreach (string[] row in SharedTable("data/siteswaps.tsv"))
        {
            SiteswapResult siteswap = Siteswap.Find(SiteswapNotation.Parse(row[0]).Order());
            AssertDecided(true, siteswap);
            Assert.Equal(row[2], $"{siteswap.Balls}");
        }
    }

    [SharedFact]
    public void PublishedSquaresHaveTheirPublishedCounts()
    {
        foreach (string[] row in SharedTable("data/latin-squares/transversal-counts.tsv"))
        {
            // Each cell is written (row,column,symbol), and empty lines part the squares.
            string[][] square =
            [
                .. File.ReadLines(SharedData.PathOf($"data/latin-squares/{row[0]}")).Where(line => line.Contains('('))
                    .Chunk(int.Parse(row[2], null)).ElementAt(int.Parse(row[1], null) - 1)
                    .Select(line => line.Trim().Split(')', StringSplitOptions.RemoveEmptyEntries))
                    .Select(cells => Array.ConvertAll(cells, cell => cell.Split(',')[2])),
            ];
            AssertDecided(row[3] != "0", LatinTransversal.Find(square));
            Assert.Equal(row[3], $"{LatinTransversal.All(square).Count(result => result.Status == Status.Found)}");
        }
    }

    /// <summary>Asserts the answer, that it passes its checker, and that it comes back whole from its saved form.</summary>
    private static void AssertDecided(bool solvable, ApplicationResult result)
    {
        Assert.Equal(solvable, result.Status == Status.Found);
        Assert.NotEqual(Status.Unknown, result.Status);
        Assert.Equal(solvable, result.Reason.Length == 0);
        Assert.Equal(solvable, MatchingChecker.Check(result.Matching).IsValid);
        if (result.Certificate is not null)
        {
            Assert.Empty((result.Underlying is TransversalResult transversal
                ? TransversalChecker.CheckInfeasibility(transversal)
                : InfeasibilityChecker.Check(result.Matching)).Problems);
        }

        ApplicationResult rebuilt = ApplicationResult.Rebuild(result.Kind, result.Input, result.Underlying);
        Assert.Equal(solvable, ApplicationChecker.Check(rebuilt).IsValid);
        Assert.Equal(result.ToString(), rebuilt.ToString());
    }

    private static void ForSeeds(Action<Random> test) => Assert.All(Enumerable.Range(0, 300), seed => test(new Random(seed)));

    private static IEnumerable<string[]> SharedTable(string path) =>
        File.ReadLines(SharedData.PathOf(path)).Skip(1).Select(line => line.Split('\t'));

    private static IEnumerable<int[]> Permutations(int order) => order == 0
        ? [[]]
        : Permutations(order - 1).SelectMany(shorter =>
            Enumerable.Range(0, order).Select(at => (int[])[.. shorter[..at], order - 1, .. shorter[at..]]));

    /// <summary>The first triangle in reading order pairs with the one to its right or, if it points up, below.</summary>
    private static bool CanTile(char[][] grid)
    {
        int row = Array.FindIndex(grid, line => line.Any(mark => mark != '.'));
        if (row < 0)
        {
            return true;
        }

        int column = Array.FindIndex(grid[row], mark => mark != '.');
        return Pairs(row, column + 1) || (grid[row][column] == '^' && Pairs(row + 1, column));

        bool Pairs(int otherRow, int otherColumn)
        {
            if (otherRow == grid.Length || otherColumn == grid[0].Length || grid[otherRow][otherColumn] == '.')
            {
                return false;
            }

            char[][] rest = [.. grid.Select(line => line.ToArray())];
            rest[row][column] = rest[otherRow][otherColumn] = '.';
            return CanTile(rest);
        }
    }
}
