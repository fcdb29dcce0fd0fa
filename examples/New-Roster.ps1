<#
.SYNOPSIS
Fills every shift from a table of offers, within quotas by grade, and writes the assignments as CSV.
.DESCRIPTION
Each worker gets at most one shift. Where that cannot be done within the quotas, the script says why, shows the nearest
roster, writes nothing and exits with 1. The data in the folder roster is made up.
.EXAMPLE
./New-Roster.ps1 roster/offers.csv roster/quotas.csv assignments.csv -Shifts roster/shifts.csv
.EXAMPLE
./New-Roster.ps1 roster/offers.csv roster/quotas-too-strict.csv assignments.csv
.EXAMPLE
./New-Roster.ps1 roster/offers.csv roster/quotas.csv changed.csv -Previous assignments.csv -Absent nurse-05
#>
param(
    # A CSV file with the columns Worker, Shift and Grade: a row for each shift that a worker would take.
    [Parameter(Mandatory, Position = 0)]
    [string] $Offers,

    # A CSV file with the columns Grade, AtLeast and AtMost: numbers of shifts. An empty cell is no bound.
    [Parameter(Mandatory, Position = 1)]
    [string] $Quotas,

    # The CSV file to write: the rows of the offers that were chosen.
    [Parameter(Mandatory, Position = 2)]
    [string] $Destination,

    # A CSV file with the column Shift, which lists all shifts. Without it, a shift that nobody offers cannot be known.
    [Parameter()]
    [string] $Shifts,

    # A roster that this script wrote earlier, of which as much as can be is kept.
    [Parameter()]
    [string] $Previous,

    # Workers whose offers no longer hold. Their shifts must still be filled.
    [Parameter()]
    [string[]] $Absent = @(),

    [Parameter()]
    [double] $TimeoutSeconds = 60
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$ErrorActionPreference = 'Stop'

function Read-GradeQuota([string] $Path) {
    $rows = Import-AtxTable -LiteralPath $Path
    if ($rows -and ('Grade', 'AtLeast', 'AtMost' | Where-Object { $_ -notin $rows[0].PSObject.Properties.Name })) {
        throw "$Path has the columns $($rows[0].PSObject.Properties.Name -join ', '). It needs Grade, AtLeast and AtMost."
    }

    foreach ($kind in 'AtLeast', 'AtMost') {
        foreach ($grade in $rows | Where-Object $kind | Group-Object Grade -CaseSensitive) {
            if ($grade.Count -gt 1) {
                throw "$Path gives $kind twice for the grade '$($grade.Name)'. Keep one."
            }

            @{ Name = "$kind $($grade.Name)"; Where = @{ Grade = $grade.Name }; $kind = $grade.Group[0].$kind }
        }
    }
}

function Format-Roster([AtxCore.Assignments.AssignmentResult] $Roster) {
    $Roster.Rows | ForEach-Object { "  $($_.Shift): $($_.Worker) ($($_.Grade))" }
}

$all = Import-AtxTable -LiteralPath $Offers
$table = $all | Where-Object Worker -NotIn $Absent

# A key of a dictionary is a group even if no row has it, so a shift without offers stays in the problem.
$needs = [hashtable]::new([StringComparer]::Ordinal)
($Shifts ? (Import-AtxTable -LiteralPath $Shifts) : $all) | ForEach-Object { $needs[$_.Shift] = 1 }
$everyShift = @{ Per = 'Shift'; Exactly = $needs }
$oneEach = @{ Per = 'Worker'; AtMost = 1 }
$grades = @(Read-GradeQuota $Quotas)
$settings = @{ TimeoutSeconds = $TimeoutSeconds } + ($Previous ? @{ Previous = @(Import-AtxTable -LiteralPath $Previous) } : @{})

$roster = $table | Find-Assignment (@($everyShift, $oneEach) + $grades) @settings
if ($roster.Status -eq 'Found') {
    $roster.Rows | Export-Csv -LiteralPath $Destination
    "All $($needs.Count) shifts are filled. The assignments are in $Destination."
    $roster.Dropped | ForEach-Object { "$($_.Worker) no longer has $($_.Shift)." }
    exit 0
}

if ($roster.Status -eq 'Unknown') {
    "No roster was found in time. $($roster.Reason)"
    exit 1
}

# The first run has given the warnings.
$WarningPreference = 'SilentlyContinue'
'No roster fills every shift within the quotas.'
$nearest = $table | Find-Assignment (@($everyShift, $oneEach) + $grades.ForEach{ $_ + @{ Soft = $true } }) @settings
if ($nearest.Status -eq 'Found') {
    $breaches = $nearest.Misses | Select-Object *, @{ Name = 'Grade'; Expression = { $_.Quota.Split(' ', 2)[1] } }
    if ($nearest.IsOptimal -and $nearest.Misses.Count -eq 1 -and $breaches.AtLeast) {
        "At most $($breaches.Value) shifts can go to '$($breaches.Grade)' within the other quotas."
    }

    $roster.Reason
    'The nearest roster that fills every shift:'
    Format-Roster $nearest
    $breaches | ForEach-Object {
        "It has $($_.Value) $($_.Grade) instead of $($_.AtLeast ? "at least $($_.AtLeast)" : "at most $($_.AtMost)")."
    }
}
elseif ($nearest.Status -ne 'Unknown') {
    $nearest.Reason
    $fullest = $table | Find-Assignment @{ Per = 'Shift'; AtMost = 1 }, $oneEach -Maximum
    "Even without quotas, the offers fill only $($fullest.Rows.Count) of the $($needs.Count) shifts:"
    Format-Roster $fullest
    "That leaves open: $(($needs.Keys | Where-Object { $_ -cnotin $fullest.Rows.Shift } | Sort-Object) -join ', ')."
}

exit 1
