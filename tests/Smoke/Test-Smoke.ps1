#Requires -Version 7.4
<#
.SYNOPSIS
A short test of a package on the platform that it was made for. It needs no other module, and ends with "N passed, N failed".
.EXAMPLE
./Test-Smoke.ps1 C:\Modules\AtxModule
#>
param([string] $Module = 'AtxModule')

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
$folder = [IO.Directory]::CreateTempSubdirectory('atx smoke ').FullName
$checks = [ordered]@{
    'import'                       = { Import-Module $Module; $null -ne (Get-Module AtxModule) }
    'a transversal'                = { Find-AdditiveTransversal 0, 2, 2, 3, 5 0, 1, 4, 5, 6 7 | Test-Transversal }
    'a certificate'                = { Find-AdditiveTransversal (0..5) (0..5) 6 | Test-Infeasibility }
    'a matching'                   = {
        New-DiagonalGraph (0..20) (0..20) 21 | Invoke-ColorCountedMatching | Test-ColorCountedMatching
    }
    'the vector kernels'           = {
        New-DiagonalGraph 0, 0, 1, 1, 1 (0..4) 7 | Invoke-ColorCountedMatching -Algorithm Algebraic | Test-ColorCountedMatching
    }
    'a count'                      = { (Measure-AdditiveTransversal (0..6) (0..6) 7).Solutions -eq 133 }
    'the general solver'           = {
        New-DiagonalGraph (0..8) (0..8) 9 | Invoke-ColorCountedMatching -Algorithm IntegerProgram | Test-ColorCountedMatching
    }
    'stopping the general solver'  = {
        # There is no solution. A machine that is fast enough to find that out in time has not failed.
        $result = New-DiagonalGraph (0..95) (0..95) 96 | Invoke-ColorCountedMatching -Algorithm IntegerProgram -TimeoutSeconds 2
        $result.Reason -like 'The time limit*' -or ($result.Status -eq 'Infeasible' -and $result.Elapsed.TotalSeconds -le 2)
    }
    'writing a file'               = {
        New-DiagonalGraph (0..2) (0..2) 3 | Export-AtxInstance "$folder/graph.csv"
        (Import-AtxInstance "$folder/graph.csv").EdgeCount -eq 9
    }
    'replacing it'                 = {
        New-DiagonalGraph (0..4) (0..4) 5 | Export-AtxInstance "$folder/graph.csv" -Force
        (Import-AtxInstance "$folder/graph.csv").EdgeCount -eq 25
    }
    'appending to a file'          = {
        foreach ($modulus in 5, 7) {
            Find-AdditiveTransversal 0, 1 0, 1 $modulus | Export-AtxResult "$folder/results.jsonl" -Append
        }

        "$((Import-AtxResult "$folder/results.jsonl").Modulus)" -eq '5 7'
    }
    'appending while it is read'   = {
        Import-AtxResult "$folder/results.jsonl" | Export-AtxResult "$folder/results.jsonl" -Append
        "$((Import-AtxResult "$folder/results.jsonl").Modulus)" -eq '5 7 5 7'
    }
    'leaving no temporary file'    = { [IO.Directory]::GetFileSystemEntries($folder).Count -eq 2 }
}

$failed = 0
foreach ($name in $checks.Keys) {
    $outcome = try { & $checks[$name] } catch { "$_" }
    $isPassed = $outcome -is [bool] -and $outcome
    $failed += -not $isPassed
    $isPassed ? "ok      $name" : "FAILED  ${name}: $outcome"
}

[IO.Directory]::Delete($folder, $true)
"$($checks.Count - $failed) passed, $failed failed"
exit [int] ($failed -gt 0)
