<#
.SYNOPSIS
Plans round trips that visit every town once and take a given number of ferries.
.EXAMPLE
./Show-CycleCover.ps1 -Picture trips.svg
#>
param(
    [int] $Ferries = 3,

    # A file to draw the answer in.
    [string] $Picture
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$trips = @'
Source,Target,Color
Ash,Birch,road
Birch,Cedar,road
Cedar,Ash,ferry
Cedar,Dale,road
Dale,Elm,ferry
Elm,Fir,road
Fir,Glen,road
Glen,Dale,ferry
Glen,Holly,road
Holly,Holly,road
Holly,Ash,road
Birch,Ash,ferry
Elm,Dale,road
Fir,Cedar,ferry
'@ | ConvertFrom-Csv | New-ColoredGraph | Find-CycleCover -Count @{ ferry = $Ferries }

if ($trips.Status -eq 'Found') {
    $trips.Cycles | ForEach-Object { ($_ + $_[0]) -join ' > ' }
}
else {
    $trips.Reason
}

if ($Picture) {
    $trips | Export-AtxPicture -LiteralPath $Picture
}
