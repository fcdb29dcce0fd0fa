BeforeDiscovery {
    $noData = -not (Test-Path "$PSScriptRoot/../../../shared/data")
}

BeforeAll {
    $root = Convert-Path "$PSScriptRoot/../.."
    $sides = ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
    $square = New-ColoredGraph -Edge $sides -Count @{ red = 2 }
    $result = $square | Invoke-ColorCountedMatching
}

Describe 'Files' {
    BeforeEach {
        Push-Location -LiteralPath (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory).FullName
    }

    AfterEach {
        Pop-Location
    }

    It 'runs the examples of docs/files.md' {
        . "$root/build/Markdown.ps1"
        $ErrorActionPreference = 'Stop'
        $rows = & ([scriptblock]::Create((Get-MarkdownExample "$root/docs/files.md") -join "`n"))
        $rows.Shift | Should -Be 'late', 'early'
        'model.lp' | Should -Exist
    }

    Context 'Instances' {
        It 'keeps the properties that PowerShell sees in a row' {
            $table = [Data.DataTable]::new()
            'Source', 'Target', 'Weight' | ForEach-Object { $null = $table.Columns.Add($_) }
            $extended = [Text.StringBuilder]::new() | Add-Member @{ Source = 'c'; Target = 'd'; Weight = '2' } -PassThru
            $element = ([xml] '<e Source="e" Target="f" Weight="3"/>').e
            $table.Rows.Add('a', 'b', '1'), $extended, $element | New-ColoredGraph | Export-AtxInstance rows.json
            (Import-AtxInstance rows.json).Edges.Data.Weight | Should -Be 1, 2, 3
        }

        It 'writes a property without a name to a table that opens' {
            New-ColoredGraph @{ Source = 'a'; Target = 'b'; Color = 'red'; '' = 'kept' } | Export-AtxInstance rows.csv
            (Import-AtxInstance rows.csv).Edges[0].Data._ | Should -Be kept
        }

        It 'leaves a bad graph out of a JSON array: item <_>' -ForEach 0, 1, 2 {
            $graphs = $square, $square, $square
            $graphs[$_] = New-ColoredGraph @{ Source = "a$([char] 0xD800)"; Target = 'b' }
            $graphs | Export-AtxInstance all.json -ErrorVariable faults -ErrorAction SilentlyContinue
            $faults | Should -HaveCount 1
            (Import-AtxInstance all.json).EdgeCount | Should -Be 4, 4
        }

        It 'keeps names, counts and rows in .<_>' -ForEach 'json', 'jsonl', 'graphml', 'gml', 'dot' {
            $row = [pscustomobject]@{ Person = '007'; Shift = '=1+1'; Grade = '<b>"Досе"</b>'; Hours = 7.5 }
            $columns = @{ SourceProperty = 'Person'; TargetProperty = 'Shift'; ColorProperty = 'Grade' }
            $row | New-ColoredGraph @columns -Bipartite -Count @{ $row.Grade = 1 } |
                Export-AtxInstance "g.$_" -WarningAction Stop
            $edge = (Import-AtxInstance "g.$_" -WarningAction Stop | Invoke-ColorCountedMatching).Edges[0]
            $edge.Source, $edge.Target, $edge.Color | Should -BeExactly $row.Person, $row.Shift, $row.Grade
            ConvertTo-Json $edge.Data | Should -BeExactly (ConvertTo-Json $row)
        }

        It 'writes the data of <Kind>' -ForEach @(
            @{ Kind = 'an array'; Row = 'a', 'b', 'red'; Lines = 'Source,Target,Color', 'a,b,red' }
            @{ Kind = 'a wrapped array'; Row = [psobject]('a', 'b', 'red'); Lines = 'Source,Target,Color', 'a,b,red' }
            @{
                Kind = 'a hashtable'
                Row = @{ Source = 'a'; Target = 'b'; Color = 'red'; Days = 1, 2 }
                Lines = 'Source,Target,Color,Days', 'a,b,red,"[1,2]"'
            }
        ) {
            , $Row | New-ColoredGraph | Export-AtxInstance g.csv
            Get-Content g.csv | Should -BeExactly $Lines
        }

        It 'reads what Export-Csv and ConvertTo-Json write, in <_>' -ForEach @(
            'utf8', 'utf8BOM', 'unicode', 'bigendianunicode', 'utf32'
        ) {
            $rows = @(
                [pscustomobject]@{ From = 'Zoë'; To = 'a;b'; Colour = 'red' }
                [pscustomobject]@{ From = 1; To = 2; Colour = 'red' }
            )
            $rows | Export-Csv g.csv -Delimiter ';' -IncludeTypeInformation -Encoding $_
            ConvertTo-Json $rows | Set-Content g.json -Encoding $_
            Import-AtxInstance g.csv, g.json -Encoding $_ -WarningAction Stop | ForEach-Object { "$($_.Edges)" } |
                Should -BeExactly (, 'Zoë-a;b (red) 1-2 (red)' * 2)
        }

        It 'keeps huge transversals in .<_>' -ForEach 'json', 'jsonl', 'csv' {
            $modulus = [bigint]::Pow(10, 40)
            @{ A = 0, -1; B = 1, 5; Modulus = $modulus }, (New-TransversalInstance -Modulus 11 -Size 1) |
                Export-AtxInstance "t.$_"
            $results = Import-AtxInstance "t.$_" | Find-AdditiveTransversal
            $results.Status | Should -Be Found, Found
            $results[0].A[1] | Should -Be ($modulus - 1)
        }

        It 'warns of what a format cannot hold' {
            $square | Export-AtxInstance g.csv -WarningVariable warnings 3>$null
            "$warnings" | Should -BeLike '*loses its Counts*'
        }

        It 'takes -Format, -Delimiter and -Header' {
            $square | Export-AtxInstance g.data -Format Csv -Delimiter '!' 3>$null
            Get-Content g.data | Select-Object -Skip 1 | Set-Content bare.data
            (Import-AtxInstance bare.data -Delimiter '!' -Header Target, Source, Color).Edges[0].Source | Should -Be 'b'
        }

        It 'writes the goal into a model' {
            $square | Export-AtxInstance model.lp -Perfect -AtLeast @{ blue = 1 }
            Get-Content model.lp | Should -Contain ' c1_least: x1 + x3 >= 1'
        }

        It 'goes on after a bad file and a bad line' {
            '{"modulus": 0, "a": [1], "b": [1]}', '{"modulus": 7, "a": [1], "b": [1]}' > t.jsonl
            $read = Import-AtxInstance missing.csv, t.jsonl -ErrorVariable errors 2>$null
            $read.Modulus | Should -Be 7
            $errors.FullyQualifiedErrorId -replace ',.*' | Should -Be FileNotFound, InvalidModulus
            "$($errors[1])" | Should -BeLike '*t.jsonl, line 1: *'
        }

        It 'leads from a public file to the rows of a matching' -Skip:$noData {
            $rows = (Import-AtxInstance "$root/../shared/data/graphs/london.connections.csv" -ColorProperty line |
                    Invoke-ColorCountedMatching -Rainbow).Edges.Data
            $rows.line | Sort-Object { [int]$_ } | Should -Be (1..13)
        }
    }

    Context 'Results' {
        It 'does not append to a file in <_>' -ForEach 'unicode', 'bigendianunicode', 'utf32', 'bigendianutf32' {
            $result | Export-AtxResult plain.jsonl
            Get-Content plain.jsonl | Set-Content wide.jsonl -Encoding $_
            { $result | Export-AtxResult wide.jsonl -Append -ErrorAction Stop } | Should -Throw -ErrorId 'FileAccessFailed,*'
            (Import-AtxResult wide.jsonl).Status | Should -Be Found
        }

        It 'tests the solutions and certificates of a version 1 file, and draws from it' {
            $results = Import-AtxResult "$root/tests/Saved/version-1.jsonl" -ErrorAction Stop
            $found = $results | Where-Object { $_.Status -eq 'Found' -and -not $_.Solutions }
            $found | Should -HaveCount 13
            foreach ($each in $found) {
                ($each.Order ? ($each | Test-Transversal) : ($each | Test-ColorCountedMatching)) | Should -BeTrue
            }

            $found | Where-Object { $_.Modulus -isnot [bigint] } |
                ForEach-Object { $_ | Export-AtxPicture picture.svg -ErrorAction Stop }
            $results | Where-Object Certificate | Test-Infeasibility | Should -Be (, $true * 5)
            $results | Where-Object IsComplete | Export-AtxPicture profile.svg -ErrorAction Stop
            ([xml](Get-Content profile.svg -Raw)).svg | Should -Not -BeNullOrEmpty
        }

        It 'gives back the picture and the properties of <Name>' -ForEach @(
            @{ Name = 'a transversal'; Solve = { Find-AdditiveTransversal 0, 2, 2 0, 1, 4 7 }; Property = 'Order' }
            @{ Name = 'a tiling'; Solve = { Find-LozengeTiling -Region '^v^', 'v^v' }; Property = 'Lozenges' }
            @{ Name = 'a cycle cover'; Solve = { $square | Find-CycleCover -Count @{ red = 2; blue = 2 } }; Property = 'Cycles' }
            @{ Name = 'a permutation'; Solve = { Find-PermutationMatrix 3 @{ 1 = 3 } -Cyclic }; Property = 'Permutation' }
            @{ Name = 'a Latin transversal'; Solve = { Find-LatinTransversal 'a b c', 'b c a', 'c a b' }; Property = 'Cells' }
            @{
                Name = 'triples'
                Solve = { Find-ThreeDimensionalMatching ('X,Y,Z', 'a,1,x' | ConvertFrom-Csv) }
                Property = 'Triples'
            }
            @{ Name = 'a siteswap'; Solve = { Find-Siteswap '543' }; Property = 'Pattern' }
        ) {
            $live = & $Solve
            $live | Export-AtxResult r.jsonl
            $back = Import-AtxResult r.jsonl
            $back.$Property | Should -Not -BeNullOrEmpty
            ConvertTo-Json $back.$Property -Depth 4 | Should -BeExactly (ConvertTo-Json $live.$Property -Depth 4)
            $live | Export-AtxPicture live.svg
            $back | Export-AtxPicture back.svg
            Get-Content back.svg -Raw | Should -BeExactly (Get-Content live.svg -Raw)
        }

        It 'appends after a line that was cut short' {
            Set-Content r.jsonl '{"formatVersion":1,' -NoNewline
            $result | Export-AtxResult r.jsonl -Append
            Import-AtxResult r.jsonl -ErrorVariable errors 2>$null | Test-ColorCountedMatching | Should -BeTrue
            $errors.FullyQualifiedErrorId | Should -BeLike 'MalformedFile,*'
        }

        It 'names the cmdlet that fits' {
            $result | Export-AtxResult r.jsonl
            $square | Export-AtxInstance g.json
            { Import-AtxInstance r.jsonl -ErrorAction Stop } | Should -Throw '*Import-AtxResult*'
            { Import-AtxResult g.json -ErrorAction Stop } | Should -Throw '*Import-AtxInstance*'
            { $result | Export-AtxInstance g.json -ErrorAction Stop } | Should -Throw '*Export-AtxResult*'
            { $square | Export-AtxResult r.jsonl -ErrorAction Stop } | Should -Throw '*Export-AtxInstance*'
        }
    }

    Context 'Paths' {
        It 'takes wildcards, literal paths, piped files and drives' {
            'run[1].json', 'run1.json', 'run2.json' |
                ForEach-Object { New-ColoredGraph ($_, 'b') | Export-AtxInstance -LiteralPath $_ }
            (Import-AtxInstance 'run?.json').Edges.Source | Sort-Object | Should -Be 'run1.json', 'run2.json'
            (Import-AtxInstance 'run[1].json').Edges.Source | Should -Be 'run1.json'
            (Import-AtxInstance -LiteralPath 'run[1].json').Edges.Source | Should -Be 'run[1].json'
            (Get-ChildItem | Import-AtxInstance).Edges.Source | Should -Be (Get-ChildItem).Name
            ('run2.json' | Import-AtxInstance).Edges.Source | Should -Be 'run2.json'
            $square | Export-AtxInstance TestDrive:/drive.json
            "$TestDrive/drive.json" | Should -Exist
        }

        It 'works in a folder with brackets in its name' {
            Set-Location -LiteralPath (New-Item 'a [b]' -ItemType Directory).FullName
            $square | Export-AtxInstance g.json
            (Import-AtxInstance g.json, *.json).EdgeCount | Should -Be 4, 4
        }

        It 'refuses <Name>' -ForEach @(
            @{ Name = 'a pattern without a match'; Id = 'FileNotFound'; Run = { Import-AtxInstance *.gml -ErrorAction Stop } }
            @{ Name = 'a folder'; Id = 'FileAccessFailed'; Run = { Import-AtxInstance . -ErrorAction Stop } }
            @{ Name = 'another provider'; Id = 'FileAccessFailed'; Run = { Import-AtxInstance Env:PATH -ErrorAction Stop } }
            @{ Name = 'an unknown encoding'; Id = 'InvalidInput'; Run = { Import-AtxInstance g.csv -Encoding runes } }
            @{ Name = 'a missing folder'; Id = 'FileAccessFailed'; Run = { $square | Export-AtxInstance missing/g.json } }
            @{ Name = 'a pattern as a new name'; Id = 'InvalidInput'; Run = { $square | Export-AtxInstance *.json } }
            @{ Name = 'an unknown extension'; Id = 'UnsupportedFormat'; Run = { $square | Export-AtxInstance g.xlsx } }
            @{
                Name = 'a goal for what is no graph'
                Id = 'ConflictingConditions'
                Run = { @{ A = 0; B = 0; Modulus = 2 } | Export-AtxInstance g.json -Perfect -ErrorAction Stop }
            }
        ) {
            $Run | Should -Throw -ErrorId "$Id,*"
            Get-ChildItem -Force | Should -BeNullOrEmpty
        }

        It 'writes through a symbolic link, and needs -Force for a read-only file' -Skip:$IsWindows {
            'old' > real.json
            $null = New-Item link.json -ItemType SymbolicLink -Target real.json
            $square | Export-AtxInstance link.json
            (Get-Item link.json).LinkTarget | Should -Be 'real.json'
            (Get-Item real.json).IsReadOnly = $true
            { $result | Export-AtxResult real.json } | Should -Throw '*-Force*'
            $result | Export-AtxResult real.json -Force
            (Import-AtxResult link.json).Status | Should -Be Found
        }
    }

    Context 'The old file' {
        BeforeEach {
            'old' > old.gml
        }

        AfterEach {
            (Get-ChildItem -Force).Name | Should -Be 'old.gml'
            Get-Content old.gml | Should -Be 'old'
        }

        It 'stays under -WhatIf' {
            $square | Export-AtxInstance old.gml -WhatIf
            $result | Export-AtxResult new.jsonl -WhatIf
        }

        It 'stays under -NoClobber' {
            { $square | Export-AtxInstance old.gml -NoClobber } | Should -Throw -ErrorId 'FileExists,*'
        }

        It 'stays when the pipeline fails' {
            { & { $result; throw 'broken' } | Export-AtxResult old.gml } | Should -Throw 'broken'
            { $result, 5 | Export-AtxResult old.gml -Append -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidInput,*'
            { $square, $square | Export-AtxInstance old.gml } | Should -Throw -ErrorId 'UnsupportedFormat,*'
        }

        It 'stays when the pipeline brings nothing' {
            @() | Export-AtxInstance old.gml -WarningVariable warnings 3>$null
            "$warnings" | Should -BeLike '*nothing to write*'
        }

        It 'stays at Ctrl+C' {
            $shell = [powershell]::Create().AddScript({
                    param([string] $Root, [object] $Result, [string] $Path)
                    Import-Module "$Root/AtxModule.psd1"
                    & { $Result; Write-Warning 'written'; Start-Sleep 600 } | Export-AtxResult $Path
                }).AddArgument($root).AddArgument($result).AddArgument("$PWD/old.gml")
            $run = $shell.BeginInvoke()
            while (-not $run.IsCompleted -and $shell.Streams.Warning.Count -eq 0) {
                Start-Sleep -Milliseconds 20
            }

            Get-ChildItem -Force | Should -HaveCount 2
            $shell.Stop()
            $shell.Dispose()
        }
    }
}
