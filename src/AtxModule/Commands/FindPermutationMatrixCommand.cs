using System.Globalization;
using AtxCore;
using AtxCore.Applications;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Finds a permutation matrix with prescribed diagonal sums, or says why there is none.</summary>
/// <remarks>
/// A diagonal is known by column minus row, so 0 is the main one. Diagonals that are not named have the sum 0. The
/// result's Permutation gives each row's column, counted from 0.
/// </remarks>
/// <example>
/// <code>Find-PermutationMatrix 5 @{ -2 = 1; 0 = 2; 1 = 2 } | ForEach-Object Permutation</code>
/// Rebuilds a matrix from three diagonal sums.
/// </example>
/// <example>
/// <code>(Find-PermutationMatrix 4 @{ 0 = 3; 1 = 1 } -Cyclic).Reason</code>
/// Says why no matrix has these wrapped sums.
/// </example>
[Cmdlet(VerbsCommon.Find, "PermutationMatrix")]
[OutputType(typeof(PermutationMatrixResult))]
public sealed class FindPermutationMatrixCommand : SolverCommand
{
    /// <summary>The number of rows, and of columns.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true)]
    public object? Size { get; set; }

    /// <summary>A table from column minus row to the number of ones on that diagonal, as in @{ -1 = 2; 2 = 1 }.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipelineByPropertyName = true)]
    public object? DiagonalSum { get; set; }

    /// <summary>Wraps the diagonals: column minus row is taken modulo the size.</summary>
    [Parameter(ValueFromPipelineByPropertyName = true)]
    public SwitchParameter Cyclic { get; set; }

    private protected override void Process()
    {
        int size = Arguments.ToCount(Size, "-Size");
        Dictionary<int, int> sums = [];
        foreach ((string key, int sum) in Arguments.ToCounts(DiagonalSum, "-DiagonalSum") ?? [])
        {
            if (!int.TryParse(key, CultureInfo.InvariantCulture, out int diagonal))
            {
                throw new AtxException(
                    ErrorId.InvalidDiagonal,
                    $"-DiagonalSum has the key '{key}', which is no diagonal. Use column minus row, such as -1, 0 or 2.");
            }

            if (!sums.TryAdd(diagonal, sum))
            {
                throw new AtxException(
                    ErrorId.InvalidDiagonal, $"The key '{key}' of -DiagonalSum names the same diagonal as another. Keep one.");
            }
        }

        WriteResult(PermutationMatrix.Find(size, sums, Cyclic, Options));
    }
}
