using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>
/// Picks one cell from each row and each column of a square, no two with the same symbol. That is a rainbow perfect
/// matching of rows with columns, where a cell's color is its symbol. The square need not be Latin. In a rectangle, each
/// line of the shorter side gets a cell.
/// </summary>
public static class LatinTransversal
{
    /// <summary>What a saved result notes if a size, or the largest size, was asked for.</summary>
    internal const string SizeMark = "size", MaximumMark = "maximum";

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
    public static LatinTransversalResult Find(IEnumerable<IEnumerable<string>> square, SolverOptions? options = null) =>
        Solve(SymbolTable.Copy(square), size: null, maximum: false, Quantity.One, options).Single();

    /// <summary>
    /// Streams each transversal once. With none, the one result says why; if the time limit strikes, the last is Unknown.
    /// </summary>
    /// <inheritdoc cref="Find" path="/param"/>
    public static IEnumerable<LatinTransversalResult> All(
        IEnumerable<IEnumerable<string>> square, SolverOptions? options = null) =>
        Solve(SymbolTable.Copy(square), size: null, maximum: false, new Quantity(All: true), options);

    /// <summary>Finds transversals, or partial ones of a given size or of the largest.</summary>
    internal static IEnumerable<LatinTransversalResult> Solve(
        string[][] rows, int? size, bool maximum, Quantity quantity, SolverOptions? options)
    {
        ColoredGraph graph = Encode(rows, size, maximum, options?.CancellationToken ?? default);
        Vocabulary words = Words with { Graph = SymbolTable.Shape(rows) };
        words = size < FullSize(rows) ? words with { Matching = "partial transversal" } : words;
        return quantity.Solve(graph, graph.Goal, options).Select(matching =>
        {
            MatchingResult reworded = Application.Reword(matching, words, _ => Explain(rows, size, matching), options);
            return Application.Checked(new LatinTransversalResult(rows, size, reworded), options);
        });
    }

    /// <summary>The number of cells in a whole transversal.</summary>
    internal static int FullSize(string[][] rows) => Math.Min(rows.Length, rows[0].Length);

    internal static LatinTransversalResult? Rebuild(string[] input, MatchingResult matching)
    {
        ColoredGraph graph = matching.Graph;
        int width = graph.IsTargetSide?.Count(isColumn => isColumn) ?? 0;
        if (graph.EdgeCount == 0 || (long)width * (graph.VertexCount - width) != graph.EdgeCount)
        {
            return null;
        }

        string[][] rows = [.. graph.EdgeColor.Select(color => graph.Colors[color]).Chunk(width)];
        int? size = input is [SizeMark] ? matching.Goal.Size ?? graph.Colors.Count : null;
        ColoredGraph encoded = Encode(rows, size, maximum: input is [MaximumMark], default);
        return matching.Goal == encoded.Goal && Application.AreAlike(encoded, graph)
            ? new LatinTransversalResult(rows, size, matching)
            : null;
    }

    private static ColoredGraph Encode(string[][] rows, int? size, bool maximum, CancellationToken token)
    {
        var draft = new BipartiteDraft(rows.Length, rows[0].Length, token);
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < rows[row].Length; column++)
            {
                draft.Add(row, column, rows[row][column]);
            }
        }

        ColoredGraph graph = draft.BuildMatrix();
        return maximum
            ? graph.With(goal: new MatchingGoal { Rainbow = true, Maximum = true })
            : Application.WithRainbowGoal(graph, size ?? FullSize(rows));
    }

    private static string? Explain(string[][] rows, int? size, MatchingResult matching)
    {
        (int wanted, int symbols) = (size ?? FullSize(rows), matching.Graph.Colors.Count);
        if (wanted > FullSize(rows))
        {
            return $"No transversal has {wanted} cells: a {SymbolTable.Describe(rows)} has room for {FullSize(rows)}.";
        }

        if (symbols < wanted)
        {
            return $"No transversal: it needs {wanted} different symbols, but the {SymbolTable.Shape(rows)} has only {symbols}.";
        }

        bool takesAll = symbols == wanted && 2 * wanted == matching.Graph.VertexCount;
        if (!takesAll || matching.Certificate is not ChainCertificate { Steps: [CongruenceStep { Modulus: > 0 } labels] })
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
