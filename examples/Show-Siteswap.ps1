<#
.SYNOPSIS
Turns bags of throws into juggling patterns, or says how to mend them.
.EXAMPLE
./Show-Siteswap.ps1 -Picture ladder.svg
#>
param(
    [string[]] $Throw = ('542', '1344', '13579'),

    # A file to draw the answer in.
    [string] $Picture
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

foreach ($throws in $Throw) {
    $siteswap = Find-Siteswap $throws
    "${throws}: $($siteswap.Status -eq 'Found' ? "juggle $($siteswap.Pattern) with $($siteswap.Balls) balls" : $siteswap.Reason)"
}

if ($Picture) {
    $siteswap | Export-AtxPicture -LiteralPath $Picture
}
