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
    public int[] Permutation => field ??=
        [.. Matching.EdgeIndexes.OrderBy(edge => Graph.EdgeSource[edge]).Select(edge => Graph.EdgeTarget[edge] - Size)];

    /// <summary>The sums that are not zero, by column minus row; modulo the size if the diagonals wrap.</summary>
    internal ReadOnlyDictionary<int, int> DiagonalSum { get; }

    internal override string Kind => nameof(PermutationMatrix);

    internal override string[] Input => IsCyclic ? [PermutationMatrix.CyclicMark] : [];

    private protected override string Summary => Wording.List(Permutation.Select(column => $"{column}"));
}
