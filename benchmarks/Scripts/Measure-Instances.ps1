# Times the cmdlets on instances in memory, warm, and checks each answer. Writes one line of JSON for each case.
param([string] $Module, [string] $CaseFile, [double] $Limit)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module $Module

function Invoke-Timed([Management.Automation.CommandInfo] $Command, [hashtable] $Arguments) {
    $allocated = [GC]::GetTotalAllocatedBytes($true)
    $start = [Diagnostics.Stopwatch]::GetTimestamp()
    $result = & $Command @Arguments
    $end = [Diagnostics.Stopwatch]::GetTimestamp()
    $bytes = [GC]::GetTotalAllocatedBytes($true) - $allocated
    @{ Result = $result; Seconds = ($end - $start) / [Diagnostics.Stopwatch]::Frequency; Bytes = $bytes }
}

# At least one call, and more until the time is used up.
function Invoke-Repeatedly([Management.Automation.CommandInfo] $Command, [hashtable] $Arguments, [double] $Seconds) {
    $clock = [Diagnostics.Stopwatch]::StartNew()
    do {
        Invoke-Timed $Command $Arguments | ForEach-Object { $_.Remove('Result'); $_ }
    } while ($clock.Elapsed.TotalSeconds -lt $Seconds)
}

$warm = [Collections.Generic.HashSet[string]]::new()
foreach ($case in Get-Content -LiteralPath $CaseFile -Raw | ConvertFrom-Json) {
    $instance = Import-AtxInstance -LiteralPath $case.Path
    $arguments = @{ Algorithm = $case.Algorithm; ThreadCount = $case.ThreadCount; TimeoutSeconds = $Limit }
    if ($instance -is [AtxCore.Graphs.ColoredGraph]) {
        $solve, $test = (Get-Command Invoke-ColorCountedMatching), 'Test-ColorCountedMatching'
        $arguments.Graph = $instance
    }
    else {
        $solve, $test = (Get-Command Find-AdditiveTransversal), 'Test-Transversal'
        $arguments += @{ A = $instance.A; B = $instance.B; Modulus = $instance.Modulus }
    }

    $median = Invoke-Timed $solve $arguments
    $result = $median.Result
    if ($result.Status -ne 'Unknown' -and $median.Seconds -lt 5) {
        # The runtime needs a moment to optimize the code that a new family reaches.
        if ($warm.Add($case.Name) -and $median.Seconds -lt 1) { $null = Invoke-Repeatedly $solve $arguments -Seconds 1 }
        [GC]::Collect()
        $runs = @(Invoke-Repeatedly $solve $arguments -Seconds 0.3 | Sort-Object { $_.Seconds })
        $median = $runs[$runs.Count -shr 1]
    }

    $isValid = $result.Status -eq 'Found' ? ($result | & $test) : (-not $result.Certificate -or ($result | Test-Infeasibility))
    @{
        Status = "$($result.Status)"; Technique = "$($result.Algorithm)"; IsValid = $isValid
        Seconds = $median.Seconds; Bytes = $median.Bytes
    } | ConvertTo-Json -Compress
}
