BeforeAll {
    $root = Convert-Path "$PSScriptRoot/../.."
    . "$root/build/Process.ps1"

    $instances = New-Item "$TestDrive/instances" -ItemType Directory
    Set-Content "$instances/huge.json" '{"modulus": "170141183460469231731687303715884105727", "a": [0, "-1"], "b": [1, 4]}'
    Set-Content "$instances/none.json" '{"modulus": 2, "a": [0, 1], "b": [0, 1]}'
    Set-Content "$instances/path.json" '{"graph": {"counts": {"red": 1}}, "edges": [{"source": 1, "target": 2, "color": "red"}]}'
}

Describe 'examples/Assert-Solvable.ps1' {
    It 'exits with 0 when all have a solution' {
        & "$root/examples/Assert-Solvable.ps1" "$instances/huge.json" "$instances/path.json" |
            Should -Be 'huge.json: Found.', 'path.json: Found.'
        $LASTEXITCODE | Should -Be 0
    }

    It 'exits with 1 and prints the reason when one has none' {
        & "$root/examples/Assert-Solvable.ps1" "$instances/*.json" | Out-String | Should -Match 'none.json: Infeasible. .*sum'
        $LASTEXITCODE | Should -Be 1
    }

    It 'runs from a built checkout in a fresh process' -Tag Once {
        Invoke-PowerShell -File "$root/examples/Assert-Solvable.ps1" "$instances/path.json" | Should -Be 'path.json: Found.'
    }

    It 'exits with 2 when there is nothing to read' {
        & "$root/examples/Assert-Solvable.ps1" "$instances/*.missing" | Should -BeLike '*No file matches*'
        $LASTEXITCODE | Should -Be 2
    }

    It 'exits with 2 when only one of several patterns matches nothing' {
        & "$root/examples/Assert-Solvable.ps1" "$instances/path.json" "$instances/*.missing" |
            Should -BeLike '*No file matches*.missing.'
        $LASTEXITCODE | Should -Be 2
    }
}

# Run by root, sshd also needs /run/sshd.
$hasSsh = $IsLinux -and (Test-Path /usr/sbin/sshd) -and (Get-Command ssh -ErrorAction Ignore) -and
    ((id -u) -ne 0 -or (Test-Path /run/sshd))

