function Build-Module([switch] $Fast) {
    dotnet build "$Root/src/AtxModule" --configuration Release --verbosity quiet "-p:RunAnalyzers=$(-not $Fast)"
    Remove-Folder "$Root/bin"
    $null = New-Item "$Root/bin/libraries" -ItemType Directory
    foreach ($file in Get-ChildItem -LiteralPath "$Root/artifacts/bin/AtxModule/release" -File) {
        if ($file.Extension -in '.dll', '.xml', '.ps1xml') {
            $null = $file.CopyTo($file.Name -like 'Atx*' ? "$Root/bin/$($file.Name)" : "$Root/bin/libraries/$($file.Name)")
        }
    }

    if (-not $Fast) {
        dotnet publish "$Root/build/Precompile" --verbosity quiet
        Invoke-PowerShell -File "$Root/build/Help/Export-Help.ps1" -HelpFolder "$Root/en-US"
    }
}

function Update-Surface {
    Build-Module -Fast
    Invoke-PowerShell -File "$Root/build/Help/Export-Help.ps1" -HelpFolder "$Root/en-US" -Reference "$Root/docs/reference.md"
}

function Remove-Folder([string[]] $Path) {
    foreach ($folder in $Path | Where-Object { Test-Path -LiteralPath $_ }) {
        Remove-Item -LiteralPath $folder -Recurse -Force -ProgressAction SilentlyContinue
    }
}
