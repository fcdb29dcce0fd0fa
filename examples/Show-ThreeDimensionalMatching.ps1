<#
.SYNOPSIS
Schedules exams so that no course, day or room is used twice.
.EXAMPLE
./Show-ThreeDimensionalMatching.ps1 -Picture schedule.svg
#>
param(
    # A file to draw the answer in.
    [string] $Picture
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$schedule = @'
Course,Day,Room
algebra,Monday,lab
algebra,Tuesday,hall
biology,Monday,hall
biology,Wednesday,lab
civics,Monday,studio
civics,Tuesday,lab
civics,Wednesday,hall
'@ | ConvertFrom-Csv | Find-ThreeDimensionalMatching

$schedule.Triples.Data | ForEach-Object { "The $($_.Course) exam is on $($_.Day) in the $($_.Room)." }

if ($Picture) {
    $schedule | Export-AtxPicture -LiteralPath $Picture
}
