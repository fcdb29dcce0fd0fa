function New-Package([string] $Folder, [string] $Runtime) {
    $Folder = (New-Item ($Folder ? $Folder : "$Root/artifacts/package/$Runtime") -ItemType Directory -Force).FullName
    $stage = "$Root/artifacts/stage/AtxModule"
    Copy-Module $stage $Runtime
    Compress-PSResource -Path $stage -DestinationPath $Folder
    Write-Host "Wrote $(Join-Path $Folder "AtxModule.$(Get-ModuleVersion).nupkg")"
}

function Install-BuiltModule([string] $Folder, [string] $Runtime) {
    $userModules = $IsWindows ?
        (Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules) :
        [System.Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
    $versions = (New-Item (Join-Path ($Folder ? $Folder : $userModules) AtxModule) -ItemType Directory -Force).FullName

    # PowerShell takes no notice of a folder that is not named as a version.
    $stage, $target = (Join-Path $versions incoming), (Join-Path $versions (Get-ModuleVersion))
    try {
        Copy-Module $stage $Runtime
        Switch-Folder $target -With $stage
    }
    finally {
        Remove-Folder $stage
    }

    Write-Host "Installed in $target"
}

function Copy-Module([string] $Folder, [string] $Runtime) {
    $parts = 'AtxModule.psd1', 'bin', 'en-US', 'examples', 'LICENSE', 'THIRD-PARTY-NOTICES.md'
    if ($missing = $parts.Where({ -not (Test-Path -LiteralPath "$Root/$_") })) {
        throw "The module lacks $($missing -join ', '). Build it without -Fast and -NoBuild."
    }

    Remove-Folder $Folder
    $null = New-Item $Folder -ItemType Directory
    foreach ($part in $parts) {
        Copy-Item -LiteralPath "$Root/$part" -Destination $Folder -Recurse
    }

    if ($Runtime) {
        Build-Binaries "$Folder/bin" $Runtime
    }
}

function Get-ModuleVersion {
    (Import-PowerShellDataFile -LiteralPath "$Root/AtxModule.psd1").ModuleVersion
}
