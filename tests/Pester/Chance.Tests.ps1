BeforeAll {
    $klein = '0123', '1032', '2301', '3210'
    $cyclic = '0123', '1230', '2301', '3012'
    $ring = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')

    function Copy-ThroughXml($Value) {
        [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($Value))
    }
}

Describe 'Random draws' {
    It 'of <Name> differ from call to call, and each seed repeats its draw' -ForEach @(
        @{ Name = 'a tiling'; Run = { Find-LozengeTiling -Hexagon 6, 6, 6 @args }; Text = { "$($_.Lozenges)" } }
        @{
            Name = 'a square'
            Run = { '0123456', '1234560', '2345601', '3456012', '4560123', '5601234', '6012345' | Find-LatinTransversal @args }
            Text = { "$($_.Cells)" }
        }
        @{
            Name = 'a graph'
            Run = { (Find-LozengeTiling -Torus 4, 4).Graph | Invoke-ColorCountedMatching @args }
            Text = { "$($_.Edges.Index)" }
        }
    ) {
        $draws = @(& $Run -Samples 3) + @(1..3 | ForEach-Object { & $Run -Random })
        $draws.IsUniform | Should -Be (@($true) * 6)
        @($draws.Seed | Select-Object -Unique).Count | Should -Be 6
        @($draws | ForEach-Object $Text | Select-Object -Unique).Count | Should -BeGreaterThan 1
        foreach ($draw in $draws) {
            & $Run -Random -Seed $draw.Seed | ForEach-Object $Text | Should -Be ($draw | ForEach-Object $Text)
        }

        (& $Run).IsUniform | Should -BeNull
    }

    It 'with <Name> are among the best, come in every form, and keep their proof' -ForEach @(
        @{ Name = 'a cost'; Goal = @{ Perfect = $true; CostProperty = 'Value' }; Total = 4; IsUniform = $true }
        @{ Name = 'a score alone'; Goal = @{ ScoreProperty = 'Value' }; Total = 14; IsUniform = $false }
        @{ Name = 'the largest size'; Goal = @{ Maximum = $true; ScoreProperty = 'Value' }; Total = 14; IsUniform = $true }
    ) {
        # Each group of four has two pairings of the total 2, and one of the total 7.
        $rows = foreach ($group in 1, 2) {
            foreach ($edge in 'a b 1', 'c d 1', 'b c 0.5', 'd a 1.5', 'a c 3', 'b d 4') {
                $source, $target, $value = -split $edge
                @{ Source = "$source$group"; Target = "$target$group"; Color = 'any'; Value = $value }
            }
        }

        $draws = $rows | New-ColoredGraph | Invoke-ColorCountedMatching @Goal -Samples 40 -Seed 1
        $draws.Total | Select-Object -Unique | Should -Be $Total
        $draws.IsUniform | Select-Object -Unique | Should -Be $IsUniform
        $draws | Test-Optimality | Select-Object -Unique | Should -BeTrue
        @($draws.ForEach({ "$($_.Edges.Index)" }) | Select-Object -Unique).Count | Should -Be ($Total -eq 4 ? 4 : 1)
    }

    It 'get a new seed for each piped instance' {
        @(($ring, $ring, $ring | Invoke-ColorCountedMatching -Perfect -Random).Seed | Select-Object -Unique).Count | Should -Be 3
    }

    It 'keep IsUniform in a file and in a copy' {
        $draws = ($ring | Invoke-ColorCountedMatching -Perfect -Random),
            ($ring | Invoke-ColorCountedMatching -Perfect -Random -Algorithm LocalSearch),
            (Find-LozengeTiling -Hexagon 2, 2, 2 -Random)
        $draws | Export-AtxResult "$TestDrive/draws.jsonl"
        (Import-AtxResult "$TestDrive/draws.jsonl").IsUniform | Should -Be $true, $false, $true
        $draws.ForEach({ (Copy-ThroughXml $_).IsUniform }) | Should -Be $true, $false, $true
    }

    It 'refuse <Id>: <Run>' -ForEach @(
        @{ Run = { $ring | Invoke-ColorCountedMatching -Perfect -Random -All }; Id = 'ConflictingConditions' }
        @{ Run = { $ring | Invoke-ColorCountedMatching -Perfect -Samples 2 -Nearest }; Id = 'ConflictingConditions' }
        @{ Run = { Find-LatinTransversal $klein -Size 2 -Maximum }; Id = 'ConflictingConditions' }
        @{ Run = { Find-LozengeTiling -Hexagon 2, 2, 2 -Samples 0 }; Id = 'InvalidCount' }
        @{ Run = { Find-LozengeTiling -Hexagon 2, 2, 2 -Samples 1.5 }; Id = 'InvalidNumber' }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }
}

