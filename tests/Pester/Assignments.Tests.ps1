BeforeDiscovery {
    $noData = -not (Test-Path "$PSScriptRoot/../../../shared/data/assignments")
}

BeforeAll {
    $lines = 'Student,Project,Year,Rank', 'Ann,Robots,2,1', 'Ann,Maps,2,2', 'Bob,Robots,3,1', 'Bob,Maps,3,3', 'Cy,Maps,3,1'
    $wishes = $lines | ConvertFrom-Csv
    $oneEach = @{ Per = 'Student'; Exactly = 1 }
    $quotas = $oneEach, @{ per = 'project'; atmost = @{ Robots = 1; Maps = 2 } }

    function Get-Fault([scriptblock] $Command) {
        $output = @(try { & $Command 2>&1 } catch { $_ })
        $output | Should -HaveCount 1
        "$($output[0].FullyQualifiedErrorId.Split(',')[0]): $($output[0])"
    }
}

Describe 'Find-Assignment' {
    It 'gives the input objects themselves, with the total, its proof and the usage' {
        $result = $wishes | Find-Assignment $quotas -CostProperty Rank
        $result.Rows.ForEach{ [array]::IndexOf($wishes, $_) } | Should -Be 1, 2, 4
        $result.Total, $result.Bound, $result.IsOptimal, "$($result.Algorithm)" | Should -Be 4, 4, $true, Flow
        $result.Total | Should -BeOfType decimal
        $result.Usage[-1].PSObject.Properties.Value | Should -Be project, Maps, 2, $null, 2, 0
        ($result | Test-Assignment), ($result | Test-Optimality) | Should -Be $true, $true
        $result | Out-String -Width 200 | Should -Match 'Total: 4 \(the best\)\s+Rank: 2 with 1, 1 with 2'
    }

    It 'takes hashtables, a list as an argument, blank rows and quotas from a file' {
        $rows = @($wishes.ForEach{ @{ Student = $_.Student; Project = $_.Project; Rank = [double]$_.Rank } }) + @{ Student = ' ' }
        $fromFile = 'Per,Where,Exactly,AtMost,Soft', 'Student,,1,,', ',,,,', '"Student, Project",Project=Robots,,0,no' |
            ConvertFrom-Csv
        (Find-Assignment $fromFile -InputObject $rows -CostProperty Rank).Total | Should -Be 6
    }

    It 'names a key that no row has, as a no or as a miss' {
        $all = @{ Per = 'Student'; Exactly = @{ Di = 1 }; Default = 1 }
        $no = $wishes | Find-Assignment $all
        $no.Conflict.Group, ($no | Test-Infeasibility), $no.Rows.Count, $no.Total | Should -Be Di, $true, 0, $null
        ($wishes | Find-Assignment ($all + @{ Soft = $true })).Misses.Group | Should -Be Di
    }

    It 'keeps an earlier answer before it saves cost, and warns of a row that is gone' {
        $earlier = 'Student,Project', 'Ann,Robots', 'Bob,Maps', 'Di,Maps' | ConvertFrom-Csv
        $result = $wishes |
            Find-Assignment $quotas -CostProperty Rank -Previous $earlier -Key Student, Project -WarningVariable said 3>$null
        $result.Total, $result.Dropped.Count, ($result | Test-Optimality) | Should -Be 5, 0, $true
        "$said" | Should -BeLike '*1 row of -Previous: (Di, Maps)*'
        ($wishes | Find-Assignment $quotas -CostProperty Rank -Previous $result).Total | Should -Be 5
    }

    It 'warns of <Name>' -ForEach @(
        @{ Name = 'a Where that no row meets'; Quota = @{ Where = @{ Year = 4 }; Exactly = 0 }; Text = "*Year=4*are 2, 3*" }
        @{ Name = 'a key in another case'; Quota = @{ Per = 'Project'; AtLeast = @{ maps = 0 }; Default = 1 }; Text = "*'maps'*" }
        @{ Name = 'an empty choice'; Quota = @{ Per = 'Project'; AtMost = 1 }; Text = '*-Maximum*' }
    ) {
        ($wishes | Find-Assignment $Quota -CostProperty Rank -WarningVariable said 3>$null).Status | Should -Be Found
        "$said" | Should -BeLike $Text
    }

    It 'refuses <Fault>' -ForEach @(
        @{
            Fault = 'InvalidInput: *''Max''*Per, Among, Where*'
            Run = { $wishes | Find-Assignment @{ Per = 'Student'; Max = 1 } }
        }
        @{ Fault = 'InvalidInput: *no limit*'; Run = { $wishes | Find-Assignment @{ Per = 'Student' } } }
        @{
            Fault = 'InvalidInput: *''Maps''*''Map''*'
            Run = { $wishes | Find-Assignment @{ Per = 'Project'; AtMost = @{ Map = 1; Robots = 1 } } }
        }
        @{
            Fault = 'InvalidInput: Row 7 *''Student''*'
            Run = { $lines + ',,,' + ',Maps,3,1' | ConvertFrom-Csv | Find-Assignment $oneEach }
        }
        @{ Fault = 'InvalidInput: Row 1 *Import-Csv*'; Run = { $lines | Find-Assignment $oneEach } }
        @{
            Fault = 'MissingProperty: *''Pupil''*Student, Project*'
            Run = { $wishes | Find-Assignment @{ Per = 'Pupil'; Exactly = 1 } }
        }
        @{
            Fault = 'MissingProperty: *Import-AtxTable*'
            Run = { $lines -replace ',', ';' | ConvertFrom-Csv | Find-Assignment $oneEach }
        }
        @{
            Fault = 'InvalidNumber: Row 6 *row out*'
            Run = { $lines + 'Di,Maps,2,' | ConvertFrom-Csv | Find-Assignment $oneEach -Cost Rank }
        }
        @{ Fault = 'InvalidCount: *0.25*'; Run = { $wishes | Find-Assignment @{ Where = 'Year=2'; AtLeast = 0.25 } } }
        @{ Fault = 'ConflictingConditions: *Where*'; Run = { $wishes | Find-Assignment @{ AtLeast = '25%' } } }
        @{ Fault = 'ConflictingConditions: *-Key*'; Run = { $wishes | Find-Assignment $oneEach -Key Student } }
        @{ Fault = 'InvalidInput: *''Robots'', ''Maps''*'; Run = { $wishes | Find-Assignment @{ Per = 'Project'; AtMost = @{} } } }
        @{ Fault = 'InvalidInput: Row 1 *list*'; Run = { @{ Student = 'Ann', 'Bob' } | Find-Assignment $oneEach } }
        @{ Fault = 'EmptyInput: *'; Run = { @() | Find-Assignment $oneEach } }
        @{ Fault = 'NothingWanted: *'; Run = { $wishes | Find-Assignment -CostProperty Rank } }
        @{
            Fault = 'AlgorithmNotApplicable: *'
            Run = { $wishes | Find-Assignment @{ Sum = 'Rank'; Exactly = 4 } -Algorithm Algebraic }
        }
    ) {
        Get-Fault $Run | Should -BeLike $Fault
    }

    It 'keeps names as text in files, and what was read even if the objects change' {
        $WarningPreference = 'SilentlyContinue'
        $rows = 'Id,Day,Cost', '007,1.0,0.1', '7,1,0.2' | ConvertFrom-Csv
        $result = $rows | Find-Assignment @{ Per = 'Id', 'Day'; Exactly = 1 } -CostProperty Cost
        $rows[0].Id = 'changed'
        $result | Export-AtxResult "$TestDrive/r.jsonl"
        $result.Instance | Export-AtxInstance "$TestDrive/i.json"
        $parsed = Get-Content "$TestDrive/i.json" | ConvertFrom-Json
        $again = @(Import-AtxResult "$TestDrive/r.jsonl") + ((Import-AtxInstance "$TestDrive/i.json"), $parsed | Find-Assignment)
        $again.ForEach{ "$($_.Total) $($_.Rows.Id) $($_.Rows.Day)" } | Should -Be (, '0.3 007 7 1.0 1' * 3)
    }

    It 'draws again with the seed of a draw' {
        $draws = $wishes | Find-Assignment $oneEach -Samples 30
        @($draws.ForEach{ "$($_.Rows.Project)" } | Select-Object -Unique).Count | Should -BeGreaterThan 1
        ($wishes | Find-Assignment $oneEach -Random -Seed $draws[9].Seed).Rows | Should -Be $draws[9].Rows
    }

    It 'completes columns after <Line>' -ForEach @(
        @{ Line = '$global:AtxRows | Find-Assignment -CostProperty R'; Names = 'Rank' }
        @{ Line = 'Import-Csv TestDrive:/t.csv | ConvertFrom-WideTable -Column '; Names = 'Student', "'Choice 1'" }
        @{
            Line = 'ipcsv TestDrive:/t.csv | ConvertFrom-WideTable -ValueProperty Score | Find-Assignment -ScoreProperty Sc'
            Names = 'Score'
        }
    ) {
        Set-Content "$TestDrive/t.csv" 'Student,Choice 1', 'Ann,Maps'
        $global:AtxRows = $wishes
        (TabExpansion2 $Line).CompletionMatches.CompletionText | Should -Be $Names
        Remove-Variable AtxRows -Scope Global
    }
}

