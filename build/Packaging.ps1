function New-Package([string] $Folder) {
    $Folder = (New-Item ($Folder ? $Folder : "$Root/artifacts/package") -ItemType Directory -Force).FullName
    $stage = "$Root/artifacts/stage/AtxModule"
    Copy-Module $stage
    Compress-PSResource -Path $stage -DestinationPath $Folder
    Write-Host "Wrote $(Join-Path $Folder "AtxModule.$(Get-ModuleVersion).nupkg")"
}

function Install-BuiltModule([string] $Folder) {
    $userModules = $IsWindows ?
        (Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules) :
        [System.Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
    $target = Join-Path ($Folder ? $Folder : $userModules) AtxModule (Get-ModuleVersion)
    Copy-Module $target
    Write-Host "Installed in $target"
}

function Copy-Module([string] $Folder) {
    $parts = 'AtxModule.psd1', 'bin', 'en-US', 'examples', 'LICENSE', 'THIRD-PARTY-NOTICES.md'
    if ($missing = $parts.Where({ -not (Test-Path -LiteralPath "$Root/$_") })) {
        throw "The module lacks $($missing -join ', '). Build it without -Fast and -NoBuild."
    }

    Remove-Folder $Folder
    $null = New-Item $Folder -ItemType Directory
    foreach ($part in $parts) {
        Copy-Item -LiteralPath "$Root/$part" -Destination $Folder -Recurse
    }
}

function Get-ModuleVersion {
    (Import-PowerShellDataFile -LiteralPath "$Root/AtxModule.psd1").ModuleVersion
}
