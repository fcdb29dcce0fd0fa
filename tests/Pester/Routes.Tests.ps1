BeforeAll {
    $colors = 'a', 'b', 'c'
    $complete = New-ColoredGraph -Edge @(
        foreach ($v in 1..5) { foreach ($u in 0..($v - 1)) { , ($u, $v, $colors[($u + $v + 2) % 3]) } }
    ) -Count @{ a = 1; b = 1; c = 1 }
    $square = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
    $once = @{}
    0..39 | ForEach-Object { $once["c$_"] = 1 }
    $rainbow = New-ColoredGraph -Edge @(0..39 | ForEach-Object { , ("l$_", "r$_", "c$_") }) -Count $once

    function New-Square([object[]] $Weight) {
        0..3 | ForEach-Object { @{ Source = $_; Target = ($_ + 1) % 4; Color = 'x'; Weight = $Weight[$_] } } | New-ColoredGraph
    }
}

Describe '-Algorithm <_>' -ForEach 'ExactWeight', 'SlotEncoding', 'RedBlack' {
    BeforeAll { $route = $_ }

    It 'solves the transversal of the first figure' {
        $result = Find-AdditiveTransversal 0, 2, 2, 3, 5 0, 1, 4, 5, 6 7 -Algorithm $route
        $result.Algorithm | Should -Be $route
        $result | Test-Transversal | Should -BeTrue
    }

    It 'finds one edge of each of three colors on six vertices' {
        $result = $complete | Invoke-ColorCountedMatching -Algorithm $route
        $result.Algorithm | Should -Be $route
        $result.Edges.Color | Sort-Object | Should -Be $colors
    }

    It 'decides Exact Matching' {
        ($square | Invoke-ColorCountedMatching -Count @{ red = 2 } -Perfect -Algorithm $route).Edges.Index | Should -Be 0, 2
        $no = $square | Invoke-ColorCountedMatching -Count @{ red = 1 } -Perfect -Algorithm $route -FailureProbability 1e-12
        $no.Status | Should -Be ProbablyInfeasible
        $no.ErrorBound | Should -BeGreaterThan 0
        $no.ErrorBound | Should -BeLessOrEqual 1e-12
        $square | Invoke-ColorCountedMatching -Count @{ red = 3 } -Perfect -Algorithm $route | Test-Infeasibility | Should -BeTrue
    }

    It 'refuses open counts, and what is too large' {
        { $complete | Invoke-ColorCountedMatching -Count @{ a = 1 } -Perfect -Algorithm $route -ErrorAction Stop } |
            Should -Throw -ErrorId 'AlgorithmNotApplicable,*'
        { $rainbow | Invoke-ColorCountedMatching -Algorithm $route -ErrorAction Stop } |
            Should -Throw '*Auto*' -ErrorId 'LimitExceeded,*'
    }
}

