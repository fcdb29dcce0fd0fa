<#
.SYNOPSIS
Shows that all tilings of a hexagon have the same counts, while those of a torus differ, and draws a random tiling.
.EXAMPLE
./Show-LozengeTiling.ps1 -Picture tiling.svg
#>
param(
    # A file to draw the answer in.
    [string] $Picture
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$hexagon = Find-LozengeTiling -Hexagon 3, 4, 5
"The hexagon 3,4,5 is tiled with $($hexagon.Counts)."

$refusal = Find-LozengeTiling -Hexagon 3, 4, 5 -Count @{ Vertical = 21 }
$refusal.Reason
"The certificate holds: $($refusal | Test-Infeasibility)"

foreach ($vertical in 0, 4, 8) {
    $torus = Find-LozengeTiling -Torus 6, 4 -Count @{ Vertical = $vertical; Right = 6 }
    "The torus 6,4 is tiled with $($torus.Counts)."
}

$random = Find-LozengeTiling -Hexagon 12, 12, 12 -Random
"The hexagon 12,12,12 has $(($random.Graph | Measure-ColorCountedMatching).Solutions) tilings."
"The seed $($random.Seed) draws one of them, each as likely as any other: $($random.IsUniform)"

if ($Picture) {
    $random | Export-AtxPicture -LiteralPath $Picture
}
