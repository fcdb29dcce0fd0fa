BeforeAll {
    $square = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
    $star = New-ColoredGraph -Edge @(1..2 | ForEach-Object { @{ Source = 'hub'; Target = $_; Color = 'red'; Weight = $_ } })
}

Describe 'An Infeasible result of <Name>' -ForEach @(
    @{ Name = "Hall's sum"; Solve = { Find-AdditiveTransversal 0, 1, 2, 3 -B 0, 1, 2, 3 -Modulus 4 } }
    @{ Name = 'a sum by cosets'; Solve = { Find-AdditiveTransversal 0, 2, 0 -B 0, 2, 4 -Modulus 6 } }
    @{
        Name = 'a huge modulus'
        Solve = { $half = [bigint]::Pow(2, 100); Find-AdditiveTransversal 0, $half -B 0, $half -Modulus (2 * $half) }
    }
    @{ Name = 'all transversals'; Solve = { Find-AdditiveTransversal 0, 1 -B 0, 1 -Modulus 2 -All } }
    @{
        Name = 'a diagonal graph'
        Solve = { New-DiagonalGraph 0, 1, 2, 3 -B 0, 1, 2, 3 -Modulus 4 | Invoke-ColorCountedMatching }
    }
    @{ Name = 'a parity'; Solve = { $square | Invoke-ColorCountedMatching -Count @{ red = 1 } -Perfect } }
    @{
        Name = 'unknown colors'
        Solve = { $square | Invoke-ColorCountedMatching -Count @{ zinc = 0; rde = 1; amber = 0 } -WarningAction Ignore }
    }
    @{ Name = 'a quota'; Solve = { $star | Invoke-ColorCountedMatching -Maximum -AtLeast @{ red = 2 } } }
    @{ Name = 'all matchings'; Solve = { $square | Invoke-ColorCountedMatching -Rainbow -All } }
    @{ Name = 'the nearest matching'; Solve = { $square | Invoke-ColorCountedMatching -Count @{ red = 1; blue = 1 } -Nearest } }
    @{ Name = 'a named algorithm'; Solve = { $square | Invoke-ColorCountedMatching -Count @{ red = 3 } -Algorithm RedBlack } }
    @{ Name = 'an exact weight'; Solve = { $star | Find-ExactWeightMatching -Weight 3 } }
    @{ Name = 'a count of matchings'; Solve = { $square | Measure-ColorCountedMatching -Count @{ red = 1 } -Perfect } }
    @{ Name = 'a count of transversals'; Solve = { Measure-AdditiveTransversal 0, 1 -B 0, 1 -Modulus 2 } }
    @{
        Name = 'the nearest with free colors'
        Solve = { $square | Invoke-ColorCountedMatching -Count @{ red = 3 } -Perfect -Nearest }
    }
    @{
        Name = 'the nearest within quotas'
        Solve = { $square | Invoke-ColorCountedMatching -Count @{ blue = 1 } -AtMost @{ red = 5 } -Size 2 -Nearest }
    }
    @{
        Name = 'a weight without a perfect matching'
        Solve = {
            New-ColoredGraph @(1..3 | ForEach-Object { @{ Source = 0; Target = $_; Weight = 1 } }) |
                Find-ExactWeightMatching -Weight 2
        }
    }
    @{ Name = 'a tiling'; Solve = { Find-LozengeTiling -Hexagon 2, 2, 2 -Count @{ Vertical = 5; Left = 3; Right = 4 } } }
    @{ Name = 'a cycle cover'; Solve = { $square | Find-CycleCover -Count @{ red = 3; blue = 1 } } }
    @{ Name = 'a permutation matrix'; Solve = { Find-PermutationMatrix 3 -DiagonalSum @{ 0 = 2; 1 = 1 } } }
    @{ Name = 'a Latin square'; Solve = { Find-LatinTransversal '0 1 2 3', '1 2 3 0', '2 3 0 1', '3 0 1 2' } }
    @{ Name = 'triples'; Solve = { Find-ThreeDimensionalMatching -Triple ('a', 'x', 1), ('b', 'y', 1), ('a', 'y', 2) } }
    @{ Name = 'a siteswap'; Solve = { Find-Siteswap '532' } }
) {
    BeforeAll {
        $result = & $Solve
    }

    It 'passes Test-Infeasibility, also from a file and from another session' {
        $result.Status | Should -Be Infeasible
        $result | Export-AtxResult "$TestDrive/result.jsonl"
        $copy = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($result))
        $result, (Import-AtxResult "$TestDrive/result.jsonl"), $copy | Test-Infeasibility | Should -Be $true, $true, $true
    }
}

Describe 'A reason' {
    It 'names the count that bounds leave: <Goal.Keys>' -ForEach @(
        @{ Goal = @{ Perfect = $true; AtLeast = @{ red = 1; blue = 1 } } }
        @{ Goal = @{ Size = 2; AtMost = @{ red = 1; blue = 1 } } }
    ) {
        ($square | Invoke-ColorCountedMatching @Goal).Reason | Should -BeLike '*always even*leave exactly 1.'
    }

    It 'says that a graph has no edges' {
        (New-ColoredGraph -Vertex a, b | Invoke-ColorCountedMatching -Perfect).Reason | Should -Be 'The graph has no edges.'
    }
}

Describe 'Test-ColorCountedMatching -Maximum' {
    It 'passes only a matching than which none is larger' {
        Test-ColorCountedMatching -Graph $square -Edge 0, 2 -Maximum | Should -BeTrue
        Test-ColorCountedMatching -Graph $square -Edge 0 -Maximum -Rainbow | Should -BeTrue
        (Test-ColorCountedMatching -Graph $square -Edge 0 -Maximum -Detailed).Problems | Should -BeLike '*1 edge, but one of 2*'
        $square | Invoke-ColorCountedMatching -Size 1 | Test-ColorCountedMatching -Maximum | Should -Be $false
    }
}

Describe 'Test-Infeasibility' {
    It 'reads the certificate anew, so that one altered in place fails' {
        $result = $star | Invoke-ColorCountedMatching -Count @{ red = 2 }
        $result.Certificate.Steps[-1].Potentials.Clear()
        ($result | Test-Infeasibility -Detailed).Problems | Should -Match 'edge 0 is worth more'
    }

    It 'refuses a certificate of the other problem' {
        $sum = (Find-Siteswap '532').Certificate
        $square | Invoke-ColorCountedMatching -Rainbow | Test-Infeasibility -Certificate $sum | Should -Be $false
    }
}
