#Requires -Version 7.4
<#
.SYNOPSIS
Builds the module.
.EXAMPLE
./build.ps1 Build -Fast
.EXAMPLE
./build.ps1 Test -Fast -Pester Graphs
#>
param(
    [ValidateSet('Build', 'Test')]
    [string] $Task = 'Build',

    # Leaves out the analyzers.
    [switch] $Fast,

    # Runs only tests/Pester/<name>.Tests.ps1.
    [string] $Pester = '*'
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

dotnet build "$PSScriptRoot/src/AtxModule" --configuration Release --verbosity quiet "-p:RunAnalyzers=$(-not $Fast)"
$null = New-Item "$PSScriptRoot/bin" -ItemType Directory -Force
Remove-Item "$PSScriptRoot/bin/*" -Recurse
Copy-Item "$PSScriptRoot/artifacts/bin/AtxModule/release/*.dll" "$PSScriptRoot/bin"

if ($Task -eq 'Test') {
    $pesterRoot = dotnet msbuild "$PSScriptRoot/tests/Pester/Pester.proj" -restore -target:Locate -getProperty:PesterManifest -verbosity:quiet
    Import-Module $pesterRoot, "$PSScriptRoot/AtxModule.psd1"
    $run = Invoke-Pester "$PSScriptRoot/tests/Pester/$Pester.Tests.ps1" -Output Detailed -PassThru
    exit [int]($run.Result -ne 'Passed')
}
