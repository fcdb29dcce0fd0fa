#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests, packages and installs AtxModule. It needs only the .NET SDK; docs/development.md has the details.
.EXAMPLE
./build.ps1 Test
.EXAMPLE
./build.ps1 Test -Fast -Pester Graphs
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    # Update regenerates the committed files that describe the public surface.
    [Parameter(Position = 0)]
    [ValidateSet('Build', 'Test', 'Demo', 'Benchmark', 'Package', 'Install', 'Update', 'Clean')]
    [string] $Task = 'Build',

    # Builds without analyzers, help and precompiled code.
    [switch] $Fast,

    # Uses the module as it was last built.
    [switch] $NoBuild,

    # Test runs only tests/Pester/<name>.Tests.ps1, in this version of PowerShell.
    [string] $Pester,

    # The folder for Package (artifacts/package by default) or Install (the user's modules by default).
    [string] $Destination,

    # Package and Install take the native code of this platform instead of the present one's.
    [ValidateSet('linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64', 'win-x64', IgnoreCase = $false)]
    [string] $Runtime,

    # Passed on to the benchmark.
    [Parameter(ValueFromRemainingArguments)]
    [string[]] $BenchmarkArguments = @()
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
if ($BenchmarkArguments -and $Task -ne 'Benchmark') {
    throw "$Task does not take '$BenchmarkArguments'."
}

if ($Runtime -and $Task -notin 'Package', 'Install') {
    throw "$Task does not take -Runtime. Use Package or Install."
}

$Root = $PSScriptRoot
foreach ($part in 'Process', 'Building', 'Testing', 'Packaging') {
    . "$Root/build/$part.ps1"
}

$build = { if (-not $NoBuild) { Build-Module -Fast:$Fast } }
if ($Task -eq 'Test' -and -not $Pester) {
    Test-Everything $build
}

if ($Task -notin 'Clean', 'Update') {
    & $build
}

switch ($Task) {
    Test { Invoke-PowerShell -File "$Root/build/Invoke-PesterTests.ps1" -Name $Pester }
    Demo { Invoke-PowerShell -File "$Root/build/Show-Demo.ps1" }
    Benchmark { dotnet run --project "$Root/benchmarks" --configuration Release '--' @BenchmarkArguments }
    Package { New-Package $Destination $Runtime }
    Install { Install-BuiltModule $Destination $Runtime }
    Update { Update-Surface }
    Clean { Remove-Folder "$Root/artifacts", "$Root/bin", "$Root/en-US" }
}
