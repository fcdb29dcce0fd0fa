# Builds, lints and runs every test. Only a failed build stops the other steps. The last line counts the tests, and a
# step that failed without a failed test counts as one.
function Test-Everything([scriptblock] $Build) {
    $solution = "$Root/AtxModule.slnx"
    $reports = "$Root/artifacts/test-results"
    $pester = "$Root/build/Invoke-PesterTests.ps1"
    $steps = [ordered]@{
        'Build'                    = {
            Remove-Folder $reports
            & $Build
            dotnet build $solution --configuration Release --verbosity quiet
        }
        'Lint'                     = { dotnet format $solution --verify-no-changes --no-restore }
        'xunit'                    = {
            $logging = '--results-directory', $reports, '--logger', 'trx;LogFileName=unit.trx'
            dotnet test "$Root/tests/Unit" --configuration Release --no-build @logging
        }
        'Pester'                   = { Invoke-PowerShell -File $pester -Report "$reports/pester.json" }
        'Pester on PowerShell 7.4' = {
            $report = "$reports/pester-7.4.json"
            $options = '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass'
            & (Build-OldestPowerShell) @options -File $pester -Report $report -ExcludeTag Once -Output Normal
        }
    }
    $summary = @()
    $failedSteps = @()
    foreach ($name in $steps.Keys) {
        Write-Host "`n== $name"
        $clock = [Diagnostics.Stopwatch]::StartNew()
        try {
            & $steps[$name]
        }
        catch {
            Write-Host $_
            $failedSteps += $name
        }

        $summary += '{0,-26}{1,-8}{2,4:F0} s' -f $name, ($name -in $failedSteps ? 'FAILED' : 'ok'), $clock.Elapsed.TotalSeconds
        if ('Build' -in $failedSteps) {
            break
        }
    }

    $tally = Measure-Report $reports
    $failed = [Math]::Max($tally.Failed, $failedSteps.Count)

    # The failures are repeated here, since a long log may be kept only by its end.
    $summary += @($tally.Failures | Select-Object -First 20 | ForEach-Object { "FAILED $_" })
    @('') + $summary + "$($tally.Skipped) skipped" + "$($tally.Passed) passed, $failed failed" | Write-Host
    exit [int]($failed -gt 0)
}

# Returns the path of a self-contained PowerShell 7.4, which runs on .NET 8 without that being installed.
function Build-OldestPowerShell {
    dotnet build "$Root/tests/Host74" --configuration Release --verbosity quiet --output "$Root/artifacts/pwsh-7.4" | Out-Host
    "$Root/artifacts/pwsh-7.4/pwsh"
}

function Measure-Report([string] $Folder) {
    $tallies = foreach ($file in Get-ChildItem -LiteralPath $Folder -File -ErrorAction Ignore) {
        $text = Get-Content -LiteralPath $file -Raw
        if ($file.Extension -eq '.trx') {
            $run = ([xml] $text).TestRun
            $counters = $run.ResultSummary.Counters
            $failures = @($run.Results.UnitTestResult | Where-Object outcome -EQ Failed |
                    ForEach-Object { "$($_.testName): $($_.Output.ErrorInfo.Message)" })
            $skipped = $counters.total - $counters.executed
            [pscustomobject]@{ Passed = $counters.passed; Failed = $counters.failed; Skipped = $skipped; Failures = $failures }
        }
        else {
            ConvertFrom-Json $text
        }
    }

    $sums = @{ Failures = @($tallies | ForEach-Object { $_.Failures }) }
    foreach ($kind in 'Passed', 'Failed', 'Skipped') {
        $sums[$kind] = [int] ($tallies | Measure-Object $kind -Sum).Sum
    }

    $sums
}
