using System.Globalization;
using AtxCore.Graphs;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore.Applications;

/// <summary>
/// Reconstructs a permutation matrix from its diagonal sums. The matrix is a perfect matching of rows with columns,
/// and a cell's color is its diagonal. Diagonals whose sum is zero are left out, so h sums make at most N h edges.
/// </summary>
public static class PermutationMatrix
{
    internal const string CyclicMark = "cyclic";

    private static readonly Vocabulary Words = new()
    {
        Graph = "matrix",
        Matching = "placement of ones on these diagonals",
        PerfectMatching = "permutation matrix on these diagonals",
        Edge = "cell",
        Edges = "cells",
        Vertex = "line",
        Vertices = "lines",
        Color = "diagonal",
        Colors = "diagonals",
    };

    /// <summary>Finds such a matrix, or says why there is none.</summary>
    /// <param name="size">The number of rows, and of columns.</param>
    /// <param name="diagonalSums">The number of ones on each diagonal, by column minus row. Other diagonals have none.</param>
    /// <param name="cyclic">Wraps the diagonals: column minus row is taken modulo the size.</param>
    /// <param name="options">The solver's settings.</param>
    public static PermutationMatrixResult Find(
        int size, IReadOnlyDictionary<int, int> diagonalSums, bool cyclic = false, SolverOptions? options = null)
    {
        SortedDictionary<int, int> sums = Normalize(size, diagonalSums, cyclic);
        Dictionary<string, int> counts = sums.ToDictionary(entry => ColorOf(entry.Key), entry => entry.Value);
        CancellationToken token = options?.CancellationToken ?? default;
        ColoredGraph graph = Application.WithPerfectGoal(Encode(size, sums, cyclic, token), counts);
        MatchingResult matching = MatchingSolver.Solve(graph, graph.Goal, options);
        matching = Application.Reword(matching, Words, _ => Explain(size, sums, cyclic), options);
        return Application.Checked(new PermutationMatrixResult(sums, cyclic, matching), options);
    }

    internal static string ColorOf(int diagonal) => diagonal.ToString(CultureInfo.InvariantCulture);

    internal static PermutationMatrixResult? Rebuild(string[] input, MatchingResult matching)
    {
        Dictionary<int, int> saved = [];
        foreach ((string color, int sum) in matching.Goal.Count ?? new Dictionary<string, int>())
        {
            if (!int.TryParse(color, CultureInfo.InvariantCulture, out int diagonal) || !saved.TryAdd(diagonal, sum))
            {
                return null;
            }
        }

        (int size, bool cyclic) = (matching.Graph.VertexCount / 2, input is [CyclicMark]);
        SortedDictionary<int, int> sums = Normalize(size, saved, cyclic);
        return Application.IsPerfectOn(matching, Encode(size, sums, cyclic, default))
            ? new PermutationMatrixResult(sums, cyclic, matching)
            : null;
    }

    private static SortedDictionary<int, int> Normalize(int size, IReadOnlyDictionary<int, int> given, bool cyclic)
    {
        if (size < 1)
        {
            throw new AtxException(ErrorId.InvalidCount, Invariant($"-Size is {size}. Use 1 or more."));
        }

        SortedDictionary<int, int> sums = [];
        Dictionary<int, int> keys = [];
        foreach ((int key, int sum) in given.OrderBy(entry => entry.Key))
        {
            int diagonal = cyclic ? (int)((((long)key % size) + size) % size) : key;
            if (diagonal <= -size || diagonal >= size)
            {
                throw new AtxException(
                    ErrorId.InvalidDiagonal,
                    Invariant($"-DiagonalSum has the key {key}, but in a matrix of size {size} ")
                    + Invariant($"column minus row runs from {1 - size} to {size - 1}. Correct it, or use -Cyclic."));
            }

            if (!keys.TryAdd(diagonal, key))
            {
                throw new AtxException(
                    ErrorId.InvalidDiagonal,
                    Invariant($"The keys {keys[diagonal]} and {key} of -DiagonalSum are the same cyclic diagonal modulo {size}. ")
                    + "Add their sums under one key.");
            }

            if (sum < 0)
            {
                throw new AtxException(
                    ErrorId.InvalidCount, Invariant($"-DiagonalSum gives diagonal {key} the sum {sum}. Use 0 or more."));
            }

            if (sum > 0)
            {
                sums[diagonal] = sum;
            }
        }

        Application.RefuseOversized(
            $"A matrix of size {size} with {Wording.Count(sums.Count, "diagonal")}",
            2.0 * size,
            sums.Keys.Sum(diagonal => (double)Length(size, diagonal, cyclic)));
        return sums;
    }

    private static int Length(int size, int diagonal, bool cyclic) => cyclic ? size : size - Math.Abs(diagonal);

    private static ColoredGraph Encode(int size, SortedDictionary<int, int> sums, bool cyclic, CancellationToken token)
    {
        var draft = new BipartiteDraft(size, size, token);
        foreach (int diagonal in sums.Keys)
        {
            string color = ColorOf(diagonal);
            foreach (int row in Enumerable.Range(Math.Max(0, -diagonal), Length(size, diagonal, cyclic)))
            {
                draft.Add(row, (row + diagonal) % size, color);
            }
        }

        return draft.BuildMatrix();
    }

    private static string? Explain(int size, SortedDictionary<int, int> sums, bool cyclic)
    {
        long ones = sums.Values.Sum(sum => (long)sum);
        if (ones != size)
        {
            return $"No such matrix: a permutation matrix of size {size} has {Wording.Count(size, "one")}, "
                + $"but the diagonal sums add up to {ones}.";
        }

        foreach ((int diagonal, int sum) in sums.Where(entry => entry.Value > Length(size, entry.Key, cyclic)))
        {
            string cells = Wording.Count(Length(size, diagonal, cyclic), "cell");
            return Invariant($"No such matrix: diagonal {diagonal} has {cells}, so its sum cannot be {sum}.");
        }

        long moment = sums.Sum(entry => (long)entry.Key * entry.Value);
        (long excess, string modulo) = cyclic ? (moment % size, $" modulo {size}") : (moment, "");
        return excess == 0
            ? null
            : "No such matrix: each row and each column is used once, "
                + Invariant($"so column minus row must add up to 0{modulo} over the ones, but these sums make it {excess}.");
    }
}
