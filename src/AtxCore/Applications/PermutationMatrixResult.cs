using System.Collections.ObjectModel;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>A permutation matrix with prescribed diagonal sums, or the reason why there is none.</summary>
public sealed class PermutationMatrixResult : ApplicationResult
{
    internal PermutationMatrixResult(SortedDictionary<int, int> sums, bool cyclic, MatchingResult matching)
        : base(matching) => (DiagonalSum, IsCyclic) = (sums.AsReadOnly(), cyclic);

    /// <summary>The number of rows, and of columns.</summary>
    public int Size => Graph.VertexCount / 2;

    /// <summary>Whether the diagonals wrap around.</summary>
    public bool IsCyclic { get; }

    /// <summary>Each row's column, from 0; empty unless a matrix was found.</summary>
    public int[] Permutation => field ??= ReadColumns();

    /// <summary>The sums that are not zero, by column minus row; modulo the size if the diagonals wrap.</summary>
    internal ReadOnlyDictionary<int, int> DiagonalSum { get; }

    internal override string Kind => nameof(PermutationMatrix);

    internal override string[] Input => IsCyclic ? [PermutationMatrix.CyclicMark] : [];

    private protected override string Summary => Wording.List(Permutation.Select(column => $"{column}"));

    /// <summary>An altered result may miss a row, which gets -1 and so fails its check.</summary>
    private int[] ReadColumns()
    {
        var columns = new int[Length];
        Array.Fill(columns, -1);
        foreach (int edge in Matching.EdgeIndexes.Where(edge => Graph.EdgeSource[edge] < columns.Length))
        {
            columns[Graph.EdgeSource[edge]] = Graph.EdgeTarget[edge] - Size;
        }

        return columns;
    }
}
