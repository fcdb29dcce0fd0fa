<#
.SYNOPSIS
Takes the X-ray of a permutation along its diagonals, and rebuilds a permutation from that alone.
.EXAMPLE
./Show-PermutationMatrix.ps1 -Picture matrix.svg
#>
param(
    [int[]] $Permutation = (2, 0, 1, 5, 4, 3, 8, 6, 7),

    # A file to draw the answer in.
    [string] $Picture
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$sums = @{}
for ($row = 0; $row -lt $Permutation.Count; $row++) {
    $sums[$Permutation[$row] - $row] += 1
}

$matrix = Find-PermutationMatrix -Size $Permutation.Count -DiagonalSum $sums
"$($matrix.Permutation) has the same diagonal sums as $Permutation."
foreach ($one in $matrix.Permutation) {
    (0..($matrix.Size - 1) | ForEach-Object { $_ -eq $one ? '1' : '.' }) -join ' '
}

if ($Picture) {
    $matrix | Export-AtxPicture -LiteralPath $Picture
}
