<#
.SYNOPSIS
Shows that the cyclic Latin square has a transversal exactly when its order is odd.
.EXAMPLE
./Show-LatinTransversal.ps1 -Picture square.svg
#>
param(
    # A file to draw the answer in.
    [string] $Picture
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

foreach ($order in 4..7) {
    $indexes = 0..($order - 1)
    $rows = foreach ($row in $indexes) {
        $indexes.ForEach({ ($row + $_) % $order }) -join ' '
    }

    $square = Find-LatinTransversal $rows
    "Order ${order}: $($square.Status -eq 'Found' ? $square.Cells -join ' ' : $square.Reason)"
}

if ($Picture) {
    $square | Export-AtxPicture -LiteralPath $Picture
}
