<#
.SYNOPSIS
A step for CI: fails, printing the reason, unless every instance in the files has a solution.
.DESCRIPTION
The exit code is 0 if all have one, 1 if one has none or was not decided in time, and 2 if the input cannot be used.
.EXAMPLE
pwsh -File Assert-Solvable.ps1 'rosters/*.json'
#>
param(
    [Parameter(Mandatory, Position = 0, ValueFromRemainingArguments)]
    [string[]] $Path,

    [Parameter()]
    [double] $TimeoutSeconds = 60
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$ErrorActionPreference = 'Stop'
$exitCode = 0
try {
    $files = foreach ($pattern in $Path) {
        (Get-Item $pattern) ?? $(throw "No file matches $pattern.")
    }

    foreach ($file in $files) {
        foreach ($instance in Import-AtxInstance -LiteralPath $file.FullName) {
            $solver = $instance -is [AtxCore.Graphs.ColoredGraph] ? 'Invoke-ColorCountedMatching' : 'Find-AdditiveTransversal'
            $result = $instance | & $solver -TimeoutSeconds $TimeoutSeconds
            "$($file.Name): $($result.Status). $($result.Reason)".TrimEnd()
            if ($result.Status -ne 'Found') {
                $exitCode = 1
            }
        }
    }
}
catch {
    "Error: $_"
    $exitCode = 2
}

exit $exitCode
