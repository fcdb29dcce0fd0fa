function Build-Module([switch] $Fast) {
    $stage = "$Root/artifacts/stage/bin"
    Build-Binaries $stage -Fast:$Fast
    Switch-Folder "$Root/bin" -With $stage
    if (-not $Fast) {
        Invoke-PowerShell -File "$Root/build/Help/Export-Help.ps1" -HelpFolder "$Root/en-US"
    }
}

# Fills a folder with all that belongs in the module's bin. Native code is for this platform, or for the runtime given.
function Build-Binaries([string] $Folder, [string] $Runtime, [switch] $Fast) {
    $artifacts = $Runtime ? "$Root/artifacts/$Runtime" : "$Root/artifacts"
    $options = @('--verbosity', 'quiet', "-p:RunAnalyzers=$(-not $Fast -and -not $Runtime)")
    if ($Runtime) {
        $options += '--artifacts-path', $artifacts, "-p:SolverRuntime=$Runtime"
    }

    dotnet build "$Root/src/AtxModule" --configuration Release @options
    Remove-Folder $Folder
    $built = Convert-Path -LiteralPath "$artifacts/bin/AtxModule/release"
    foreach ($file in Get-ChildItem -LiteralPath $built -File -Recurse) {
        $place = switch -Wildcard ($file.Name) {
            # OR-Tools' own .NET classes are not shipped, so neither is their native half.
            'google-ortools-native.*' { break }
            '*.pdb' { break }
            'Atx*' { '.'; break }
            'OrToolsBridge.dll' { 'solver'; break }
            { $file.DirectoryName -ne $built } { "solver/$([IO.Path]::GetRelativePath($built, $file.DirectoryName))"; break }
            '*.dll' { 'libraries' }
        }
        if ($place) {
            $null = $file.CopyTo((Join-Path ([IO.Directory]::CreateDirectory("$Folder/$place")) $file.Name))
        }
    }

    Copy-Item -LiteralPath "$Root/build/licenses/Apache-2.0.txt" -Destination "$Folder/solver"
    if (-not $Fast) {
        if (-not $Runtime -and [Environment]::Version.Major -eq 10) {
            $framework = [object].Module
            $options += "-p:HostBuild=$($framework.ModuleVersionId.ToString('N'))"
            $options += "-p:HostFolder=$(Split-Path $framework.Assembly.Location)"
        }

        dotnet publish "$Root/build/Precompile" @options "-p:ModuleFolder=$Folder"
    }
}

# Puts one folder in the place of another on the same volume. If that cannot be done, the old one stays whole.
function Switch-Folder([string] $Folder, [string] $With) {
    $retired = Join-Path (Split-Path $With) "retired-$([Guid]::NewGuid().ToString('N'))"
    try {
        if (Test-Path -LiteralPath $Folder) {
            [IO.Directory]::Move($Folder, $retired)
        }

        [IO.Directory]::Move($With, $Folder)
    }
    catch {
        if (Test-Path -LiteralPath $retired) {
            [IO.Directory]::Move($retired, $Folder)
        }

        throw "$Folder is unchanged, since it cannot be replaced. Close any PowerShell that has imported it. $_"
    }

    # Windows keeps the files that a session has loaded. They go with a later build.
    Get-ChildItem -LiteralPath (Split-Path $With) -Filter 'retired-*' |
        Remove-Item -Recurse -Force -ErrorAction Ignore -ProgressAction SilentlyContinue
}

function Update-Surface {
    Update-PublicApi
    Build-Module -Fast
    $outputs = '-HelpFolder', "$Root/en-US", '-Reference', "$Root/docs/reference.md", '-Surface', "$Root/tests/Pester/surface.txt"
    Invoke-PowerShell -File "$Root/build/Help/Export-Help.ps1" @outputs
}

# The analyzer names each symbol that its list lacks (RS0016), and each line whose symbol is gone (RS0017).
function Update-PublicApi {
    $list = "$Root/src/AtxCore/PublicAPI.Shipped.txt"
    $log = (New-Item "$Root/artifacts/public-api.sarif" -Force).FullName
    $logging = '-p:TreatWarningsAsErrors=false', "-p:ErrorLog=$log", '-clp:ErrorsOnly'
    dotnet build "$Root/src/AtxCore" --configuration Release --no-incremental --verbosity quiet @logging
    $lines = [Collections.Generic.SortedSet[string]]::new([string[]] (Get-Content -LiteralPath $list), [StringComparer]::Ordinal)
    foreach ($finding in (Get-Content -LiteralPath $log -Raw | ConvertFrom-Json).runs.results) {
        $symbol = $finding.properties.customProperties.APIName
        switch ($finding.ruleId) {
            RS0016 { $null = $lines.Add($symbol) }
            RS0017 { $null = $lines.Remove($symbol) }
        }
    }

    $null = New-Item $list -Value (($lines -join "`n") + "`n") -Force
}

function Remove-Folder([string[]] $Path) {
    foreach ($folder in $Path | Where-Object { Test-Path -LiteralPath $_ }) {
        Remove-Item -LiteralPath $folder -Recurse -Force -ProgressAction SilentlyContinue
    }
}