Describe 'Test-Assignment' {
    It 'knows who got nothing only from the whole table' {
        $wishes[0, 3] | Test-Assignment $oneEach | Should -BeTrue
        ($wishes[0, 3] | Test-Assignment $oneEach -From $wishes -Detailed).Problems |
            Should -Be "Cy has 0, but the quota 'Student' needs at least 1."
        @() | Test-Assignment $oneEach -From $wishes | Should -BeFalse
    }

    It 'finds edited rows in the table by their values' {
        $edited = 'Student,Project', 'Ann,Maps', 'Bob,Robots', 'Cy,Maps' | ConvertFrom-Csv
        $edited | Test-Assignment $quotas -From $wishes | Should -BeTrue
        $edited[2].Project = 'Robots'
        ($edited | Test-Assignment $quotas -From $wishes -Detailed).Problems[0] |
            Should -BeLike 'Row 3 (Cy, Robots) is not in the table*'
    }

    It 'refuses to guess which row is meant' {
        Get-Fault { $wishes[0] | Select-Object Student | Test-Assignment $quotas -From $wishes } |
            Should -BeLike 'MissingProperty: *Project too.'
    }

    It 'checks a result against other quotas' {
        $wishes | Find-Assignment $quotas | Test-Assignment @{ Per = 'Project'; AtMost = 1 } | Should -BeFalse
    }
}

