Describe 'Find-AdditiveTransversal' {
    It 'solves the example of the paper' {
        $result = Find-AdditiveTransversal -A 0, 2, 2, 3, 5 -B 0, 1, 4, 5, 6 -Modulus 7
        $result.Status | Should -Be Found
        $result.Order | Sort-Object | Should -Be 0, 1, 4, 5, 6
        $result.Sums | Sort-Object -Unique | Should -HaveCount 5
        $result.Pairs | ForEach-Object { ($_.A + $_.B) % 7 } | Should -Be $result.Sums
        $result | Test-Transversal | Should -BeTrue
    }

    It 'keeps arrays of one, as long or as bigint' {
        (Find-AdditiveTransversal -1 9 7).Order.GetType() | Should -Be ([long[]])
        (Find-AdditiveTransversal -1 9 7).Sums | Should -Be 1
        $huge = Find-AdditiveTransversal -1 9 '170141183460469231731687303715884105727'
        $huge.Order.GetType() | Should -Be ([bigint[]])
        "$($huge.A)" | Should -Be '170141183460469231731687303715884105726'
    }

    It 'reads <Form>' -ForEach @(
        @{ Form = 'a delimited string'; A = ' 3, 1;-2  4' }
        @{ Form = 'a bracketed list'; A = '[3, 1, 5, 4]' }
        @{ Form = 'mixed types'; A = [byte]3, 1.0, '+5', [decimal]11 }
        @{ Form = 'unsigned words'; A = [ulong[]]('3', [ulong]::MaxValue, 5, 4) }
        @{ Form = 'a list'; A = [Collections.Generic.List[int]](3, 1, 5, 4) }
        @{ Form = 'oversized digits'; A = 3, "7$('0' * 50)1", [bigint]5, 4 }
    ) {
        (Find-AdditiveTransversal $A (0..3) 7).A | Should -Be 3, 1, 5, 4
    }

    It 'refuses with <Id>: <Message>' -ForEach @(
        @{ A = 0, 1.5; B = 0, 1; M = 7; Id = 'InvalidNumber'; Message = 'A`[1`] is 1.5*' }
        @{ A = '0,,1'; B = 0, 1; M = 7; Id = 'InvalidNumber'; Message = "A``[1``] is ''*" }
        @{ A = 0, 1; B = $true, 1; M = 7; Id = 'InvalidNumber'; Message = 'B`[0`] is of type Boolean*' }
        @{ A = 0, 1; B = 0, 1; M = 1e20; Id = 'InvalidNumber'; Message = '*in quotes*' }
        @{ A = 0, 1; B = 1, 8; M = 7; Id = 'DuplicateResidue'; Message = 'B`[1`] = 8 and B`[0`] = 1*' }
        @{ A = 0, 1; B = 0; M = 7; Id = 'LengthMismatch'; Message = 'A has 2 elements*' }
        @{ A = @(); B = @(); M = 7; Id = 'EmptyInput'; Message = 'A is empty*' }
        @{ A = 0; B = 0; M = 0; Id = 'InvalidModulus'; Message = 'The modulus is 0*' }
        @{ A = 0; B = 0; M = '9' * 100001; Id = 'LimitExceeded'; Message = '*100,000 digits*' }
        @{ A = 0; B = $null; M = 7; Id = 'MissingProperty'; Message = '-B is missing*' }
    ) {
        { Find-AdditiveTransversal $A $B $M -ErrorAction Stop } | Should -Throw $Message -ErrorId "$Id,*"
    }

    It 'takes piped rows and tables, and goes on after a bad one' {
        $rows = @{ a = 0, 1; b = 0, 1; MODULUS = 3 }, @{ a = 1 }, ('A,B,Modulus', '0 1,0 1,2' | ConvertFrom-Csv)
        $results = $rows | Find-AdditiveTransversal -ErrorVariable faults -ErrorAction SilentlyContinue
        $results.Status | Should -Be Found, Infeasible
        $faults.FullyQualifiedErrorId | Should -BeLike 'MissingProperty,*'
        $faults.TargetObject.a | Should -Be 1
    }

    It 'lets a parameter take the place of a property' {
        (@{ A = 0, 1; B = 0, 1; Modulus = 2 } | Find-AdditiveTransversal -Modulus 3).Status | Should -Be Found
    }

    It 'explains and certifies a no' {
        $result = Find-AdditiveTransversal 0, 0, 0, 1 (0..3) 4
        $result.Reason | Should -BeLike '*must sum to 0 modulo 4*'
        $result.Order | Should -HaveCount 0
        $result | Test-Transversal | Should -Be $false
        $result | Test-Infeasibility | Should -BeTrue
    }

    It 'runs <_> alone' -ForEach 'Hall', 'LocalSearch', 'Algebraic', 'Backtracking', 'ExactWeight' {
        $result = Find-AdditiveTransversal 0, 2, 2, 3, 5, 5 (1..6) 7 -Algorithm $_
        $result.Status, $result.Algorithm | Should -Be Found, $_
    }

    It 'says when an algorithm does not apply or cannot say no' {
        { Find-AdditiveTransversal 0, 1 0, 1 7 -Algorithm Hall -ErrorAction Stop } |
            Should -Throw -ErrorId 'AlgorithmNotApplicable,*'
        (Find-AdditiveTransversal 0, 1 0, 1 2 -Algorithm LocalSearch).Status | Should -Be Unknown
    }

    It 'streams all solutions, or the one result that says why there is none' {
        Find-AdditiveTransversal (0..4) (0..4) 5 -All | ForEach-Object { "$($_.Order)" } | Sort-Object -Unique |
            Should -HaveCount 15
        Find-AdditiveTransversal (0..10000) (0..10000) 10001 -All | Select-Object -First 3 | Test-Transversal |
            Should -Be $true, $true, $true
        (Find-AdditiveTransversal (0..3) (0..3) 4 -All).Status | Should -Be Infeasible
    }
}

