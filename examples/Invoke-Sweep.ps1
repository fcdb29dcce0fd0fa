<#
.SYNOPSIS
Solves a folder of instance files on several hosts, and resumes from the results that it has saved.
.DESCRIPTION
Each host needs PowerShell and AtxModule, but no access to the files. A host that finishes a file takes the next.
The results of a file are saved whole or not at all, so after any interruption the same command does only the rest.
.EXAMPLE
./Invoke-Sweep.ps1 -InstanceFolder instances -ResultFolder results -Session (New-PSSession -HostName alpha, beta)
Import-AtxResult results/*.jsonl | Group-Object Status
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)]
    [string] $InstanceFolder,

    [Parameter(Mandatory)]
    [string] $ResultFolder,

    [Parameter(Mandatory)]
    [System.Management.Automation.Runspaces.PSSession[]] $Session,

    # For each instance. Delete a file of results to have it tried again with more time.
    [double] $TimeoutSeconds = 600
)

# Use the module that this script came with. A copy of the script elsewhere finds an installed one by itself.
if (-not (Get-Module AtxModule) -and (Test-Path -LiteralPath "$PSScriptRoot/../bin/AtxModule.dll")) {
    Import-Module "$PSScriptRoot/../AtxModule.psd1"
}

$solve = {
    param([object[]] $Instances, [double] $TimeoutSeconds)

    $ErrorActionPreference = 'Stop'
    foreach ($instance in $Instances) {
        if ($null -ne $instance.Modulus) {
            $instance | Find-AdditiveTransversal -TimeoutSeconds $TimeoutSeconds
        }
        else {
            $instance | Invoke-ColorCountedMatching -TimeoutSeconds $TimeoutSeconds
        }
    }
}

function Get-ResultPath([IO.FileInfo] $File) {
    Join-Path $ResultFolder "$($File.Name).jsonl"
}

$null = New-Item $ResultFolder -ItemType Directory -Force -ErrorAction Stop
$files = @(Get-ChildItem -LiteralPath $InstanceFolder -File -ErrorAction Stop |
        Where-Object { -not (Test-Path -LiteralPath (Get-ResultPath $_)) })
$waiting = [Collections.Generic.Queue[IO.FileInfo]] $files
$idle = [Collections.Generic.Queue[object]] $Session
$running = @{}

try {
    while ($running.Count -or ($waiting.Count -and $idle.Count)) {
        if ($waiting.Count -and $idle.Count) {
            $file = $waiting.Dequeue()
            $instances = @(Import-AtxInstance -LiteralPath $file.FullName -ErrorVariable faults)
            if (-not $faults) {
                $worker = $idle.Dequeue()
                $job = Invoke-Command -Session $worker -ScriptBlock $solve -ArgumentList $instances, $TimeoutSeconds -AsJob
                $running[$job] = $file, $worker
            }

            continue
        }

        $job = Wait-Job @($running.Keys) -Any
        $file, $worker = $running[$job]
        $running.Remove($job)
        $results = Receive-Job $job -Wait -AutoRemoveJob
        if ($job.State -eq 'Completed') {
            $results | Export-AtxResult -LiteralPath (Get-ResultPath $file)
            [pscustomobject]@{ File = $file.Name; Host = $worker.ComputerName; Instances = @($results).Count }
        }

        if ($worker.State -eq 'Opened') {
            $idle.Enqueue($worker)
        }
    }
}
finally {
    $running.Keys | Remove-Job -Force
}

$left = $files.Where({ -not (Test-Path -LiteralPath (Get-ResultPath $_)) })
if ($left) {
    Write-Error "These files have no results yet: $($left.Name -join ', '). Run the sweep again to resume."
}
