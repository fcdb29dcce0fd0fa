# Times the cmdlets on instances in memory, warm, and checks each answer. It answers each line of JSON with another.
param([string] $Module, [double] $Limit)

$ErrorActionPreference = 'Stop'
$ProgressPreference = $WarningPreference = 'SilentlyContinue'
Import-Module $Module

function Invoke-Timed([Management.Automation.CommandInfo] $Command, [hashtable] $Arguments) {
    $allocated = [GC]::GetTotalAllocatedBytes($true)
    $start = [Diagnostics.Stopwatch]::GetTimestamp()
    $result = & $Command @Arguments
    $end = [Diagnostics.Stopwatch]::GetTimestamp()
    $bytes = [GC]::GetTotalAllocatedBytes($true) - $allocated
    $seconds = ($end - $start) / [Diagnostics.Stopwatch]::Frequency
    @{ Result = $result; Seconds = $seconds; Bytes = $bytes; Elapsed = $result.Elapsed }
}

# The median of at least one call, and of more until the time is used up.
function Measure-Median {
    param([Management.Automation.CommandInfo] $Command, [hashtable] $Arguments, [double] $Seconds, [switch] $Afresh)

    $clock = [Diagnostics.Stopwatch]::StartNew()
    $runs = do {
        # A full collection takes away the arrays that the last call has left for the next.
        if ($Afresh) { [GC]::Collect() }
        Invoke-Timed $Command $Arguments | ForEach-Object { $_.Remove('Result'); $_ }
    } while ($clock.Elapsed.TotalSeconds -lt $Seconds)
    $sorted = @($runs | Sort-Object { $_.Seconds })
    $sorted[$sorted.Count -shr 1]
}

# The runtime optimizes the code that a new family reaches in the background. Wait for a second in which it hardly does.
function Wait-Warm([Management.Automation.CommandInfo] $Command, [hashtable] $Arguments) {
    foreach ($second in 1..15) {
        $before = [Runtime.JitInfo]::GetCompilationTime($false)
        $null = Measure-Median $Command $Arguments -Seconds 1
        if (([Runtime.JitInfo]::GetCompilationTime($false) - $before).TotalSeconds -lt 0.05) { return }
    }
}

$warm = [Collections.Generic.HashSet[string]]::new()
while ($line = [Console]::In.ReadLine()) {
    $case = ConvertFrom-Json $line
    $instance = Import-AtxInstance -LiteralPath $case.Path
    $arguments = @{ Algorithm = $case.Algorithm; ThreadCount = $case.ThreadCount; TimeoutSeconds = $Limit }
    if ($instance -is [AtxCore.Graphs.ColoredGraph]) {
        $solve, $test = (Get-Command Invoke-ColorCountedMatching), 'Test-ColorCountedMatching'
        $arguments.Graph = $instance
    }
    elseif ($instance -is [AtxCore.Transversals.TransversalInstance]) {
        $solve, $test = (Get-Command Find-AdditiveTransversal), 'Test-Transversal'
        $arguments += @{ A = $instance.A; B = $instance.B; Modulus = $instance.Modulus }
    }
    else {
        $solve, $test = (Get-Command Find-Assignment), 'Test-Assignment'
        $arguments.InputObject = $instance
        if ($case.Gap) { $arguments.Gap = $case.Gap }
    }

    [GC]::Collect()
    $median = $afresh = Invoke-Timed $solve $arguments
    $result = $median.Result
    $isOptimal = $result.IsOptimal
    if ($case.Gap -and $isOptimal -eq $false) {
        $isOptimal = [Math]::Abs($result.Total - $result.Bound) -le $case.Gap * [Math]::Abs($result.Total)
    }

    if ($result.Status -ne 'Unknown' -and $isOptimal -ne $false -and $median.Seconds -lt 5) {
        if ($warm.Add($case.Name) -and $median.Seconds -lt 1) { Wait-Warm $solve $arguments }
        $afresh = Measure-Median $solve $arguments -Seconds 0.3 -Afresh
        $median = Measure-Median $solve $arguments -Seconds 0.3
    }

    $isValid = $result.Status -eq 'Found' ? ($result | & $test) : (-not $result.Certificate -or ($result | Test-Infeasibility))
    @{
        Status = "$($result.Status)"; Technique = "$($result.Algorithm)"; IsValid = $isValid
        Seconds = $median.Seconds; SecondsAfresh = $afresh.Seconds; BytesAfresh = $afresh.Bytes
        SolvingSeconds = $median.Elapsed.TotalSeconds; IsOptimal = $isOptimal
        Total = $result.Total ?? ($null -ne $result.IsOptimal ? $result.Edges.Count : $null)
    } | ConvertTo-Json -Compress
}