Describe 'Test-Transversal' {
    It 'tests B as given, or an order' {
        Test-Transversal 0, 1 0, 1 3 | Should -BeTrue
        Test-Transversal 0, 1 0, 1 3 1, 0 | Should -Be $false
        Test-Transversal 0, 1 0, 1 3 -Order $null | Should -Be $false
    }

    It 'lists the problems' {
        (Test-Transversal 0, 1 0, 1 5 -Order 2, 1 -Detailed).Problems |
            Should -Be 'The sums at positions 0 and 1 are both 2 modulo 5.', 'B[0] = 0 is missing from the order.'
    }

    It 'does not trust a result' {
        $result = Find-AdditiveTransversal 0, 1 0, 1 5
        $result.Order[0] = 3
        $result | Test-Transversal | Should -Be $false
    }
}

Describe 'New-DiagonalGraph' {
    It 'has an edge for each element of B and value of A, and the multiplicities as counts' {
        $graph = New-DiagonalGraph 0, 2, 2, 3, 5 0, 1, 4, 5, 6 7
        $graph.EdgeCount, $graph.VertexCount, $graph.Counts['2'] | Should -Be 20, 12, 2
        $graph.Edges | Where-Object { ([int]$_.Source + $_.Color) % 7 -ne $_.Target } | Should -BeNullOrEmpty
        ($graph | Invoke-ColorCountedMatching).Edges | Should -HaveCount 5
    }
}

Describe 'Measure-AdditiveTransversal' {
    It 'counts orders that differ only among equal values once' {
        (Measure-AdditiveTransversal 0, 0, 10 0, 1, 2 100).Solutions | Should -Be 3
        (Measure-AdditiveTransversal (0..6) (0..6) 7).Solutions | Should -Be 133
    }
}

Describe 'New-TransversalInstance' {
    It 'repeats only with a seed' {
        $draw = { "$((New-TransversalInstance -Modulus 1000003 -Size 20 @args).B)" }
        & $draw -Seed 1 | Should -Be (& $draw -Seed 1)
        & $draw | Should -Not -Be (& $draw)
    }

    It 'makes several, with exactly the support that is asked for' {
        $instances = New-TransversalInstance -Modulus ([bigint]::Pow(10, 30)) -Size 6 -Support 5 -Count 4 -Seed 1
        $instances | ForEach-Object { ($_.A | Sort-Object -Unique).Count } | Should -Be 5, 5, 5, 5
    }

    It 'refuses more elements than residues' {
        { New-TransversalInstance -Modulus 5 -Size 6 -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidCount,*'
    }
}
