<#
.SYNOPSIS
Fills every shift from a table of offers, within quotas by grade, and writes the assignments as CSV.
.DESCRIPTION
Each worker gets at most one shift. Where that cannot be done within the quotas, the script says why, shows the nearest
roster, writes nothing and exits with 1. The data in the folder roster is made up.
.EXAMPLE
./New-Roster.ps1 roster/offers.csv roster/quotas.csv assignments.csv
.EXAMPLE
./New-Roster.ps1 roster/offers.csv roster/quotas-too-strict.csv assignments.csv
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

    [Parameter()]
    [double] $TimeoutSeconds = 60
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$ErrorActionPreference = 'Stop'

function Read-Quota([string] $Path) {
    $bounds = @{ AtLeast = @{}; AtMost = @{} }
    foreach ($row in Import-Csv -LiteralPath $Path) {
        if (Compare-Object 'Grade', 'AtLeast', 'AtMost' @($row.PSObject.Properties.Name) | Where-Object SideIndicator -eq '<=') {
            throw "$Path has the columns $($row.PSObject.Properties.Name -join ', '). It needs Grade, AtLeast and AtMost."
        }

        foreach ($kind in 'AtLeast', 'AtMost' | Where-Object { "$($row.$_)".Trim() }) {
            if ($bounds[$kind].Contains($row.Grade)) {
                throw "$Path gives $kind twice for the grade '$($row.Grade)'. Keep one."
            }

            $bounds[$kind][$row.Grade] = $row.$kind
        }
    }

    $bounds
}

function Format-Roster([AtxCore.Solving.MatchingResult] $Roster) {
    $Roster.Edges | ForEach-Object { "  $($_.Target): $($_.Source) ($($_.Color))" }
}

function Format-Breach([AtxCore.Solving.MatchingResult] $Roster, [hashtable] $Bounds) {
    foreach ($grade in @($Bounds.AtLeast.Keys) + @($Bounds.AtMost.Keys) | Sort-Object -Unique) {
        $shifts = @($Roster.Edges | Where-Object Color -eq $grade).Count
        if ($Bounds.AtLeast.Contains($grade) -and $shifts -lt $Bounds.AtLeast[$grade]) {
            "It has $shifts $grade instead of at least $($Bounds.AtLeast[$grade])."
        }

        if ($Bounds.AtMost.Contains($grade) -and $shifts -gt $Bounds.AtMost[$grade]) {
            "It has $shifts $grade instead of at most $($Bounds.AtMost[$grade])."
        }
    }
}

# An offer is an edge from a worker to a shift, and its color is the grade.
$graph = Import-Csv -LiteralPath $Offers |
    New-ColoredGraph -SourceProperty Worker -TargetProperty Shift -ColorProperty Grade -Bipartite
$shifts = @($graph.Edges.Target | Select-Object -Unique)
$bounds = Read-Quota $Quotas
$roster = $graph | Invoke-ColorCountedMatching -Size $shifts.Count @bounds -Nearest -TimeoutSeconds $TimeoutSeconds

if ($roster.Status -eq 'Found') {
    $roster.Edges.Data | Export-Csv -LiteralPath $Destination
    "All $($shifts.Count) shifts are filled ($($roster.Counts)). The assignments are in $Destination."
    exit 0
}

$roster.Status -eq 'Unknown' ? 'No roster was found in time.' : 'No roster fills every shift within the quotas.'
"The reason, where an edge is an offer and its color a grade: $($roster.Reason)"
if ($roster.Nearest) {
    'The nearest roster that fills every shift:'
    Format-Roster $roster.Nearest
    Format-Breach $roster.Nearest $bounds
}
elseif ($roster.Status -ne 'Unknown') {
    $fullest = $graph | Invoke-ColorCountedMatching -Maximum
    "Even without quotas, the offers fill only $($fullest.Edges.Count) of the $($shifts.Count) shifts:"
    Format-Roster $fullest
    "That leaves open: $($shifts.Where{ $_ -cnotin $fullest.Edges.Target } -join ', ')."
}

exit 1
