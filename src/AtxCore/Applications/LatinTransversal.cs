using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>
/// Picks one cell from each row and each column of a square, no two with the same symbol. That is a rainbow perfect
/// matching of rows with columns, where a cell's color is its symbol. The square need not be Latin.
/// </summary>
public static class LatinTransversal
{
    private static readonly Vocabulary Words = new()
    {
        Graph = "square",
        Matching = "transversal",
        PerfectMatching = "transversal",
        Edge = "cell",
        Edges = "cells",
        Vertex = "line",
        Vertices = "lines",
        Color = "symbol",
        Colors = "symbols",
    };

    /// <summary>Finds a transversal, or says why there is none.</summary>
    /// <param name="square">The rows of symbols.</param>
    /// <param name="options">The solver's settings.</param>
    public static LatinTransversalResult Find(IEnumerable<IEnumerable<string>> square, SolverOptions? options = null)
    {
        string[][] rows = Copy(square);
        ColoredGraph graph = Application.WithRainbowCounts(Encode(rows, options?.CancellationToken ?? default));
        return Present(rows, MatchingSolver.Solve(graph, Application.RainbowGoal(graph, rows.Length), options), options);
    }

    /// <summary>
    /// Streams each transversal once. With none, the one result says why; if the time limit strikes, the last is Unknown.
    /// </summary>
    /// <inheritdoc cref="Find" path="/param"/>
    public static IEnumerable<LatinTransversalResult> All(IEnumerable<IEnumerable<string>> square, SolverOptions? options = null)
    {
        string[][] rows = Copy(square);
        ColoredGraph graph = Application.WithRainbowCounts(Encode(rows, options?.CancellationToken ?? default));
        return MatchingEnumerator.All(graph, Application.RainbowGoal(graph, rows.Length), options)
            .Select(matching => Present(rows, matching, options));
    }

    /// <summary>Says where a symbol repeats in a row or a column; null if none does.</summary>
    internal static string? FindRepeat(string[][] square, CancellationToken token)
    {
        HashSet<string> inRow = [];
        HashSet<string> inColumn = [];
        for (int line = 0; line < square.Length; line++)
        {
            token.ThrowIfCancellationRequested();
            inRow.Clear();
            inColumn.Clear();
            for (int i = 0; i < square.Length; i++)
            {
                if (!inRow.Add(square[line][i]))
                {
                    return $"row {line} has '{square[line][i]}' twice";
                }

                if (!inColumn.Add(square[i][line]))
                {
                    return $"column {line} has '{square[i][line]}' twice";
                }
            }
        }

        return null;
    }

    internal static LatinTransversalResult? Rebuild(MatchingResult matching)
    {
        ColoredGraph graph = matching.Graph;
        int order = graph.VertexCount / 2;
        if (order == 0 || (long)order * order != graph.EdgeCount || matching.Goal != Application.RainbowGoal(graph, order))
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
                throw Invalid(
                    $"Row {row} of -Square has {Wording.Count(rows[row].Length, "symbol")}, but row 0 has {rows[0].Length}. "
                    + "Make the rows equally long.");
            }

            if (Array.FindIndex(rows[row], string.IsNullOrEmpty) is >= 0 and int column)
            {
                throw Invalid($"Row {row} of -Square has no symbol in column {column}. Fill every cell.");
            }
        }

        return rows.Length == rows[0].Length
            ? rows
            : throw Invalid(
                $"-Square has {Wording.Count(rows.Length, "row")} of {Wording.Count(rows[0].Length, "symbol")}. "
                + "Give as many rows as columns.");

        static AtxException Invalid(string message) => new(ErrorId.InvalidSquare, message);
    }

    private static ColoredGraph Encode(string[][] square, CancellationToken token)
    {
        var draft = new BipartiteDraft(square.Length, square.Length, token);
        for (int row = 0; row < square.Length; row++)
        {
            for (int column = 0; column < square.Length; column++)
            {
                draft.Add(row, column, square[row][column]);
            }
        }

        return draft.BuildMatrix();
    }

    private static LatinTransversalResult Present(string[][] square, MatchingResult matching, SolverOptions? options)
    {
        MatchingResult reworded = Application.Reword(matching, Words, _ => Explain(matching), options);
        return Application.Checked(new LatinTransversalResult(square, reworded), options);
    }

    private static string? Explain(MatchingResult matching)
    {
        (int order, int symbols) = (matching.Graph.VertexCount / 2, matching.Graph.Colors.Count);
        if (symbols < order)
        {
            return $"No transversal: it needs {order} different symbols, but the square has only {symbols}.";
        }

        if (symbols > order || matching.Certificate is not ChainCertificate { Steps: [CongruenceStep { Modulus: > 0 } labels] })
        {
            return null;
        }

        return "No transversal, by Euler's parity argument: rows, columns and symbols can be numbered so that "
            + $"every cell's symbol is its row plus its column modulo {labels.Modulus}. A transversal takes each once, "
            + $"but the rows and columns add up to {Total(labels.Potentials, 0)} "
            + $"and the symbols to {Total(labels.ColorPrices, labels.SizePrice)}.";

        Int128 Total(long[] numbers, long shift)
        {
            Int128 total = numbers.Aggregate(Int128.Zero, (sum, number) => sum + number + shift);
            return ((total % labels.Modulus) + labels.Modulus) % labels.Modulus;
        }
    }
}
