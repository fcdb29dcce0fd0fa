# Runs Pester on the built module. It is meant for a fresh process.
param(
    [string] $Name = '*',
    [string[]] $ExcludeTag = @(),
    [string] $Output = 'Detailed',

    # A file for the numbers of passed, failed and skipped tests, and what the failed ones said.
    [string] $Report
)

$root = Split-Path $PSScriptRoot
$pester = dotnet msbuild "$root/tests/Pester/Pester.proj" -restore -target:Locate -getProperty:PesterManifest -verbosity:quiet
Import-Module $pester, "$root/AtxModule.psd1" -ErrorAction Stop

$run = Invoke-Pester "$root/tests/Pester/$Name.Tests.ps1" -ExcludeTagFilter $ExcludeTag -Output $Output -PassThru
if ($Report) {
    $tally = @{ Passed = $run.PassedCount; Failed = $run.FailedCount + $run.FailedContainersCount; Skipped = $run.SkippedCount }
    $tally.Failures = @($run.Failed | ForEach-Object { "$($_.ExpandedPath): $($_.ErrorRecord)" })
    $null = New-Item $Report -Value (ConvertTo-Json $tally) -Force
}

exit [int]($run.Result -ne 'Passed')