Describe 'ConvertFrom-WideTable' {
    BeforeAll {
        $form = 'Id,Note,Pick [1],Pick [2]', 'a,x,,0', 'b,y,p,q', 'c,z,,', ',,,' | ConvertFrom-Csv
    }

    It 'unfolds with <Arguments.Keys>' -ForEach @(
        @{ Arguments = @{}; First = '@{Id=a; Name=Note; Value=x}'; Count = 6 }
        @{ Arguments = @{ Key = 'Id', 'Note' }; First = '@{Id=a; Note=x; Name=Pick [2]; Value=0}'; Count = 3 }
        @{ Arguments = @{ Column = 'Pick [*'; PositionProperty = 'Rank' }; First = '@{Id=a; Note=x; Rank=2}'; Count = 3 }
        @{ Arguments = @{ Column = 'Pick [1]'; Key = 'Id'; ValueProperty = 'V' }; First = '@{Id=b; V=p}'; Count = 1 }
    ) {
        $rows = @($form | ConvertFrom-WideTable @Arguments 3>$null)
        "$($rows[0])", $rows.Count | Should -Be $First, $Count
    }

    It 'warns of a row that would vanish, and tells a fault once' {
        $null = $form | ConvertFrom-WideTable 'Pick*' -WarningVariable said 3>$null
        "$said" | Should -BeLike '1 row has no filled cell*c (row 3).*'
        Get-Fault { $form | ConvertFrom-WideTable 'Pick*' -ValueProperty note } | Should -BeLike 'ConflictingConditions: *'
        Get-Fault { $form | ConvertFrom-WideTable 'Choice*' } | Should -BeLike 'MissingProperty: *Id, Note*'
    }
}

Describe 'Import-AtxTable' {
    It 'reads <Name>' -ForEach @(
        @{
            Name = 'a title, semicolons and commas'
            Text = "Wishes, spring;;`n;;`n Id ; Day;Cost`n007; Mon ;1,5`n;;`n8;Tue;2`nTotal;;3,5"
        }
        @{ Name = 'tabs and a repeated header'; Text = "Id`tDay`tCost`r`n007`tMon`t1.5`r`nId`tDay`tCost`r`n8`tTue`t2`r`n" }
        @{ Name = 'a hint and quotes'; Text = "sep=,`n`"Id`",Day,Cost`n007,Mon,`"1,5`"`n8,Tue,2" }
    ) {
        Set-Content "$TestDrive/t.csv" $Text -Encoding unicode
        $result = Import-AtxTable "$TestDrive/t.csv" 3>$null | Find-Assignment @{ Per = 'Day'; Exactly = 1 } -CostProperty Cost
        "$($result.Total) $($result.Rows.Id) $($result.Rows.Day)" | Should -Be '3.5 007 8 Mon Tue'
    }

    It 'gives no row of a file in which one is too long' {
        Set-Content "$TestDrive/t.csv" 'Id,Cost', 'a,1', 'b,1,5'
        Get-Fault { Import-AtxTable "$TestDrive/t.csv" } | Should -BeLike 'MalformedFile: *3 cells*'
    }
}

