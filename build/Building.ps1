function Build-Module([switch] $Fast) {
    dotnet build "$Root/src/AtxModule" --configuration Release --verbosity quiet "-p:RunAnalyzers=$(-not $Fast)"
    Remove-Folder "$Root/bin"
    $null = New-Item "$Root/bin/libraries" -ItemType Directory
    foreach ($file in Get-ChildItem -LiteralPath "$Root/artifacts/bin/AtxModule/release" -File) {
        if ($file.Extension -in '.dll', '.ps1xml' -or $file.Name -like 'Atx*.xml') {
            $null = $file.CopyTo($file.Name -like 'Atx*' ? "$Root/bin/$($file.Name)" : "$Root/bin/libraries/$($file.Name)")
        }
    }

    $null = New-Item "$Root/bin/solver" -ItemType Directory
    Move-Item -LiteralPath "$Root/bin/libraries/OrToolsBridge.dll" -Destination "$Root/bin/solver"
    Copy-Item -LiteralPath "$Root/artifacts/bin/AtxModule/release/runtimes" -Destination "$Root/bin/solver" -Recurse
    if (-not $Fast) {
        dotnet publish "$Root/build/Precompile" --verbosity quiet
        Invoke-PowerShell -File "$Root/build/Help/Export-Help.ps1" -HelpFolder "$Root/en-US"
    }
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
