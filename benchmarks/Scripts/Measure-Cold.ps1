# Imports the module, reads one file and solves it once, and writes the seconds of each as JSON.
param([string] $Module, [string] $Path, [double] $Limit)

$ErrorActionPreference = 'Stop'
$ProgressPreference = $WarningPreference = 'SilentlyContinue'
$clock = [Diagnostics.Stopwatch]::StartNew()
$launched = $clock.Elapsed.TotalSeconds
Import-Module $Module
$imported = $clock.Elapsed.TotalSeconds
$instance = Import-AtxInstance -LiteralPath $Path
$read = $clock.Elapsed.TotalSeconds
$solve = switch ($instance.GetType().Name) {
    ColoredGraph { 'Invoke-ColorCountedMatching' }
    TransversalInstance { 'Find-AdditiveTransversal' }
    default { 'Find-Assignment' }
}
$started = $clock.Elapsed.TotalSeconds
$null = $instance | & $solve -TimeoutSeconds $Limit
$solved = $clock.Elapsed.TotalSeconds

# ConvertTo-Json would load a module, and so lengthen the process.
"{`"Import`": $($imported - $launched), `"Reading`": $($read - $imported), `"Solving`": $($solved - $started)}"
