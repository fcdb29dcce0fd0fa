Describe 'Several moduli' {
    BeforeAll {
        $given = @{ A = (0, 1), (0, 1), (2, 5); B = (0, 0), (1, 3), (2, 5); Modulus = 3, 9 }
        $result = Find-AdditiveTransversal @given
    }

    It 'give elements and the modulus as arrays' {
        $result.Modulus | Should -Be 3, 9
        $result.A[2] | Should -Be 2, 5
        $result.Order.GetType() | Should -Be ([long[][]])
        foreach ($pair in $result.Pairs) {
            $pair.Sum | Should -Be (($pair.A[0] + $pair.B[0]) % 3), (($pair.A[1] + $pair.B[1]) % 9)
        }

        $result | Out-String -Width 200 | Should -Match 'Order: \(\d,\d\), \('
    }

    It 'read <Form>' -ForEach @(
        @{ Form = 'a string for each element'; A = '(0,1)', '(-1, 14)'; Modulus = 3, 9 }
        @{ Form = 'one string'; A = '(0,1), (2,5)'; Modulus = '3,9' }
        @{ Form = 'JSON'; A = '[[0, 1], [2, 5]]'; Modulus = '[3, 9]' }
    ) {
        (Find-AdditiveTransversal $A '(0,0) (1,1)' $Modulus | ConvertTo-Csv | ConvertFrom-Csv).A | Should -Be '(0,1) (2,5)'
    }

    It 'take a list of one element, which PowerShell unwraps' {
        (Find-AdditiveTransversal -A (0, 1) -B (2, 8) -Modulus 3, 9).Sums[0] | Should -Be 2, 0
    }

    It 'refuse with <Id>: <Message>' -ForEach @(
        @{ A = 0, 1, 2; B = 0, 1, 2; M = 3, 9; Id = 'InvalidNumber'; Message = '*3 coordinates, but there are 2 moduli*' }
        @{ A = (0, 1), 2; B = (0, 1), (1, 1); M = 3, 9; Id = 'InvalidNumber'; Message = 'A`[1`] has 1 coordinate*' }
        @{ A = (0, 1), (0, 2); B = (0, 1), (1, 1); M = 9; Id = 'InvalidNumber'; Message = 'A`[0`] is a list*' }
        @{ A = (0, 1), (0, 2); B = (0, 1), (3, 1); M = 3, 9; Id = 'DuplicateResidue'; Message = 'B`[1`] = (3,1) and*' }
        @{ A = 0, 1; B = 0, 1; M = 3, 0; Id = 'InvalidModulus'; Message = 'A modulus is 0*' }
    ) {
        { Find-AdditiveTransversal $A $B $M -ErrorAction Stop } | Should -Throw $Message -ErrorId "$Id,*"
    }

    It 'are checked, also after a result was written to' {
        $copy = $result | Find-AdditiveTransversal
        $copy | Test-Transversal | Should -BeTrue
        $copy.Order[0][1]++
        $copy | Test-Transversal | Should -BeFalse
    }

    It 'survive Export-Csv, ConvertTo-Json and Export-Clixml' {
        $instance = New-TransversalInstance -Modulus 4, 6 -Size 5 -Seed 1
        $text = [Management.Automation.PSSerializer]::Serialize($instance)
        $copies = ($instance | ConvertTo-Csv | ConvertFrom-Csv), ($instance | ConvertTo-Json | ConvertFrom-Json),
            [Management.Automation.PSSerializer]::Deserialize($text)
        $copies | Find-AdditiveTransversal | ForEach-Object { "$($_.B | Write-Output)" } |
            Should -Be (, "$($instance.B | Write-Output)" * 3)
        ($result.Pairs | ConvertTo-Csv | ConvertFrom-Csv).A | Should -Be '0 1', '0 1', '2 5'
    }

    It 'name the diagonal graph and the picture by tuples' {
        $graph = New-DiagonalGraph @given
        $graph.Counts['(0,1)'] | Should -Be 2
        ($graph | Measure-ColorCountedMatching).Solutions | Should -Be (Measure-AdditiveTransversal @given).Solutions
        $result | Export-AtxPicture "$TestDrive/group.svg"
        "$TestDrive/group.svg" | Should -FileContentMatch 'modulo \(3,9\)'
    }

    It 'explain and certify a no' {
        $group = '(0,0) (0,1) (0,2) (1,0) (1,1) (1,2)'
        $none = Measure-AdditiveTransversal $group $group 2, 3
        $none.Reason | Should -BeLike '*must sum to (0,0) modulo (2,3)*but they sum to (1,0).'
        $none | Test-Infeasibility | Should -BeTrue
    }
}

