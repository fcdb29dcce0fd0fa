# Times one large transversal, given as two files of 64-bit integers, beside sorting two shuffled arrays as long.
param([string] $Module, [string] $AFile, [string] $BFile, [long] $Modulus, [double] $Limit)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module $Module

function Read-Integers([string] $Path) {
    $bytes = [IO.File]::ReadAllBytes($Path)
    $integers = [long[]]::new($bytes.Length / 8)
    [Buffer]::BlockCopy($bytes, 0, $integers, 0, $bytes.Length)
    , $integers
}

$a, $b = (Read-Integers $AFile), (Read-Integers $BFile)
[GC]::Collect()
$before = [Environment]::WorkingSet
$result = Find-AdditiveTransversal $a $b $Modulus -TimeoutSeconds $Limit
$peak = (Get-Process -Id $PID).PeakWorkingSet64

$solving, $sorting = @(), @()
foreach ($round in 1..5) {
    $first, $second = $a.Clone(), $b.Clone()
    $sorting += (Measure-Command { [Array]::Sort($first); [Array]::Sort($second) }).TotalSeconds
    $solving += $result.Status -eq 'Unknown' ? $Limit : (Measure-Command { Find-AdditiveTransversal $a $b $Modulus }).TotalSeconds
}

@{
    Status = "$($result.Status)"; IsValid = $result | Test-Transversal; BytesBefore = $before; PeakBytes = $peak
    Seconds = ($solving | Sort-Object)[2]; SortSeconds = ($sorting | Sort-Object)[2]
} | ConvertTo-Json -Compress
