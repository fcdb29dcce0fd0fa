BeforeDiscovery {
    $noData = -not (Test-Path "$PSScriptRoot/../../../shared/data")
}

BeforeAll {
    function New-Board([int] $Side) {
        $(foreach ($row in 1..$Side) {
                foreach ($column in 1..$Side) {
                    if ($column -lt $Side) { , ("$row,$column", "$row,$($column + 1)", 'across') }
                    if ($row -lt $Side) { , ("$row,$column", "$($row + 1),$column", 'down') }
                }
            }) | New-ColoredGraph
    }

    $board = New-Board 4
    $large = New-Board 40
}

Describe 'Quotas' {
    It 'meets <Goal.Keys> with <Expected>' -ForEach @(
        @{ Goal = @{ Perfect = $true; AtLeast = @{ across = 3 }; AtMost = @{ across = 5 } }; Expected = '4 4' }
        @{ Goal = @{ Size = 5; Count = @{ across = 2 }; AtLeast = @{ down = 1 } }; Expected = '2 3' }
        @{ Goal = @{ Maximum = $true; AtMost = @{ across = 1; down = 5 } }; Expected = '1 5' }
        @{ Goal = @{ Maximum = $true; Count = @{ across = 7 } }; Expected = '7 0' }
        @{ Goal = @{ Maximum = $true; Rainbow = $true; AtMost = @{ down = 0 } }; Expected = '1 0' }
    ) {
        $result = $board | Invoke-ColorCountedMatching @Goal
        "$($result.Counts.across) $($result.Counts.down)" | Should -Be $Expected
        $result | Test-ColorCountedMatching | Should -BeTrue
    }

    It 'proves <Goal.Keys> infeasible, at the distance <Distance>' -ForEach @(
        @{ Goal = @{ AtLeast = @{ across = 3 }; AtMost = @{ across = 3 } }; Distance = 1 }
        @{ Goal = @{ AtMost = @{ across = 2; down = 2 } }; Distance = 4 }
        @{ Goal = @{ AtLeast = @{ diagonal = 2 } }; Distance = 2 }
        @{ Goal = @{ Rainbow = $true }; Distance = 6 }
    ) {
        $result = $board | Invoke-ColorCountedMatching -Perfect -Nearest @Goal -WarningAction SilentlyContinue
        $result | Test-Infeasibility | Should -BeTrue
        $result.Nearest.Distance, $result.Nearest.Edges.Count, $result.Nearest.IsOptimal | Should -Be $Distance, 8, $true
    }

    It 'refuses <Goal.Keys>' -ForEach @(
        @{ Goal = @{ AtLeast = @{ across = 1 } }; Why = '*Add -Size*' }
        @{ Goal = @{ Count = @{ down = 1 }; AtMost = @{ across = 1 } }; Why = '*Add -Size*' }
        @{ Goal = @{ Perfect = $true; Maximum = $true }; Why = '*only one*' }
        @{
            Goal = @{ Perfect = $true; Count = @{ across = 2 }; AtLeast = @{ across = 3 } }
            Why = '*at least 3 edges but at most 2*'
        }
        @{ Goal = @{ Size = 2; Rainbow = $true; AtLeast = @{ across = 2 } }; Why = '*as -Rainbow says*' }
        @{ Goal = @{ Maximum = $true; Nearest = $true }; Why = '*-Maximum leaves open*' }
    ) {
        { $board | Invoke-ColorCountedMatching @Goal -ErrorAction Stop } | Should -Throw $Why -ErrorId 'ConflictingConditions,*'
    }
}

Describe 'Invoke-ColorCountedMatching -All' {
    It 'lists each solution once' {
        $all = $board | Invoke-ColorCountedMatching -Perfect -All
        $all.Count | Should -Be 36
        ($all | ForEach-Object { "$($_.Edges.Index)" } | Sort-Object -Unique).Count | Should -Be 36
        $all | Test-ColorCountedMatching | Should -Be (, $true * 36)
    }

    It 'stops under Select-Object -First' {
        ($large | Invoke-ColorCountedMatching -Perfect -All | Select-Object -First 3).Status |
            Should -Be 'Found', 'Found', 'Found'
    }

    It 'gives the one result that says why there is none' {
        $results = @($board | Invoke-ColorCountedMatching -Count @{ across = 3; down = 5 } -All)
        $results.Count | Should -Be 1
        $results | Test-Infeasibility | Should -BeTrue
    }

    It 'ends a cut list with Unknown' {
        ($large | Invoke-ColorCountedMatching -Perfect -All -TimeoutSeconds 0.05 | Select-Object -Last 1).Status |
            Should -Be 'Unknown'
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'an algorithm that cannot list'; Extra = @{ Algorithm = 'LocalSearch' }; Id = 'AlgorithmNotApplicable' }
        @{ Name = '-Nearest'; Extra = @{ Nearest = $true }; Id = 'ConflictingConditions' }
    ) {
        { $board | Invoke-ColorCountedMatching -Perfect -All @Extra -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }
}

