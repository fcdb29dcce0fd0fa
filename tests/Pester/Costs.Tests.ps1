BeforeDiscovery {
    $hasLondon = Test-Path "$PSScriptRoot/../../../shared/data/graphs/london.connections.csv"
}

Describe 'The best matching' {
    BeforeAll {
        function New-Square([object[]] $Cost) {
            $ends = 'ab', 'bc', 'cd', 'da'
            0..3 | ForEach-Object {
                $source, $target = $ends[$_].ToCharArray()
                [pscustomobject]@{ Source = $source; Target = $target; Color = ('red', 'blue')[$_ % 2]; Cost = $Cost[$_] }
            } | New-ColoredGraph
        }

        $square = New-Square 0.1, 1, 0.2, 2
    }

    It 'adds decimals exactly, and proves the total' {
        $result = $square | Invoke-ColorCountedMatching -Perfect -CostProperty cost
        $result.Total | Should -BeOfType decimal
        "$($result.Total) $($result.Bound) $($result.IsOptimal)" | Should -Be '0.3 0.3 True'
        ($result | Test-Optimality -Detailed).ProvenBound | Should -Be 0.3d
        $result | Out-String | Should -Match 'Total: 0.3'
    }

    It 'lets a score take any size, but not a cost' {
        $result = New-Square -1, 5, -2, -3 | Invoke-ColorCountedMatching -ScoreProperty Cost
        "$($result.Total) $($result.Unmatched)" | Should -Be '5 a d'
        $result | Test-Optimality | Should -BeTrue
        { $square | Invoke-ColorCountedMatching -CostProperty Cost -ErrorAction Stop } | Should -Throw -ErrorId 'NothingWanted,*'
    }

    It 'has no total without a cost, and proves only a maximum then' {
        $result = $square | Invoke-ColorCountedMatching -Size 1
        $result.Total, $result.Bound, $result.IsOptimal | Should -Be $null, $null, $null
        $result | Test-Optimality | Should -BeFalse
        $square | Invoke-ColorCountedMatching -Maximum -AtMost @{ red = 1; blue = 0 } | Test-Optimality | Should -BeTrue
    }

    It 'lists the best first' {
        $all = $square | Invoke-ColorCountedMatching -ScoreProperty Cost -All
        $all.Total -join ' ' | Should -Be '3 2 1 0.3 0.2 0.1 0'
        ($all | Test-Optimality) -join ' ' | Should -Be 'True False False False False False False'
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a word'; Cost = 1, 2, 'n/a', 4; More = @{}; Id = 'InvalidNumber'; Says = "Edge?2?, from 'c' to 'd'*" }
        @{ Why = 'a huge value'; Cost = 1, 1e30, 3, 4; More = @{}; Id = 'InvalidNumber'; Says = 'Edge?1?*at most*' }
        @{ Why = 'both'; Cost = 1..4; More = @{ ScoreProperty = 'Cost' }; Id = 'ConflictingConditions'; Says = '*only one*' }
        @{ Why = 'a walk'; Cost = 1..4; More = @{ Algorithm = 'LocalSearch' }; Id = 'AlgorithmNotApplicable'; Says = '*weigh*' }
        @{ Why = 'a negative gap'; Cost = 1..4; More = @{ Gap = -1 }; Id = 'InvalidInput'; Says = '-Gap*' }
    ) {
        { New-Square $Cost | Invoke-ColorCountedMatching -Perfect -CostProperty Cost @More -ErrorAction Stop } |
            Should -Throw $Says -ErrorId "$Id,*"
    }

    It 'says to what it rounds' {
        $result = New-Square (1 / 3), 1, (1 / 3), 1 |
            Invoke-ColorCountedMatching -Perfect -CostProperty Cost -WarningVariable warned -WarningAction SilentlyContinue
        "$warned" | Should -BeLike '*rounded to 11 places*'
        $result.Total | Should -Be 0.66666666666d
    }

    It 'is asked for by a file, unless parameters ask otherwise' {
        $square | Export-AtxInstance TestDrive:/square.json -Size 1 -ScoreProperty Cost
        $graph = Import-AtxInstance TestDrive:/square.json
        ($graph | Invoke-ColorCountedMatching).Total | Should -Be 2
        ($graph | Invoke-ColorCountedMatching -CostProperty Cost).Total | Should -Be 0.1d
        ($graph | Invoke-ColorCountedMatching -Perfect).Total | Should -BeNullOrEmpty
    }

    It 'is the objective of a model' {
        $square | Export-AtxInstance TestDrive:/square.lp -Perfect -ScoreProperty Cost
        (Get-Content TestDrive:/square.lp)[1, 2] | Should -Be 'Maximize', ' objective: 0.1 x0 + x1 + 0.2 x2 + 2 x3 + nothing'
    }

    It 'covers by the cheapest cycles, and saves them' {
        $arcs = 'Source,Target,Color,Cost', 'a,b,x,1', 'b,a,x,1', 'a,a,y,0.5', 'b,b,y,1' | ConvertFrom-Csv | New-ColoredGraph
        $arcs | Find-CycleCover -CostProperty Cost | Export-AtxResult TestDrive:/cover.jsonl
        $cover = Import-AtxResult TestDrive:/cover.jsonl
        "$($cover.Cycles.Count) $($cover.Total) $($cover.IsOptimal) $($cover | Test-Optimality)" | Should -Be '2 1.5 True True'
        ($arcs | Find-CycleCover -Count @{ x = 2 } -CostProperty Cost).Total | Should -Be 2
    }

    It 'takes ten edges from each of ten lines of the London Underground' -Skip:(-not $hasLondon) {
        $counts = @{}
        1, 2, 3, 4, 6, 7, 8, 9, 10, 13 | ForEach-Object { $counts["$_"] = 10 }
        Import-AtxInstance "$PSScriptRoot/../../../shared/data/graphs/london.connections.csv" -ColorProperty line |
            Invoke-ColorCountedMatching -Count $counts -CostProperty time | Export-AtxResult TestDrive:/london.jsonl
        $result = Import-AtxResult TestDrive:/london.jsonl
        "$($result.Total) $($result.Bound) $(($result | Test-Optimality -Detailed).ProvenBound)" | Should -Be '183 183 183'
    }
}
