using AtxCore.Applications;

namespace AtxCore.Pictures;

/// <summary>A permutation matrix on the diagonals whose sums were prescribed.</summary>
internal static class PermutationPicture
{
    public static string Draw(PermutationMatrixResult matrix)
    {
        int size = matrix.Size;
        Figure.RefuseAbove(Grid.OrderLimit, size, "the matrix's size");
        var figure = new Figure(
            $"Permutation matrix of size {size}",
            matrix,
            $"Each disc is a 1, marked with its diagonal: column minus row{(matrix.IsCyclic ? $", modulo {size}" : "")}.");
        var grid = new Grid(size);
        var culprits = Blame.Of(matrix.Matching);
        figure.Add(grid.Marks(culprits.Vertices));
        figure.Add(grid.Headers());
        figure.Add(grid.Cells.Select(cell => Svg.Circle(grid.Center(cell.Row, cell.Column), 2, Palette.Muted).Faded(0.6)));

        int[] diagonals = [.. matrix.DiagonalSum.Keys];
        for (int hue = 0; hue < diagonals.Length; hue++)
        {
            int diagonal = diagonals[hue];
            bool isToBlame = culprits.Colors.Contains(matrix.Graph.Colors.IndexOf(PermutationMatrix.ColorOf(diagonal)));
            foreach (int piece in matrix.IsCyclic && diagonal > 0 ? [diagonal, diagonal - size] : (int[])[diagonal])
            {
                (int first, int last) = (Math.Max(0, -piece), Math.Min(size, size - piece) - 1);
                if (isToBlame)
                {
                    (Point from, Point to) = (grid.Center(first, first + piece), grid.Center(last, last + piece));
                    figure.Add(Svg.Line(from, to).Stroke(Palette.Marker, 29));
                }

                figure.Add(grid.Band((first, first + piece), (last, last + piece), hue));
            }

            string meaning = $"diagonal {Name(diagonal)}: sum {matrix.DiagonalSum[diagonal]}";
            figure.Explain(Grid.Disc(default, hue, "", radius: 8), meaning);
        }

        for (int row = 0; row < matrix.Permutation.Length; row++)
        {
            int column = matrix.Permutation[row];
            int diagonal = matrix.IsCyclic ? (column - row + size) % size : column - row;
            figure.Add(Grid.Disc(grid.Center(row, column), Array.IndexOf(diagonals, diagonal), Name(diagonal)));
        }

        figure.ExplainMarks(culprits.Count > 0);
        return figure.Render(grid.Corner);
    }

    private static string Name(int diagonal) => diagonal < 0 ? $"\u2212{-diagonal}" : $"{diagonal}";
}
