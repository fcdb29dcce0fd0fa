BeforeDiscovery {
    $noData = -not (Test-Path "$PSScriptRoot/../../../shared/data")
}

Describe 'The applications' {
    It 'solves <Name>, and the answer passes its test' -ForEach @(
        @{ Name = 'a hexagon'; Run = { Find-LozengeTiling -Hexagon '2 3 4' }; Answer = { $_.Counts.Vertical }; Expected = '12' }
        @{
            Name = 'a torus'
            Run = { Find-LozengeTiling -Torus 3, 2 -Count @{ vertical = 2; right = 3 } }
            Answer = { $_.Counts.Left }
            Expected = '1'
        }
        @{
            Name = 'piped lines'
            Run = { '', '.^', ' v' | Find-LozengeTiling }
            Answer = { $_.Lozenges }
            Expected = 'Vertical at (1, 1)'
        }
        @{ Name = 'a raw file'; Run = { Find-LozengeTiling "v^`r`n`r`n" }; Answer = { $_.Lozenges }; Expected = 'Left at (0, 1)' }
        @{
            Name = 'a cycle cover'; Answer = { $_.Cycles.ForEach({ $_ -join '' }) }; Expected = 'ab c'
            Run = {
                New-ColoredGraph ('a', 'b', 'x'), ('b', 'a', 'y'), ('b', 'c', 'x'), ('c', 'c', 'y'), ('c', 'a', 'x') |
                    Find-CycleCover -Count @{ y = 2 }
            }
        }
        @{
            Name = 'a matrix'
            Run = { Find-PermutationMatrix 3 @{ -2 = 1; '1' = 2; 0 = 0 } }
            Answer = { $_.Permutation }
            Expected = '1 2 0'
        }
        @{
            Name = 'a cyclic matrix'
            Run = { Find-PermutationMatrix 3 @{ -1 = 3 } -Cyclic }
            Answer = { $_.Permutation }
            Expected = '2 0 1'
        }
        @{
            Name = 'a square of arrays'
            Run = { Find-LatinTransversal (1, 2, 3), (2, 3, 1), (3, 1, 2) }
            Answer = { $_.Cells.Symbol | Sort-Object }
            Expected = '1 2 3'
        }
        @{
            Name = 'piped arrays'
            Run = { (1, 2, 3), (2, 3, 1), (3, 1, 2) | Find-LatinTransversal }
            Answer = { $_.Cells.Row }
            Expected = '0 1 2'
        }
        @{
            Name = 'bare digits'
            Run = { Find-LatinTransversal 012, 120, 201 }
            Answer = { $_.Cells.Symbol | Sort-Object }
            Expected = '0 1 2'
        }
        @{
            Name = 'numbered cells'
            Run = { Find-LatinTransversal '(1,1,a) (1,2,b)', '(2, 1, c) (2, 2, a)' }
            Answer = { $_.Cells.Symbol }
            Expected = 'b c'
        }
        @{ Name = 'one triple'; Run = { Find-ThreeDimensionalMatching 1, 1, 1 }; Answer = { $_.Triples }; Expected = '(1, 1, 1)' }
        @{
            Name = 'lines of triples'
            Run = { Find-ThreeDimensionalMatching 'a 1 x', 'a,2,y', 'New York; 1; x' }
            Answer = { $_.Triples.X }
            Expected = 'a New York'
        }
        @{
            Name = 'rows of triples'; Answer = { $_.Triples.Data.Who }; Expected = 'a b'
            Run = { 'Who,When,Where', 'a,1,x', 'a,2,y', 'b,2,z' | ConvertFrom-Csv | Find-ThreeDimensionalMatching -Size 2 }
        }
        @{ Name = 'a siteswap'; Run = { Find-Siteswap 05555a }; Answer = { $_.Balls }; Expected = '5' }
    ) {
        $result = & $Run
        "$($result | ForEach-Object $Answer)" | Should -BeExactly $Expected
        $result.Graph.EdgeCount | Should -BeGreaterThan 0
        $result | Test-ColorCountedMatching | Should -BeTrue
        $result | Test-Infeasibility | Should -Be $false
    }

    It 'proves: <Reason>' -ForEach @(
        @{
            Run = { Find-LozengeTiling -Hexagon 2, 2, 2 -Count @{ Vertical = 5; Left = 3; Right = 4 } }
            Reason = 'Vertical = 4, Left = 4, Right = 4'
        }
        @{ Run = { Find-LozengeTiling -Torus 4, 3 -Count @{ Vertical = 4 } }; Reason = 'multiple of the height, 3' }
        @{ Run = { Find-LozengeTiling '^v^' }; Reason = '2 ^ and 1 v' }
        @{ Run = { Find-LozengeTiling '^..v' }; Reason = '^(0,0) has no neighbor' }
        @{ Run = { Find-LozengeTiling '^v^..v^v' }; Reason = 'triangles' }
        @{ Run = { New-ColoredGraph (1, 2), (2, 2) | Find-CycleCover }; Reason = "no arc enters '1'" }
        @{ Run = { New-ColoredGraph (1, 3), (2, 3), (3, 1), (3, 2) | Find-CycleCover }; Reason = "'1', '2' lead only to '3'" }
        @{ Run = { Find-PermutationMatrix 3 @{ 0 = 2 } }; Reason = 'add up to 2' }
        @{ Run = { Find-PermutationMatrix 4 @{ 0 = 3; 1 = 1 } -Cyclic }; Reason = '0 modulo 4' }
        @{ Run = { Find-LatinTransversal 'abcd', 'bcda', 'cdab', 'dabc' }; Reason = 'Euler' }
        @{ Run = { Find-ThreeDimensionalMatching 'a,1,x', 'b,2,x' }; Reason = '2, 2 and 1 elements' }
        @{ Run = { Find-Siteswap 542 }; Reason = '11/3 is not whole' }
    ) {
        $result = & $Run
        $result.Status | Should -Be Infeasible
        $result.Reason | Should -BeLike "*$Reason*"
        $result | Test-Infeasibility | Should -BeTrue
        $result | Test-ColorCountedMatching | Should -Be $false
    }

    It 'refuses with <Id>: <Place>' -ForEach @(
        @{ Run = { Find-LozengeTiling -Hexagon 2, 2, 1.5 }; Id = 'InvalidNumber'; Place = '-Hexagon[2]' }
        @{ Run = { Find-LozengeTiling -Hexagon 2, 2 }; Id = 'InvalidRegion'; Place = '2 numbers' }
        @{ Run = { Find-LozengeTiling -Torus 0, 2 }; Id = 'InvalidRegion'; Place = '-Torus 0,2' }
        @{ Run = { Find-LozengeTiling -Hexagon 2e9, 2e9, 2e9 }; Id = 'LimitExceeded'; Place = '4,000,000' }
        @{ Run = { Find-LozengeTiling '^v', '^v' }; Id = 'InvalidRegion'; Place = 'line 2, character 1' }
        @{ Run = { Find-LozengeTiling '^vx' }; Id = 'InvalidRegion'; Place = 'line 1, character 3' }
        @{ Run = { Find-LozengeTiling '..' }; Id = 'EmptyInput'; Place = '-Region' }
        @{ Run = { Find-LozengeTiling '^v' -Count @{ Up = 1 } }; Id = 'InvalidCount'; Place = "'Up'" }
        @{ Run = { Find-CycleCover 'graph.json' }; Id = 'InvalidInput'; Place = '-Graph' }
        @{ Run = { Find-PermutationMatrix 3 @{ 3 = 1 } }; Id = 'InvalidDiagonal'; Place = 'key 3' }
        @{ Run = { Find-PermutationMatrix 3 @{ 0.5 = 3 } }; Id = 'InvalidDiagonal'; Place = "'0.5'" }
        @{ Run = { Find-PermutationMatrix 3 @{ -1 = 1; 2 = 2 } -Cyclic }; Id = 'InvalidDiagonal'; Place = '-1 and 2' }
        @{ Run = { Find-PermutationMatrix 2e9 @{ 0 = 2e9 } }; Id = 'LimitExceeded'; Place = '4,000,000' }
        @{ Run = { Find-LatinTransversal 'a b', 'b' }; Id = 'InvalidSquare'; Place = 'Row 1' }
        @{ Run = { Find-LatinTransversal 'a,b', 'b,' }; Id = 'InvalidSquare'; Place = 'column 1' }
        @{ Run = { Find-LatinTransversal '(0,0,a)(0,1,b)', '(1,1,a)(1,0,b)' }; Id = 'InvalidSquare'; Place = 'Row 1' }
        @{ Run = { Find-LatinTransversal @() }; Id = 'EmptyInput'; Place = '-Square' }
        @{ Run = { Find-ThreeDimensionalMatching (1, 2, 3), (4, 5) }; Id = 'InvalidTriple'; Place = 'Triple[1]' }
        @{ Run = { Find-ThreeDimensionalMatching 'a,b,c', 'd,,f' }; Id = 'InvalidTriple'; Place = 'Triple[1]' }
        @{ Run = { Find-ThreeDimensionalMatching @{ p = 1; q = 2; r = 3 } }; Id = 'InvalidTriple'; Place = 'no order' }
        @{ Run = { Find-Siteswap '(4,4)' }; Id = 'InvalidThrow'; Place = 'Character 1' }
        @{ Run = { Find-Siteswap 3, -1 }; Id = 'InvalidThrow'; Place = 'Throw[1]' }
        @{ Run = { Find-Siteswap 3, 1.5 }; Id = 'InvalidNumber'; Place = 'Throw[1]' }
    ) {
        $output = @(& $Run 2>&1)
        $output | Should -HaveCount 1
        $output[0].FullyQualifiedErrorId | Should -BeLike "$Id,*"
        $output[0].Exception.Message | Should -Match ([regex]::Escape($Place))
    }

    It 'reads the throws <Run> as <Expected>' -ForEach @(
        @{ Run = { Find-Siteswap 531 }; Expected = '1 3 5' }
        @{ Run = { Find-Siteswap 051 }; Expected = '0 1 5' }
        @{ Run = { Find-Siteswap 1e3 }; Expected = '1 3 14' }
        @{ Run = { Find-Siteswap 7d }; Expected = '7 13' }
        @{ Run = { Find-Siteswap '10, 2' }; Expected = '2 10' }
        @{ Run = { Find-Siteswap '{40}2' }; Expected = '2 40' }
        @{ Run = { Find-Siteswap @(12) }; Expected = '12' }
        @{ Run = { 11, 3, 1 | Find-Siteswap }; Expected = '1 3 11' }
        @{ Run = { 'b31'.ToCharArray() | Find-Siteswap }; Expected = '1 3 11' }
    ) {
        "$((& $Run).Throws | Sort-Object)" | Should -Be $Expected
    }

    It 'goes on after a bad square in a file of several' {
        $results = 'a b', 'b a', '', 'a b', 'b', '', '', 'x' |
            Find-LatinTransversal -ErrorVariable faults -ErrorAction SilentlyContinue
        $results.Status | Should -Be Infeasible, Found
        $faults | Should -HaveCount 1
    }

    It 'refuses a row of a square that PowerShell took for a number: <_>' -ForEach '1e2,e21,21e', '0x1,x10,10x', '12d,2d1,d12' {
        { & ([scriptblock]::Create("Find-LatinTransversal $_ -ErrorAction Stop")) } | Should -Throw -ErrorId 'InvalidInput,*'
        (Find-LatinTransversal ($_ -split ',')).Status | Should -Be Found
    }

    It 'warns of a square that is not Latin' {
        (Find-LatinTransversal 'a b', 'a c' -WarningVariable warnings -WarningAction SilentlyContinue).Status | Should -Be Found
        "$warnings" | Should -BeLike "*column 0 has 'a' twice*"
    }

    It 'reads the published squares as they are, and counts their transversals' -Skip:$noData {
        $folder = "$PSScriptRoot/../../../shared/data/latin-squares"
        $published = Import-Csv "$folder/transversal-counts.tsv" -Delimiter "`t"
        $results = $published.file | Get-Unique | ForEach-Object { Get-Content "$folder/$_" | Find-LatinTransversal }
        $results.ForEach{ $_.Status -eq 'Found' } | Should -Be $published.ForEach{ $_.published_transversals -ne '0' }
        "$(($results.Graph | Measure-ColorCountedMatching -Rainbow).Solutions)" |
            Should -Be "$($published.published_transversals)"
    }

    It 'lists all transversals' {
        $all = Find-LatinTransversal '0123', '1032', '2301', '3210' -All
        $all | ForEach-Object { "$($_.Cells)" } | Select-Object -Unique | Should -HaveCount 8
    }
}