Describe 'Measure-ColorCountedMatching' {
    It 'counts <Solutions> for <Goal.Keys>' -ForEach @(
        @{ Goal = @{ Perfect = $true }; Solutions = 36 }
        @{ Goal = @{ Maximum = $true; AtMost = @{ across = 1 } }; Solutions = 1 }
        @{ Goal = @{ Size = 1 }; Solutions = 24 }
        @{ Goal = @{ Size = 0 }; Solutions = 1 }
        @{ Goal = @{ Count = @{ across = 2; down = 6 } }; Solutions = 9 }
    ) {
        $result = $board | Measure-ColorCountedMatching @Goal
        $result.Solutions | Should -BeOfType [bigint]
        $result.Solutions | Should -Be $Solutions
    }

    It 'has a certificate for a count of zero' {
        $result = $large | Measure-ColorCountedMatching -Count @{ across = 1; down = 799 }
        $result.Status, $result.Solutions | Should -Be 'Infeasible', 0
        $result.Certificate | Should -Not -BeNullOrEmpty
    }

    It 'gives no partial count' {
        # A determinant counts the board's tilings at once, but not those with a given count.
        $result = $large | Measure-ColorCountedMatching -Perfect -Count @{ across = 400 } -TimeoutSeconds 0.05
        $result.Status | Should -Be 'Unknown'
        $result.Solutions | Should -BeNullOrEmpty
    }

    It 'goes on after a bad item' {
        $results = 'no graph', $board | Measure-ColorCountedMatching -Perfect -ErrorVariable faults -ErrorAction SilentlyContinue
        $results.Solutions | Should -Be 36
        $faults.FullyQualifiedErrorId | Should -BeLike 'InvalidInput,*'
    }
}

Describe 'Get-ColorCountProfile' {
    It 'lists the vectors in order, and says that none is missing' {
        $points = $board | Get-ColorCountProfile -Perfect
        $points.Counts.across | Should -Be 0, 2, 4, 6, 8
        $points.IsComplete | Should -Not -Contain $false
        $points.ErrorBound | Sort-Object -Unique | Should -Be 0
    }

    It 'takes every size by default' {
        (New-Board 2 | Get-ColorCountProfile).Size | Should -Be 0, 1, 2, 1, 2
    }

    It 'warns when there is no such matching' {
        New-Board 3 | Get-ColorCountProfile -Perfect -WarningVariable warnings -WarningAction SilentlyContinue |
            Should -BeNullOrEmpty
        "$warnings" | Should -Be 'The graph has no perfect matching: its largest has 4 edges.'
    }

    It 'warns when the time limit strikes' {
        $points = $large | Get-ColorCountProfile -TimeoutSeconds 0.05 -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike 'The profile is incomplete.*'
        $points.IsComplete | Should -Not -Contain $true
    }

    It 'refuses <Id>' -ForEach @(
        @{ Extra = @{ Size = 2; Perfect = $true }; Id = 'ConflictingConditions' }
        @{ Extra = @{ Size = -1 }; Id = 'InvalidCount' }
        @{ Extra = @{ Algorithm = 'LocalSearch' }; Id = 'AlgorithmNotApplicable' }
    ) {
        { $board | Get-ColorCountProfile @Extra } | Should -Throw -ErrorId "$Id,*"
    }

    It 'finds 23 to 215 electrical edges in C. elegans' -Skip:$noData {
        $points = Import-Csv "$PSScriptRoot/../../../shared/data/graphs/celegans-herm_full_edgelist.csv" |
            ForEach-Object { , ($_.Source.Trim(), $_.Target.Trim(), $_.Type) } | New-ColoredGraph | Get-ColorCountProfile -Perfect
        $points.Counts.electrical | Sort-Object | Should -Be (23..215)
    }
}

Describe 'docs/<_>.md' -ForEach 'exploring', 'applications' {
    BeforeAll { Push-Location $TestDrive }
    AfterAll { Pop-Location }

    It 'runs, and prints what its comments say' {
        $page = Get-Content "$PSScriptRoot/../../docs/$_.md" -Raw
        $code = [regex]::Matches($page, '(?s)```powershell\r?\n(.*?)```').ForEach{ $_.Groups[1].Value } -join "`n"
        $promised = [regex]::Matches($code, '(?m) # (.*?)\r?$').ForEach{ $_.Groups[1].Value }
        $promised.Count | Should -BeGreaterThan 5
        (& ([scriptblock]::Create($code))).ForEach{ "$_" } | Should -Be $promised
    }
}
