Describe 'examples/New-Roster.ps1' {
    BeforeAll {
        $script = "$PSScriptRoot/../../examples/New-Roster.ps1"
        $data = "$PSScriptRoot/../../examples/roster"
        $assignments = "$TestDrive/assignments.csv"
    }

    BeforeEach {
        Set-Content $assignments old
    }

    It 'fills every shift once from the offers, within the quotas' {
        & $script "$data/offers.csv" "$data/quotas.csv" $assignments | Should -BeLike 'All 8 shifts are filled*'
        $LASTEXITCODE | Should -Be 0
        $rows = Import-Csv $assignments
        $rows | Should -HaveCount 8
        $rows.Shift | Select-Object -Unique | Should -HaveCount 8
        $rows.Worker | Select-Object -Unique | Should -HaveCount 8
        $rows.ForEach{ "$_" } | Should -BeIn (Import-Csv "$data/offers.csv").ForEach{ "$_" }
        $rows.Where{ $_.Grade -eq 'senior' }.Count | Should -BeGreaterOrEqual 2
        $rows.Where{ $_.Grade -eq 'junior' }.Count | Should -BeIn 3, 4
        $rows.Where{ $_.Grade -eq 'agency' }.Count | Should -BeLessOrEqual 2
    }

    It 'explains <Name>, and keeps the old file' -ForEach @(
        @{ Name = 'a quota that is too high'; Quota = 'senior,4,'; Breach = 'It has 3 senior instead of at least 4.' }
        @{ Name = 'a quota that is too low'; Quota = 'agency,,0'; Breach = 'It has 1 agency instead of at most 0.' }
        @{ Name = 'a misspelled grade'; Quota = 'senoir,1,'; Breach = 'It has 0 senoir instead of at least 1.' }
        @{
            Name = 'quotas that exceed the shifts'
            Quota = 'senior,5,', 'junior,4,'
            Breach = 'It has 3 senior instead of at least 5.'
        }
    ) {
        Set-Content "$TestDrive/quotas.csv" (, 'Grade,AtLeast,AtMost' + $Quota)
        $lines = & $script "$data/offers.csv" "$TestDrive/quotas.csv" $assignments
        $LASTEXITCODE | Should -Be 1
        $lines -like '  *' | Should -HaveCount 8
        $lines -like 'It has*' | Should -Be $Breach
        Get-Content $assignments | Should -Be old
    }

    It 'gives the reason for the strict quotas that it ships' {
        (& $script "$data/offers.csv" "$data/quotas-too-strict.csv" $assignments)[1] | Should -Match "At most 3 .*'senior'"
    }

    It 'names a shift that stays open whatever the quotas' {
        Set-Content "$TestDrive/offers.csv" 'Worker,Shift,Grade', 'w1,day,senior', 'w1,night,junior', 'w2,late,agency'
        $lines = & $script "$TestDrive/offers.csv" "$data/quotas.csv" $assignments
        $LASTEXITCODE | Should -Be 1
        $lines[-1] | Should -Match '^That leaves open: (day|night)\.$'
    }

    It 'does not lose a shift that nobody offers' {
        Set-Content "$TestDrive/shifts.csv" ((Get-Content "$data/shifts.csv") + 'Fri day')
        $lines = & $script "$data/offers.csv" "$data/quotas.csv" $assignments -Shifts "$TestDrive/shifts.csv"
        $LASTEXITCODE | Should -Be 1
        $lines[1] | Should -BeLike 'Fri day needs 1 row, but the table has none for it.*'
        $lines[-1] | Should -Be 'That leaves open: Fri day.'
    }

    It 'changes one shift where a colleague is free to take it' {
        $offers = 'Worker,Shift,Grade', 'a,Mon,x', 'a,Tue,x', 'b,Mon,x', 'b,Tue,x', 'c,Mon,x', 'c,Tue,x'
        Set-Content "$TestDrive/offers.csv" $offers
        Set-Content "$TestDrive/none.csv" 'Grade,AtLeast,AtMost'
        Set-Content "$TestDrive/earlier.csv" $offers[0, 2, 5]
        $null = & $script "$TestDrive/offers.csv" "$TestDrive/none.csv" $assignments `
            -Previous "$TestDrive/earlier.csv" -Absent c 3>$null
        (Import-Csv $assignments).ForEach{ "$($_.Worker) $($_.Shift)" } | Should -Be 'a Tue', 'b Mon'
    }

    It 'refuses quotas with <Name>' -ForEach @(
        @{ Name = 'other columns'; Lines = 'Grade,Min,Max', 'senior,4,'; Message = '*needs Grade, AtLeast and AtMost*' }
        @{ Name = 'a grade twice'; Lines = 'Grade,AtLeast,AtMost', 'senior,1,', 'senior,2,'; Message = "*twice*'senior'*" }
        @{ Name = 'a fraction'; Lines = 'Grade,AtLeast,AtMost', 'senior,1.5,'; Message = '*senior*1.5*' }
    ) {
        Set-Content "$TestDrive/quotas.csv" $Lines
        { & $script "$data/offers.csv" "$TestDrive/quotas.csv" $assignments } | Should -Throw $Message
    }
}