Describe "An application's graph" {
    It 'of <Name> is counted as it is, also after a file and a copy' -ForEach @(
        @{
            Name = 'a hexagon'
            Run = { Find-LozengeTiling -Hexagon 12, 12, 12 }
            Count = '9085552167600874784841331542959517939562500000000'
        }
        @{ Name = 'a torus'; Run = { Find-LozengeTiling -Torus 3, 3 -Count @{ Vertical = 3 } }; Count = '27' }
        @{ Name = 'a square'; Run = { Find-LatinTransversal $klein }; Count = '8' }
        @{ Name = 'a partial transversal'; Run = { Find-LatinTransversal $klein -Size 1 }; Count = '16' }
        @{ Name = 'a matrix'; Run = { Find-PermutationMatrix 3 @{ -2 = 1; 1 = 2 } }; Count = '1' }
        @{ Name = 'triples'; Run = { Find-ThreeDimensionalMatching 'a,1,x', 'a,2,y', 'b,1,x' -Size 1 }; Count = '3' }
        @{ Name = 'a siteswap'; Run = { Find-Siteswap 531 }; Count = '3' }
    ) {
        $result = & $Run
        $result | Export-AtxResult "$TestDrive/result.jsonl"
        foreach ($graph in $result.Graph, (Import-AtxResult "$TestDrive/result.jsonl").Graph, (Copy-ThroughXml $result.Graph)) {
            "$(($graph | Measure-ColorCountedMatching).Solutions)" | Should -Be $Count
        }
    }
}

Describe 'Get-ColorCountProfile -Measure' {
    It 'counts each vector, and the counts are saved' {
        $points = $ring | Get-ColorCountProfile -Measure
        "$($points.Solutions)" | Should -Be '1 2 1 2 1'
        $points | Export-AtxResult "$TestDrive/points.jsonl"
        "$((Import-AtxResult "$TestDrive/points.jsonl").Solutions)" | Should -Be '1 2 1 2 1'
        (Copy-ThroughXml $points[1]).Solutions | Should -Be 2
        ($ring | Get-ColorCountProfile)[0].Solutions | Should -BeNull
    }
}

