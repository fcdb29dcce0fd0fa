<#
.SYNOPSIS
Solves all small transversal instances of some groups, or a folder of instance files, on local cores or on several hosts.
.DESCRIPTION
The work is cut into parts: a size and a support of one group, or one file. A worker that finishes a part takes the next.
The results of a part are saved whole or not at all, so after any interruption the same command does only the rest.
Each host needs PowerShell and AtxModule, but no access to the files.

With -Group it solves one instance of each class that has fewer elements than the group, saves those without a solution, and
gives a row for each group. By Alon's theorem a group of prime order has no such instance, and one would be an error.
.EXAMPLE
./Invoke-Sweep.ps1 -Group 5, 6, 7, 8, (2, 4) -ResultFolder results
Import-AtxResult results/8-*.jsonl | Format-Table A, B, Reason
.EXAMPLE
./Invoke-Sweep.ps1 -InstanceFolder instances -ResultFolder results -Session (New-PSSession -HostName alpha, beta)
Import-AtxResult results/*.jsonl | Group-Object Status
#>
[CmdletBinding()]
param(
    [string] $InstanceFolder,

    [Parameter(Mandatory)]
    [string] $ResultFolder,

    # The hosts. Without them, each local core is a worker.
    [System.Management.Automation.Runspaces.PSSession[]] $Session,

    # For each instance. Delete the files of a part to have it tried again with more time.
    [double] $TimeoutSeconds = 600,

    # Each is a modulus, or several in parentheses or as text, such as '2x4'.
    [object[]] $Group,

    # The most elements of an instance, for groups that are too large to sweep whole.
    [int] $LargestSize = [int]::MaxValue
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

if (-not $InstanceFolder -eq -not $Group) {
    throw 'Give either -Group or -InstanceFolder.'
}

# What a worker does with a part. It returns the results to save and, for classes, then a row that counts them.
$solve = {
    param([object[]] $Instances, [hashtable] $Classes, [double] $TimeoutSeconds, [string] $Module)

    $ErrorActionPreference = 'Stop'
    if ($Module) {
        Import-Module $Module
    }

    foreach ($instance in $Instances) {
        if ($null -ne $instance.Modulus) {
            $instance | Find-AdditiveTransversal -TimeoutSeconds $TimeoutSeconds
        }
        else {
            $instance | Invoke-ColorCountedMatching -TimeoutSeconds $TimeoutSeconds
        }
    }

    if ($Classes) {
        $row = [ordered]@{ Classes = 0L; Instances = 0L; Unsolvable = 0L; Undecided = 0L }
        New-TransversalInstance @Classes -All |
            ForEach-Object { $row.Classes++; $row.Instances += $_.ClassSize; $_ } |
            Find-AdditiveTransversal -TimeoutSeconds $TimeoutSeconds -ThreadCount 1 |
            Where-Object Status -NE Found |
            ForEach-Object { $row[$_.Status -eq 'Infeasible' ? 'Unsolvable' : 'Undecided']++; $_ }
        [pscustomobject] $row
    }
}

function Get-FilePart {
    foreach ($file in Get-ChildItem -LiteralPath $InstanceFolder -File -ErrorAction Stop) {
        @{ Name = $file.Name; File = $file.FullName; Done = Join-Path $ResultFolder "$($file.Name).jsonl" }
    }
}

function Get-ClassPart([long[]] $Moduli) {
    $order = 1
    foreach ($modulus in $Moduli) {
        $order *= $modulus
    }

    for ($size = 1; $size -lt $order -and $size -le $LargestSize; $size++) {
        foreach ($support in 1..$size) {
            $name = "$($Moduli -join 'x')-$size-$support"
            $classes = @{ Modulus = $Moduli; Size = $size; Support = $support }
            $done = Join-Path $ResultFolder "$name.csv"
            @{ Name = $name; Group = $Moduli -join 'x'; Order = $order; Classes = $classes; Done = $done }
        }
    }
}

function Start-Part([hashtable] $Part, [object] $Worker) {
    $faults = $null
    $instances = @(if ($Part.File) { Import-AtxInstance -LiteralPath $Part.File -ErrorVariable faults })
    $work = @{ ScriptBlock = $solve; ArgumentList = $instances, $Part.Classes, $TimeoutSeconds }
    if ($faults) {
        return
    }

    if ($Session) {
        return Invoke-Command @work -Session $Worker -AsJob
    }

    $work.ArgumentList += Join-Path (Get-Command Find-AdditiveTransversal).Module.ModuleBase AtxModule.psd1
    Start-ThreadJob @work -ThrottleLimit ([Environment]::ProcessorCount)
}

function Save-Part([hashtable] $Part, [object[]] $Results, [string] $HostName) {
    if ($Part.File) {
        $Results | Export-AtxResult -LiteralPath $Part.Done
        return [pscustomobject]@{ File = $Part.Name; Host = $HostName; Instances = $Results.Count }
    }

    if ($Results.Count -gt 1) {
        $path = Join-Path $ResultFolder "$($Part.Name).jsonl"
        $Results | Select-Object -SkipLast 1 | Export-AtxResult -LiteralPath $path -ErrorAction Stop
    }

    # The row marks the part as done, so it appears last and at once.
    $Results[-1] | Select-Object Classes, Instances, Unsolvable, Undecided | Export-Csv -LiteralPath "$($Part.Done).tmp"
    Move-Item -LiteralPath "$($Part.Done).tmp" $Part.Done
}

function Measure-Group([hashtable[]] $Parts) {
    $rows = Import-Csv -LiteralPath $Parts.Done
    $total = [ordered]@{ Group = $Parts[0].Group }
    $rows | Measure-Object Classes, Instances, Unsolvable, Undecided -Sum | ForEach-Object { $total[$_.Property] = [long] $_.Sum }
    $order = $Parts[0].Order
    $isPrime = (1..$order).Where({ $order % $_ -eq 0 }).Count -eq 2
    if ($isPrime -and $total.Unsolvable) {
        Write-Error "Alon's theorem fails modulo $order. See the results in $ResultFolder."
    }

    $total.AlonConfirmed = $isPrime ? $total.Unsolvable + $total.Undecided -eq 0 : $null
    [pscustomobject] $total
}

$null = New-Item $ResultFolder -ItemType Directory -Force -ErrorAction Stop
$groups = @($Group | Where-Object { $_ } | ForEach-Object { $_ -join 'x' } | Select-Object -Unique)
$parts = @($InstanceFolder ? (Get-FilePart) : $groups.ForEach({ Get-ClassPart ($_ -split 'x') }))
$isLeft = { -not (Test-Path -LiteralPath $_.Done) }
$waiting = [Collections.Generic.Queue[object]] @($parts.Where($isLeft))
$idle = [Collections.Generic.Queue[object]] @($Session ?? 1..[Environment]::ProcessorCount)
$running = @{}

try {
    while ($running.Count -or ($waiting.Count -and $idle.Count)) {
        if ($waiting.Count -and $idle.Count) {
            $part = $waiting.Dequeue()
            if ($job = Start-Part $part $idle.Peek()) {
                $running[$job] = $part, $idle.Dequeue()
            }

            continue
        }

        $job = Wait-Job @($running.Keys) -Any
        $part, $worker = $running[$job]
        $running.Remove($job)
        $results = @(Receive-Job $job -Wait -AutoRemoveJob)
        if ($job.State -eq 'Completed') {
            Save-Part $part $results ($worker.ComputerName ?? 'localhost')
        }

        if (-not $Session -or $worker.State -eq 'Opened') {
            $idle.Enqueue($worker)
        }
    }
}
finally {
    $running.Keys | Remove-Job -Force
}

$left = $parts.Where($isLeft)
foreach ($name in $groups.Where({ $_ -in $parts.Group -and $_ -notin $left.Group })) {
    Measure-Group $parts.Where({ $_.Group -eq $name })
}

if ($left) {
    Write-Error "These parts have no results yet: $($left.Name -join ', '). Run the sweep again to resume."
}
