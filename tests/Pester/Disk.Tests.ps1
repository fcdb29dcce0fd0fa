BeforeDiscovery {
    $isRoot = $IsLinux -and (id -u) -eq 0
    $lacksAcl = -not ($IsLinux -and (Get-Command setfacl -ErrorAction Ignore))
}

BeforeAll {
    $root = Convert-Path "$PSScriptRoot/../.."
    $graph = New-ColoredGraph ('a', 'b', 'red'), ('c', 'd', 'blue')
    $result = $graph | Invoke-ColorCountedMatching -Perfect
}

Describe 'A file on disk' {
    BeforeEach {
        Push-Location -LiteralPath (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory).FullName
        'old' > g.json
    }

    AfterEach {
        Get-ChildItem -Force -Filter '.atx*' | Should -BeNullOrEmpty
        Pop-Location
    }

    It 'is replaced by renaming where it loses nothing, and keeps its mode' -Skip:(-not $IsLinux) {
        chmod 640 g.json
        $before = stat -c %i g.json
        $graph | Export-AtxInstance g.json
        stat -c %i g.json | Should -Not -Be $before
        stat -c %a g.json | Should -Be 640
    }

    It 'keeps its hard links' {
        $null = New-Item other.json -ItemType HardLink -Target "$PWD/g.json"
        $graph | Export-AtxInstance g.json
        (Import-AtxInstance other.json).EdgeCount | Should -Be 2
    }

    It 'keeps its owner' -Skip:(-not $isRoot) {
        chown 1234:5678 g.json
        $graph | Export-AtxInstance g.json
        stat -c %u:%g g.json | Should -Be '1234:5678'
        (Import-AtxInstance g.json).EdgeCount | Should -Be 2
    }

    It 'keeps its access list' -Skip:$lacksAcl {
        setfacl -m u:1234:r g.json
        if ($LASTEXITCODE) {
            Set-ItResult -Skipped -Because 'the file system has no access lists'
        }

        $graph | Export-AtxInstance g.json
        getfacl -n g.json | Should -Contain 'user:1234:r--'
    }

    It 'stays a named pipe, whose reader gets the text' -Skip:(-not $IsLinux) {
        mkfifo pipe.json
        $reader = Start-Process cp 'pipe.json', 'g.json' -PassThru
        $graph | Export-AtxInstance pipe.json
        $reader.WaitForExit(20000) | Should -BeTrue
        stat -c %F pipe.json | Should -Be fifo
        (Import-AtxInstance g.json).EdgeCount | Should -Be 2
    }

    It 'is appended to with -Force if it is read-only, and stays so' {
        $result | Export-AtxResult r.jsonl
        (Get-Item r.jsonl).IsReadOnly = $true
        { $result | Export-AtxResult r.jsonl -Append } | Should -Throw '*-Force*'
        $result | Export-AtxResult r.jsonl -Append -Force
        Import-AtxResult r.jsonl | Should -HaveCount 2
        (Get-Item r.jsonl).IsReadOnly | Should -BeTrue
    }

    It 'is appended to while the same pipeline reads it' {
        , $result * 200 | Export-AtxResult r.jsonl
        (Get-Item r.jsonl).Length | Should -BeGreaterThan 64KB
        Import-AtxResult r.jsonl | Select-Object -Index 0, 1, 199, 200 | ForEach-Object { $_ | Export-AtxResult r.jsonl -Append }
        Import-AtxResult r.jsonl -ErrorAction Stop | Should -HaveCount 203
    }

    It 'is written in a read-only folder by a user who is bound by modes' -Skip:(-not $IsLinux) -Tag Once {
        $result | Export-AtxResult r.jsonl
        $result | Export-AtxResult locked.jsonl
        chmod 444 locked.jsonl
        chmod 555 .
        $script = "Import-Module '$root/AtxModule.psd1'; `$ErrorActionPreference = 'Stop'; `$r = Import-AtxResult r.jsonl
            `$r | Export-AtxResult r.jsonl -Append; `$r | Export-AtxResult locked.jsonl -Append -Force
            `$r.Graph | Export-AtxInstance g.json"
        $shell = [Environment]::ProcessPath, [Environment]::GetCommandLineArgs()[0] |
            Select-Object -First ([Environment]::ProcessPath -like '*dotnet' ? 2 : 1)

        # Root is bound by a file's mode only without its power to override it.
        $command = @((id -u) -eq 0 ? 'setpriv', '--bounding-set=-dac_override' : 'env') + $shell
        & $command[0] @($command | Select-Object -Skip 1) -NoProfile -Command $script
        chmod 755 .
        Import-AtxResult r.jsonl, locked.jsonl | Should -HaveCount 4
        (Import-AtxInstance g.json).EdgeCount | Should -Be 2
    }

    It 'is refused if its nearest matching has the wrong size' {
        New-ColoredGraph ('a', 'b', 'red'), ('c', 'd', 'red') | Invoke-ColorCountedMatching -Count @{ blue = 2 } -Nearest |
            Export-AtxResult r.jsonl
        $saved = Get-Content r.jsonl | ConvertFrom-Json
        $saved.nearest.matching, $saved.nearest.goal.count.red = @(0), 1
        foreach ($distance in 0, 1, 2) {
            $saved.nearest.distance = $distance
            $saved | ConvertTo-Json -Depth 20 -Compress > r.jsonl
            { Import-AtxResult r.jsonl -ErrorAction Stop } | Should -Throw "*'nearest'*"
        }
    }
}