Describe 'Find-LatinTransversal' {
    It 'finds partial transversals, and saves them' {
        $results = (Find-LatinTransversal $cyclic -Maximum), (Find-LatinTransversal $cyclic -Size 2),
            (Find-LatinTransversal 'a b c', 'b c a'), (Find-LatinTransversal 'a b', 'b c', 'c a')
        $results | Export-AtxResult "$TestDrive/partial.jsonl"
        $read = Import-AtxResult "$TestDrive/partial.jsonl"
        $read.ForEach({ $_.Cells.Count }) | Should -Be 3, 2, 2, 2
        $read[0].IsOptimal | Should -BeTrue
        (Get-Content "$TestDrive/partial.jsonl" | ConvertFrom-Json).formatVersion | Should -Be 2, 2, 2, 2
    }

    It 'lists the transversals of a rectangle, and says why there are none' {
        (Find-LatinTransversal 'a b c', 'b c a' -All).Count | Should -Be 3
        (Find-LatinTransversal 'a b c', 'b c a' -Size 3).Reason | Should -BeLike '*2 rows and 3 columns has room for 2*'
        Find-LatinTransversal 'a b', 'b a' -Size 2 | Test-Infeasibility | Should -BeTrue
    }

    It 'reads a square as <Name> prints it' -ForEach @(
        @{ Name = 'Sage'; Text = "[0 1 2]`n[1 2 0]`n[2 0 1]" }
        @{ Name = 'Python'; Text = '[[0, 1, 2], [1, 2, 0], [2, 0, 1]]' }
        @{ Name = 'Python, of text'; Text = "[['0', '1', '2'],`n ['1', '2', '0'],`n ['2', '0', '1']]" }
        @{ Name = 'Python, of tuples'; Text = "(0, 1, 2)`n(1, 2, 0)`n(2, 0, 1)" }
        @{ Name = 'NumPy'; Text = "[[0 1 2]`n [1 2 0]`n [2 0 1]]" }
        @{ Name = "NumPy's repr"; Text = "array([[0, 1, 2],`n       [1, 2, 0],`n       [2, 0, 1]], dtype=int32)" }
        @{ Name = 'GAP'; Text = "m := [ [ 0, 1, 2 ], [ 1, 2,`n      0 ], [ 2, 0, 1 ] ];;" }
        @{ Name = 'Mathematica'; Text = '{{0, 1, 2}, {1, 2, 0}, {2, 0, 1}}' }
        @{ Name = 'MATLAB'; Text = '[0 1 2; 1 2 0; 2 0 1]' }
        @{ Name = 'a box'; Text = "+---+---+---+`n| 0 | 1 | 2 |`n+---+---+---+`n| 1 | 2 | 0 |`n| 2 | 0 | 1 |" }
        @{ Name = 'a spreadsheet'; Text = ",c1,c2,c3`nr1,0,1,2`nr2,1,2,0`nr3,2,0,1" }
        @{ Name = 'a used spreadsheet'; Text = "0,1,2,`n1,2,0,`n2,0,1,`n,,," }
        @{ Name = 'a commented file'; Text = "# made by hand`n0 1 2`n1 2 0`n2 0 1" }
        @{ Name = 'a plan'; Text = "Plot,c1,c2,c3`nr1,0,1,2`nr2,1,2,0`nr3,2,0,1"; Warning = '*(Plot, c1, c2, c3)*headings*' }
        @{ Name = 'a group table'; Text = "+ | 0 1 2`n--+------`n0 | 0 1 2`n1 | 1 2 0`n2 | 2 0 1"; Warning = '*order 3.' }
        @{ Name = 'pandas'; Text = "   0  1  2`n0  0  1  2`n1  1  2  0`n2  2  0  1"; Warning = '*order 3.' }
        @{ Name = 'a list with names'; Text = "x 0 1 2`ny 1 2 0`nz 2 0 1"; Warning = '*first column (x, y, z) was*' }
    ) {
        $all = $Text -split "`n" | Find-LatinTransversal -All -WarningAction SilentlyContinue -WarningVariable warnings
        $all.ForEach({ "$($_.Cells.Symbol)" }) | Sort-Object | Should -Be '0 2 1', '1 0 2', '2 1 0'
        "$warnings" | Should -BeLike "$Warning"
    }

    It 'keeps <Name>' -ForEach @(
        @{ Name = 'brackets within symbols'; Rows = '[a] [b]', '[b] [c]'; Cells = '[a] [c]'; Warning = '*3 symbols*' }
        @{ Name = 'a hash that is a symbol'; Rows = '# o', 'x #'; Cells = 'o x'; Warning = '*3 symbols*' }
        @{ Name = 'signs'; Rows = '+ - -', '- * -', '- - -'; Cells = '+ * -'; Warning = '*twice*' }
    ) {
        $result = Find-LatinTransversal $Rows -WarningAction SilentlyContinue -WarningVariable warnings
        "$($result.Cells.Symbol)" | Should -Be $Cells
        "$warnings" | Should -BeLike $Warning
    }

    It 'warns where an empty line cuts a square in two' {
        $null = 'a b c', '', 'b c a', 'c a b' | Find-LatinTransversal -WarningAction SilentlyContinue -WarningVariable warnings
        "$warnings" | Should -BeLike '*two rectangles*'
    }

    It 'warns where Import-Csv has taken the first row' {
        $null = 'a,b,c', 'b,c,a', 'c,a,b' | ConvertFrom-Csv |
            Find-LatinTransversal -WarningAction SilentlyContinue -WarningVariable warnings
        "$warnings" | Should -BeLike '*Get-Content*'
    }
}

Describe 'Find-Siteswap' {
    It 'lists every order of <Throws> that can be juggled' -ForEach @(
        @{ Throws = 5, 3, 1 }, @{ Throws = 4, 4, 1 }, @{ Throws = 7, 4, 1 }, @{ Throws = 6, 2, 2, 6 }, @{ Throws = 7, 1, 5, 3 }
    ) {
        $period = $Throws.Count
        $orders = , @()
        foreach ($beat in 1..$period) {
            $orders = foreach ($order in $orders) { (0..($period - 1)).Where({ $_ -notin $order }).ForEach({ , ($order + $_) }) }
        }

        $expected = $orders.Where({
                $order = $_
                @((0..($period - 1)).ForEach({ ($_ + $Throws[$order[$_]]) % $period }) | Sort-Object -Unique).Count -eq $period
            }).ForEach({ -join $Throws[$_] }) | Sort-Object -Unique
        (Find-Siteswap $Throws -All).Pattern | Sort-Object | Should -Be $expected
    }

    It 'says how it read digits in groups' {
        $null = Find-Siteswap '97 531' -WarningAction SilentlyContinue -WarningVariable warnings
        "$warnings" | Should -BeLike '*2 throws, of the heights 97, 531*'
        $null = '97, 531', '10 5 0' | Find-Siteswap -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
    }
}
