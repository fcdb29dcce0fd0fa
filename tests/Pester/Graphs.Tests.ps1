BeforeAll {
    $square = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
}

Describe 'New-ColoredGraph' {
    It 'reads XML elements, one by one or in their parent: <_>' -ForEach @(
        '<e Source="a" Target="b" Color="red"/>', '<e><Source>a</Source><Target>b</Target><Color>red</Color></e>'
    ) {
        $parent = ([xml] "<edges>$_$_</edges>").edges
        ($parent.e | New-ColoredGraph).Edges.Color | Should -Be red, red
        (New-ColoredGraph -Edge $parent).Edges.Color | Should -Be red, red
    }

    It 'goes on after a property that cannot be read' {
        $bad = [pscustomobject]@{ Source = 'a'; Target = 'b' } | Add-Member ScriptProperty Color { throw 'Gone.' } -PassThru
        $graph = $bad, @{ Source = 'c'; Target = 'd' } | New-ColoredGraph -ErrorVariable faults -ErrorAction SilentlyContinue
        $graph.Edges.Source | Should -Be c
        $faults[-1].FullyQualifiedErrorId | Should -BeLike 'InvalidInput,*'
    }

    It 'reads <Kind>' -ForEach @(
        @{ Kind = 'objects'; Row = [pscustomobject]@{ SOURCE = 1; target = '2'; Color = 'red' } }
        @{ Kind = 'hashtables'; Row = @{ source = 1; TARGET = '2'; color = 'red' } }
        @{ Kind = 'case-sensitive tables'; Row = '{"source":1,"target":"2","color":"red"}' | ConvertFrom-Json -AsHashtable }
        @{ Kind = 'arrays'; Row = 1, '2', 'red' }
    ) {
        foreach ($graph in (, $Row | New-ColoredGraph), (New-ColoredGraph -Edge $Row)) {
            "$($graph.Edges)" | Should -BeExactly '1-2 (red)'
            [object]::ReferenceEquals($graph.Edges[0].Data, $Row) | Should -BeTrue
        }
    }

    It 'keeps loops, parallel edges and isolated vertices, and takes 1 and "1" as one' {
        $graph = New-ColoredGraph (1, '1', 'x'), (1, 2, 'y'), ('2', 1, 'y') -Vertex 2, 3
        $graph.Vertices | Should -Be '1', '2', '3'
        $graph.EdgeCount | Should -Be 3
    }

    It 'keeps the sides apart with -Bipartite' {
        (New-ColoredGraph (1, 1, 'x') -Bipartite).VertexCount | Should -Be 2
    }

    It 'keeps the rows when the edges of another graph are piped' {
        ($square.Edges | Where-Object Color -EQ blue | New-ColoredGraph).Edges[0].Data | Should -Be 'b', 'c', 'blue'
    }

    It 'warns once of <Kind>, and changes no name' -ForEach @(
        @{ Kind = 'names that differ by case'; Names = 'a', 'A', 'b', 'B'; Warning = "*'a' and 'A'*" }
        @{ Kind = 'padded names'; Names = 'a', 'a ', 'b', ' b'; Warning = "*'a '*white space*" }
    ) {
        $graph = New-ColoredGraph $Names[0, 1], $Names[2, 3] -WarningVariable warnings 3>$null
        $graph.Vertices | Should -BeExactly $Names
        $warnings | Should -HaveCount 1
        $warnings[0] | Should -BeLike $Warning
    }

    It 'points to -ColorProperty when a property may have been meant as the color' {
        $graph = @{ Source = 1; Target = 2; Grade = 'x' } | New-ColoredGraph -WarningVariable warnings 3>$null
        $graph.Colors | Should -Be 'default'
        $warnings[0] | Should -BeLike '*-ColorProperty*Grade*'
    }

    It 'reports <Kind> as <Id> and goes on' -ForEach @(
        @{ Kind = 'a missing property'; Id = 'MissingProperty'; Row = @{ From = 1; Target = 2; Color = 'x' } }
        @{ Kind = 'an empty end'; Id = 'InvalidEdge'; Row = @{ Source = ''; Target = 2; Color = 'x' } }
        @{ Kind = 'a long array'; Id = 'InvalidEdge'; Row = 1, 2, 3, 4 }
        @{ Kind = 'bare text'; Id = 'InvalidEdge'; Row = 'a' }
    ) {
        $graph = (5, 6, 'x'), $Row, (7, 8, 'x') | New-ColoredGraph -ErrorVariable errors -ErrorAction SilentlyContinue
        $graph.EdgeCount | Should -Be 2
        $errors.FullyQualifiedErrorId | Should -BeLike "$Id,*"
        "$errors" | Should -Match '^Edge\[1\] '
        $errors[0].TargetObject | Should -Be $Row
    }
}

