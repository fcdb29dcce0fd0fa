BeforeAll {
    $root = Convert-Path "$PSScriptRoot/../.."
    $lines = 'Person,Shift,Grade', 'Ann,early,senior', 'Ann,late,senior', 'Bob,early,junior'
    $columns = @{ SourceProperty = 'Person'; TargetProperty = 'Shift'; ColorProperty = 'Grade' }
    $path = New-ColoredGraph ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red') -Count @{ blue = 1 }

    function New-Table {
        $table = [Data.DataTable]::new()
        'Person', 'Shift', 'Grade' | ForEach-Object { $null = $table.Columns.Add($_) }
        $lines | Select-Object -Skip 1 | ForEach-Object { $null = $table.Rows.Add($_.Split(',')) }
        , $table
    }
}

Describe 'Rows' {
    It 'come from <Kind>, with the columns that ConvertTo-Csv sees' -ForEach @(
        @{ Kind = 'Import-Csv'; Make = { $lines | ConvertFrom-Csv } }
        @{ Kind = 'a DataTable'; Make = { New-Table } }
        @{ Kind = 'a DataView'; Make = { , (New-Table).DefaultView } }
        @{ Kind = 'JSON'; Make = { $lines | ConvertFrom-Csv | ConvertTo-Json | ConvertFrom-Json -AsHashtable } }
        @{
            Kind = 'XML'
            Make = {
                $rows = $lines | Select-Object -Skip 1 |
                    ForEach-Object { '<r Person="{0}"><Shift>{1}</Shift><Grade>{2}</Grade></r>' -f $_.Split(',') }
                ([xml] "<rows><!-- offers -->$rows</rows>").rows
            }
        }
        @{
            Kind = 'dynamic objects'
            Make = {
                foreach ($row in $lines | ConvertFrom-Csv) {
                    $dynamic = [Dynamic.ExpandoObject]::new()
                    $dynamic.Person, $dynamic.Shift, $dynamic.Grade = $row.Person, $row.Shift, $row.Grade
                    , $dynamic
                }
            }
        }
    ) {
        $rows = & $Make
        foreach ($graph in (New-ColoredGraph -Edge $rows @columns), ($rows | New-ColoredGraph @columns)) {
            "$($graph.Edges)" | Should -Be 'Ann-early (senior) Ann-late (senior) Bob-early (junior)'
            $graph | Export-AtxInstance "$TestDrive/rows.csv"
            (Get-Content "$TestDrive/rows.csv")[0] | Should -Be 'Source,Target,Color,Person,Shift,Grade'
            $chosen = @(($graph | Invoke-ColorCountedMatching -Perfect).Edges | ForEach-Object { , $_.Data })
            Test-ColorCountedMatching -Graph $graph -Edge $chosen -Perfect | Should -BeTrue
        }
    }

    It 'may be pairs and tuples' {
        "$((@{ a = 'b' }.GetEnumerator() | New-ColoredGraph -SourceProperty Key -TargetProperty Value 3>$null).Edges)" |
            Should -Be 'a-b (default)'
        "$((New-ColoredGraph ([tuple]::Create('a', 'b', 'red')), ([ValueTuple]::Create('c', 'd', 'red'))).Edges)" |
            Should -Be 'a-b (red) c-d (red)'
    }

    It 'give one error in all for a misspelled column' {
        $graph = $lines | ConvertFrom-Csv | New-ColoredGraph -SourceProperty Persn -ErrorVariable faults 2>$null
        $graph | Should -BeNullOrEmpty
        $faults | Should -HaveCount 1
        "$faults" | Should -BeLike "*'Persn'; it has Person, Shift, Grade*"
    }

    It 'get a warning if the last is a total' {
        $null = $lines + 'Total,3,3' | ConvertFrom-Csv | New-ColoredGraph @columns -WarningVariable said 3>$null
        "$said" | Should -BeLike "*'Total'*"
    }

    It 'of a result pass its test, and others fail it' {
        $lines > "$TestDrive/offers.csv"
        $graph = Import-AtxInstance "$TestDrive/offers.csv" @columns
        $rows = ($graph | Invoke-ColorCountedMatching -Perfect).Edges.Data
        Test-ColorCountedMatching -Graph $graph -Edge $rows -Perfect | Should -BeTrue
        Test-ColorCountedMatching -Graph $graph -Edge $graph.Edges.Data[0, 1] -Size 2 | Should -Be $false
        $rows[0].Shift = 'night'
        (Test-ColorCountedMatching -Graph $graph -Edge $rows -Size 1 -Detailed).Problems | Should -BeLike 'Edge?0? is not*'
        $arrays = ($path | Invoke-ColorCountedMatching -Perfect).Edges.Data
        Test-ColorCountedMatching -Graph $path -Edge $arrays -Perfect | Should -BeTrue
    }

    It 'of a large file fit into a small heap, and what does not fit is an error of the module' -Tag Once {
        $file = "$TestDrive/large.csv"
        [IO.File]::WriteAllLines($file, [string[]] (@('Source,Target,Color') + (1..150000 -replace '.+', 'a$0,b$0,red')))
        'p edge 50000000 1', 'e 1 2' > "$TestDrive/huge.col"
        $script = "Import-Module '$root/AtxModule.psd1'
            `$rows = (Import-AtxInstance '$file').Edges.Data
            `$rows.Count; `$rows[-1] | ConvertTo-Json -Compress
            Import-AtxInstance '$TestDrive/huge.col' |
                Test-ColorCountedMatching -Edge 0 -Size 1 -ErrorVariable faults 2>`$null
            `$faults[0].Exception.Id.ToString()"
        $env:DOTNET_GCHeapHardLimit = '0x8000000'
        try {
            $output = Start-Job ([scriptblock]::Create($script)) | Receive-Job -Wait -AutoRemoveJob
        }
        finally {
            $env:DOTNET_GCHeapHardLimit = $null
        }

        $output | Should -Be 150000, '{"Source":"a150000","Target":"b150000","Color":"red"}', 'LimitExceeded'
    }
}

Describe 'The goal of a graph' {
    It 'is stored in .<_> in place of the counts' -ForEach 'json', 'jsonl', 'graphml', 'gml', 'dot', 'dimacs', 'mtx' {
        $path | Export-AtxInstance "$TestDrive/goal.$_" -Perfect -AtLeast @{ red = 1 } -WarningAction Stop
        $graph = Import-AtxInstance "$TestDrive/goal.$_" -WarningAction Stop
        "$($graph.Goal)", $graph.Counts.Count | Should -Be '-AtLeast {red = 1} -Perfect', 0
        ($graph | Invoke-ColorCountedMatching).Edges.Index | Should -Be 0, 2
        ($graph | Invoke-ColorCountedMatching -Count @{ blue = 1 }).Edges.Index | Should -Be 1
    }

    It 'is announced as lost in a table' {
        $path | Export-AtxInstance "$TestDrive/goal.csv" -Perfect -WarningVariable said 3>$null
        "$said" | Should -BeLike '*loses its Goal*'
    }

    It 'survives saved results, serialization and ConvertTo-Json, and holds in a test' {
        $path | Export-AtxInstance "$TestDrive/goal.json" -Maximum
        $graph = Import-AtxInstance "$TestDrive/goal.json"
        $graph | Invoke-ColorCountedMatching -Size 1 | Export-AtxResult "$TestDrive/goal.jsonl"
        $graph | Export-Clixml "$TestDrive/goal.xml"
        $graph | ConvertTo-Json > "$TestDrive/converted.json"
        $copies = (Import-AtxResult "$TestDrive/goal.jsonl").Graph, (Import-Clixml "$TestDrive/goal.xml"),
            (Import-AtxInstance "$TestDrive/converted.json" -WarningAction Stop)
        foreach ($copy in $copies) {
            Test-ColorCountedMatching -Graph $copy -Edge 0, 2 | Should -BeTrue
            Test-ColorCountedMatching -Graph $copy -Edge 1 | Should -Be $false
        }
    }

    It 'holds a cost or a score in .<_>' -ForEach 'json', 'graphml', 'gml', 'dot' {
        $graph = 'Source,Target,Color,Pay per day', 'a,b,red,0.1', 'b,c,red,0.5', 'c,d,red,0.2' | ConvertFrom-Csv |
            New-ColoredGraph -Count @{ red = 1 }
        $graph | Export-AtxInstance "$TestDrive/cost.$_" -CostProperty 'Pay per day'
        (Import-AtxInstance "$TestDrive/cost.$_" | Invoke-ColorCountedMatching).Total | Should -Be 0.1d
        $graph.Edges | New-ColoredGraph | Export-AtxInstance "$TestDrive/score.$_" -ScoreProperty 'Pay per day'
        $back = Import-AtxInstance "$TestDrive/score.$_"
        ($back | Invoke-ColorCountedMatching).Total | Should -Be 0.5d
        Test-ColorCountedMatching -Graph $back -Edge 0, 2 | Should -BeTrue
    }

    It 'comes after the counts' {
        '{"graph": {"counts": {"b": 1}, "goal": {"perfect": true}}, "edges": [[1, 2, "r"], [2, 3, "b"], [3, 4, "r"]]}' |
            Set-Content "$TestDrive/both.json"
        (Import-AtxInstance "$TestDrive/both.json" | Invoke-ColorCountedMatching).Edges.Index | Should -Be 1
    }

    It 'is ignored with a warning if it is <_>' -ForEach '"win"', '"{win"', '{"score": 3}', '[1]' {
        "{`"graph`": {`"goal`": $_}, `"edges`": [[1, 2]]}" > "$TestDrive/other.json"
        (Import-AtxInstance "$TestDrive/other.json" -WarningVariable said 3>$null).Goal | Should -BeNullOrEmpty
        "$said" | Should -BeLike '*goal*was ignored*'
    }
}
