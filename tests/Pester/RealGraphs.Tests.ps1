BeforeDiscovery {
    $noData = -not (Test-Path "$PSScriptRoot/../../../shared/data")
}

BeforeAll {
    $folder = "$PSScriptRoot/../../../shared/data/graphs"

    function New-EqualCount([string[]] $Color, [int] $Each) {
        $counts = @{}
        $Color.ForEach{ $counts[$_] = $Each }
        $counts
    }

    # Judges a matching by the rows that it leads back to, without the module's checker.
    function Get-RowCount([object] $Result, [string] $Source, [string] $Target, [string] $Color) {
        $Result.Status | Should -Be Found
        $rows = @($Result.Edges.Data)
        [Collections.Generic.HashSet[string]]::new([string[]] ($rows.$Source + $rows.$Target)).Count |
            Should -Be (2 * $rows.Count)
        $counts = @{}
        $rows.$Color.ForEach{ $counts[$_]++ }
        $counts
    }

    function Assert-Refuted([object] $Result, [string] $Reason) {
        $Result.Status | Should -Be Infeasible
        $Result | Test-Infeasibility | Should -BeTrue
        $Result.Reason | Should -Match $Reason
    }
}

Describe 'The London Underground' -Skip:$noData {
    BeforeAll {
        $graph = Import-Csv "$folder/london.connections.csv" |
            New-ColoredGraph -SourceProperty station1 -TargetProperty station2 -ColorProperty line
        $lines = 1, 2, 3, 4, 6, 7, 8, 9, 10, 13
    }

    It 'has a rainbow matching of its 13 lines' {
        $counts = Get-RowCount ($graph | Invoke-ColorCountedMatching -Rainbow) station1 station2 line
        (1..13).ForEach{ $counts["$_"] } | Should -Be (, 1 * 13)
    }

    It 'has 10 edges on each of ten lines' {
        $counts = Get-RowCount ($graph | Invoke-ColorCountedMatching -Count (New-EqualCount $lines 10)) station1 station2 line
        $counts.Count | Should -Be 10
        $lines.ForEach{ $counts["$_"] } | Should -Be (, 10 * 10)
    }

    It 'does not have 11, because of three lines that share their stations' {
        $result = $graph | Invoke-ColorCountedMatching -Count (New-EqualCount $lines 11)
        Assert-Refuted $result "^At most 32 edges of a matching can be '1', '3' or '6'; 33 were asked for\.$"
    }

    It 'has a maximum matching of 146 edges' {
        $result = $graph | Invoke-ColorCountedMatching -Maximum
        ((Get-RowCount $result station1 station2 line).Values | Measure-Object -Sum).Sum | Should -Be 146
        $result.IsOptimal | Should -BeTrue
        $result = $graph | Invoke-ColorCountedMatching -Size 147
        Assert-Refuted $result '^A matching can have at most 146 edges; 147 were asked for\.'
    }
}

Describe 'The airline routes' -Skip:$noData -Tag Once {
    BeforeAll {
        $graph = Import-Csv "$folder/openflights-routes.dat" -Header Airline, AirlineId, Source, SourceId, Target |
            New-ColoredGraph -ColorProperty Airline
        $airlines = -split 'FR AA UA DL US CZ MU CA WN U2'
    }

    It 'have 22 for each of ten airlines' {
        $counts = Get-RowCount ($graph | Invoke-ColorCountedMatching -Count (New-EqualCount $airlines 22)) Source Target Airline
        $counts.Count | Should -Be 10
        $counts[$airlines] | Should -Be (, 22 * 10)
    }

    It 'do not have 23' {
        $result = $graph | Invoke-ColorCountedMatching -Count (New-EqualCount $airlines 23)
        Assert-Refuted $result "^At most \d+ edges of a matching can be '\w\w'.*; \d+ were asked for\."
    }

    It 'do not have one for every airline' {
        $result = $graph | Invoke-ColorCountedMatching -Rainbow
        Assert-Refuted $result "^At most \d+ edges? of a matching can be '\w+'.*; \d+ were asked for\."
    }

    # SCIP finds the same optimum; the linear program allows 534.
    It 'have one for each of 532 airlines, and no more' {
        $result = $graph | Invoke-ColorCountedMatching -Rainbow -Maximum
        (Get-RowCount $result Source Target Airline).Values | Should -Be (, 1 * 532)
        $result.IsOptimal | Should -BeTrue
    }
}

Describe 'The connectome of C. elegans' -Skip:$noData {
    BeforeAll {
        $graph = Import-Csv "$folder/celegans-herm_full_edgelist.csv" |
            ForEach-Object { $_.Source, $_.Target = $_.Source.Trim(), $_.Target.Trim(); $_ } |
            New-ColoredGraph -ColorProperty Type
    }

    It 'has a perfect matching with <_> electrical edges' -ForEach 23, 100, 215 {
        $counts = Get-RowCount ($graph | Invoke-ColorCountedMatching -Perfect -Count @{ electrical = $_ }) Source Target Type
        $counts.electrical | Should -Be $_
        2 * ($counts.electrical + $counts.chemical) | Should -Be $graph.VertexCount
    }

    It 'has none with <Electrical>' -ForEach @(
        @{ Electrical = 22; Reason = "At least 23 edges of a perfect matching must be 'electrical'; 22 were asked for." }
        @{ Electrical = 216; Reason = "At most 215 edges of a perfect matching can be 'electrical'; 216 were asked for." }
    ) {
        Assert-Refuted ($graph | Invoke-ColorCountedMatching -Perfect -Count @{ electrical = $Electrical }) "^$Reason$"
    }

    It 'explains a quota that no size can meet' {
        $result = $graph | Invoke-ColorCountedMatching -Maximum -AtLeast @{ electrical = 220 }
        Assert-Refuted $result "^At most 218 edges of a matching can be 'electrical'; at least 220 were asked for\.$"
    }
}
