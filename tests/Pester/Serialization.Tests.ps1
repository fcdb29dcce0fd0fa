BeforeDiscovery {
    . "$PSScriptRoot/Samples.ps1"
    $names = @((Get-Sample).Keys)
}

BeforeAll {
    . "$PSScriptRoot/Samples.ps1"
    $manifest = Convert-Path "$PSScriptRoot/../../AtxModule.psd1"
    $samples = Get-Sample
    $samples | Export-Clixml "$TestDrive/samples.xml"

    # A session without the module reads plain copies.
    $bare = [powershell]::Create()
    $copies = $bare.AddCommand('Import-Clixml').AddArgument("$TestDrive/samples.xml").Invoke()[0]
    $bare.Dispose()

    # The job receives its arguments before it has the module.
    $job = Start-Job {
        Import-Module $using:manifest
        $given = $using:samples
        @{
            Samples = Import-Clixml "$using:TestDrive/samples.xml"
            Solved  = $given.Graph | Invoke-ColorCountedMatching -Count @{ junior = 2 }
        }
    }
    $fromJob = Receive-Job $job -Wait -AutoRemoveJob -ErrorAction Stop
    $arrived = @{ 'Export-Clixml' = Import-Clixml "$TestDrive/samples.xml"; 'a job' = $fromJob.Samples }
}

Describe 'After <_>' -ForEach 'Export-Clixml', 'a job' {
    BeforeAll { $revived = $arrived[$_] }

    It 'every kind of object is live and the same' {
        foreach ($name in $samples.Keys) {
            $revived[$name].GetType() | Should -Be $samples[$name].GetType()
            $revived[$name] | ConvertTo-Csv | Should -BeExactly ($samples[$name] | ConvertTo-Csv)
        }
    }

    It 'huge integers are exact, and edges lead to their rows' {
        $revived.HugeResult.A[1] | Should -BeOfType ([bigint])
        $revived.HugeResult.A[1] | Should -Be ([bigint]::Pow(2, 127) - 2)
        $revived.Matching.Edges.Data.Person | Should -Be Ann, Bob
    }
}

Describe 'A deserialized copy' {
    It 'of <_> has the properties of the live object, but for the long lists' -ForEach $names {
        $copies[$_].PSTypeNames[0] | Should -BeLike 'Deserialized.AtxCore.*'
        $leftOut = @{
            Graph = 'Vertices', 'Edges'; WeightedGraph = 'Vertices', 'Edges'; Certificate = 'Steps'; Table = 'Rows', 'Quotas'
        }[$_] ?? 'Pairs'
        $kept = $copies[$_].PSObject.Properties.Name
        $samples[$_].PSObject.Properties.Name.Where({ $_ -notin $kept -and $_ -notin $leftOut }) | Should -BeNullOrEmpty
    }

    It 'shows its answer' {
        $copies.Matching.Edges.Data.Person | Should -Be Ann, Bob
        $copies.Matching | Out-String -Width 200 | Should -Match 'Found.*senior=2'
        $copies.ProfilePoint | Out-String -Width 200 | Should -Match 'junior=\d'
    }

    It 'is solved' {
        $fromJob.Solved.Edges.Index | Should -Be 1, 2
        ($copies.Graph | Measure-ColorCountedMatching -Perfect).Solutions | Should -Be 2
        ($copies.Matching.Graph | Invoke-ColorCountedMatching -Count $copies.Matching.Counts).Edges.Index | Should -Be 0, 3
        ($copies.WeightedGraph | Find-ExactWeightMatching).Edges.Index | Should -Be 0, 3
        ($copies.HugeInstance | Find-AdditiveTransversal).A | Should -Be $samples.HugeInstance.A
        (Find-AdditiveTransversal 0, -1 1, 4 $copies.HugeResult.Modulus).A[1] | Should -Be ([bigint]::Pow(2, 127) - 2)
    }

    It 'is checked' {
        $copies.HugeResult, $copies.NoTransversal | Test-Transversal | Should -Be $true, $false
        $copies.Matching, $copies.Tiling, $copies.NoMatching | Test-ColorCountedMatching | Should -Be $true, $true, $false
        $copies.NoTransversal, $copies.NoMatching, $copies.NoTiling, $copies.Matching | Test-Infeasibility |
            Should -Be $true, $true, $true, $false
        $samples.NoMatching | Test-Infeasibility -Certificate $copies.Certificate | Should -BeTrue
        Test-ColorCountedMatching -Graph $copies.Graph -Edge $copies.Matching.Edges -Count @{ senior = 2 } | Should -BeTrue
    }

    It 'is exported' {
        $copies.Matching, $copies.Siteswap, $copies.ProfilePoint | Export-AtxResult "$TestDrive/results.jsonl"
        (Import-AtxResult "$TestDrive/results.jsonl")[1].Pattern | Should -Be $samples.Siteswap.Pattern
        $copies.Graph | Export-AtxInstance "$TestDrive/graph.json"
        (Import-AtxInstance "$TestDrive/graph.json").EdgeCount | Should -Be 4
        $copies.Tiling | Export-AtxPicture "$TestDrive/tiling.svg"
        "$TestDrive/tiling.svg" | Should -FileContentMatch '<svg'
    }

    It 'is refused if its solution was altered' {
        $altered = $copies.Matching | Select-Object *
        $text = [Text.Encoding]::UTF8.GetString($altered.AtxState)
        $altered.AtxState = [Text.Encoding]::UTF8.GetBytes($text.Replace('"matching":[0,3]', '"matching":[0,1]'))
        { $altered | Test-ColorCountedMatching -ErrorAction Stop } | Should -Throw -ErrorId 'MalformedFile,*'
    }
}
