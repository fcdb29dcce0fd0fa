<#
.SYNOPSIS
Gives each student one of the projects that they ranked on a form, with the least sum of ranks.
.DESCRIPTION
A project runs with at least so many students and within its places, or not at all. Students who cannot be placed are named
in a warning. Ties are broken by lot, so that the order of the forms favors nobody. The data in the folder projects is made up.
.EXAMPLE
./New-ProjectAllocation.ps1 projects/form.csv projects/projects.csv | Export-Csv allocation.csv
#>
param(
    # A CSV file with the column Student, and the columns Choice 1, Choice 2 and so on.
    [Parameter(Position = 0)]
    [string] $Form = "$PSScriptRoot/projects/form.csv",

    # A CSV file with the columns Project and Places.
    [Parameter(Position = 1)]
    [string] $Projects = "$PSScriptRoot/projects/projects.csv",

    # The fewest students with which a project runs.
    [Parameter()]
    [int] $SmallestTeam = 2,

    # The number that repeats a lot.
    [Parameter()]
    [long] $Seed = 1
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$ErrorActionPreference = 'Stop'

$forms = Import-AtxTable -LiteralPath $Form
$everybody, $places = @{}, @{}
$forms | ForEach-Object { $everybody[$_.Student] = 1 }
Import-AtxTable -LiteralPath $Projects | ForEach-Object { $places[$_.Project] = $_.Places }

# Who chose nothing has no row, but is a key of the first quota, and so is reported below.
$wishes = $forms | ConvertFrom-WideTable 'Choice*' -ValueProperty Project -PositionProperty Rank -WarningAction Ignore
$result = $wishes | Find-Assignment -CostProperty Rank -Random -Seed $Seed -Quota @(
    @{ Per = 'Student'; AtLeast = $everybody; Soft = $true }
    @{ Per = 'Student'; AtMost = 1 }
    @{ Per = 'Project'; AtLeast = $SmallestTeam; AtMost = $places; OrNone = $true }
)

if ($result.Misses) {
    Write-Warning "No project was found for $($result.Misses.Group -join ', ')."
}

$result.Rows
