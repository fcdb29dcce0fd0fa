using AtxCore.Transversals;

namespace AtxCore.Pictures;

/// <summary>
/// The paper's first figure: the addition table of Z_m, with a column for each a, a row for each b and a cyclic
/// diagonal for each sum. A solution takes each column as often as A has it, and no row or diagonal twice.
/// </summary>
internal static class TransversalPicture
{
    private const string Table = "Columns are values of A, rows are elements of B, and each cyclic diagonal is one sum.";

    public static string Draw(TransversalInstance instance, TransversalResult? result)
    {
        const string Advice = "For a few elements, draw the graph from New-DiagonalGraph instead.";
        Figure.RefuseAbove(Grid.OrderLimit, instance.BigModulus, "the modulus", Advice);
        int modulus = (int)instance.BigModulus;
        ILookup<int, int> a = ToIntegers(instance.A).ToLookup(value => value);
        HashSet<int> b = [.. ToIntegers(instance.B)];
        (int A, int B)[] pairs = [.. ToIntegers(instance.A).Zip(ToIntegers(result?.Order ?? Array.Empty<long>()))];
        pairs = [.. pairs.OrderBy(pair => (pair.A + pair.B) % modulus)];

        string title = $"Additive transversal modulo {modulus}";
        Figure figure = result is null ? new(title, Table) : new(title, result, $"{Table} No row or diagonal is used twice.");
        var grid = new Grid(modulus, top: 46);
        figure.Add(grid.Headers(b.Contains, a.Contains));
        figure.Add(Svg.Text(new Point(0, grid.Center(0, 0).Y), "B", 14, Palette.Muted, "end").Bold());
        figure.Add(Svg.Text(new Point(20, 32), "A", 14, Palette.Muted).Bold());
        figure.Add(a.Select(same =>
            Svg.Text(new Point(grid.Center(0, same.Key).X, 12), $"\u00d7{same.Count()}", 12, Palette.Muted)));

        for (int hue = 0; hue < pairs.Length; hue++)
        {
            int sum = (pairs[hue].A + pairs[hue].B) % modulus;
            figure.Add(grid.Band((sum, 0), (0, sum), hue));
            if (sum + 1 < modulus)
            {
                figure.Add(grid.Band((modulus - 1, sum + 1), (sum + 1, modulus - 1), hue));
            }

            figure.Explain(Grid.Disc(default, hue, "", radius: 8), $"{pairs[hue].A} + {pairs[hue].B} \u2261 {sum}");
        }

        foreach ((int row, int column) in grid.Cells)
        {
            (Point center, string sum) = (grid.Center(row, column), $"{(row + column) % modulus}");
            if (Array.IndexOf(pairs, (column, row)) is >= 0 and int hue)
            {
                figure.Add(Grid.Disc(center, hue, sum));
            }
            else if (a.Contains(column) && b.Contains(row))
            {
                figure.Add(Svg.Circle(center, 11.5, Palette.Paper).Stroke(Palette.Muted), Svg.Text(center, sum, 12));
            }
            else
            {
                figure.Add(Svg.Text(center, sum, 11, Palette.Muted));
            }
        }

        figure.Explain(Svg.Circle(default, 8, Palette.Paper).Stroke(Palette.Muted), "in A \u00d7 B");
        return figure.Render(grid.Corner);
    }

    private static IEnumerable<int> ToIntegers(Array residues) => ((long[])residues).Select(residue => (int)residue);
}