Describe 'The examples of the applications' {
    It '<Name> runs and draws' -ForEach @(
        @{ Name = 'LozengeTiling'; Expected = 'The certificate holds: True' }
        @{ Name = 'CycleCover'; Expected = 'Ash > Birch > Cedar > Ash' }
        @{ Name = 'PermutationMatrix'; Expected = 'same diagonal sums' }
        @{ Name = 'LatinTransversal'; Expected = 'Order 6: No transversal' }
        @{ Name = 'ThreeDimensionalMatching'; Expected = 'civics exam is on Monday in the studio' }
        @{ Name = 'Siteswap'; Expected = 'with 5 balls' }
    ) {
        $ErrorActionPreference = 'Stop'
        "$(& "$PSScriptRoot/../../examples/Show-$Name.ps1" -Picture "$TestDrive/$Name.svg")" | Should -BeLike "*$Expected*"
        ([xml](Get-Content -Raw "$TestDrive/$Name.svg")).svg.title | Should -Not -BeNullOrEmpty
    }
}

Describe 'Export-AtxPicture' {
    BeforeAll {
        $square = New-ColoredGraph ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
        $path = "$TestDrive/picture.svg"
    }

    It 'draws a <Title>' -ForEach @(
        @{ Title = 'Colored graph'; Run = { $square } }
        @{ Title = 'Color-counted matching'; Run = { $square | Invoke-ColorCountedMatching -Perfect } }
        @{ Title = 'Color count profile'; Run = { $square | Get-ColorCountProfile -Perfect } }
        @{ Title = 'Color count profile'; Run = { $square | Get-ColorCountProfile } }
        @{ Title = 'Additive transversal'; Run = { Find-AdditiveTransversal 0, 2, 2, 3, 5 0, 1, 4, 5, 6 7 } }
    ) {
        & $Run | Export-AtxPicture $path
        ([xml](Get-Content -Raw $path)).svg.title | Should -BeLike "$Title*"
    }

    It 'draws a saved <Run> as it draws the live result' -ForEach @(
        @{ Run = { Find-LozengeTiling -Torus 3, 2 } }
        @{ Run = { Find-LozengeTiling ' ^v^' } }
        @{ Run = { $square | Find-CycleCover } }
        @{ Run = { Find-PermutationMatrix 3 @{ -1 = 3 } -Cyclic } }
        @{ Run = { Find-LatinTransversal 'abc', 'bca', 'cab' } }
        @{ Run = { Find-ThreeDimensionalMatching 'a,a,a', 'b,b,b' } }
        @{ Run = { Find-Siteswap 13579 } }
    ) {
        $result = & $Run
        $result | Export-AtxPicture $path
        $result | Export-AtxResult "$TestDrive/result.jsonl"
        Import-AtxResult "$TestDrive/result.jsonl" | Export-AtxPicture "$TestDrive/again.svg"
        Get-Content -Raw "$TestDrive/again.svg" | Should -BeExactly (Get-Content -Raw $path)
    }

    It 'refuses <Name> and keeps the old file' -ForEach @(
        @{ Name = 'text'; Run = { 'graph' }; Id = 'NotDrawable' }
        @{ Name = 'two graphs'; Run = { $square, $square }; Id = 'NotDrawable' }
        @{ Name = 'a count'; Run = { Measure-AdditiveTransversal 0 0 1 }; Id = 'NotDrawable' }
        @{ Name = 'a large table'; Run = { Find-AdditiveTransversal 0 0 1000 }; Id = 'LimitExceeded' }
    ) {
        Set-Content $path old
        { & $Run | Export-AtxPicture $path -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
        Get-Content $path | Should -Be old
    }
}

Describe 'What follows an application' {
    It 'can count on the graph of a Latin square' {
        ((Find-LatinTransversal '012', '120', '201').Graph | Measure-ColorCountedMatching).Solutions | Should -Be 3
    }

    It 'cannot write a picture under the name of another format' {
        { Find-Siteswap 531 | Export-AtxPicture "$TestDrive/ladder.png" } | Should -Throw -ErrorId 'UnsupportedFormat,*'
        "$TestDrive/ladder.png" | Should -Not -Exist
    }
}
