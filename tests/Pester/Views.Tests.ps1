BeforeDiscovery {
    . "$PSScriptRoot/Samples.ps1"
    $cases = (Get-Sample).GetEnumerator().ForEach({ @{ Name = $_.Key; Sample = $_.Value } })
}

BeforeAll {
    . "$PSScriptRoot/Samples.ps1"
    $samples = Get-Sample
}

Describe 'The views' {
    It 'show <Name> by its contents' -ForEach $cases {
        $table = $Sample | Out-String -Width 200
        $list = $Sample | Format-List | Out-String -Width 200
        $csv = $Sample | ConvertTo-Csv
        $table | Should -Match '(?m)^\W*-+ +-+.*\n.*\w'
        ($csv | ConvertFrom-Csv).PSObject.Properties.Name | Should -Be $Sample.PSObject.Properties.Name
        "$table $list $csv" | Should -Not -Match 'System\.|AtxCore\.|AtxState|#ERR'
    }

    # The pairs of tuples need -Depth 3. PowerShell 7.4 takes a BigInteger for an object with properties.
    It 'turn <Name> into JSON within the default depth' -ForEach $cases.Where({
            $_.Name -notin 'Certificate', 'Table', 'Tuples' -and ($_.Name -ne 'HugeResult' -or $PSVersionTable.PSVersion -ge '7.5')
        }) {
        $read = $Sample | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json
        $read.PSObject.Properties.Name | Sort-Object | Should -Be ($Sample.PSObject.Properties.Name | Sort-Object)
    }

    It 'show a detailed verdict' {
        $samples.Matching | Test-ColorCountedMatching -Detailed | Out-String -Width 200 | Should -Match '(?s)IsValid.*True'
    }

    It 'keep the answer and the status''s name in JSON' {
        $read = $samples.Matching | ConvertTo-Json | ConvertFrom-Json
        $read.Status | Should -BeExactly Found
        $read.Edges.Source | Should -Be Ann, Bob
        $read.Counts.senior | Should -Be 2
        ($samples.Certificate | ConvertTo-Json -Depth 4 -WarningAction Stop | ConvertFrom-Json).Steps[-1].Potentials |
            Should -HaveCount 4
    }

    It 'show an application''s answer, and each cycle on its own line' {
        $cover = New-ColoredGraph ('a', 'b'), ('b', 'a'), ('c', 'd'), ('d', 'c') | Find-CycleCover
        ($cover.Cycles | Out-String -Stream) -ne '' | Should -Be '(a b)', '(c d)'
        $cover | Out-String -Width 200 | Should -BeLike '*Cycles: (a b), (c d)*'
        $samples.Triples | Out-String -Width 200 | Should -BeLike '*Triples: (a, b, c), (d, e, f)*'
    }

    It 'let Select-Object pick from a reduction''s data' {
        ($samples.WeightedGraph.Edges.Data | Select-Object Weight, Origin).Origin | Should -Be 0, 1, 2, 3
    }

    It 'write a CSV row that can be checked' {
        $samples.Transversal, $samples.HugeResult, $samples.NoTransversal | ConvertTo-Csv | ConvertFrom-Csv | Test-Transversal |
            Should -Be $true, $true, $false
    }

    It 'print a million elements briefly' -Tag Once {
        $result = New-TransversalInstance -Modulus 2000003 -Size 1000000 -Seed 1 | Find-AdditiveTransversal
        $result | Out-String -Width 200 | Should -Match '(?s)^.{0,500}and 999,988 more'
        ($result | Format-List | Out-String -Width 200).Length | Should -BeLessThan 1000
    }
}
