# Times small instances through the solver, and the same objects through a pipeline that does nothing.
param([string] $Module, [int] $Count)

$ErrorActionPreference = 'Stop'
Import-Module $Module

$instances = @(New-TransversalInstance -Modulus 23 -Size 10 -Seed 1 -Count $Count)
$customObjects = @($instances | ForEach-Object { [pscustomobject]@{ A = @($_.A); B = @($_.B); Modulus = $_.Modulus } })
$kinds = [ordered]@{
    'Instances from New-TransversalInstance' = $instances
    'Custom objects'                         = $customObjects
}

foreach ($kind in $kinds.Keys) {
    $objects = $kinds[$kind]
    $solving, $passing = @(), @()
    foreach ($round in 1..15) {
        $solving += (Measure-Command { $results = $objects | Find-AdditiveTransversal }).TotalSeconds
        $passing += (Measure-Command { $passed = $objects | ForEach-Object { $_ } }).TotalSeconds
    }

    # The first six rounds are the warm-up.
    @{
        Kind = $kind; IsValid = @($results | Test-Transversal | Where-Object { $_ }).Count -eq $Count
        Seconds = ($solving[6..14] | Sort-Object)[4]; PassSeconds = ($passing[6..14] | Sort-Object)[4]
    } | ConvertTo-Json -Compress
}