Describe 'The examples' {
    It 'allocate projects, and name the student who chose nothing' {
        $rows = & "$PSScriptRoot/../../examples/New-ProjectAllocation.ps1" -WarningVariable said 3>$null
        $rows.Student | Select-Object -Unique | Should -HaveCount 11
        $rows | Group-Object Project | ForEach-Object Count | Should -BeIn 2, 3, 4
        "$($said[-1])" | Should -Be 'No project was found for student-12.'
    }

    It 'give each paper two reviewers of different institutions' {
        $rows = & "$PSScriptRoot/../../examples/New-ReviewAssignment.ps1"
        $rows | Group-Object Paper, Institution | Should -HaveCount 12
        $rows | Where-Object Grade -eq senior | Group-Object Paper | Should -HaveCount 6
    }
}

Describe 'Real wishes' -Skip:$noData -Tag Once {
    BeforeAll {
        $data = "$PSScriptRoot/../../../shared/data/assignments"
    }

    It 'places 1,126 students, also with quotas by gender and major' {
        $places, $shares, $about = @{}, @{}, @{}
        Import-Csv "$data/wpi-2019/student_info.csv" | ForEach-Object { $about["$($_.StudentID).0"] = $_ }
        foreach ($project in Import-Csv "$data/wpi-2019/project_capacity.csv") {
            $places[$project.ProjectID] = $project.Capacity
            'Female', 'Male' | ForEach-Object { $shares["$($project.ProjectID), $_"] = [math]::Ceiling(0.6d * $project.Capacity) }
        }

        $student = 'StudentID \ ProjectID'
        $rows = Import-Csv "$data/wpi-2019/student_preference.csv" |
            ConvertFrom-WideTable -NameProperty Project -ValueProperty Rating
        $rows = foreach ($row in $rows) {
            if ($row.Rating -ne '0.0') {
                $who = $about[$row.$student]
                [pscustomobject]@{
                    Id = $who.StudentID
                    Project = $row.Project
                    Rating = $row.Rating
                    Gender = $who.Gender
                    Major = $who.Major
                }
            }
        }

        $all = @{ Per = 'Id'; Exactly = 1 }, @{ Per = 'Project'; AtMost = $places },
        @{ Per = 'Project', 'Gender'; AtMost = $shares }, @{ Per = 'Project', 'Major'; AtMost = 5 }
        $results = 1..3 | ForEach-Object { $rows | Find-Assignment $all[0..$_] -ScoreProperty Rating }
        $results.Total | Should -Be 1087.5, 1083.5, 1082.5
        $results.IsOptimal | Should -Be $true, $true, $true
    }

    It 'places 97 students, and names the three who chose nothing' {
        $everybody, $places, $loads, $supervisor = @{}, @{}, @{}, @{}
        $students = Import-Csv "$data/projects/students.csv"
        $students | ForEach-Object { $everybody[$_.name] = 1 }
        Import-Csv "$data/projects/projects.csv" |
            ForEach-Object { $places[$_.code], $supervisor[$_.code] = $_.capacity, $_.supervisor }
        Import-Csv "$data/projects/supervisors.csv" | ForEach-Object { $loads[$_.name] = $_.capacity }
        $result = $students | ConvertFrom-WideTable -Key name, rank -ValueProperty Project -PositionProperty Choice 3>$null |
            Select-Object *, @{ Name = 'Supervisor'; Expression = { $supervisor[$_.Project] } } |
            Find-Assignment -CostProperty Choice -Quota @{ Per = 'name'; Exactly = $everybody; Soft = $true },
            @{ Per = 'Project'; AtMost = $places }, @{ Per = 'Supervisor'; AtMost = $loads }
        $result.Rows.Count, $result.Total, ($result | Test-Optimality) | Should -Be 97, 164, $true
        $result.Misses.Group | Should -Be ($students | Where-Object { -not $_.'0' }).name
    }
}