Describe 'examples/Invoke-Sweep.ps1, over an SSH server on loopback' -Tag Once -Skip:(-not $hasSsh) {
    BeforeAll {
        'host', 'user' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -f "$TestDrive/$_" }
        $null = New-Item "$TestDrive/modules" -ItemType Directory
        & "$root/build.ps1" Install -NoBuild -Destination "$TestDrive/modules" 6>$null

        $probe = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $probe.Start()
        $port = $probe.LocalEndpoint.Port
        $probe.Stop()
        Set-Content "$TestDrive/known_hosts" "[127.0.0.1]:$port $(Get-Content "$TestDrive/host.pub")"
        $program = (Get-PowerShellCommandLine).ForEach({ "'$_'" })
        Set-Content "$TestDrive/shell.sh" "PSModulePath='$TestDrive/modules' exec $program -sshs -NoProfile"
        Set-Content "$TestDrive/sshd_config" @"
ListenAddress 127.0.0.1:$port
HostKey $TestDrive/host
AuthorizedKeysFile $TestDrive/user.pub
AuthenticationMethods publickey
StrictModes no
PidFile $TestDrive/sshd.pid
Subsystem powershell /bin/sh $TestDrive/shell.sh
"@
        $server = Start-Process /usr/sbin/sshd '-D', '-f', "$TestDrive/sshd_config", '-E', "$TestDrive/sshd.log" -PassThru
        while (-not $server.HasExited -and -not (Test-Path "$TestDrive/sshd.pid")) {
            Start-Sleep -Milliseconds 20
        }

        $server.HasExited | Should -BeFalse -Because (Get-Content "$TestDrive/sshd.log" -Raw)
        $options = @{ UserKnownHostsFile = "$TestDrive/known_hosts"; IdentitiesOnly = 'yes'; BatchMode = 'yes' }
        $connection = @{ Port = $port; KeyFilePath = "$TestDrive/user"; Options = $options }
        $sessions = New-PSSession -HostName 127.0.0.1, 127.0.0.1 @connection -ErrorAction Stop
        $sweep = @{ InstanceFolder = $instances; ResultFolder = "$TestDrive/results"; Session = $sessions }
    }

    AfterAll {
        $sessions | Where-Object { $_ } | Remove-PSSession
        $server | Where-Object { $_ } | Stop-Process
    }

    It 'takes graphs, results and certificates there and back' {
        . "$PSScriptRoot/Samples.ps1"
        $samples = Get-Sample
        $checks, $result = Invoke-Command -Session $sessions[0] -ArgumentList $samples, $samples.Matching.Graph {
            param([Collections.IDictionary] $Samples, [object] $Graph)
            , @(
                $Samples.HugeResult | Test-Transversal
                $Samples.Tiling | Test-ColorCountedMatching
                $Samples.NoMatching | Test-Infeasibility -Certificate $Samples.Certificate
            )
            $Graph | Invoke-ColorCountedMatching -Count @{ junior = 2 }
        }
        $checks | Should -Be $true, $true, $true
        $result | Test-ColorCountedMatching | Should -BeTrue
        $result.Edges.Data.Shift | Should -Be late, early
    }

    It 'takes an object as an argument, by $using: and through the pipeline' {
        $first, $second, $third = 1..3 | ForEach-Object { Find-AdditiveTransversal 0, 1 0, 1 2 }
        Invoke-Command -Session $sessions[0] -ArgumentList $first { $args[0] | Test-Infeasibility } | Should -BeTrue
        Invoke-Command -Session $sessions[0] { $using:second | Test-Infeasibility } | Should -BeTrue
        $third | Invoke-Command -Session $sessions[0] { $input | Test-Infeasibility } | Should -BeTrue
    }

    It 'takes a graph out of a .NET collection' {
        $queue = [Collections.Generic.Queue[AtxCore.Graphs.ColoredGraph]]::new()
        $queue.Enqueue((New-DiagonalGraph 0, 1 0, 1 3))
        Invoke-Command -Session $sessions[0] -ArgumentList $queue.Dequeue() { $args[0] | Invoke-ColorCountedMatching } |
            Test-ColorCountedMatching | Should -BeTrue
    }

    It 'takes a result out of a .NET collection' {
        $queue = [Collections.Generic.Queue[AtxCore.Solving.Result]]::new()
        $queue.Enqueue((Find-AdditiveTransversal 0, 1 0, 1 2))
        Invoke-Command -Session $sessions[0] -ArgumentList $queue.Dequeue() { $args[0] | Test-Infeasibility } | Should -BeTrue
    }

    It 'saves results that can be checked' {
        (& "$root/examples/Invoke-Sweep.ps1" @sweep).File | Sort-Object | Should -Be 'huge.json', 'none.json', 'path.json'
        $huge, $none, $path = Get-ChildItem "$TestDrive/results" | Sort-Object Name | Import-AtxResult
        $huge.A[1] | Should -Be ([bigint]::Pow(2, 127) - 2)
        $huge | Test-Transversal | Should -BeTrue
        $none | Test-Infeasibility | Should -BeTrue
        $path | Test-ColorCountedMatching | Should -BeTrue
    }

    It 'resumes with the files that have no results' {
        Remove-Item "$TestDrive/results/none.json.jsonl"
        (& "$root/examples/Invoke-Sweep.ps1" @sweep).File | Should -Be 'none.json'
        & "$root/examples/Invoke-Sweep.ps1" @sweep | Should -BeNullOrEmpty
    }

    It 'saves nothing for a file that fails on its host, and says so' {
        Set-Content "$instances/aimless.json" '{"edges": [{"source": 1, "target": 2, "color": "red"}]}'
        $said = & "$root/examples/Invoke-Sweep.ps1" @sweep 2>&1
        "$said" | Should -BeLike '*Nothing is asked*no results yet: aimless.json*'
        "$TestDrive/results/aimless.json.jsonl" | Should -Not -Exist
    }
}