Describe 'ConvertTo-ExactWeightGraph' {
    It 'gives the weights and the target of <Encoding>' -ForEach @(
        @{ Encoding = 'Radix'; Weights = 0, 1, 4; Target = 5 }
        @{ Encoding = 'MixedRadix'; Weights = 0, 1, 4; Target = 5 }
        @{ Encoding = 'Slot'; Weights = 9, 10, 12; Target = 31 }
    ) {
        $weighted = $complete | ConvertTo-ExactWeightGraph -Encoding $Encoding
        $weighted.Edges.Data.Weight | Sort-Object -Unique | Should -Be $Weights
        $weighted.TargetWeight | Should -Be $Target
        $origins = ($weighted | Find-ExactWeightMatching).Edges.Data.Origin
        Test-ColorCountedMatching -Graph $complete -Edge $origins | Should -BeTrue
    }

    It 'keeps the names of sides and dummies apart' {
        $graph = New-ColoredGraph -Bipartite -Edge ('a', 'a', 'dummy'), ('dummy1', "a'", 'x')
        $weighted = $graph | ConvertTo-ExactWeightGraph -Count @{ x = 1 }
        $weighted.Vertices | Should -Be 'a', "a''", 'dummy1', "a'", "dummy1'", 'dummy2'
        $weighted.Colors | Should -Be 'dummy', 'x', "dummy'"
    }

    It 'writes weights beyond 64 bits in full' {
        ($rainbow | ConvertTo-ExactWeightGraph).Edges[38].Data.Weight | Should -Be ([bigint]::Pow(41, 38))
    }

    It 'warns of a color that the graph lacks' {
        $weighted = $square |
            ConvertTo-ExactWeightGraph -Count @{ rde = 1; BLUE = 1 } -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike "*no color 'rde'*red, blue*"
        ($weighted | Find-ExactWeightMatching).Status | Should -Be ProbablyInfeasible
    }

    It 'refuses missing and impossible counts' {
        { $square | ConvertTo-ExactWeightGraph -ErrorAction Stop } | Should -Throw '*red, blue*' -ErrorId 'NothingWanted,*'
        { $square | ConvertTo-ExactWeightGraph -Count @{ red = 3 } -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidCount,*'
    }
}

Describe 'ConvertTo-RedBlackGraph' {
    It 'asks for 21 red edges for the counts 1, 1, 1' {
        $redBlack = $complete | ConvertTo-RedBlackGraph
        $redBlack.Counts.red | Should -Be 21
        $active = ($redBlack | Invoke-ColorCountedMatching).Edges | Where-Object Color -EQ red
        Test-ColorCountedMatching -Graph $complete -Edge ($active.Data.Origin | Sort-Object -Unique) | Should -BeTrue
    }

    It 'is smaller with mixed radices' {
        $graph = New-ColoredGraph -Edge (1, 2, 'a'), (3, 4, 'b'), (5, 6, 'c') -Count @{ a = 1; b = 1; c = 1 }
        ($graph | ConvertTo-RedBlackGraph -Encoding MixedRadix).Counts.red | Should -Be (1 + 2 + 4)
    }

    It 'gives the size of what it will not build' {
        { $rainbow | ConvertTo-RedBlackGraph -Encoding MixedRadix -ErrorAction Stop } |
            Should -Throw '*2,199,023,255,550 vertices*Auto*' -ErrorId 'LimitExceeded,*'
    }
}

Describe 'Find-ExactWeightMatching' {
    It 'takes weights of any size' {
        $huge = [bigint]::Pow(10, 40)
        $graph = New-Square "$huge", 1, (3 * $huge + 7), 2
        $result = $graph | Find-ExactWeightMatching -Weight (4 * $huge + 7)
        $result.Edges.Index | Should -Be 0, 2
        $result.Weight | Should -Be (4 * $huge + 7)
        $result | Test-ColorCountedMatching | Should -BeTrue
        ($graph | Find-ExactWeightMatching -Weight (4 * $huge)).Status | Should -Be ProbablyInfeasible
    }

    It 'keeps the weight through a file, where it is checked again' {
        $path = Join-Path $TestDrive weighted.jsonl
        New-Square 1, 2, '100000000000000000000', 4 | Find-ExactWeightMatching -Weight 6 | Export-AtxResult $path
        (Import-AtxResult $path).Weight | Should -Be 6
        (Get-Content $path) -replace '"weight":6', '"weight":7' | Set-Content $path
        { Import-AtxResult $path -ErrorAction Stop } | Should -Throw '*weighs 6 instead of 7*' -ErrorId 'MalformedFile,*'
    }

    It 'proves that an odd number of vertices has no perfect matching' {
        @{ Source = 1; Target = 2; Color = 'x'; Weight = 1 } | New-ColoredGraph -Vertex 3 |
            Find-ExactWeightMatching -Weight 1 | Test-Infeasibility | Should -BeTrue
    }

    It 'refuses the weight <_>' -ForEach -1, 1.5, 'heavy', $null {
        $graph = New-Square 1, 2, $_, 4
        { $graph | Find-ExactWeightMatching -Weight 6 -ErrorAction Stop } | Should -Throw '*edge 2*' -ErrorId 'InvalidWeight,*'
    }

    It 'needs a target and its own algorithm' {
        $graph = New-Square 1, 2, 3, 4
        { $graph | Find-ExactWeightMatching -ErrorAction Stop } | Should -Throw -ErrorId 'NothingWanted,*'
        { $graph | Find-ExactWeightMatching -Weight 4 -Algorithm RedBlack -ErrorAction Stop } |
            Should -Throw -ErrorId 'AlgorithmNotApplicable,*'
    }
}
