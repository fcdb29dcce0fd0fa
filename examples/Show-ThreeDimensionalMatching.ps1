<#
.SYNOPSIS
Schedules talks so that no speaker, day or room is used twice.
.EXAMPLE
./Show-ThreeDimensionalMatching.ps1 -Picture schedule.svg
#>
param(
    # A file to draw the answer in.
    [string] $Picture
)

$schedule = @'
Speaker,Day,Room
Ann,Monday,lab
Ann,Tuesday,hall
Bob,Monday,hall
Bob,Wednesday,lab
Cy,Monday,studio
Cy,Tuesday,lab
Cy,Wednesday,hall
'@ | ConvertFrom-Csv | Find-ThreeDimensionalMatching

$schedule.Triples.Data | ForEach-Object { "$($_.Speaker) speaks on $($_.Day) in the $($_.Room)." }

if ($Picture) {
    $schedule | Export-AtxPicture -LiteralPath $Picture
}
