using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>
/// Picks one cell from each row and each column of a square, no two with the same symbol. That is a rainbow perfect
/// matching of rows with columns, where a cell's color is its symbol. The square need not be Latin.
/// </summary>
public static class LatinTransversal
{
    /// <summary>Finds a transversal, or says why there is none.</summary>
    /// <param name="square">The rows of symbols.</param>
    /// <param name="options">The solver's settings.</param>
    public static LatinTransversalResult Find(IEnumerable<IEnumerable<string>> square, SolverOptions? options = null)
    {
        string[][] rows = Copy(square);
        ColoredGraph graph = Encode(rows, options?.CancellationToken ?? default);
        return Present(rows, MatchingSolver.Solve(graph, Application.RainbowGoal(graph, rows.Length), options));
    }

    internal static LatinTransversalResult? Rebuild(MatchingResult matching)
    {
        ColoredGraph graph = matching.Graph;
        int order = graph.VertexCount / 2;
        if (order == 0 || (long)order * order != graph.EdgeCount)
        {
            return null;
        }

        string[][] rows = [.. graph.EdgeColor.Select(color => graph.Colors[color]).Chunk(order)];
        return Application.AreAlike(Encode(rows, default), graph) ? new LatinTransversalResult(rows, matching) : null;
    }

    private static string[][] Copy(IEnumerable<IEnumerable<string>> square)
    {
        string[][] rows = [.. square.Select(row => row.ToArray())];
        if (rows.Length == 0)
        {
            throw new AtxException(ErrorId.EmptyInput, "-Square has no rows. Give rows of symbols, such as 'a b', 'b a'.");
        }

        Application.RefuseOversized($"A square of order {rows.Length}", 2.0 * rows.Length, (double)rows.Length * rows[0].Length);
        for (int row = 0; row < rows.Length; row++)
        {
            if (rows[row].Length != rows[0].Length)
            {
                throw Invalid($"Row {row} of -Square has {Wording.Count(rows[row].Length, "symbol")}, but row 0 has {rows[0].Length}. Make the rows equally long.");
            }

            if (Array.FindIndex(rows[row], string.IsNullOrEmpty) is >= 0 and int column)
            {
                throw Invalid($"Row {row} of -Square has no symbol in column {column}. Fill every cell.");
            }
        }

        return rows.Length == rows[0].Length
            ? rows
            : throw Invalid($"-Square has {Wording.Count(rows.Length, "row")} of {Wording.Count(rows[0].Length, "symbol")}. Give as many rows as columns.");

        static AtxException Invalid(string message) => new(ErrorId.InvalidSquare, message);
    }

    private static ColoredGraph Encode(string[][] square, CancellationToken token)
    {
        GraphBuilder builder = Application.RowsAndColumns(square.Length, out string[] rows, out string[] columns);
        for (int row = 0; row < square.Length; row++)
        {
            token.ThrowIfCancellationRequested();
            for (int column = 0; column < square.Length; column++)
            {
                builder.AddEdge(rows[row], columns[column], square[row][column]);
            }
        }

        return builder.Build();
    }

    private static LatinTransversalResult Present(string[][] square, MatchingResult matching) =>
        Application.Present(matching, Explain, explained => new LatinTransversalResult(square, explained));

    private static string Explain(MatchingResult matching)
    {
        (int order, int symbols) = (matching.Graph.VertexCount / 2, matching.Graph.Colors.Count);
        return symbols < order
            ? $"No transversal: it needs {order} different symbols, but the square has only {symbols}."
            : matching.Reason;
    }
}