Describe 'New-TransversalInstance -All' {
    It 'streams classes whose sizes add up to all instances' {
        $classes = New-TransversalInstance -Modulus 6 -Size 4 -All
        $classes | Should -HaveCount 48
        ($classes | Measure-Object ClassSize -Sum).Sum | Should -Be (126 * 15)
        New-TransversalInstance -Modulus 101 -Size 50 -Support 3 -All | Select-Object -First 2 | Should -HaveCount 2
    }

    It 'keeps ClassSize in JSON and in a copy' {
        $class = New-TransversalInstance -Modulus 2, 4 -Size 3 -All | Select-Object -Last 1
        $class | Export-AtxInstance "$TestDrive/class.json"
        $class | Export-Clixml "$TestDrive/class.xml"
        (Import-AtxInstance "$TestDrive/class.json").ClassSize, (Import-Clixml "$TestDrive/class.xml").ClassSize |
            Should -Be $class.ClassSize, $class.ClassSize
        $class | Out-String | Should -Match 'ClassSize'
    }

    It 'refuses a seed, and a group that is too large' {
        { New-TransversalInstance 5 3 -All -Seed 1 -ErrorAction Stop } | Should -Throw '*-Seed is for random instances*'
        { New-TransversalInstance 1000003 3 -All -ErrorAction Stop } | Should -Throw -ErrorId 'LimitExceeded,*'
    }
}

Describe 'Find-AdditiveTransversal -Random' {
    It 'draws anew each time, and again from a seed' {
        $first, $second = 1, 2 | ForEach-Object { Find-AdditiveTransversal (0..40) (0..40) 41 -Random }
        "$($first.Order)" | Should -Not -Be "$($second.Order)"
        ($first | Find-AdditiveTransversal -Random -Seed $first.Seed).Order | Should -Be $first.Order
    }

    It 'draws several, uniformly where they can be counted' {
        (Find-AdditiveTransversal (0..6) (0..6) 7 -Samples 3).IsUniform | Should -Be $true, $true, $true
        { Find-AdditiveTransversal 0 0 7 -Random -All } | Should -Throw '*-All does not*'
    }
}

Describe 'A time limit that strikes while the instance is read' {
    It 'gives Unknown, and the instance to whoever asks' {
        $result = Find-AdditiveTransversal (0..20000) (0..20000) 20001 -TimeoutSeconds 1e-7
        $result.Status, $result.A.Count, $result.Order.Count | Should -Be Unknown, 20001, 0
    }
}

Describe 'examples/Invoke-Sweep.ps1, on local cores' -Tag Once {
    It 'confirms a theorem, lists counterexamples, and resumes' {
        $sweep = { & "$PSScriptRoot/../../examples/Invoke-Sweep.ps1" -Group 3, 4, (2, 2) -ResultFolder "$TestDrive/sweep" }
        $rows = & $sweep
        $rows.Group | Should -Be '3', '4', '2x2'
        $rows.Unsolvable | Should -Be 0, 1, 3
        $rows.Instances | Should -Be 27, 156, 156
        Import-AtxResult "$TestDrive/sweep/*.jsonl" | Test-Infeasibility | Should -Be (, $true * 4)

        Remove-Item "$TestDrive/sweep/4-2-2.*"
        $kept = (Get-Item "$TestDrive/sweep/3-2-2.csv").LastWriteTime
        (& $sweep).Unsolvable | Should -Be 0, 1, 3
        (Get-Item "$TestDrive/sweep/3-2-2.csv").LastWriteTime | Should -Be $kept
    }
}