Describe 'Invoke-ColorCountedMatching' {
    It 'leads back to the rows' {
        $rows = 'Person,Shift,Grade', 'Ann,early,senior', 'Ann,late,senior', 'Bob,early,junior' | ConvertFrom-Csv
        $result = $rows | New-ColoredGraph -SourceProperty Person -TargetProperty Shift -ColorProperty Grade -Bipartite |
            Invoke-ColorCountedMatching -Count @{ SENIOR = 1; junior = '1' }
        $result.Edges.Data | Should -Be $rows[1, 2]
        $result.Counts.senior | Should -Be 1
    }

    It 'uses the counts of the graph, and keeps one edge an array' {
        $result = New-ColoredGraph ('a', 'b', 'red') -Count @{ red = 1 } | Invoke-ColorCountedMatching
        $result.Edges -is [array] | Should -BeTrue
        $result.Edges.Count | Should -Be 1
    }

    It 'keeps the status and adds the nearest matching' {
        $result = $square | Invoke-ColorCountedMatching -Count @{ red = 1; blue = 1 } -Nearest
        $result.Status | Should -Be 'Infeasible'
        $result.Nearest.Distance | Should -Be 1
        $result.Nearest | Test-ColorCountedMatching | Should -BeTrue
    }

    It 'refuses <Arguments.Keys> with <Id>' -ForEach @(
        @{ Id = 'NothingWanted'; Arguments = @{} }
        @{ Id = 'InvalidNumber'; Arguments = @{ Count = @{ red = 1.5 } } }
        @{ Id = 'InvalidCount'; Arguments = @{ Count = @{ red = -1 } } }
        @{ Id = 'InvalidInput'; Arguments = @{ Count = 2 } }
        @{ Id = 'InvalidNumber'; Arguments = @{ Size = 0.5 } }
        @{ Id = 'InvalidNumber'; Arguments = @{ Size = 1; Seed = 0.5 } }
        @{ Id = 'InvalidInput'; Arguments = @{ Size = 1; ThreadCount = 0 } }
        @{ Id = 'InvalidInput'; Arguments = @{ Size = 1; TimeoutSeconds = -1 } }
        @{ Id = 'InvalidInput'; Arguments = @{ Size = 1; FailureProbability = 1 } }
        @{ Id = 'ConflictingConditions'; Arguments = @{ Size = 1; Perfect = $true } }
        @{ Id = 'ConflictingConditions'; Arguments = @{ AtMost = @{ red = 1 } } }
    ) {
        { $square | Invoke-ColorCountedMatching @Arguments -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }

    It 'goes on after an item that is no graph' {
        $results = $square, 'oops', $square |
            Invoke-ColorCountedMatching -Perfect -ErrorVariable errors -ErrorAction SilentlyContinue
        $results.Status | Should -Be 'Found', 'Found'
        $errors.TargetObject | Should -Be 'oops'
        $errors.CategoryInfo.Category | Should -Be 'InvalidArgument'
    }
}

Describe 'Test-ColorCountedMatching' {
    It 'checks a result against its own goal, or against another' {
        $result = $square | Invoke-ColorCountedMatching -Count @{ red = 2 }
        $result | Test-ColorCountedMatching | Should -BeTrue
        $result | Test-ColorCountedMatching -Count @{ blue = 2 } | Should -Be $false
        $square | Invoke-ColorCountedMatching -Rainbow | Test-ColorCountedMatching | Should -Be $false
    }

    It 'takes edges as objects, indexes and names' {
        $rows = $square.Edges[0, 2] | ConvertTo-Csv | ConvertFrom-Csv
        foreach ($edges in $square.Edges[0, 2], (0, 2), (('b', 'a', 'red'), ('c', 'd', 'red')), $rows) {
            Test-ColorCountedMatching -Graph $square -Edge $edges -Count @{ red = 2 } | Should -BeTrue
        }
        Test-ColorCountedMatching -Graph $square -Edge 'a', 'b', 'red' -Size 1 | Should -BeTrue
        Test-ColorCountedMatching -Graph $square -Edge @() -Size 0 | Should -BeTrue
    }

    It 'names what is wrong' {
        $stranger = @{ Source = 'a'; Target = 'c'; Color = 'red' }
        $check = Test-ColorCountedMatching -Graph $square -Edge 0, 1, $stranger -Size 2 -Detailed
        $check.IsValid | Should -BeFalse
        $check.Problems |
            Should -Be "The graph has no edge of color 'red' from 'a' to 'c'.", "Edges 0 and 1 share the vertex 'b'."
    }
}

Describe 'Test-Infeasibility' {
    BeforeAll {
        $mixed = $square | Invoke-ColorCountedMatching -Rainbow
        $found = $square | Invoke-ColorCountedMatching -Count @{ red = 2 }
    }

    It 'accepts the certificates of a matching and a transversal' {
        $mixed, (Find-AdditiveTransversal 0, 1 0, 1 2) | Test-Infeasibility | Should -Be $true, $true
    }

    It 'rejects a result without a certificate, and the certificate of another instance' {
        $found | Test-Infeasibility | Should -Be $false
        ($found | Test-Infeasibility -Certificate $mixed.Certificate -Detailed).Problems | Should -BeLike 'Step *'
    }

    It 'refuses what is no result or no certificate' {
        { $square | Test-Infeasibility -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidInput,*'
        { $mixed | Test-Infeasibility -Certificate $found.Certificate } | Should -Throw -ErrorId 'InvalidInput,*'
    }
}

Describe 'A limit on a color that the graph lacks' {
    It 'is warned of, since it is always met' {
        $path = New-ColoredGraph ('a', 'b', 'red'), ('c', 'd', 'blue')
        $limits = @{ AtMost = @{ rde = 0; BLUE = 1 }; Count = @{ gren = 0 } }
        $null = $path | Invoke-ColorCountedMatching -Perfect @limits -WarningVariable said 3>$null
        "$said" | Should -BeLike "The graph has no color 'gren'*'rde', so*red*blue."
        $null = $path | Invoke-ColorCountedMatching -Perfect -AtMost @{ BLUE = 1 } -WarningVariable said
        $said | Should -BeNullOrEmpty
    }
}

Describe 'A graph made in two ways' {
    It 'keeps an edge without a color, from rows as from a file' {
        Set-Content "$TestDrive/gap.csv" 'Source,Target,Color', 'a,b,', 'c,d,red'
        (Import-AtxInstance "$TestDrive/gap.csv" 3>$null).Edges.Color | Should -Be default, red
        (Import-Csv "$TestDrive/gap.csv" | New-ColoredGraph -WarningVariable said 3>$null).Edges.Color | Should -Be default, red
        "$said" | Should -Match 'no color on 1 edge, the first being Edge\[0\]'
    }

    It 'keeps its two sides through ConvertTo-Json' {
        New-ColoredGraph (1, 2, 'r'), (2, 1, 'r') -Bipartite -Vertex z -Count @{ r = 2 } | ConvertTo-Json |
            Set-Content "$TestDrive/sides.json"
        $graph = Import-AtxInstance "$TestDrive/sides.json" -WarningAction Stop
        $graph.VertexCount | Should -Be 5
        ($graph | Invoke-ColorCountedMatching).Status | Should -Be Found
    }
}
