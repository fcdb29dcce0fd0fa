<#
.SYNOPSIS
Gives each paper its reviewers, with the greatest sum of scores.
.DESCRIPTION
Each paper gets a senior reviewer and no two from one institution, and no reviewer gets more papers than they agreed to.
The data in the folder reviews is made up.
.EXAMPLE
./New-ReviewAssignment.ps1 reviews/scores.csv reviews/reviewers.csv | Export-Csv reviews.csv
#>
param(
    # A CSV file with the column Paper, and then a column of scores for each reviewer. An empty cell forbids the pair.
    [Parameter(Position = 0)]
    [string] $Scores = "$PSScriptRoot/reviews/scores.csv",

    # A CSV file with the columns Reviewer, Institution, Grade and Papers.
    [Parameter(Position = 1)]
    [string] $Reviewers = "$PSScriptRoot/reviews/reviewers.csv",

    # The number of reviewers for each paper.
    [Parameter()]
    [int] $Reviews = 2
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$ErrorActionPreference = 'Stop'

$people, $loads = @{}, @{}
foreach ($person in Import-AtxTable -LiteralPath $Reviewers) {
    $people[$person.Reviewer], $loads[$person.Reviewer] = $person, $person.Papers
}

# A quota can only speak of columns, so each pair gets what is known of its reviewer.
$pairs = Import-AtxTable -LiteralPath $Scores | ConvertFrom-WideTable -NameProperty Reviewer -ValueProperty Score |
    Select-Object *,
    @{ Name = 'Institution'; Expression = { $people[$_.Reviewer].Institution } },
    @{ Name = 'Grade'; Expression = { $people[$_.Reviewer].Grade } }

$result = $pairs | Find-Assignment -ScoreProperty Score -Quota @(
    @{ Per = 'Paper'; Exactly = $Reviews }
    @{ Per = 'Paper'; Where = @{ Grade = 'senior' }; AtLeast = 1 }
    @{ Per = 'Paper', 'Institution'; AtMost = 1 }
    @{ Per = 'Reviewer'; AtMost = $loads }
)

if ($result.Status -ne 'Found') {
    throw $result.Reason
}

$result.Rows
