using AtxCore.Applications;
using AtxCore.Solving;

namespace AtxCore.Checking;

/// <summary>
/// Checks an application's decoded answer against the problem as it was posed, so that a fault in the encoding or the
/// decoding cannot pass. It calls no solver code.
/// </summary>
public static class ApplicationChecker
{
    /// <summary>Checks that a result holds a solution of its own problem.</summary>
    public static CheckResult Check(ApplicationResult result) => new(result switch
    {
        { Status: not Status.Found } => [$"The result is {result.Status}, so it holds no solution."],
        LozengeTilingResult tiling => Problems(tiling),
        CycleCoverResult cover => Problems(cover),
        PermutationMatrixResult matrix => Problems(matrix),
        LatinTransversalResult transversal => Problems(transversal),
        SiteswapResult siteswap => Problems(siteswap),
        _ => Problems((ThreeDimensionalMatchingResult)result),
    });

    private static IEnumerable<string> Problems(LozengeTilingResult tiling)
    {
        TriangleRegion region = tiling.Region;
        HashSet<(int, int)> bare = [.. region.Triangles(TriangleRegion.Up), .. region.Triangles(TriangleRegion.Down)];
        foreach (Lozenge lozenge in tiling.Lozenges)
        {
            if (!bare.Remove((lozenge.Row, lozenge.Column))
                || region.Partner(lozenge.Row, lozenge.Column, lozenge.Orientation) is not { } partner
                || !bare.Remove(partner))
            {
                yield return $"The lozenge {lozenge} overlaps another or leaves the region.";
            }
        }

        if (bare.Count > 0)
        {
            yield return $"The triangle at {bare.Min()} is not covered.";
        }

        IEnumerable<string> orientations = tiling.Lozenges.Select(lozenge => lozenge.Orientation);
        foreach (string problem in WrongCounts(orientations, tiling.Matching.Goal.Count, "Orientation"))
        {
            yield return problem;
        }
    }

    private static IEnumerable<string> Problems(CycleCoverResult cover)
    {
        HashSet<(string, string)> arcs = [.. cover.Edges.Select(arc => (arc.Source, arc.Target))];
        IEnumerable<(string From, string To)> steps = cover.Cycles.SelectMany(cycle => cycle.Zip([.. cycle.Skip(1), cycle[0]]));
        return
        [
            .. Distinct(cover.Cycles.SelectMany(cycle => cycle), cover.Graph.VertexCount / 2, "vertex", "vertices"),
            .. Distinct(cover.Edges.Select(arc => arc.Index), cover.Graph.VertexCount / 2, "arc"),
            .. steps.Where(step => !arcs.Contains(step))
                .Select(step => $"No chosen arc leads from '{step.From}' to '{step.To}'."),
            .. MatchingChecker.Check(cover.Matching).Problems,
        ];
    }

    private static IEnumerable<string> Problems(PermutationMatrixResult matrix)
    {
        IEnumerable<int> diagonals = matrix.Permutation.Select(
            (column, row) => matrix.IsCyclic && column < row ? column - row + matrix.Size : column - row);
        return
        [
            .. Distinct(matrix.Permutation, matrix.Size, "column"),
            .. matrix.Permutation.Where(column => (uint)column >= matrix.Size).Select(column => $"There is no column {column}."),
            .. WrongCounts(diagonals, matrix.DiagonalSum, "Diagonal"),
        ];
    }

    private static IEnumerable<string> Problems(LatinTransversalResult transversal)
    {
        (LatinCell[] cells, string[][] square) = (transversal.Cells, transversal.Square);
        int size = transversal.Matching.Goal.Maximum
            ? cells.Length
            : transversal.AskedSize ?? Math.Min(square.Length, square[0].Length);
        return
        [
            .. Distinct(cells.Select(cell => cell.Row), size, "row"),
            .. Distinct(cells.Select(cell => cell.Column), size, "column"),
            .. Distinct(cells.Select(cell => cell.Symbol), size, "symbol"),
            .. cells.Where(cell => square[cell.Row][cell.Column] != cell.Symbol)
                .Select(cell => $"The square has no cell {cell}."),
        ];
    }

    private static IEnumerable<string> Problems(ThreeDimensionalMatchingResult choice)
    {
        Triple[] triples = choice.Triples;
        var edges = choice.Matching.Edges.Select(edge => (edge.Source, edge.Target, edge.Color)).ToHashSet();
        return
        [
            .. Distinct(triples.Select(triple => triple.X), choice.Size, "X element"),
            .. Distinct(triples.Select(triple => triple.Y), choice.Size, "Y element"),
            .. Distinct(triples.Select(triple => triple.Z), choice.Size, "Z element"),
            .. triples.Where(triple => !edges.Contains((triple.X, triple.Y, triple.Z)))
                .Select(triple => $"The triple {triple} is none of those chosen from the input."),
        ];
    }

    private static IEnumerable<string> Problems(SiteswapResult siteswap)
    {
        int period = siteswap.Heights.Length;
        Dictionary<int, int> given = siteswap.Heights.GroupBy(height => height)
            .ToDictionary(same => same.Key, same => same.Count());
        return
        [
            .. Distinct(siteswap.Throws.Select((height, beat) => ((long)beat + height) % period), period, "landing beat"),
            .. WrongCounts(siteswap.Throws, given, "Height"),
        ];
    }

    /// <summary>What keeps the items from being so many different ones.</summary>
    private static IEnumerable<string> Distinct<T>(IEnumerable<T> items, int wanted, string singular, string? plural = null)
    {
        HashSet<T> seen = [];
        foreach (T item in items.Where(item => !seen.Add(item)))
        {
            yield return $"The {singular} '{item}' is used twice.";
        }

        if (seen.Count != wanted)
        {
            yield return $"The answer uses {Wording.Count(seen.Count, singular, plural)} instead of {wanted}.";
        }
    }

    private static IEnumerable<string> WrongCounts<T>(IEnumerable<T> items, IReadOnlyDictionary<T, int>? wanted, string kind)
    {
        ILookup<T, T> groups = items.ToLookup(item => item);
        foreach ((T key, int count) in wanted ?? Enumerable.Empty<KeyValuePair<T, int>>())
        {
            int actual = groups[key].Count();
            if (actual != count)
            {
                yield return FormattableString.Invariant(
                    $"{kind} {key} occurs {Wording.Count(actual, "time")} instead of {count}.");
            }
        }
    }
}
