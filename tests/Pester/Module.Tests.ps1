BeforeAll {
    $root = Convert-Path "$PSScriptRoot/../.."
    . "$root/build/Process.ps1"
}

Describe 'The module' {
    It 'exports every cmdlet by name' {
        $built = [AtxModule.Commands.AtxCommand].Assembly.GetExportedTypes().ForEach({
                $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false)
            })
        (Import-PowerShellDataFile "$root/AtxModule.psd1").CmdletsToExport | Sort-Object |
            Should -Be ($built.ForEach({ "$($_.VerbName)-$($_.NounName)" }) | Sort-Object)
    }

    It 'has the version of its assemblies' {
        (Get-Module AtxModule).Version | Should -Be ([AtxCore.AtxException].Assembly.GetName().Version.ToString(3))
    }

    It 'refuses a PowerShell that is too old by its version, not by a file that it cannot load' {
        (Get-Module AtxModule).PowerShellVersion | Should -Be '7.4'

        # Under this manifest, the PowerShell that runs the test is the old one.
        (Get-Content "$root/AtxModule.psd1") -replace "'7.4'", "'99.0'" | Set-Content "$TestDrive/Later.psd1"
        $null = New-Item "$TestDrive/bin/AtxModule.dll" -Value 'Not loadable.' -Force
        { Import-Module "$TestDrive/Later.psd1" -ErrorAction Stop } |
            Should -Throw -ErrorId 'Modules_InsufficientPowerShellVersion,*'
    }

    It 'runs precompiled code only on the runtime or platform that it was made for' {
        $exact = "runtime-$([object].Module.ModuleVersionId.ToString('N'))"
        $platform = "net$([Environment]::Version.Major)-$([Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier)"
        $loaded = Get-Item ([AtxCore.AtxException].Assembly.Location)
        $loaded.Directory.Name | Should -Be (@(($exact, $platform).Where({ Test-Path "$root/bin/$_" })) + 'bin')[0]
    }

    It 'does not ship the libraries that PowerShell has' {
        Get-ChildItem "$root/bin/libraries" -Name | Sort-Object | Should -Be 'csFastFloat.dll', 'Microsoft.Msagl.dll', 'Sep.dll'
    }

    It 'works beside another module''s copies of its libraries' -Skip:([Environment]::Version.Major -lt 9) -Tag Once {
        $impostors = foreach ($name in 'Sep, Version=99.0.0.0', 'Microsoft.Msagl, Version=0.0.0.1') {
            $builder = [Reflection.Emit.PersistedAssemblyBuilder]::new([Reflection.AssemblyName] $name, [object].Assembly)
            $null = $builder.DefineDynamicModule('Empty')
            $path = Join-Path $TestDrive "$($builder.GetName().Name).dll"
            $builder.Save($path)
            $path
        }

        $said = Invoke-PowerShell -Command {
            param([string] $Root, [string] $Folder, [string[]] $Impostors)
            $null = [Reflection.Assembly]::LoadFrom($Impostors[0])
            Import-Module "$Root/AtxModule.psd1"
            Set-Content "$Folder/edges.csv" 'Source,Target,Color', 'a,b,red', 'b,c,red', 'c,a,blue'
            Import-AtxInstance "$Folder/edges.csv" | Export-AtxPicture "$Folder/edges.svg"
            Test-Path "$Folder/edges.svg"
            [Reflection.Assembly]::LoadFrom($Impostors[1]).GetName().Version.ToString()
        } -args $root, "$TestDrive", $impostors
        $said | Should -Be $true, '0.0.0.1'
    }

    It 'names every library that it ships in its notices' {
        $notices = Get-Content "$root/THIRD-PARTY-NOTICES.md" -Raw
        $files = Get-ChildItem "$root/bin/libraries", "$root/bin/solver/runtimes" -File -Recurse
        $names = $files.Name -replace '^lib|(_\w+)?(\.\d+)*\.(dll|so|dylib)[.\d]*$' | Select-Object -Unique
        $names | Should -Contain scip
        $names.Where({ -not $notices.Contains("``$_``") }) | Should -BeNullOrEmpty
    }

    It 'ships the general solver for this platform alone' {
        Get-ChildItem "$root/bin/solver/runtimes" -Name |
            Should -Be ([Runtime.InteropServices.RuntimeInformation]::RuntimeIdentifier)
    }

    It 'loads the general solver on first need, privately and in silence' {
        $said = Invoke-PowerShell -Command {
            param([string] $Root)
            function Get-Solver { [AppDomain]::CurrentDomain.GetAssemblies().Where({ $_.FullName -like 'OrToolsBridge,*' }) }
            Import-Module "$Root/AtxModule.psd1"
            $graph = New-DiagonalGraph (0..10) (0..10) 11
            $null = $graph | Invoke-ColorCountedMatching
            $rehearsal = [AtxModule.Commands.AtxCommand].Assembly.GetType('AtxModule.Engine.Rehearsal')
            $rehearsal.GetMethod('Run', [Reflection.BindingFlags] 'NonPublic, Static').Invoke($null, @()) | Out-Null
            (Get-Solver).Count
            $graph | Invoke-ColorCountedMatching -Algorithm IntegerProgram | Test-ColorCountedMatching
            [Runtime.Loader.AssemblyLoadContext]::GetLoadContext((Get-Solver)[0]).Name -eq 'Default'
        } -args $root 2>&1
        $said | Should -Be 0, $true, $false
    }

    It 'works in a copy that has stray files and lacks the general solver, also after another copy' {
        $copy = New-Item "$TestDrive/copy/bin" -ItemType Directory
        Copy-Item "$root/AtxModule.psd1" $copy.Parent

        # As after an update of PowerShell, the code that was precompiled for the platform serves.
        Get-ChildItem "$root/bin" -Exclude solver, runtime-* | Copy-Item -Destination $copy -Recurse
        '.DS_Store', '._Sep.dll', 'Thumbs.db' | ForEach-Object { Set-Content "$copy/libraries/$_" 'Not a library.' }
        $said = Invoke-PowerShell -Command {
            param([string] $Root, [string] $Copy)
            Import-Module "$Copy/AtxModule.psd1"
            $graph = New-DiagonalGraph (0..10) (0..10) 11
            $graph | Invoke-ColorCountedMatching | Test-ColorCountedMatching
            $graph | Invoke-ColorCountedMatching -Algorithm IntegerProgram -ErrorAction SilentlyContinue
            "$($Error[0])" -like 'The general solver*cannot be loaded*'
            Import-Module "$Root/AtxModule.psd1" -ErrorAction Stop
            $graph | Invoke-ColorCountedMatching | Test-ColorCountedMatching
        } -args $root, $copy.Parent.FullName
        $said | Should -Be $true, $true, $true
    }

    It 'exports no type that needs AtxCore to load' {
        $assembly = [AtxModule.Commands.AtxCommand].Assembly
        $alone = Copy-Item $assembly.Location (New-Item "$TestDrive/alone" -ItemType Directory) -PassThru
        $unloadable = Invoke-PowerShell -Command {
            param([string] $Path, [string[]] $Names)
            $assembly = [Reflection.Assembly]::LoadFrom($Path)
            foreach ($name in $Names) {
                try { $null = $assembly.GetType($name, $true) } catch { $name }
            }
        } -args $alone.FullName, $assembly.GetExportedTypes().FullName
        $unloadable | Should -BeNullOrEmpty
    }

    It 'loads AtxCore once, privately' {
        $cores = [AppDomain]::CurrentDomain.GetAssemblies().Where({ $_.FullName -like 'AtxCore,*' })
        $cores | Should -HaveCount 1
        [Runtime.Loader.AssemblyLoadContext]::GetLoadContext($cores[0]).Name | Should -Not -Be 'Default'
    }

    It 'works in <_> after each import of a second copy' -ForEach 'FullLanguage', 'ConstrainedLanguage' {
        $copy = New-Item "$TestDrive/$_/bin" -ItemType Directory
        Copy-Item "$root/AtxModule.psd1" $copy.Parent
        Get-ChildItem "$root/bin" -Exclude solver | Copy-Item -Destination $copy -Recurse
        $state = [initialsessionstate]::CreateDefault2()
        $state.LanguageMode = $_
        $shell = [powershell]::Create($state).AddScript(@'
            param([string] $First, [string] $Second, [string] $File)
            function Test-Module {
                Find-AdditiveTransversal (0..4) (0..4) 5 | Export-Clixml $File -WhatIf:$false
                $result = Import-Clixml $File
                "$($result.PSTypeNames[0]) $($result | Test-Transversal) $(($result | Out-String) -like '*Order: *')"
            }

            $WhatIfPreference = $true
            Import-Module $First; Test-Module
            Import-Module $Second; Test-Module
            Import-Module $Second -Force; Test-Module
            Remove-Module AtxModule -WhatIf:$false
            Import-Module $Second; Test-Module
            Update-TypeData -WhatIf:$false; Test-Module
'@)
        $said = $shell.AddParameters(@("$root/AtxModule.psd1", "$($copy.Parent)/AtxModule.psd1", "$copy/result.xml")).Invoke()
        $shell.Streams.Error | Should -BeNullOrEmpty

        # Under Constrained Language, PowerShell leaves a copy as it is.
        $prefix = $_ -eq 'FullLanguage' ? '' : 'Deserialized.'
        $said | Should -Be (@("${prefix}AtxCore.Transversals.TransversalResult True True") * 5)
        $shell.Dispose()
    }

    It 'can register its types by Update-TypeData too' {
        $shell = [powershell]::Create().AddScript({
                param([Reflection.Assembly] $Module, [object] $Result)
                $entries = $Module.GetType('AtxModule.Engine.SessionTypes').GetMethod('Describe').Invoke($null, @())
                $null -eq $Result.AtxCells
                $Module.GetType('AtxModule.Engine.ModuleImport').GetMethod('AddByCmdlet', 'NonPublic, Static' -as
                    [Reflection.BindingFlags]).Invoke($null, @(, $entries))
                $null -eq $Result.AtxCells
            })
        $result = Find-AdditiveTransversal (0..4) (0..4) 5
        $shell.AddArgument([AtxModule.Commands.AtxCommand].Assembly).AddArgument($result.psobject.BaseObject).Invoke() |
            Where-Object { $_ -is [bool] } | Should -Be $true, $false
        $shell.Dispose()
    }

    It 'shows the same tables under Constrained Language' {
        $full, $constrained = Invoke-PowerShell -Command {
            param([string] $Root)
            Import-Module "$Root/AtxModule.psd1"
            . "$Root/tests/Pester/Samples.ps1"
            $samples = Get-Sample
            foreach ($mode in 'FullLanguage', 'ConstrainedLanguage') {
                $state = [initialsessionstate]::CreateDefault2()
                $state.LanguageMode = $mode
                $script = 'Import-Module $args[0]; $args[1] | ForEach-Object { $_ | Out-String -Width 200 }'
                $shell = [powershell]::Create($state).AddScript($script)
                $shell.AddArgument("$Root/AtxModule.psd1").AddArgument(@($samples.Values)).Invoke() -join ''
            }
        } -args $root
        $full | Should -BeLike '*Order: *'
        $constrained | Should -BeExactly $full
    }

    It 'completes <Line>' -ForEach @(
        @{ Line = 'Find-AdditiveTransversal -Algorithm Ha'; Expected = 'Hall' }
        @{ Line = 'Find-AdditiveTransversal | ForEach-Object { $_.Ord'; Expected = 'Order' }
        @{ Line = 'Invoke-ColorCountedMatching | Select-Object Cert'; Expected = 'Certificate' }
        @{ Line = '(New-ColoredGraph).Edges[0].Sou'; Expected = 'Source' }
        @{ Line = 'Import-AtxInstance -Format Gra'; Expected = 'GraphML' }
        @{ Line = 'ConvertTo-RedBlackGraph -Encoding Mi'; Expected = 'MixedRadix' }
        @{ Line = 'Find-Siteswap | Where-Object Pat'; Expected = 'Pattern' }
        @{ Line = '(Find-LatinTransversal).Status -eq '; Expected = "'Infeasible'" }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Contain $Expected
    }

    It 'shows the progress of a long solve, and stops at Ctrl+C' {
        $shell = [powershell]::Create().AddScript({
                param([string] $Root)
                Import-Module "$Root/AtxModule.psd1"
                # There is no solution, and this search would not find that out in a lifetime.
                Find-AdditiveTransversal (0..59) (0..59) 60 -Algorithm Backtracking -Verbose
            }).AddArgument($root)
        $run = $shell.BeginInvoke()
        while (-not $run.IsCompleted -and $shell.Streams.Progress.Count -eq 0) {
            Start-Sleep -Milliseconds 20
        }

        # This is what the console does when the keys are pressed.
        $shell.StopAsync($null, $null).Wait(30000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Streams.Progress[0].StatusDescription | Should -BeLike 'Backtracking*'
        "$($shell.Streams.Verbose)" | Should -BeLike '*Backtracking*'
        $shell.Streams.Error | Should -BeNullOrEmpty
        $shell.Dispose()
    }

    It 'stops <_> at Ctrl+C' -ForEach @(
        'Measure-AdditiveTransversal (0..40) (0..40) 41'
        'New-DiagonalGraph (0..40) (0..40) 41 | Measure-ColorCountedMatching'
        'New-DiagonalGraph (0..40) (0..40) 41 | Get-ColorCountProfile -Perfect'
        'New-DiagonalGraph (0..40) (0..40) 41 | Invoke-ColorCountedMatching -All | Out-Null'
        'New-TransversalInstance 1000003 1000 -Count 2000000000 | Out-Null'
    ) -Tag Once {
        $shell = [powershell]::Create()
        $null = $shell.AddCommand('Import-Module').AddArgument("$root/AtxModule.psd1").Invoke()
        $shell.Commands.Clear()
        $run = $shell.AddScript("Write-Information started; $_").BeginInvoke()
        while (-not $run.IsCompleted -and $shell.Streams.Information.Count -eq 0) {
            Start-Sleep -Milliseconds 20
        }

        $run.AsyncWaitHandle.WaitOne(200) | Should -BeFalse
        $shell.StopAsync($null, $null).Wait(30000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Streams.Error | Should -BeNullOrEmpty
        $shell.Dispose()
    }

    It 'shares results of every kind among the threads of ForEach-Object -Parallel' {
        . "$PSScriptRoot/Samples.ps1"
        $samples = Get-Sample
        $together = 1..4 | ForEach-Object -Parallel {
            Import-Module "$using:root/AtxModule.psd1"
            ($using:samples).Values.ForEach({ $_ | ConvertTo-Csv }) -join "`n"
        }
        $together | Should -BeExactly (@($samples.Values.ForEach({ $_ | ConvertTo-Csv }) -join "`n") * 4)
    }

    It 'gives the same answers under ForEach-Object -Parallel' {
        $graph = New-DiagonalGraph (0..30) (0..30) 31
        $alone = 1..24 | ForEach-Object { "$_ $(($graph | Invoke-ColorCountedMatching -Seed $_).Edges.Index)" }
        $together = 1..24 | ForEach-Object -Parallel {
            Import-Module "$using:root/AtxModule.psd1"
            "$_ $(($using:graph | Invoke-ColorCountedMatching -Seed $_).Edges.Index)"
        }
        $together | Sort-Object | Should -Be ($alone | Sort-Object)
    }
}
